package org.tripline.logic.measure;

import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * The frequency and its rate, from how far a positive-sequence phasor turns each half cycle:
 *
 * <pre>f = f0 + Δφ / (2π·Δt)</pre>
 *
 * A fault or a switching turns the phasor too, but in a step. So a value is valid only while the
 * estimates behind it lie on a smooth curve.
 */
public final class FrequencyMeter {
  private static final double RANGE_HERTZ = 10;

  /** The largest second difference of three estimates that is smooth; a step of 0.7° makes it. */
  private static final double SMOOTH_HERTZ = 0.08;

  /** Noisy currents give estimates that are good enough for the filters, if not to trip on. */
  private static final double STEADY_HERTZ = 0.15;

  // Counts of half cycles.
  private static final int MEAN_OF = 4;
  private static final int SMOOTH_FOR = 6;
  private static final int RATE_OVER = 20;

  private final double nominalHertz;
  private final double halfCycleSeconds;
  private final int renewalsAHalfCycle;
  private final Phasor sum = new Phasor();
  private final Phasor previousSum = new Phasor();
  private final DelayLine estimates = new DelayLine(1, RATE_OVER);
  private final double[] newest = new double[1];
  private int renewals;
  private boolean spoilt;
  private int smooth;
  private int steady;
  private double tuningHertz;

  FrequencyMeter(Sampling sampling, int samplesARenewal) {
    nominalHertz = sampling.nominalHertz();
    tuningHertz = nominalHertz;
    renewalsAHalfCycle = sampling.cycles(0.5) / samplesARenewal;
    halfCycleSeconds = renewalsAHalfCycle * samplesARenewal / sampling.perSecond();
  }

  /** Returns whether a half cycle has ended. The mean over it rejects harmonics and unbalance. */
  boolean add(Phasor positiveSequence, boolean usable) {
    sum.add(positiveSequence, 1);
    if (!usable) {
      spoilt = true;
      smooth = 0;
    }
    if (++renewals < renewalsAHalfCycle) {
      return false;
    }
    if (spoilt) {
      sum.set(Double.NaN, Double.NaN);
    }
    estimate(sum.radiansFrom(previousSum) / (2 * Math.PI * halfCycleSeconds));
    previousSum.set(sum);
    sum.set(0, 0);
    renewals = 0;
    spoilt = false;
    return true;
  }

  private void estimate(double offsetHertz) {
    newest[0] = Math.abs(offsetHertz) < RANGE_HERTZ ? nominalHertz + offsetHertz : Double.NaN;
    estimates.push(newest);
    double step = estimates.at(0, 0) - estimates.at(0, 1);
    double bend = step - (estimates.at(0, 1) - estimates.at(0, 2));
    // The first smooth bend vouches for three estimates.
    smooth = Math.abs(bend) < SMOOTH_HERTZ ? Math.min(Math.max(smooth, 2) + 1, RATE_OVER) : 0;
    steady = Math.abs(step) < STEADY_HERTZ ? Math.min(Math.max(steady, 1) + 1, MEAN_OF) : 0;
    if (steady == MEAN_OF || smooth >= SMOOTH_FOR) {
      tuningHertz = mean(0, MEAN_OF);
    }
  }

  /** The mean of the last two cycles; NaN unless it is valid. */
  public double hertz() {
    return smooth >= SMOOTH_FOR ? tuningHertz : Double.NaN;
  }

  /** The last five cycles against the five before; NaN unless it is valid. */
  public double hertzPerSecond() {
    int half = RATE_OVER / 2;
    return smooth == RATE_OVER
        ? (mean(0, half) - mean(half, half)) / (half * halfCycleSeconds)
        : Double.NaN;
  }

  /** The last frequency that was steady, which the filters keep through a fault. */
  public double tuningHertz() {
    return tuningHertz;
  }

  private double mean(int skipped, int count) {
    double total = 0;
    for (int ago = skipped; ago < skipped + count; ago++) {
      total += estimates.at(0, ago);
    }
    return total / count;
  }
}
