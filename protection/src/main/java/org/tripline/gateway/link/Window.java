package org.tripline.gateway.link;

import java.util.Arrays;

/** Remembers on which paths each recent datagram of a session has come. */
final class Window {
  /** More than a link sends in the longest age that is accepted. */
  private static final int SLOTS = 1 << 14;

  enum Copy {
    FIRST,
    /** On another path. */
    SECOND,
    REPEAT
  }

  private final long[] numbers = new long[SLOTS];
  private final byte[] paths = new byte[SLOTS];
  private long first;
  private long newest;

  /** Nothing before this number is taken. */
  void start(long number) {
    Arrays.fill(paths, (byte) 0);
    first = number;
    newest = number;
  }

  /** The number on the wire has 32 bits, and wraps. */
  long unwrap(long onWire) {
    return newest + (int) (onWire - newest);
  }

  boolean isAhead(long onWire) {
    return unwrap(onWire) > newest;
  }

  boolean isBeforeStart(long number) {
    return number < first;
  }

  Copy note(long number, int path) {
    if (newest - number >= SLOTS) {
      return Copy.REPEAT;
    }
    int slot = (int) number & (SLOTS - 1);
    int before = numbers[slot] == number ? paths[slot] : 0;
    numbers[slot] = number;
    paths[slot] = (byte) (before | 1 << path);
    newest = Math.max(newest, number);
    return before == 0 ? Copy.FIRST : (before >> path & 1) == 0 ? Copy.SECOND : Copy.REPEAT;
  }
}
