package org.tripline.logic.trip;

/** What can trip a breaker. */
public enum Element {
  TIME_DOMAIN("87LT"),
  PHASE("87LP"),
  NEGATIVE_SEQUENCE("87LQ"),
  ZERO_SEQUENCE("87LG"),
  PHASE_COMPARISON("87PC"),
  INSTANTANEOUS("50"),
  INVERSE_TIME("51"),
  BREAKER_FAILURE("50BF"),
  DIRECTIONAL("67"),
  TRANSFER("85");

  private final String code;

  Element(String code) {
    this.code = code;
  }

  /** The device number that engineers know it by. */
  public String code() {
    return code;
  }

  /** Sets of elements are bit masks. */
  @SuppressWarnings("EnumOrdinal") // masks never leave the process
  public int bit() {
    return 1 << ordinal();
  }
}
