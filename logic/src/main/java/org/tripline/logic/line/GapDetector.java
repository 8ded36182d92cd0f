package org.tripline.logic.line;

import java.util.Arrays;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Tells a fault's differential current, which alternates without a pause, from that of a saturating
 * CT, a switching surge or a wild sample, which has gaps.
 */
final class GapDetector {
  private static final double SPAN_CYCLES = 0.05;
  private static final double GAP_CYCLES = 0.1;

  /** A sine is this flat, against its steepest, for 0.06 cycles at each peak. */
  private static final double FLAT_SHARE = 0.18;

  /** Under this share of the end currents, the differential current is mere error. */
  private static final double THROUGH_SHARE = 0.15;

  // A sine stays for so long within this share of its peak from zero only at an offset near 90 %.
  private static final double LULL_CYCLES = 0.2;
  private static final double LULL_SHARE = 0.14;

  private final LineSignals signals;
  private final RingFilter ringless;
  private final Timer[] lull = new Timer[3];
  private final int span;
  private final int gapSamples;
  private final double flatPerAmp;
  private final double[] flatAmps = new double[3];
  private final int[] inGap = new int[3];
  private final long[] gapEnded = new long[3];

  GapDetector(LineSignals signals, RingFilter ringless, Sampling sampling) {
    this.signals = signals;
    this.ringless = ringless;
    Arrays.setAll(lull, phase -> new Timer(sampling.cycles(LULL_CYCLES)));
    span = sampling.cycles(SPAN_CYCLES);
    gapSamples = sampling.cycles(GAP_CYCLES);
    flatPerAmp = FLAT_SHARE * Math.sqrt(2) * 2 * Math.PI * span / sampling.perCycle();
  }

  void scale(double leastAmps) {
    for (int phase = 0; phase < 3; phase++) {
      flatAmps[phase] = flatPerAmp * Math.max(leastAmps, signals.differentialAmps(phase));
    }
  }

  /**
   * While {@code wary}, a current that is small against the ends' is a gap too, and so is a lull
   * under the line's ringing.
   */
  void step(double[] passingAmps, boolean wary) {
    DelayLine past = signals.pastDifferential;
    for (int phase = 0; phase < 3; phase++) {
      double now = signals.differential[phase];
      // The charging current would fill a gap, so all of it is allowed on top of that share.
      double ends =
          signals.uncompensatedPeakAmps / THROUGH_SHARE
              + Math.abs(signals.amps[phase])
              + Math.abs(signals.amps[phase + 3])
              + 2 * Ends.sum(passingAmps, phase)
              + (signals.ends > 2 ? Math.abs(Ends.third(signals.amps, phase)) : 0);
      boolean gap =
          Math.abs(now - past.at(phase, span)) < flatAmps[phase]
              || (wary && Math.abs(now) < THROUGH_SHARE * ends);
      inGap[phase] = gap ? Math.min(inGap[phase] + 1, gapSamples) : 0;
      lull[phase].run(wary && nearZeroUnderRinging(phase), 1);
      if (inGap[phase] == gapSamples || lull[phase].expired()) {
        gapEnded[phase] = signals.sample();
      }
    }
  }

  /** Ends a gap in every phase, so that what flowed until now does not count towards a trip. */
  void restart() {
    Arrays.fill(gapEnded, signals.sample());
  }

  /**
   * For how many samples the phase has gone without a gap, not counting one that may have begun.
   */
  long unbrokenSamples(int phase) {
    return signals.sample() - inGap[phase] - gapEnded[phase];
  }

  private boolean nearZeroUnderRinging(int phase) {
    return Math.abs(ringless.sumAmps(phase))
        < LULL_SHARE * Math.sqrt(2) * signals.differentialAmps(phase);
  }
}
