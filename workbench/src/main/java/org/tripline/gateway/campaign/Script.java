package org.tripline.gateway.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What happens in one run. Times are in samples of the scene.
 *
 * @param latencies by stream, its steady delay
 * @param firstCount smpCnt at the scene's start
 */
record Script(Scene scene, List<Trouble> troubles, List<Integer> latencies, int firstCount)
    implements Campaign.Plot {
  /** The gateway has armed, and begun to raise alarms, this long after its start. */
  private static final double LEAD_SECONDS = 0.155;

  static Script draw(Scene scene, SplittableRandom random) {
    List<Integer> latencies = new ArrayList<>();
    for (int stream = 0; stream < scene.units.size(); stream++) {
      boolean remote = scene.plan.design().spansSubstations() && stream == 1;
      latencies.add(random.nextInt(scene.samplesIn(remote ? 0.004 : 0.001)));
    }
    int last = lastTick(scene, Judge.RECOVERY_SECONDS, random);
    List<Trouble.Kind> kinds = new ArrayList<>(List.of(Trouble.Kind.values()));
    List<Trouble> troubles = new ArrayList<>();
    for (int left = random.nextBoolean() ? 1 : random.nextInt(2, 5); left > 0; left--) {
      int to = last - (troubles.isEmpty() ? 0 : random.nextInt(scene.samplesIn(0.04)));
      troubles.add(Trouble.draw(kinds.remove(random.nextInt(kinds.size())), scene, to, random));
    }
    return new Script(scene, troubles, latencies, random.nextInt(scene.rate));
  }

  /**
   * When the troubles end. The fault inside the zone comes as soon as protection has to be back.
   */
  static int lastTick(Scene scene, double recoverySeconds, SplittableRandom random) {
    int latest =
        scene.samplesIn(Scene.FAULT_SECONDS - recoverySeconds - random.nextDouble(0.005, 0.02));
    return Double.isNaN(scene.outsideSeconds)
        ? latest
        : random.nextInt(scene.samplesIn(scene.outsideSeconds - 0.1), latest);
  }

  int firstTick() {
    int first =
        scene.samplesIn(
            Double.isNaN(scene.outsideSeconds) ? Scene.FAULT_SECONDS : scene.outsideSeconds);
    for (Trouble trouble : troubles) {
      first = Math.min(first, trouble.from());
    }
    return first - scene.samplesIn(LEAD_SECONDS);
  }

  /** From here on, every frame that arrives is right and on time. */
  int goodTick() {
    return troubles.stream().mapToInt(Trouble::to).max().orElseGet(this::firstTick);
  }

  long nanos(int tick) {
    return tick * 1_000_000_000L / scene.rate;
  }

  @Override
  public List<String> faults() {
    return troubles.stream().map(trouble -> Campaign.words(trouble.kind())).toList();
  }

  @Override
  public String describe() {
    return scene.title
        + (Double.isNaN(scene.outsideSeconds)
            ? ""
            : String.format(Locale.ROOT, " from %.1f ms", 1e3 * scene.outsideSeconds))
        + troubles.stream().map(this::describe).collect(Collectors.joining());
  }

  private String describe(Trouble trouble) {
    String streams =
        IntStream.range(0, scene.units.size())
            .filter(stream -> trouble.strikes(stream, trouble.from()))
            .mapToObj(stream -> scene.units.get(stream).stream().svId())
            .collect(Collectors.joining(" ", "on ", ""));
    return describe(
        Campaign.words(trouble.kind()), trouble.size(), streams, trouble.from(), trouble.to());
  }

  String describe(String kind, double size, String place, int from, int to) {
    return String.format(
        Locale.ROOT,
        "; %s%s %s from %.2f to %.2f ms",
        kind,
        size == 0 ? "" : String.format(Locale.ROOT, " (%.4g)", size),
        place,
        nanos(from) / 1e6,
        nanos(to) / 1e6);
  }
}
