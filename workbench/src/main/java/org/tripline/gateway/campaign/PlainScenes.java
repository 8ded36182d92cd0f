package org.tripline.gateway.campaign;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/**
 * The scenes with one protection each: a line's differential, the feeder scheme, or a bay's
 * overcurrent. Seeds that are kept as tests depend on the order of every draw here.
 */
final class PlainScenes {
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

  private PlainScenes() {}

  /** Of each ten scenes, seven are lines, one is the feeder and two are a bay. */
  static Scene of(int number) {
    SplittableRandom random = new SplittableRandom(number);
    double outsideSeconds =
        number / 10 % 2 == 0 ? Double.NaN : Scene.FAULT_SECONDS - random.nextDouble(0.26, 0.34);
    return number % 10 < 7
        ? line(random, outsideSeconds)
        : feeder(random, outsideSeconds, number % 10 > 7);
  }

  /** The number of a scene that is a line. */
  static int anyLine(SplittableRandom random) {
    return 10 * random.nextInt(COUNT / 10) + random.nextInt(7);
  }

  /** Draws the load, the frequency and the errors of a line's data and instrument transformers. */
  static Scenario loaded(Scenario scenario, double mostDegrees, SplittableRandom random) {
    scenario.seed = random.nextLong();
    scenario.lineDataError = 1;
    scenario.instrumentError = 0.003;
    scenario.remanence = 0.6;
    scenario.leadDegrees = random.nextDouble(-mostDegrees, mostDegrees);
    scenario.hertz += random.nextDouble(-0.5, 0.5);
    scenario.cvtDamping = random.nextInt(3) == 0 ? random.nextDouble(4, 8) : 0;
    double ratedPeakAmps = Math.sqrt(2) * scenario.system.ctAmps();
    Arrays.setAll(scenario.ctKneeAmps, end -> ratedPeakAmps * random.nextDouble(20, 100));
    return scenario;
  }

  /** A quarter of the faults outside saturate a CT deeply. */
  static void addOutside(Scenario scenario, double outsideSeconds, SplittableRandom random) {
    double ratedPeakAmps = Math.sqrt(2) * scenario.system.ctAmps();
    if (!Double.isNaN(outsideSeconds)) {
      scenario.faults.add(outside(random, random.nextBoolean() ? -1 : 2, outsideSeconds));
      if (random.nextInt(4) == 0) {
        scenario.ctKneeAmps[random.nextInt(2)] = ratedPeakAmps * random.nextDouble(2, 10);
      }
    }
  }

  private static Scene scene(
      Settings settings,
      String name,
      Recording waves,
      Set<String> breakers,
      double outsideSeconds) {
    Story story = new Story(name, outsideSeconds);
    story.breakers = breakers;
    return new Scene(settings, waves, story, 1);
  }

  private static Scene line(SplittableRandom random, double outsideSeconds) {
    LineSystem.Preset preset = pick(random, LineSystem.Preset.DIFFERENTIAL);
    Scenario scenario = loaded(new Scenario(preset.system()), 25, random);
    addOutside(scenario, outsideSeconds, random);
    scenario.faults.add(inside(random, 1));
    String name = preset.name().toLowerCase(Locale.ROOT);
    return scene(
        Examples.settings(name),
        "line " + name,
        new LineSimulator(scenario).record(Scene.RECORD_SECONDS),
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
                .record(Scene.RECORD_SECONDS);
    Recording waves = simulate.apply(inside(random, bay ? 0.2 : 1), section);
    if (!Double.isNaN(outsideSeconds)) {
      // The simulator takes one fault. By the second, both records are in the same steady state.
      Recording before = simulate.apply(outside(random, 0, outsideSeconds), "grid");
      int samples = (int) (Scene.FAULT_SECONDS / waves.seconds()[1]);
      for (int i = 0; i < waves.analogs().size(); i++) {
        System.arraycopy(
            before.analogs().get(i).values(), 0, waves.analogs().get(i).values(), 0, samples);
      }
    }
    if (bay) {
      return scene(
          Settings.parse(Path.of("bay.yaml"), BAY), "bay", waves, Set.of("AB"), outsideSeconds);
    }
    Set<String> breakers =
        switch (section) {
          case "AB" -> Set.of("AB", "BA");
          case "BC" -> Set.of("BC", "CB");
          default -> Set.of(section);
        };
    return scene(Examples.settings("feeder"), "feeder", waves, breakers, outsideSeconds);
  }

  static Fault outside(SplittableRandom random, double place, double seconds) {
    return new Fault(
        pick(random, Fault.TYPES),
        place,
        random.nextDouble(0.05, 0.5),
        seconds,
        seconds + random.nextDouble(0.06, 0.12));
  }

  static Fault inside(SplittableRandom random, double reach) {
    return Fault.lasting(
        pick(random, Fault.TYPES), reach * random.nextDouble(0.05, 0.95), 0.1, Scene.FAULT_SECONDS);
  }

  static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
