package org.tripline.gateway.sweep.terminal;

/**
 * What a GOOSE told a breaker to do.
 *
 * @param poles all that the message holds
 * @param cause the code that the gateway gave for a trip, or {@link #CLOSE}
 * @param faulted whether the line truly had a fault on it, be it only a secondary arc
 * @param farClosed whether all the other end's poles were closed
 */
record Order(double seconds, int end, int poles, String cause, boolean faulted, boolean farClosed) {
  static final String CLOSE = "close";

  boolean closes() {
    return cause.equals(CLOSE);
  }

  boolean byZone1() {
    return cause.equals("21-1");
  }

  boolean byDiscrepancy() {
    return cause.equals("52PD");
  }

  Order because(String code) {
    return new Order(seconds, end, poles, code, faulted, farClosed);
  }
}
