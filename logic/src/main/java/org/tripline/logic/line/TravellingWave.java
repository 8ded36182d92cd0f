package org.tripline.logic.line;

import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Sampling;

/**
 * The differential current of a line, less what the healthy line itself draws (Bergeron model). For
 * each mode, with u = v − i·R/4 and sums over both ends:
 *
 * <pre>i_diff(t) = (Σi(t) + Σi(t−τ)) / 2 − (Σu(t) − Σu(t−τ)) / (2·Zc)</pre>
 *
 * On a transposed line the aerial modes are alike, so each phase less the zero mode is one of them.
 */
final class TravellingWave {
  private static final int ZERO = 3;

  private final double[] quarterOhms = new double[4];
  private final double[] halfSiemens = new double[4];
  private final double[] delaySamples = new double[4];
  private final double[] leaving = new double[4];
  private final double[] arriving = new double[4];
  private final DelayLine past;

  TravellingWave(LineModel line, Sampling sampling) {
    for (int mode = 0; mode <= ZERO; mode++) {
      LineModel.Mode constants = mode == ZERO ? line.zero() : line.positive();
      quarterOhms[mode] = constants.ohmsPerKm() * line.lengthKm() / 4;
      halfSiemens[mode] = 1 / (2 * constants.surgeOhms());
      delaySamples[mode] = constants.travelSeconds(line.lengthKm()) * sampling.perSecond();
    }
    past = new DelayLine(4, (int) Math.max(delaySamples[0], delaySamples[ZERO]) + 1);
  }

  void step(double[] amps, double[] volts, double[] differential) {
    double zeroAmps = (amps[0] + amps[1] + amps[2] + amps[3] + amps[4] + amps[5]) / 3;
    double zeroVolts = (volts[0] + volts[1] + volts[2] + volts[3] + volts[4] + volts[5]) / 3;
    for (int mode = 0; mode <= ZERO; mode++) {
      double i = mode == ZERO ? zeroAmps : amps[mode] + amps[mode + 3] - zeroAmps;
      double v = mode == ZERO ? zeroVolts : volts[mode] + volts[mode + 3] - zeroVolts;
      double u = v - i * quarterOhms[mode];
      leaving[mode] = i / 2 + u * halfSiemens[mode];
      arriving[mode] = i / 2 - u * halfSiemens[mode];
    }
    past.push(leaving);
    double zero = arriving[ZERO] + past.between(ZERO, delaySamples[ZERO]);
    for (int phase = 0; phase < 3; phase++) {
      differential[phase] = arriving[phase] + past.between(phase, delaySamples[phase]) + zero;
    }
  }
}
