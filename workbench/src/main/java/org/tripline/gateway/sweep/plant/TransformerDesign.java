package org.tripline.gateway.sweep.plant;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.transients.TransformerScenario;
import org.tripline.testset.transients.TransformerScenario.Side;

/** One transformer drawn at random, in service and on load, with its settings. */
final class TransformerDesign {
  private static final double VOLT_AMPS = 180e6;

  /** With a side's earthing: ! for an earthing transformer in the zone, and r for a resistor. */
  private static final List<String> GROUPS =
      List.of(
          "YN d11",
          "YN d1!",
          "D yn5",
          "D yn11r",
          "YN yn0",
          "Y d5",
          "YN yn6r d11",
          "YN a0 d1",
          "YN d11 d5");

  final TransformerScenario scenario;
  private final List<String> parts;
  private final double impedance;
  private final double tapRange;
  private final boolean withVts;
  private final boolean withNeutrals;

  TransformerDesign(SplittableRandom random, boolean needsNeutral) {
    List<String> groups =
        GROUPS.stream().filter(group -> !needsNeutral || !group.startsWith("Y d")).toList();
    parts = List.of(groups.get(random.nextInt(groups.size())).split(" ", -1));
    impedance = Math.round(random.nextDouble(8, 17)) / 100.0;
    tapRange = random.nextInt(5, 16) / 100.0;
    withVts = random.nextBoolean();
    withNeutrals = needsNeutral || random.nextInt(3) > 0;
    scenario =
        new TransformerScenario(
            VOLT_AMPS, IntStream.range(0, parts.size()).mapToObj(this::side).toList());
    scenario.auto = parts.get(1).startsWith("a");
    double load = random.nextDouble(0.12, 1.1);
    for (Side side : scenario.sides) {
      int number = scenario.sides.indexOf(side);
      side.leakagePu = impedance * (number == 2 ? 0.9 : 0.5);
      side.loadPu = number == 0 ? 0 : load * (parts.size() == 2 ? 1 : number == 1 ? 0.75 : 0.25);
      side.ctAmps = Math.rint(scenario.ratedAmps(side) * random.nextDouble(1.1, 1.6));
      side.ctKnee = random.nextDouble(20, 60);
      side.neutralKnee = random.nextDouble(10, 60);
      side.earthingInZone = parts.get(number).endsWith("!");
      side.earthingPu =
          side.delta && number > 0 ? random.nextDouble(1, 4) : TransformerScenario.NEVER;
      if (isEarthedStar(number)) {
        side.neutralPu = parts.get(number).endsWith("r") ? random.nextDouble(0.7, 1.5) : 0;
      }
    }
    first().sourcePu = random.nextDouble(0.012, 0.08);
    if (random.nextInt(4) == 0) {
      scenario.sides.get(1).sourcePu = random.nextDouble(0.15, 0.5);
      scenario.sides.get(1).lagDegrees =
          Math.toDegrees(load * impedance) * random.nextDouble(1, 1.3);
    }
    scenario.tap =
        1
            + tapRange
                * (random.nextBoolean() ? random.nextDouble(-1, 1) : random.nextBoolean() ? 1 : -1);
    scenario.knee = random.nextDouble(1.12, 1.28);
    scenario.airCorePu = impedance * random.nextDouble(1, 2.5);
    scenario.transformerXOverR = random.nextDouble(20, 70);
    scenario.sourceXOverR = random.nextDouble(8, 40);
    scenario.capacitorPu = random.nextBoolean() ? 0 : random.nextDouble(0.02, 0.3);
    scenario.hertz = 50 + random.nextDouble(-1, 1) * (random.nextInt(6) == 0 ? 2 : 0.1);
    scenario.sourceVoltsPu = random.nextDouble(0.96, 1.04);
    scenario.instrumentError = 0.008;
    scenario.ctRemanence = 0.6;
    scenario.seed = random.nextLong();
    double remanence = random.nextDouble(0.85);
    double radians = random.nextDouble(2 * Math.PI);
    Arrays.setAll(
        scenario.remanence, limb -> remanence * Math.cos(radians - limb * 2 * Math.PI / 3));
    Arrays.setAll(scenario.scatterSeconds, pole -> random.nextDouble(0.003));
  }

  private Side side(int number) {
    String part = parts.get(number);
    int clock = number == 0 ? 0 : Integer.parseInt(part.replaceAll("\\D", ""));
    return new Side(
        List.of("H", "L", "T").get(number),
        List.of(220e3, 66e3, 20e3).get(number),
        part.matches("[Dd].*"),
        clock);
  }

  Side first() {
    return scenario.sides.get(0);
  }

  boolean isEarthedStar(int number) {
    return parts.get(number).matches("(?i)(yn|a).*");
  }

  /** Whether restricted earth fault covers that side. */
  boolean hasEarthFault(int number) {
    return withNeutrals && (isEarthedStar(number) || scenario.sides.get(number).earthingInZone);
  }

  Set<String> breakers() {
    return scenario.sides.stream().map(side -> side.name).collect(Collectors.toSet());
  }

  private String group() {
    return String.join("", parts).replaceAll("[!r]", "");
  }

  String words() {
    return String.format(
        Locale.ROOT,
        "%s of %.0f %% on tap %.2f, %.2f pu of load, source %.3f pu, %.2f Hz, knee %.2f, CT knees %s",
        group(),
        100 * impedance,
        scenario.tap,
        scenario.sides.stream().mapToDouble(side -> side.loadPu).sum(),
        first().sourcePu,
        scenario.hertz,
        scenario.knee,
        scenario.sides.stream().map(side -> Math.round(side.ctKnee)).toList());
  }

  /** From the nameplate alone. */
  Settings settings() {
    StringBuilder streams = new StringBuilder("frequency: 50 Hz\nstreams:\n");
    StringBuilder bays = new StringBuilder("bays:\n");
    StringBuilder windings = new StringBuilder();
    for (int number = 0; number < parts.size(); number++) {
      Side side = scenario.sides.get(number);
      streams.append(String.format(Locale.ROOT, "  %s: {appid: 0x400%d}\n", side.name, number + 1));
      bays.append(
          String.format(
              Locale.ROOT,
              "  %s: {ct: %.0f A, %s}\n",
              side.name,
              side.ctAmps,
              withVts && number == 0 ? "voltage: 220 kV" : "voltages: []"));
      boolean neutral = hasEarthFault(number) && !(scenario.auto && number == 1);
      windings.append(
          String.format(
              Locale.ROOT,
              "      %s: {voltage: %.0f V, earthing_transformer: %b%s}\n",
              side.name,
              side.volts,
              side.earthingInZone,
              neutral ? ", neutral: {channel: IN}" : ""));
    }
    String transformer =
        String.format(
            Locale.ROOT,
            "transformers:\n  T1:\n    rating: %.0f MVA\n    vector_group: %s\n    impedance: %.0f %%\n    tap_range: %.0f %%\n    windings:\n",
            VOLT_AMPS / 1e6,
            group(),
            100 * impedance,
            100 * tapRange);
    return Settings.parse(
        Path.of("transformer.yaml"), streams.toString() + bays + transformer + windings);
  }
}
