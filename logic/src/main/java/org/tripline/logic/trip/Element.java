package org.tripline.logic.trip;

/**
 * The first ten causes of a trip, in the order of their numbers. Later ones have only a {@link
 * Cause}.
 */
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
  TRANSFER("85"),
  /** Stands for any later cause, and has no number of its own. */
  OTHER("other");

  private static final Element[] ALL = values();

  @SuppressWarnings("ImmutableEnumChecker") // a record of a number and a text
  private final Cause cause;

  @SuppressWarnings("EnumOrdinal") // the order is released
  Element(String code) {
    cause = new Cause(ordinal() + 1, code);
  }

  public static Element of(Cause cause) {
    return ALL[Math.min(cause.number(), ALL.length) - 1];
  }

  public Cause cause() {
    return cause;
  }

  /** The device number that engineers know it by. */
  public String code() {
    return cause.code();
  }

  /** Sets of elements are bit masks. */
  @SuppressWarnings("EnumOrdinal") // masks never leave the process
  public int bit() {
    return 1 << ordinal();
  }
}
