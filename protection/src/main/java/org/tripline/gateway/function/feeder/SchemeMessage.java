package org.tripline.gateway.function.feeder;

/**
 * What one gateway of a shared feeder tells the others. For each of its relays there are three
 * BOOLEANs (forward, block, trip), then one for "the reference is valid", then the smpCnt that all
 * this belongs to, and the reference in hundredths of a degree.
 */
final class SchemeMessage {
  static final int FORWARD = 0;
  static final int BLOCK = 1;
  static final int TRIP = 2;

  static final int SMP_CNT = 0;
  static final int REFERENCE = 1;

  private static final int STEPS_A_TURN = 36_000;

  private SchemeMessage() {}

  /** The index counts through the sender's own relays. */
  static int member(int index, int flag) {
    return 3 * index + flag;
  }

  static int referenceValidMember(int relays) {
    return 3 * relays;
  }

  static long steps(double radians) {
    return Math.floorMod(Math.round(radians / (2 * Math.PI) * STEPS_A_TURN), STEPS_A_TURN);
  }

  static double radians(long steps) {
    return steps * 2 * Math.PI / STEPS_A_TURN;
  }
}
