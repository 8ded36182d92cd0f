package org.tripline.gateway.engine;

import org.tripline.gateway.settings.GooseSettings;
import org.tripline.goose.GooseFrame;

/**
 * What one gateway of a shared feeder tells the others. For each of its relays there are three
 * BOOLEANs (forward, block, trip), then one for "the reference is valid", then the smpCnt that all
 * this belongs to, and the reference in hundredths of a degree.
 */
final class SchemeMessage {
  static final int FORWARD = 0;
  static final int BLOCK = 1;
  static final int TRIP = 2;

  private static final int STEPS_A_TURN = 36_000;

  /** The feeder's numbers of the sender's relays. */
  final int[] relays;

  final long[] numbers = new long[GooseSettings.SCHEME_NUMBERS];
  int states;

  private final int[] path = new int[1];

  SchemeMessage(int[] relays) {
    this.relays = relays;
  }

  boolean get(int index, int signal) {
    return (states >> (3 * index + signal) & 1) != 0;
  }

  void set(int index, int signal, boolean on) {
    states |= (on ? 1 : 0) << (3 * index + signal);
  }

  void begin(int smpCnt, double referenceRadians) {
    states = 0;
    set(relays.length, 0, !Double.isNaN(referenceRadians));
    numbers[0] = smpCnt;
    numbers[1] =
        Math.floorMod(Math.round(referenceRadians / (2 * Math.PI) * STEPS_A_TURN), STEPS_A_TURN);
  }

  int smpCnt() {
    return (int) numbers[0];
  }

  double referenceRadians() {
    return get(relays.length, 0) ? numbers[1] * 2 * Math.PI / STEPS_A_TURN : Double.NaN;
  }

  /** Returns whether the frame has this layout and good quality. */
  boolean read(GooseFrame frame) {
    states = frame.booleans();
    path[0] = 3 * relays.length + 1;
    for (int i = 0; i < numbers.length; i++, path[0]++) {
      numbers[i] = frame.unsignedMember(path);
    }
    return frame.hasGoodQuality(path);
  }

  /** Whether the frame that was just read is marked as test. */
  boolean isTest(GooseFrame frame) {
    return frame.hasTestQuality(path);
  }
}
