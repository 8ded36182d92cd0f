package org.tripline.gateway.mms;

/** One variable of a request cannot be read or written. The others still are. */
final class AccessFailure extends Exception {
  private static final long serialVersionUID = 1;

  /** The DataAccessErrors of ISO 9506-2 in use. */
  enum Why {
    UNAVAILABLE(2),
    DENIED(3),
    WRONG_TYPE(7),
    UNSUPPORTED(9),
    MISSING(10),
    BAD_VALUE(11);

    private final int code;

    Why(int code) {
      this.code = code;
    }
  }

  private final Why why;

  AccessFailure(Why why) {
    super(why.name(), null, false, false);
    this.why = why;
  }

  static void unless(boolean well, Why why) throws AccessFailure {
    if (!well) {
      throw new AccessFailure(why);
    }
  }

  byte[] encode() {
    return Ber.number(0x80, why.code);
  }
}
