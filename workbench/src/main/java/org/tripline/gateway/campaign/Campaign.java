package org.tripline.gateway.campaign;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Seeded runs of network faults through the whole trip path. It belongs to one thread. */
public final class Campaign {
  public enum Failure {
    FALSE_TRIP,
    SILENT_BLOCK,
    SLOW_RETURN,
    MISSED_FAULT
  }

  /** What happens in a run, in words. */
  interface Plot {
    List<String> faults();

    String describe();
  }

  /** How one run went. */
  public static final class Result {
    public final long seed;
    public final int blocks;
    public final double recoveryMillis;

    /** What the judge saw, for each way in which the run failed. */
    public final Map<Failure, String> failures;

    private final Plot script;

    Result(
        long seed, Plot script, int blocks, double recoveryMillis, Map<Failure, String> failures) {
      this.seed = seed;
      this.script = script;
      this.blocks = blocks;
      this.recoveryMillis = recoveryMillis;
      this.failures = failures;
    }

    /** The kinds of network fault that it had. */
    public List<String> faults() {
      return script.faults();
    }

    public String describe() {
      return script.describe();
    }
  }

  private final Map<Integer, Scene> scenes = new HashMap<>();

  /** Each run's seed gives the next one's, so a campaign that starts at any of them repeats it. */
  public void play(long firstSeed, int runs, Consumer<Result> results) {
    play(
        firstSeed,
        runs,
        results,
        (seed, random) ->
            new Run(Script.draw(scene(random.nextInt(Scene.COUNT)), random), random).play(seed));
  }

  /** The same for lines that have a gateway at each end, and a routed link between them. */
  public void playLinked(long firstSeed, int runs, Consumer<Result> results) {
    LinkedEnds ends = new LinkedEnds();
    play(
        firstSeed,
        runs,
        results,
        (seed, random) ->
            new LinkRun(LinkScript.draw(scene(Scene.anyLine(random)), random), ends, random)
                .play(seed));
  }

  private Scene scene(int number) {
    return scenes.computeIfAbsent(number, Scene::of);
  }

  private static void play(
      long firstSeed,
      int runs,
      Consumer<Result> results,
      BiFunction<Long, SplittableRandom, Result> one) {
    long seed = firstSeed;
    for (int run = 0; run < runs; run++) {
      SplittableRandom random = new SplittableRandom(seed);
      long next = random.nextLong() >>> 1;
      results.accept(one.apply(seed, random));
      seed = next;
    }
  }

  public static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
