package org.tripline.gateway.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What happens in one run. Times are in samples of the scene.
 *
 * @param latencies by stream, its steady delay
 * @param firstCount smpCnt at the scene's start
 */
record Script(
    Scene scene,
    List<Trouble> troubles,
    List<Change> changes,
    List<Integer> latencies,
    int firstCount)
    implements Campaign.Plot {
  /** The gateway has armed, and begun to raise alarms, this long after its start. */
  private static final double LEAD_SECONDS = 0.155;

  /** That start, with the streams' delays, must lie within the scene. */
  private static final double EARLIEST_SECONDS = 0.165;

  Script(Scene scene, List<Trouble> troubles, List<Integer> latencies, int firstCount) {
    this(scene, troubles, List.of(), latencies, firstCount);
  }

  /** Network faults, and in a quarter of the runs one to three changes in among them. */
  static Script drawWithChanges(Scene scene, SplittableRandom random) {
    Script plain = draw(scene, random);
    List<Change.Kind> kinds = new ArrayList<>(List.of(Change.Kind.values()));
    if (scene.settings.groupNames().size() < 2) {
      kinds.remove(Change.Kind.GROUP_CHANGE);
    }
    List<Change> changes = new ArrayList<>();
    for (boolean more = random.nextInt(4) == 0;
        more && !kinds.isEmpty();
        more = random.nextInt(3) == 0) {
      int to = plain.goodTick() - random.nextInt(scene.samplesIn(0.04));
      changes.add(Change.draw(kinds.remove(random.nextInt(kinds.size())), scene, to, random));
    }
    return new Script(scene, plain.troubles, changes, plain.latencies, plain.firstCount);
  }

  static Script draw(Scene scene, SplittableRandom random) {
    List<Integer> latencies = new ArrayList<>();
    for (int stream = 0; stream < scene.units.size(); stream++) {
      boolean remote =
          scene.plans.get(0).design().spansSubstations()
              && stream >= 1
              && stream < scene.plans.get(0).terminals().size();
      latencies.add(random.nextInt(scene.samplesIn(remote ? 0.004 : 0.001)));
    }
    int last = lastTick(scene, Judge.RECOVERY_SECONDS, random);
    List<Trouble.Kind> kinds = new ArrayList<>(List.of(Trouble.Kind.values()));
    List<Trouble> troubles = new ArrayList<>();
    for (int left = random.nextBoolean() ? 1 : random.nextInt(2, 5); left > 0; left--) {
      int to = last - (troubles.isEmpty() ? 0 : random.nextInt(scene.samplesIn(0.04)));
      Trouble any = Trouble.draw(kinds.remove(random.nextInt(kinds.size())), scene, to, random);
      int from = Math.max(any.from(), scene.samplesIn(EARLIEST_SECONDS));
      troubles.add(new Trouble(any.kind(), any.streams(), from, to, any.size()));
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
    for (Change change : changes) {
      first = Math.min(first, change.from());
    }
    return first - scene.samplesIn(LEAD_SECONDS);
  }

  /** From here on, every frame that arrives is right and on time. */
  int goodTick() {
    return IntStream.concat(
            troubles.stream().mapToInt(Trouble::to), changes.stream().mapToInt(Change::to))
        .max()
        .orElseGet(this::firstTick);
  }

  /** By when the gateway has worked on all that was sampled before a tick. */
  int arrivedBy(int tick) {
    int latest = tick;
    for (Trouble trouble : troubles) {
      boolean holdsBack =
          trouble.kind() == Trouble.Kind.STALL || trouble.kind() == Trouble.Kind.DELAY;
      latest = holdsBack && trouble.from() <= latest ? Math.max(latest, trouble.to() + 1) : latest;
    }
    return latest;
  }

  long nanos(int tick) {
    return tick * 1_000_000_000L / scene.rate;
  }

  @Override
  public List<String> faults() {
    return Stream.<Enum<?>>concat(
            troubles.stream().map(Trouble::kind), changes.stream().map(Change::kind))
        .map(Campaign::words)
        .toList();
  }

  @Override
  public String describe() {
    return scene.title
        + (Double.isNaN(scene.outsideSeconds)
            ? ""
            : String.format(Locale.ROOT, " from %.1f ms", 1e3 * scene.outsideSeconds))
        + troubles.stream().map(this::describe).collect(Collectors.joining())
        + changes.stream().map(this::describe).collect(Collectors.joining());
  }

  private String describe(Change change) {
    String zones =
        IntStream.range(0, scene.plans.size())
            .filter(zone -> change.kind() == Change.Kind.GROUP_CHANGE || change.bearsOn(zone))
            .mapToObj(zone -> scene.plans.get(zone).name())
            .collect(Collectors.joining(" ", "of ", ""));
    String mode = change.kind() == Change.Kind.MODE_CHANGE ? " to " + change.mode().word() : "";
    return describe(Campaign.words(change.kind()) + mode, 0, zones, change.from(), change.to());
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
