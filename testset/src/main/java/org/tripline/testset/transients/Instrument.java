package org.tripline.testset.transients;

import java.util.SplittableRandom;

/** One measuring channel: a CT or VT, then the merging unit's anti-alias filter, gain and noise. */
final class Instrument {
  private static final double FILTER_HERTZ = 1200;

  /** A saturated core's reactance against its burden. */
  private static final double SATURATED_RATIO = 0.05;

  private final SplittableRandom random;
  private final double stepRadians;
  private final double filterRadians;
  private final double kneeAmps;
  private final double cvtDamping;
  private final double ringSquared;
  private final double gain;
  private final double noise;

  /** The CT's flux, or the charge of the VT's capacitor, as the integral of the output. */
  private double integral;

  /** What the VT's magnetising inductance draws, as the voltage it would drop in the burden. */
  private double magnetising;

  private double saturatedRatio = SATURATED_RATIO;
  private double passedShare = 1;
  private double secondary;
  private double filtered;
  private double filteredSlope;

  private Instrument(
      Scenario scenario,
      SplittableRandom random,
      double stepSeconds,
      double rating,
      double kneeAmps,
      double cvtDamping) {
    this.random = random;
    this.kneeAmps = kneeAmps;
    this.cvtDamping = cvtDamping;
    ringSquared = Math.pow(scenario.cvtRingHertz / scenario.system.hertz(), 2);
    stepRadians = 2 * Math.PI * scenario.system.hertz() * stepSeconds;
    filterRadians = 2 * Math.PI * FILTER_HERTZ * stepSeconds;
    gain = 1 + scenario.instrumentError * random.nextDouble(-1, 1);
    noise = scenario.instrumentError / 4 * rating;
    integral =
        Double.isFinite(kneeAmps) ? scenario.remanence * kneeAmps * random.nextDouble(-1, 1) : 0;
  }

  static Instrument current(
      Scenario scenario, int end, SplittableRandom random, double stepSeconds) {
    return current(
        scenario, scenario.system.ctAmps(), scenario.ctKneeAmps[end], random, stepSeconds);
  }

  static Instrument current(
      Scenario scenario,
      double ratedAmps,
      double kneeAmps,
      SplittableRandom random,
      double stepSeconds) {
    return new Instrument(scenario, random, stepSeconds, ratedAmps, kneeAmps, 0);
  }

  static Instrument voltage(Scenario scenario, SplittableRandom random, double stepSeconds) {
    return new Instrument(
        scenario,
        random,
        stepSeconds,
        scenario.system.lineVolts() / Math.sqrt(3),
        Double.POSITIVE_INFINITY,
        scenario.cvtDamping);
  }

  /** Gives a CT this remanence, as a share of its knee, and this saturated reactance. */
  void setCore(double remanence, double reactanceOfBurden) {
    integral = remanence * kneeAmps;
    saturatedRatio = reactanceOfBurden;
  }

  /** From now on only that share of the output reaches the merging unit. */
  void blowFuse(double leftShare) {
    passedShare = leftShare;
  }

  /** A CT's core that was driven to its knee falls back to at most that share of it. */
  void relax(double share) {
    integral = Math.max(-share * kneeAmps, Math.min(share * kneeAmps, integral));
  }

  void step(double primary) {
    if (cvtDamping > 0) {
      // A series circuit tuned to nominal frequency, read across its burden and the core.
      double magnetised = stepRadians * 2 * cvtDamping * ringSquared * secondary;
      secondary += stepRadians * (2 * cvtDamping * (primary - secondary) - integral) - magnetised;
      magnetising += magnetised;
    } else {
      double excess = Math.abs(integral) - kneeAmps;
      secondary = excess > 0 ? primary - Math.copySign(excess, integral) / saturatedRatio : primary;
    }
    integral += stepRadians * (secondary + magnetising);
    filteredSlope +=
        filterRadians * (passedShare * secondary - filtered - Math.sqrt(2) * filteredSlope);
    filtered += filterRadians * filteredSlope;
  }

  double read() {
    return gain * filtered + noise * random.nextGaussian();
  }
}
