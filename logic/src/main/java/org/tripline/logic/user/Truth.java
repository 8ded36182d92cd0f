package org.tripline.logic.user;

/**
 * A signal of the user logic. An unknown one makes a result unknown only where its value would
 * matter: "off and unknown" is off, and "on or unknown" is on.
 */
public enum Truth {
  OFF,
  UNKNOWN,
  ON;

  public static Truth of(boolean on) {
    return on ? ON : OFF;
  }

  Truth and(Truth other) {
    return compareTo(other) <= 0 ? this : other;
  }

  Truth or(Truth other) {
    return compareTo(other) >= 0 ? this : other;
  }

  Truth not() {
    return this == UNKNOWN ? UNKNOWN : of(this == OFF);
  }
}
