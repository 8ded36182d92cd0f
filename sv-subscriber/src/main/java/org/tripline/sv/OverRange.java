package org.tripline.sv;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows the channels of one stream that their merging unit flags as beyond its range. Such a
 * sample means "at least this much". But a real wave comes to the limit by steps, and an input that
 * has failed leaps there and stays. So no more of a flagged sample is believed than a few times the
 * last one that was in range, or was believed whole.
 */
final class OverRange {
  /** A wave of ten times the range still comes to two thirds of it. */
  private static final double BELIEVED_MULTIPLE = 3;

  private final double[] believed;
  private boolean[] now;
  private boolean[] before;
  private boolean anyNow;
  private boolean anyBefore;

  OverRange(int channels) {
    believed = new double[channels];
    now = new boolean[channels];
    before = new boolean[channels];
  }

  void nextSample() {
    if (anyNow || anyBefore) {
      boolean[] spare = before;
      before = now;
      now = spare;
      Arrays.fill(now, false);
      anyBefore = anyNow;
      anyNow = false;
    }
  }

  /** Takes a flagged value, and the channel's last. After one that is unknown, it gives 0. */
  double atLeast(int channel, double value, double last) {
    now[channel] = true;
    anyNow = true;
    if (!before[channel]) {
      believed[channel] = Double.isNaN(last) ? 0 : BELIEVED_MULTIPLE * Math.abs(last);
    }
    double size = Math.min(Math.abs(value), believed[channel]);
    if (size == Math.abs(value)) {
      believed[channel] = Math.max(believed[channel], BELIEVED_MULTIPLE * size);
    }
    return Math.copySign(size, value);
  }

  /** By channel; null if none is over-range. */
  boolean @Nullable [] inThis() {
    return anyNow ? now : null;
  }

  /** For a lost sample that is bridged between the two. Call it once, after {@link #atLeast}. */
  boolean @Nullable [] inThisOrLast() {
    for (int channel = 0; anyNow && channel < now.length; channel++) {
      before[channel] |= now[channel];
    }
    return anyNow || anyBefore ? before : null;
  }
}
