package org.tripline.gateway.sweep.plant;

import static org.tripline.testset.transients.BusbarScenario.ALWAYS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Settings;
import org.tripline.logic.user.Truth;
import org.tripline.testset.transients.BusbarScenario;
import org.tripline.testset.transients.BusbarScenario.Bay;
import org.tripline.testset.transients.BusbarScenario.Breaker;

/** One drawn busbar: its plant, what its switchgear reports, and the settings that protect it. */
final class BusbarYard {
  static final String COUPLER = "Q";
  static final List<String> SECTIONS = List.of("I", "II");

  /** The flux that 2 ms of a current add at most, of its peak: 1 − cos 36°. */
  private static final double FLUX_IN_2_MS = 0.19;

  private static final double[] SOURCE_CTS = {1200, 1600, 2000, 2500};
  private static final double[] LOAD_CTS = {300, 400, 600, 1200};

  final BusbarScenario scenario = new BusbarScenario();
  final boolean isDouble;
  final double pickupAmps;

  /** By gocbRef. Those of the disconnectors tell the truth until they are replaced. */
  final Map<String, DoubleFunction<Truth>> statuses = new LinkedHashMap<>();

  /** The bay that has an overcurrent trip of its own, if any. */
  @Nullable Bay selfTripping;

  boolean couplerPositionWired = true;

  private final SplittableRandom random;
  private final boolean pickupSet;

  /** Each section has a strong source, which is the bay of its number. */
  BusbarYard(SplittableRandom random, boolean isDouble) {
    this.random = random;
    this.isDouble = isDouble;
    scenario.seed = random.nextLong();
    scenario.instrumentError = 0.01;
    scenario.hertz = 50 + random.nextDouble(-1, 1) * (random.nextInt(5) == 0 ? 2 : 0.1);
    double startRadians = random.nextDouble(2 * Math.PI);
    for (int number = 0, count = random.nextInt(4, 8); number < count; number++) {
      Bay bay = number < 2 || random.nextInt(3) == 0 ? source(number, startRadians) : load(number);
      bay.joinSeconds[isDouble ? (number < 4 ? number % 2 : random.nextInt(2)) : 0] = ALWAYS;
      scenario.bays.add(bay);
    }
    if (isDouble) {
      scenario.coupler = new Breaker(COUPLER, 2000);
      scenario.couplerCtSide = random.nextInt(2);
      scenario.bays.forEach(this::reportDisconnectors);
    }
    double largestAmps = 0;
    for (Breaker breaker : scenario.breakers()) {
      breaker.kneeAmps = random.nextDouble(25, 60) * Math.sqrt(2) * breaker.ratedAmps;
      breaker.saturatedRatio = random.nextDouble(0.05, 0.3);
      Arrays.setAll(breaker.remanence, phase -> random.nextDouble(-0.6, 0.6));
      largestAmps = Math.max(largestAmps, breaker.ratedAmps);
    }
    pickupSet = random.nextBoolean();
    pickupAmps = Math.rint((pickupSet ? random.nextDouble(0.3, 1) : 1.2) * largestAmps);
  }

  private Bay source(int number, double startRadians) {
    Bay bay = new Bay("B" + (number + 1), SOURCE_CTS[random.nextInt(SOURCE_CTS.length)]);
    bay.amps = number < 2 ? random.nextDouble(8e3, 20e3) : random.nextDouble(1.5e3, 8e3);
    bay.impedanceRadians = Math.atan(random.nextDouble(6, 45));
    bay.zeroToPositive = random.nextDouble(0.9, 2);
    bay.emfPerUnit = random.nextDouble(1, 1.03);
    bay.emfRadians = startRadians + random.nextDouble(-0.4, 0.4) * bay.ratedAmps / bay.amps;
    return bay;
  }

  private Bay load(int number) {
    Bay bay = new Bay("B" + (number + 1), LOAD_CTS[random.nextInt(LOAD_CTS.length)]);
    bay.amps = random.nextDouble(0.1, 1) * Math.min(bay.ratedAmps, 600);
    bay.impedanceRadians = random.nextDouble(0.1, 0.6);
    return bay;
  }

  private void reportDisconnectors(Bay bay) {
    for (int number = 0; number < 2; number++) {
      int section = number;
      statuses.put(
          disconnector(bay, section),
          seconds ->
              Truth.of(seconds >= bay.joinSeconds[section] && seconds < bay.leaveSeconds[section]));
    }
  }

  static String disconnector(Bay bay, int section) {
    return bay.name + "_" + SECTIONS.get(section);
  }

  Breaker coupler() {
    return Objects.requireNonNull(scenario.coupler);
  }

  /** That which it is joined to at first. */
  static int sectionOf(Bay bay) {
    return bay.joinSeconds[0] == ALWAYS ? 0 : 1;
  }

  List<Bay> baysOn(int section) {
    return scenario.bays.stream().filter(bay -> sectionOf(bay) == section).toList();
  }

  /** Its bays, and any coupler. */
  Set<String> breakersOf(int section) {
    return Stream.concat(baysOn(section).stream(), Stream.ofNullable(scenario.coupler))
        .map(breaker -> breaker.name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  Set<String> allBreakers() {
    return scenario.breakers().stream()
        .map(breaker -> breaker.name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Gives every CT a core that lasts 2 ms, where its usual one would not. */
  void sizeCts() {
    for (Breaker breaker : scenario.breakers()) {
      breaker.kneeAmps = Math.max(breaker.kneeAmps, leastKneeAmps(breaker));
    }
  }

  /** Gives a breaker's CTs heavy remanence, and cores that may last as little as 2 ms. */
  void weakenCts(Breaker breaker) {
    double share = random.nextDouble(0.8);
    Arrays.setAll(breaker.remanence, phase -> random.nextBoolean() ? share : -share);
    breaker.kneeAmps = leastKneeAmps(breaker) * Math.pow(4, Math.pow(random.nextDouble(), 2));
  }

  private double leastKneeAmps(Breaker breaker) {
    double faultAmps =
        scenario.bays.stream().filter(bay -> bay.emfPerUnit > 0).mapToDouble(bay -> bay.amps).sum();
    double remanence = DoubleStream.of(breaker.remanence).map(Math::abs).max().orElseThrow();
    return Math.sqrt(2) * (FLUX_IN_2_MS * faultAmps + breaker.ratedAmps) / (1 - remanence);
  }

  Settings settings() {
    StringBuilder streams = new StringBuilder("version: 1\nfrequency: 50 Hz\nstreams:\n");
    StringBuilder bays = new StringBuilder("bays:\n");
    for (Breaker breaker : scenario.breakers()) {
      streams.append("  " + breaker.name + ": {}\n");
      bays.append("  " + breaker.name + ": {voltages: [], ct: " + breaker.ratedAmps + " A")
          .append(breaker.equals(selfTripping) ? ", overcurrent: {instantaneous: 3 kA}" : "")
          .append(
              breaker.name.equals(COUPLER) && couplerPositionWired
                  ? ", position: {gocb_ref: " + COUPLER + "}}\n"
                  : "}\n");
    }
    StringBuilder busbar = new StringBuilder("busbars:\n  Bus:\n");
    busbar.append(pickupSet ? "    pickup: " + pickupAmps + " A\n" : "");
    busbar.append(
        isDouble
            ? "    sections: [I, II]\n    bays:\n      Q: {couples: [I, II]}\n"
            : "    bays:\n");
    for (Bay bay : scenario.bays) {
      String disconnectors =
          "disconnectors: {I: {gocb_ref: %s}, II: {gocb_ref: %s}}"
              .formatted(disconnector(bay, 0), disconnector(bay, 1));
      busbar.append("      " + bay.name + ": {" + (isDouble ? disconnectors : "") + "}\n");
    }
    return Settings.parse(Path.of("busbar.yaml"), "" + streams + bays + busbar);
  }

  String words() {
    List<String> parts = new ArrayList<>();
    for (Bay bay : scenario.bays) {
      parts.add(
          String.format(
              Locale.ROOT,
              "%s %s %.0f A on %s, CT %.0f A",
              bay.name,
              bay.emfPerUnit > 0 ? "source" : "load",
              bay.amps,
              SECTIONS.get(sectionOf(bay)),
              bay.ratedAmps));
    }
    String coupler =
        isDouble ? ", coupler " + (coupler().closeSeconds == ALWAYS ? "closed" : "open") : "";
    return String.format(
            Locale.ROOT, "%.2f Hz, pickup %.0f A%s; ", scenario.hertz, pickupAmps, coupler)
        + String.join("; ", parts);
  }
}
