package org.tripline.gateway.link;

import java.util.Arrays;
import org.tripline.ethernet.FrameHandler;

/**
 * Keeps one gateway's samples in order across two paths. When the faster path loses some, or comes
 * back after a break, it runs ahead of what the slower still has on its way. That would be a gap,
 * and a gap blocks the differential. So samples behind a gap are held for as long as a path may
 * still fill it.
 */
final class InOrder {
  private static final int SLOTS = 1 << 11;

  /** Our own frames of samples are shorter. */
  private static final int FRAME_BYTES = 256;

  /** Says whether a missing datagram, sent before that tick, is worth waiting for. */
  interface Hope {
    boolean mayCome(long number, long tick);
  }

  private final Hope hope;
  private final FrameHandler out;
  private final long[] numbers = new long[SLOTS];
  private final long[] ticks = new long[SLOTS];
  private final int[] lengths = new int[SLOTS];
  private final byte[][] frames = new byte[SLOTS][FRAME_BYTES];
  private long next;
  private long newest;

  InOrder(Hope hope, FrameHandler out) {
    this.hope = hope;
    this.out = out;
  }

  void start(long number) {
    Arrays.fill(numbers, Long.MIN_VALUE);
    next = number;
    newest = number - 1;
  }

  /** Takes the first copy of each datagram: its frame of samples, or length 0 if it has none. */
  void offer(long number, long tick, byte[] frame, int length, long nowNanos) {
    if (number < next) {
      // It was given up. Behind newer samples it would only look like a counter that went back.
      return;
    }
    if (number - next >= SLOTS) {
      start(number);
    }
    newest = Math.max(newest, number);
    if (number == next) {
      next++;
      if (length > 0) {
        out.onFrame(frame, length, nowNanos);
      }
    } else {
      int slot = slotOf(number);
      numbers[slot] = number;
      ticks[slot] = tick;
      lengths[slot] = length <= FRAME_BYTES ? length : 0;
      System.arraycopy(frame, 0, frames[slot], 0, lengths[slot]);
    }
    release(nowNanos);
  }

  void release(long nowNanos) {
    while (next <= newest) {
      long held = next;
      while (numbers[slotOf(held)] != held) {
        held++;
      }
      int slot = slotOf(held);
      if (held > next && hope.mayCome(held - 1, ticks[slot])) {
        return;
      }
      next = held + 1;
      if (lengths[slot] > 0) {
        out.onFrame(frames[slot], lengths[slot], nowNanos);
      }
    }
  }

  private static int slotOf(long number) {
    return (int) number & (SLOTS - 1);
  }
}
