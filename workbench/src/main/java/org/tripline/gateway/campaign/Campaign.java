package org.tripline.gateway.campaign;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Seeded runs of network faults through the whole trip path. It belongs to one thread. */
public final class Campaign {
  public enum Failure {
    FALSE_TRIP,
    SILENT_BLOCK,
    SLOW_RETURN,
    MISSED_FAULT
  }

  /** How one run went. */
  public static final class Result {
    public final long seed;
    public final int blocks;
    public final double recoveryMillis;

    /** What the judge saw, for each way in which the run failed. */
    public final Map<Failure, String> failures;

    private final Script script;

    Result(
        long seed,
        Script script,
        int blocks,
        double recoveryMillis,
        Map<Failure, String> failures) {
      this.seed = seed;
      this.script = script;
      this.blocks = blocks;
      this.recoveryMillis = recoveryMillis;
      this.failures = failures;
    }

    /** The kinds of network fault that it had. */
    public List<String> faults() {
      return script.troubles().stream().map(trouble -> words(trouble.kind())).toList();
    }

    public String describe() {
      return script.describe();
    }
  }

  private final Map<Integer, Scene> scenes = new HashMap<>();

  /** Each run's seed gives the next one's, so a campaign that starts at any of them repeats it. */
  public void play(long firstSeed, int runs, Consumer<Result> results) {
    long seed = firstSeed;
    for (int run = 0; run < runs; run++) {
      SplittableRandom random = new SplittableRandom(seed);
      long next = random.nextLong() >>> 1;
      Scene scene = scenes.computeIfAbsent(random.nextInt(Scene.COUNT), Scene::of);
      results.accept(new Run(Script.draw(scene, random), random).play(seed));
      seed = next;
    }
  }

  public static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
