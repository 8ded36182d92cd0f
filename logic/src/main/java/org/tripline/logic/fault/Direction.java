package org.tripline.logic.fault;

import java.util.Locale;

/** Where a fault lies, for currents that are measured from the busbar into the circuit. */
public enum Direction {
  FORWARD,
  REVERSE,
  UNKNOWN;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
