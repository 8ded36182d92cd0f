package org.tripline.logic.fault;

import java.util.ArrayList;
import java.util.List;
import org.tripline.logic.signal.Complex;

/**
 * Tells the two kinds of saturated iron apart. Both give a second harmonic, but an inrush's lobes
 * are symmetrical about their peaks, so that arg X2 = 2·arg X1 or its opposite. A saturated CT cuts
 * off the end of each lobe, which turns X2 towards a right angle, and leaves a gap near zero.
 */
final class Distortion {
  private static final double INRUSH_SECOND = 0.12;
  private static final double SYMMETRICAL_SINE = 0.55;
  private static final int INRUSH_CYCLES = 5;
  private static final double CT_HARMONICS = 0.15;
  private static final double GAP_OF_PEAK = 0.12;
  private static final double GAP_CYCLES = 0.14;

  private Distortion() {}

  /**
   * The second harmonic's share of the current that a step added, if most of its first cycles have
   * the shape of an inrush; else 0.
   */
  static double inrush(Waves waves, int phase, Complex before, int start, int end, double hertz) {
    int window = waves.cycles(1.25);
    List<Double> shares = new ArrayList<>();
    int polarity = 0;
    int looked = 0;
    for (int from = start + waves.cycles(0.25);
        from + window <= end && looked < INRUSH_CYCLES;
        from += waves.cycles(1), looked++) {
      Fit fit = new Fit(waves, phase, from, from + window, start, hertz);
      Complex first = fit.harmonic(1).minus(before);
      Complex second = fit.harmonic(2);
      double skew = second.radians() - 2 * first.radians();
      if (second.abs() > INRUSH_SECOND * first.abs()
          && Math.abs(Math.sin(skew)) < SYMMETRICAL_SINE) {
        shares.add(second.abs() / first.abs());
        polarity += Math.cos(skew) > 0 ? 1 : -1;
      }
    }
    // A line that rings near twice the frequency has lobes of either polarity in turn.
    return Math.abs(polarity) > 0.7 * looked ? shares.get(0) : 0;
  }

  /** The sample at which a phase's current first collapses between two others; −1 if never. */
  static int ctSaturation(Waves waves, int phase, int start, int end, double hertz) {
    int window = waves.cycles(1.25);
    int gap = 0;
    for (int n = start + waves.cycles(0.2); n < end && end - start >= window; n++) {
      double peak = 0;
      for (int back = Math.max(start, n - waves.cycles(0.7)); back < n; back++) {
        peak = Math.max(peak, Math.abs(waves.at(phase, back)));
      }
      gap = Math.abs(waves.at(phase, n)) < GAP_OF_PEAK * peak ? gap + 1 : 0;
      if (gap == waves.cycles(GAP_CYCLES)) {
        int from = Math.max(start, Math.min(n - window / 2, end - window));
        Fit fit = new Fit(waves, phase, from, from + window, start, hertz);
        if (Math.hypot(fit.harmonic(2).abs(), fit.harmonic(3).abs())
            > CT_HARMONICS * fit.harmonic(1).abs()) {
          return n - gap;
        }
      }
    }
    return -1;
  }
}
