package org.tripline.logic.trip;

/**
 * Tells when the sample in hand arrived, which after a stall is long before it is worked on. The
 * clock less the samples' own time is least when none waits. A larger difference is taken for the
 * new least only once it is steady, as after a change of path, and so not while a backlog drains.
 */
final class ArrivalClock {
  private static final long WINDOW_NANOS = 50_000_000;

  /** Frames of several samples come in bursts of up to this. */
  private static final long STEADY_NANOS = 2_000_000;

  /** Far from any real difference, and from overflow. */
  private static final long NONE = Long.MAX_VALUE / 2;

  private long clockNanos;
  private long sampleNanos;
  private long leastNanos = NONE;
  private long windowEndNanos;
  private long windowLeastNanos = NONE;
  private long lastWindowLeastNanos = -NONE;

  /** For something that happens between samples. */
  void tick(long nowNanos) {
    clockNanos = nowNanos;
  }

  void sample(long elapsedNanos, long nowNanos) {
    clockNanos = nowNanos;
    sampleNanos += elapsedNanos;
    windowLeastNanos = Math.min(windowLeastNanos, nowNanos - sampleNanos);
    leastNanos = Math.min(leastNanos, windowLeastNanos);
    if (sampleNanos >= windowEndNanos) {
      if (Math.abs(windowLeastNanos - lastWindowLeastNanos) <= STEADY_NANOS) {
        leastNanos = windowLeastNanos;
      }
      lastWindowLeastNanos = windowLeastNanos;
      windowLeastNanos = NONE;
      windowEndNanos = sampleNanos + WINDOW_NANOS;
    }
  }

  long nowNanos() {
    return clockNanos;
  }

  /** Whether the newest sample arrived that long after a time of the clock. */
  boolean hasPassed(double seconds, long sinceNanos) {
    return sampleNanos + leastNanos - sinceNanos >= Math.round(seconds * 1e9);
  }
}
