package org.tripline.gateway.campaign;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.sv.StreamSpec;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/**
 * A zone and what its merging units measure: load, perhaps a fault outside the zone, and last a
 * fault inside it. A scene is simulated once and played many times.
 */
final class Scene {
  /** When the fault inside the zone begins. */
  static final double FAULT_SECONDS = 1.7;

  /** That fault must have tripped by this long after. */
  static final double TRIP_SECONDS = 0.08;

  static final int COUNT = 120;

  private static final String BAY =
      """
      version: 1
      frequency: 50 Hz
      streams:
        AB: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
      bays:
        AB: {ct: 600 A, voltages: [], overcurrent: {instantaneous: 2000 A, pickup: 600 A}}
      """;

  final Settings settings;
  final ZonePlan plan;
  final int rate;
  final String title;

  /** That of its example, if it is a line. */
  final String lineName;

  /** The breakers that the fault inside the zone must trip. */
  final Set<String> breakers;

  /** When the fault outside the zone begins; NaN if there is none. */
  final double outsideSeconds;

  final List<MergingUnits.Unit> units;

  /** By stream: the counts of each sample's channels, one sample after another. */
  final int[][] counts;

  private Scene(
      Settings settings,
      String name,
      Recording waves,
      Set<String> breakers,
      double outsideSeconds) {
    this.settings = settings;
    this.breakers = breakers;
    this.outsideSeconds = outsideSeconds;
    lineName = name.replaceFirst("^line ", "");
    title = name + (Double.isNaN(outsideSeconds) ? " under load" : " with a fault outside");
    plan = planOf(settings);
    rate = (int) plan.sampling().perSecond();
    units = Playback.units(settings, stream -> (seconds, values) -> {});
    List<String> streams = List.copyOf(settings.streams().keySet());
    counts = new int[streams.size()][];
    Arrays.setAll(counts, i -> counts(streams.get(i), units.get(i).stream(), waves));
  }

  /** Of each ten scenes, seven are lines, one is the feeder and two are a bay. */
  static Scene of(int number) {
    SplittableRandom random = new SplittableRandom(number);
    double outsideSeconds =
        number / 10 % 2 == 0 ? Double.NaN : FAULT_SECONDS - random.nextDouble(0.26, 0.34);
    return number % 10 < 7
        ? line(random, outsideSeconds)
        : feeder(random, outsideSeconds, number % 10 > 7);
  }

  /** The number of a scene that is a line. */
  static int anyLine(SplittableRandom random) {
    return 10 * random.nextInt(COUNT / 10) + random.nextInt(7);
  }

  /** The judge reads the tape at once, and a long one would cost more than the run. */
  static ZonePlan planOf(Settings settings) {
    ZonePlan whole =
        settings.zones().stream().filter(zone -> !zone.isSystem()).findFirst().orElseThrow();
    return new ZonePlan(
        whole.gateway(),
        whole.name(),
        whole.scheme(),
        whole.streams(),
        whole.sampling(),
        whole.terminals(),
        whole.inputs(),
        0.04);
  }

  int samplesIn(double seconds) {
    return (int) Math.round(seconds * rate);
  }

  private static Scene line(SplittableRandom random, double outsideSeconds) {
    LineSystem.Preset preset = pick(random, LineSystem.Preset.DIFFERENTIAL);
    Scenario scenario = new Scenario(preset.system());
    scenario.seed = random.nextLong();
    scenario.lineDataError = 1;
    scenario.instrumentError = 0.003;
    scenario.remanence = 0.6;
    scenario.leadDegrees = random.nextDouble(-25, 25);
    scenario.hertz += random.nextDouble(-0.5, 0.5);
    scenario.cvtDamping = random.nextInt(3) == 0 ? random.nextDouble(4, 8) : 0;
    double ratedPeakAmps = Math.sqrt(2) * scenario.system.ctAmps();
    Arrays.setAll(scenario.ctKneeAmps, end -> ratedPeakAmps * random.nextDouble(20, 100));
    if (!Double.isNaN(outsideSeconds)) {
      scenario.faults.add(outside(random, random.nextBoolean() ? -1 : 2, outsideSeconds));
      if (random.nextInt(4) == 0) {
        scenario.ctKneeAmps[random.nextInt(2)] = ratedPeakAmps * random.nextDouble(2, 10);
      }
    }
    scenario.faults.add(inside(random, 1));
    String name = preset.name().toLowerCase(Locale.ROOT);
    return new Scene(
        Examples.settings(name),
        "line " + name,
        new LineSimulator(scenario).record(FAULT_SECONDS + 2 * TRIP_SECONDS),
        Set.of("M", "N"),
        outsideSeconds);
  }

  private static Scene feeder(SplittableRandom random, double outsideSeconds, boolean bay) {
    String section = bay ? "AB" : pick(random, FeederSimulator.SECTIONS);
    FeederSimulator.Generation generation =
        pick(random, List.of(FeederSimulator.Generation.values()));
    double load = random.nextDouble(0.15, 1);
    double hertz = random.nextDouble(49.5, 50.5);
    double degrees = random.nextDouble(360);
    BiFunction<Fault, String, Recording> simulate =
        (fault, place) ->
            new FeederSimulator(
                    new FeederSimulator.Case(fault, place, generation, load, hertz, degrees))
                .record(FAULT_SECONDS + 2 * TRIP_SECONDS);
    Recording waves = simulate.apply(inside(random, bay ? 0.2 : 1), section);
    if (!Double.isNaN(outsideSeconds)) {
      // The simulator takes one fault. By the second, both records are in the same steady state.
      Recording before = simulate.apply(outside(random, 0, outsideSeconds), "grid");
      int samples = (int) (FAULT_SECONDS / waves.seconds()[1]);
      for (int i = 0; i < waves.analogs().size(); i++) {
        System.arraycopy(
            before.analogs().get(i).values(), 0, waves.analogs().get(i).values(), 0, samples);
      }
    }
    if (bay) {
      return new Scene(
          Settings.parse(Path.of("bay.yaml"), BAY), "bay", waves, Set.of("AB"), outsideSeconds);
    }
    Set<String> breakers =
        switch (section) {
          case "AB" -> Set.of("AB", "BA");
          case "BC" -> Set.of("BC", "CB");
          default -> Set.of(section);
        };
    return new Scene(Examples.settings("feeder"), "feeder", waves, breakers, outsideSeconds);
  }

  private static Fault outside(SplittableRandom random, double place, double seconds) {
    return new Fault(
        pick(random, Fault.TYPES),
        place,
        random.nextDouble(0.05, 0.5),
        seconds,
        seconds + random.nextDouble(0.06, 0.12));
  }

  private static Fault inside(SplittableRandom random, double reach) {
    return Fault.lasting(
        pick(random, Fault.TYPES), reach * random.nextDouble(0.05, 0.95), 0.1, FAULT_SECONDS);
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private int[] counts(String stream, StreamSpec spec, Recording waves) {
    int[] all = new int[waves.seconds().length * spec.channels()];
    for (int channel = 0; channel < spec.channels(); channel++) {
      for (Recording.Analog found :
          waves.find(stream + " " + settings.stream(stream).channels().get(channel))) {
        for (int n = 0; n < found.values().length; n++) {
          all[n * spec.channels() + channel] =
              (int) Math.rint(found.values()[n] / spec.unitsPerCount().get(channel));
        }
      }
    }
    return all;
  }
}
