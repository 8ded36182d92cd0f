package org.tripline.logic.transformer;

import org.tripline.logic.signal.Sampling;

/**
 * Mends one current's samples, at a delay of one sample. A median of three removes a wild one, and
 * up to two that are missing are filled in. One that is over-range counts as a clipped wave if the
 * wave rose to it.
 */
final class SampleGuard {
  private static final int MOST_FILLED = 2;

  private final double twoCos;
  private final int mostClipped;
  private double last = Double.NaN;
  private double beforeLast = Double.NaN;
  private int filled;
  private int clipped;

  SampleGuard(Sampling sampling) {
    twoCos = 2 * Math.cos(2 * Math.PI / sampling.perCycle());
    mostClipped = sampling.cycles(0.9);
  }

  /** Returns NaN while the current is unknown. */
  double take(double value, boolean overRange) {
    clipped = overRange ? Math.min(clipped + 1, mostClipped) : 0;
    boolean known =
        Double.isFinite(value)
            && (!overRange || (clipped < mostClipped && filled == 0 && last / value > 0.25));
    filled = known ? 0 : Math.min(filled + 1, MOST_FILLED + 1);
    double now = known ? value : filled > MOST_FILLED ? Double.NaN : twoCos * last - beforeLast;
    double median = Math.max(Math.min(now, last), Math.min(Math.max(now, last), beforeLast));
    beforeLast = last;
    last = now;
    return median;
  }

  void forget() {
    last = Double.NaN;
    beforeLast = Double.NaN;
  }
}
