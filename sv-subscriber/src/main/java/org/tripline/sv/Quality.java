package org.tripline.sv;

/** The quality word of a sampled value. */
final class Quality {
  static final int INVALID = 0x1;

  /** Devices send both 1 and 2 for invalid, and 3 is questionable. */
  private static final int VALIDITY = 0x3;

  private static final int OVERFLOW = 0x4;
  private static final int OUT_OF_RANGE = 0x8;
  private static final int FAILURE = 0x40;
  private static final int SUBSTITUTED = 0x400;
  static final int TEST = 0x800;
  private static final int OPERATOR_BLOCKED = 0x1000;

  /** Bad reference, oscillatory, old data and inconsistent. */
  private static final int OTHER_DOUBTS = 0x10 | 0x20 | 0x80 | 0x100;

  private Quality() {}

  static boolean fitToTripOn(int quality, boolean takesTest) {
    return (quality
            & (VALIDITY
                | OVERFLOW
                | FAILURE
                | SUBSTITUTED
                | (takesTest ? 0 : TEST)
                | OPERATOR_BLOCKED))
        == 0;
  }

  /** Whether all that is wrong with an unfit value is that the quantity is larger than it reads. */
  static boolean merelyOverRange(int quality, boolean takesTest) {
    return (quality & (OVERFLOW | OUT_OF_RANGE)) != 0
        && (quality & OTHER_DOUBTS) == 0
        && fitToTripOn(quality & ~(VALIDITY | OVERFLOW), takesTest);
  }
}
