package org.tripline.gateway.function;

import org.tripline.logic.signal.Sampling;

/**
 * The terminal that a one-ended function works on.
 *
 * @param terminal its number in its zone, from 0
 * @param ratedVolts phase to phase; NaN unless it is set and the terminal has voltages
 */
public record Site(
    String name, int terminal, Sampling sampling, double ratedAmps, double ratedVolts) {
  public double phaseVolts() {
    return ratedVolts / Math.sqrt(3);
  }
}
