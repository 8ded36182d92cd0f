package org.tripline.logic.line;

import java.util.Arrays;
import java.util.List;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Sampling;

/**
 * The differential current of a line with three ends. Each end's current is carried along its leg
 * to the tee (Bergeron model), where the three must add up to nothing. For each mode and leg, with
 * u = v − i·R/2:
 *
 * <pre>i_tee(t) = (i(t+τ) + i(t−τ)) / 2 − (u(t+τ) − u(t−τ)) / (2·Zc)</pre>
 *
 * That looks ahead by τ, so the sum is for the instant that lies the longest τ back.
 */
final class TeeWave {
  private static final int ZERO = 3;
  private static final int MODES = 4;
  private static final int WAVES = 3 * MODES;

  // By 4·end + mode.
  private final double[] halfOhms = new double[WAVES];
  private final double[] halfSiemens = new double[WAVES];
  private final double[] travelSamples = new double[WAVES];

  /** Those that leave the ends, and then those that arrive there. */
  private final double[] waves = new double[2 * WAVES];

  private final double backSamples;
  private final DelayLine past;

  TeeWave(List<LineModel> legs, Sampling sampling) {
    for (int wave = 0; wave < WAVES; wave++) {
      LineModel leg = legs.get(wave / MODES);
      LineModel.Mode mode = wave % MODES == ZERO ? leg.zero() : leg.positive();
      halfOhms[wave] = mode.ohmsPerKm() * leg.lengthKm() / 2;
      halfSiemens[wave] = 1 / (2 * mode.surgeOhms());
      travelSamples[wave] = mode.travelSeconds(leg.lengthKm()) * sampling.perSecond();
    }
    backSamples = Arrays.stream(travelSamples).max().orElseThrow();
    past = new DelayLine(2 * WAVES, (int) (2 * backSamples) + 1);
  }

  /** By how many whole samples a fault can show later here than in the ends' currents. */
  int lateSamples() {
    return (int) (backSamples - Arrays.stream(travelSamples).min().orElseThrow());
  }

  void step(double[] amps, double[] volts, double[] differential) {
    for (int end = 0; end < 3; end++) {
      int a = 3 * end;
      double zeroAmps = (amps[a] + amps[a + 1] + amps[a + 2]) / 3;
      double zeroVolts = (volts[a] + volts[a + 1] + volts[a + 2]) / 3;
      for (int mode = 0; mode < MODES; mode++) {
        int wave = MODES * end + mode;
        double i = mode == ZERO ? zeroAmps : amps[a + mode] - zeroAmps;
        double v = mode == ZERO ? zeroVolts : volts[a + mode] - zeroVolts;
        double surgeAmps = (v - i * halfOhms[wave]) * halfSiemens[wave];
        waves[wave] = i / 2 + surgeAmps;
        waves[WAVES + wave] = i / 2 - surgeAmps;
      }
    }
    past.push(waves);
    double zero = atTee(ZERO);
    for (int phase = 0; phase < 3; phase++) {
      differential[phase] = atTee(phase) + zero;
    }
  }

  private double atTee(int mode) {
    double amps = 0;
    for (int wave = mode; wave < WAVES; wave += MODES) {
      amps +=
          past.between(wave, backSamples + travelSamples[wave])
              + past.between(WAVES + wave, backSamples - travelSamples[wave]);
    }
    return amps;
  }
}
