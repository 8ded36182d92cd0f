package org.tripline.gateway.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Seeded runs of network faults through the whole trip path. It belongs to one thread, on which it
 * hands over the results in order. The runs are shared among all cores.
 */
public final class Campaign {
  public enum Failure {
    FALSE_TRIP,
    SILENT_BLOCK,
    SLOW_RETURN,
    MISSED_FAULT,
    FALSE_CLOSE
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

  /** Enough to keep every core busy, and few enough for a steady flow of results. */
  private static final int RUNS_AT_ONCE = 512;

  private record Which(Family family, int variant) {}

  private final Map<Which, Scene> scenes = new ConcurrentHashMap<>();

  /** Each run's seed gives the next one's, so a campaign that starts at any of them repeats it. */
  public void play(long firstSeed, int runs, Consumer<Result> results) {
    play(
        firstSeed,
        runs,
        results,
        (seed, random) -> {
          Family family = Family.draw(random);
          Scene scene = scene(family, random.nextInt(family.variants));
          return new Run(Script.drawWithChanges(scene, random), random).play(seed);
        });
  }

  /** The same with only the plain scenes and no changes, which is what older seeds stand for. */
  public void playPlain(long firstSeed, int runs, Consumer<Result> results) {
    play(
        firstSeed,
        runs,
        results,
        (seed, random) ->
            new Run(
                    Script.draw(scene(Family.PLAIN, random.nextInt(PlainScenes.COUNT)), random),
                    random)
                .play(seed));
  }

  /** The same for lines that have a gateway at each end, and a routed link between them. */
  public void playLinked(long firstSeed, int runs, Consumer<Result> results) {
    LinkedEnds ends = new LinkedEnds();
    play(
        firstSeed,
        runs,
        results,
        (seed, random) ->
            new LinkRun(
                    LinkScript.draw(scene(Family.PLAIN, PlainScenes.anyLine(random)), random),
                    ends,
                    random)
                .play(seed));
  }

  private Scene scene(Family family, int variant) {
    return scenes.computeIfAbsent(new Which(family, variant), which -> family.scene(variant));
  }

  private static void play(
      long firstSeed,
      int runs,
      Consumer<Result> results,
      BiFunction<Long, SplittableRandom, Result> one) {
    long seed = firstSeed;
    for (int left = runs; left > 0; left -= RUNS_AT_ONCE) {
      List<Supplier<Result>> batch = new ArrayList<>();
      while (batch.size() < Math.min(left, RUNS_AT_ONCE)) {
        long own = seed;
        SplittableRandom random = new SplittableRandom(own);
        seed = random.nextLong() >>> 1;
        batch.add(() -> one.apply(own, random));
      }
      batch.parallelStream().map(Supplier::get).toList().forEach(results);
    }
  }

  public static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
