package org.tripline.gateway.station;

/** What a point holds. Booleans are 0 and 1. The time is that of the last change or measurement. */
public record Value(double number, boolean valid, boolean test, Stamp time) {
  public boolean isTrue() {
    return number != 0;
  }
}
