package org.tripline.gateway.sweep.terminal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.LineSystem.Preset;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.Tower;

/** The line, sources, load and instruments in which an event happens. */
final class Surroundings {
  static final double LEAST_RATIO = 0.2;
  static final double MOST_RATIO = 30;

  /** Each in its share. */
  private static final List<Preset> SYSTEMS =
      List.of(
          Preset.HV60,
          Preset.HV60,
          Preset.HV60,
          Preset.EHV200,
          Preset.EHV200,
          Preset.EHV200,
          Preset.DISTANCE400,
          Preset.DISTANCE400,
          Preset.DISTANCE400,
          Preset.UHV600,
          Preset.UHV600R);

  /** How far the voltage may rise when one source charges the line alone, as it does in passing. */
  private static final double MOST_RISE = 2.2;

  /** The same, where it is meant to. */
  private static final double MOST_SWITCHED_RISE = 1.25;

  private static final double MOST_LEAD_DEGREES = 35;
  private static final double MOST_LOAD_OF_CT = 1.15;

  final Preset preset;
  final Scenario scenario;

  /** The end whose source ratio is spread evenly, and at which one-sided events happen. */
  final int end;

  /** The tap in use on each end's CTs. */
  final double[] ctAmps = new double[2];

  /**
   * A long line on a weak source is near resonance, and nobody runs one so. The ratio is therefore
   * drawn first, and then a line that it can charge.
   */
  Surroundings(SplittableRandom random, boolean switched) {
    double mostRise = switched ? MOST_SWITCHED_RISE : MOST_RISE;
    end = random.nextInt(2);
    double ratio = ratio(random);
    List<Preset> fitting =
        SYSTEMS.stream().filter(each -> charges(each.system(), ratio, mostRise)).toList();
    preset = fitting.get(random.nextInt(fitting.size()));
    scenario = new Scenario(preset.system());
    double other = ratio(random);
    while (!charges(scenario.system, other, mostRise)) {
      other = ratio(random);
    }
    scenario.setSourceRatio(end, ratio);
    scenario.setSourceRatio(1 - end, other);
    scenario.sourcePerUnit =
        random.nextDouble(0.98, 1.05)
            / Math.max(rise(scenario.system, ratio, other), rise(scenario.system, other, ratio));
    Arrays.setAll(ctAmps, this::tap);
    drawLoad(random);
    drawPlant(random);
  }

  /** How far the open end of the line stands above its own busbar, of the rated voltage. */
  double openEndRise(int chargingEnd) {
    double rise =
        rise(scenario.system, Double.POSITIVE_INFINITY, scenario.sourceRatio(chargingEnd));
    return scenario.sourcePerUnit * (rise - 1);
  }

  private static double ratio(SplittableRandom random) {
    return LEAST_RATIO * Math.pow(MOST_RATIO / LEAST_RATIO, random.nextDouble());
  }

  private static boolean charges(LineSystem system, double ratio, double mostRise) {
    double rise = rise(system, Double.POSITIVE_INFINITY, ratio);
    return rise > 0 && rise <= mostRise;
  }

  /** An end's voltage over the sources' with no load, from the line's lossless π equivalent. */
  private static double rise(LineSystem system, double ownRatio, double farRatio) {
    double henries = 1e-3 * system.positive().millihenries();
    double farads = 1e-9 * system.positive().nanofarads();
    double surgeOhms = Math.sqrt(henries / farads);
    double radians = 2 * Math.PI * system.hertz() * Math.sqrt(henries * farads) * system.lengthKm();
    double series = 1 / (surgeOhms * Math.sin(radians));
    double shunt =
        Math.tan(radians / 2) / surgeOhms
            - (system.reactorOhms() > 0 ? 1 / system.reactorOhms() : 0);
    double own = 1 / (ownRatio * system.lineOhms());
    double far = 1 / (farRatio * system.lineOhms());
    return (own * (far + series - shunt) + far * series)
        / ((own + series - shunt) * (far + series - shunt) - series * series);
  }

  /** The full, half or quarter ratio: the highest of which a far three-phase fault gives half. */
  private double tap(int at) {
    double faultAmps = phaseVolts() / scenario.system.lineOhms() / (1 + scenario.sourceRatio(at));
    double full = scenario.system.ctAmps();
    return faultAmps >= full / 2 ? full : faultAmps >= full / 4 ? full / 2 : full / 4;
  }

  private void drawLoad(SplittableRandom random) {
    double betweenOhms =
        scenario.system.lineOhms() * (1 + scenario.sourceRatio(0) + scenario.sourceRatio(1));
    double mostAmps = MOST_LOAD_OF_CT * Math.min(ctAmps[0], ctAmps[1]);
    double mostDegrees = Math.toDegrees(mostAmps * betweenOhms / phaseVolts());
    scenario.leadDegrees = random.nextDouble(-1, 1) * Math.min(MOST_LEAD_DEGREES, mostDegrees);
    scenario.hertz += random.nextDouble(-1, 1) * (random.nextInt(5) == 0 ? 2 : 0.1);
  }

  private void drawPlant(SplittableRandom random) {
    scenario.seed = random.nextLong();
    scenario.lineDataError = 1;
    scenario.instrumentError = 0.003;
    scenario.remanence = 0.6;
    // No line of 600 km is left untransposed.
    scenario.tower =
        scenario.system.lengthKm() > 300
            ? Tower.TRANSPOSED
            : List.of(Tower.TRANSPOSED, Tower.TRIANGLE, Tower.FLAT, Tower.FLAT)
                .get(random.nextInt(4));
    scenario.middlePhase = random.nextInt(3);
    if (random.nextBoolean()) {
      scenario.cvtDamping = random.nextDouble(4, 8);
      scenario.cvtRingHertz = random.nextDouble(4, 7);
    }
    Arrays.setAll(
        scenario.ctKneeAmps,
        at -> Math.sqrt(2) * scenario.system.ctAmps() * random.nextDouble(20, 100));
  }

  private double phaseVolts() {
    return scenario.system.lineVolts() / Math.sqrt(3);
  }
}
