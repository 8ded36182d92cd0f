package org.tripline.comtrade;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Tells the numbers that mark a missing value from real ones. A mark that is taken for a value can
 * trip, and a clipped value that is taken for a mark hides the heaviest part of a fault. So where
 * the channel's range leaves doubt, the waveform on each side decides.
 */
final class MissingMarks {
  /** No measurement is this large. The mark of FLOAT32, and its roundings in text, are. */
  private static final double HUGE = 1e30;

  /** Marks of other formats that survive a conversion, and those that recorders make up. */
  private static final double[] UNOFFICIAL = {
    9999,
    32_767,
    32_768,
    65_535,
    99_999,
    999_999,
    9_999_999,
    99_999_999,
    999_999_999,
    0x1p31 - 1,
    0x1p31,
    9_999_999_999.0
  };

  private static final double NEAR = 0.05;

  private final double[] stored;
  private final Scale scale;
  private final Layout layout;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  private MissingMarks(double[] stored, Scale scale, Layout layout) {
    this.stored = stored;
    this.scale = scale;
    this.layout = layout;
    for (double value : stored) {
      if (Math.abs(value) < HUGE && !isSuspect(value)) {
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
      }
    }
  }

  /** A copy of a channel's stored values, with NaN for each mark. */
  static double[] cleared(double[] stored, Scale scale, Layout layout) {
    MissingMarks marks = new MissingMarks(stored, scale, layout);
    double[] cleared = stored.clone();
    int first = 0;
    while (first < stored.length) {
      int end = first + 1;
      while (end < stored.length && stored[end] == stored[first]) {
        end++;
      }
      if (marks.isMissing(first, end)) {
        Arrays.fill(cleared, first, end, Double.NaN);
      }
      first = end;
    }
    return cleared;
  }

  /** Of a run of equal values. */
  private boolean isMissing(int first, int end) {
    double value = stored[first];
    if (!(Math.abs(value) < HUGE)) {
      return true;
    }
    if (!isSuspect(value)) {
      return false;
    }
    if (value == -1) {
      return isDropout(first, end);
    }
    if (value > lowest && value < highest) {
      return !isPassedThrough(value, at(first - 1), at(end));
    }
    if (isOfficial(value) && !scale.allows(value) && isRangeKept()) {
      return true;
    }
    return !isReached(value, at(first - 1), at(first - 2))
        && !isReached(value, at(end), at(end + 1));
  }

  private boolean isSuspect(double value) {
    return isOfficial(value)
        || (!scale.allows(value) && Arrays.binarySearch(UNOFFICIAL, Math.abs(value)) >= 0);
  }

  private boolean isOfficial(double value) {
    return switch (layout.format()) {
      case ASCII -> value == 99_999 || value == 999_999;
      case BINARY -> value == Short.MIN_VALUE || (value == -1 && layout.of1991());
      case BINARY32 -> value == Integer.MIN_VALUE;
      case FLOAT32 -> false;
    };
  }

  /** Many files declare a range that their values ignore. */
  private boolean isRangeKept() {
    return scale.allows(lowest) && scale.allows(highest);
  }

  private static boolean isPassedThrough(double value, double before, double after) {
    DoublePredicate near = other -> Math.abs(other / value - 1) < NEAR;
    return (before - value) * (after - value) < 0 || near.test(before) || near.test(after);
  }

  /** Whether the two samples beside a limit head for it, or swing over from the opposite one. */
  private static boolean isReached(double limit, double next, double further) {
    return Math.max(next / limit, (2 * next - further) / limit) > 1 - NEAR
        || Math.abs(further / limit + 1) < NEAR;
  }

  /** The binary mark of 1991 is FFFF, which is also -1: a value of every zero crossing. */
  private boolean isDropout(int first, int end) {
    if (!scale.allows(-1) && isRangeKept()) {
      return true;
    }
    double before = at(first - 1);
    double after = at(end);
    double large = Math.max(100, 0.2 * Math.max(-lowest, highest));
    boolean steps = before == at(first - 2) && after == at(end + 1);
    return Math.min(Math.abs(before), Math.abs(after)) > large
        && (before * after > 0 || end - first > 1)
        && !steps;
  }

  private double at(int n) {
    return n >= 0 && n < stored.length && Math.abs(stored[n]) < HUGE ? stored[n] : Double.NaN;
  }
}
