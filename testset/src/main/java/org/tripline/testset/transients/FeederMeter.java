package org.tripline.testset.transients;

import java.util.SplittableRandom;

/** Three CTs of a {@link CoilFeeder}, each with its own errors of gain and angle. */
final class FeederMeter {
  private static final double RATED_AMPS = 600;
  private static final double KNEE_OF_RATING = 50;
  private static final double NOISE_AMPS = 0.35;

  private final Instrument[] cts = new Instrument[3];
  private final double[] followed = new double[3];
  private final double[] lagging = new double[3];
  private final double[] primary;
  private final int sign;
  private final double lostSeconds;

  /** It reads those currents, with that sign if it is wired rightly. */
  FeederMeter(
      String name,
      double[] primary,
      int sign,
      CoilScenario event,
      SplittableRandom random,
      double stepSeconds) {
    this.primary = primary;
    this.sign = event.reversed.contains(name) ? -sign : sign;
    lostSeconds = event.lostSeconds.getOrDefault(name, Double.POSITIVE_INFINITY);
    Scenario ratings = ratings(event.ctError);
    for (int phase = 0; phase < 3; phase++) {
      // An instrument's noise is a quarter of its gain error, at its rating.
      cts[phase] =
          Instrument.current(
              ratings,
              4 * NOISE_AMPS / event.ctError,
              KNEE_OF_RATING * RATED_AMPS,
              random,
              stepSeconds);
      double lagSeconds = Math.toRadians(event.ctDegrees * random.nextDouble()) / TownFeeder.OMEGA;
      followed[phase] = stepSeconds / (stepSeconds + lagSeconds);
    }
  }

  static Scenario ratings(double gainError) {
    LineSystem.Sequence none = new LineSystem.Sequence(0, 0, 0, 0, 0);
    Scenario ratings = new Scenario(new LineSystem(10_500, 50, RATED_AMPS, 0, none, none, 0));
    ratings.instrumentError = gainError;
    return ratings;
  }

  void step() {
    for (int phase = 0; phase < 3; phase++) {
      lagging[phase] += followed[phase] * (sign * primary[phase] - lagging[phase]);
      cts[phase].step(lagging[phase]);
    }
  }

  void read(double seconds, double[] sample, int first) {
    for (int phase = 0; phase < 3; phase++) {
      sample[first + phase] = seconds < lostSeconds ? cts[phase].read() : Double.NaN;
    }
  }
}
