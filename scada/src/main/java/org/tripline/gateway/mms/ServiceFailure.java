package org.tripline.gateway.mms;

/** A whole request fails, with a confirmed error. */
final class ServiceFailure extends Exception {
  private static final long serialVersionUID = 1;

  /** The error classes and codes of ISO 9506-2 in use. */
  enum Why {
    BAD_DEFINITION(2, 6),
    EXISTS(2, 5),
    TOO_MANY(3, 4),
    TOO_LARGE(4, 3),
    MISSING(7, 2),
    FILE_UNREADABLE(11, 0),
    FILE_POSITION(11, 5),
    FILE_DENIED(11, 6),
    FILE_MISSING(11, 7);

    private final int errorClass;
    private final int code;

    Why(int errorClass, int code) {
      this.errorClass = errorClass;
      this.code = code;
    }
  }

  private final Why why;

  ServiceFailure(Why why) {
    super(why.name(), null, false, false);
    this.why = why;
  }

  static void unless(boolean well, Why why) throws ServiceFailure {
    if (!well) {
      throw new ServiceFailure(why);
    }
  }

  byte[] encode(long invokeId) {
    return Ber.of(
        0xA2,
        Ber.number(0x80, invokeId),
        Ber.of(0xA2, Ber.of(0xA0, Ber.number(0x80 + why.errorClass, why.code))));
  }
}
