package org.tripline.gateway.function;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Sampling;

/**
 * The terminal that a one-ended function works on.
 *
 * @param terminal its number in its zone, from 0
 * @param ratedVolts phase to phase; NaN unless it is set and the terminal has voltages
 * @param line null unless it is an end of a line
 */
public record Site(
    String name,
    int terminal,
    Sampling sampling,
    double ratedAmps,
    double ratedVolts,
    @Nullable LineSite line) {
  public double phaseVolts() {
    return ratedVolts / Math.sqrt(3);
  }
}
