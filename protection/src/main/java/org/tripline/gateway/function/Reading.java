package org.tripline.gateway.function;

import org.tripline.logic.signal.OperateTimer;

/**
 * What a {@link Gauge} shows at one sample.
 *
 * @param value NaN while it cannot be measured
 * @param hindrance what holds the element back just now, or why it has no value; else empty
 * @param timeShare how much of its delay has run, from 0 to 1; NaN if it has none
 * @param timedSeconds how long that took
 */
public record Reading(
    double value,
    double limit,
    boolean operates,
    String hindrance,
    double timeShare,
    double timedSeconds) {
  public static final Reading NONE = new Reading(Double.NaN, Double.NaN, false, "");

  /** Of an element with no delay. */
  public Reading(double value, double limit, boolean operates, String hindrance) {
    this(value, limit, operates, hindrance, Double.NaN, 0);
  }

  /** The timer counts for this element only if it is picked up, since elements may share one. */
  public static Reading timed(
      double value, double limit, boolean pickedUp, OperateTimer timer, String hindrance) {
    return pickedUp
        ? new Reading(
            value, limit, timer.operates(), hindrance, timer.progress(), timer.timedSeconds())
        : new Reading(value, limit, false, hindrance, 0, 0);
  }
}
