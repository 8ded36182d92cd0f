package org.tripline.gateway.engine;

/** The states that are kept with each sample. Each zone and each terminal has a word of them. */
@SuppressWarnings("EnumOrdinal") // words never leave the process
public enum Signal {
  // The first five stand where Element has them.
  TIME_DOMAIN("87LT"),
  PHASE("87LP"),
  NEGATIVE_SEQUENCE("87LQ"),
  ZERO_SEQUENCE("87LG"),
  PHASE_COMPARISON("87PC"),
  START("start"),
  SECURE("secure"),
  BLOCKED("blocked"),
  TRIP_A("trip A"),
  TRIP_B("trip B"),
  TRIP_C("trip C"),
  FAILURE("50BF"),
  FORWARD("forward"),
  BLOCKING("blocking");

  private final String label;

  Signal(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean isIn(int word) {
    return (word >> ordinal() & 1) != 0;
  }

  int when(boolean on) {
    return on ? 1 << ordinal() : 0;
  }

  static int ofPoles(int poles) {
    return poles << TRIP_A.ordinal();
  }
}
