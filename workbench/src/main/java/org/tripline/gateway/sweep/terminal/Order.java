package org.tripline.gateway.sweep.terminal;

/**
 * What a GOOSE told a breaker to do.
 *
 * @param poles all that a trip holds; none for a close
 * @param cause the code that the gateway gave for a trip
 * @param faulted whether the line truly had a fault on it, be it only a secondary arc
 * @param farClosed whether all the other end's poles were closed
 */
record Order(double seconds, int end, int poles, String cause, boolean faulted, boolean farClosed) {
  boolean closes() {
    return poles == 0;
  }

  boolean byZone1() {
    return cause.equals("21-1");
  }

  Order because(String code) {
    return new Order(seconds, end, poles, code, faulted, farClosed);
  }
}
