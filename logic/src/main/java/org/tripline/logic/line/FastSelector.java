package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

/**
 * Chooses poles from the first samples of a fault. The zero mode travels more slowly than the
 * others, so on a long line a healthy phase shows differential current too. But the two healthy
 * phases show the same, whatever the delay: their difference stays near zero.
 */
final class FastSelector {
  private static final double MEMORY_SECONDS = 0.004;
  private static final double SINGLE_SHARE = 0.15;
  private static final double MULTIPLE_SHARE = 0.3;

  /** With one phase to earth, the residual is as large as the phase-to-phase differences. */
  private static final double EARTH_SHARE = 0.3;

  private static final double NO_EARTH_SHARE = 0.1;

  private final double decay;
  private final int zeroModeLagSamples;

  /** By phase: the recent mean size of the difference between the other two. */
  private final double[] others = new double[3];

  /** By phase: the recent mean residual current, counted positive when it flows with the phase. */
  private final double[] earth = new double[3];

  private int withoutEarth;

  FastSelector(LineModel line, Sampling sampling) {
    decay = sampling.decay(MEMORY_SECONDS);
    double lagSeconds =
        line.zero().travelSeconds(line.lengthKm()) - line.positive().travelSeconds(line.lengthKm());
    zeroModeLagSamples = sampling.samplesIn(Math.max(0, lagSeconds)) + 2;
  }

  void step(double[] differential) {
    double residual = differential[0] + differential[1] + differential[2];
    for (int phase = 0; phase < 3; phase++) {
      double difference =
          differential[phase == 2 ? 0 : phase + 1] - differential[phase == 0 ? 2 : phase - 1];
      double along = 3 * differential[phase] > residual ? residual : -residual;
      others[phase] = decay * others[phase] + (1 - decay) * Math.abs(difference);
      earth[phase] = decay * earth[phase] + (1 - decay) * along;
    }
  }

  /** Call at each sample while 87LT operates. Returns no pole while the answer is in doubt. */
  int poles() {
    int phase = others[0] <= Math.min(others[1], others[2]) ? 0 : others[1] <= others[2] ? 1 : 2;
    double largest = Math.max(others[0], Math.max(others[1], others[2]));
    if (others[phase] < SINGLE_SHARE * largest && earth[phase] > EARTH_SHARE * largest) {
      withoutEarth = 0;
      return Poles.of(phase);
    }
    withoutEarth = earth[phase] < NO_EARTH_SHARE * largest ? withoutEarth + 1 : 0;
    return others[phase] > MULTIPLE_SHARE * largest || withoutEarth > zeroModeLagSamples
        ? Poles.ALL
        : Poles.NONE;
  }

  void rest() {
    withoutEarth = 0;
  }
}
