package org.tripline.logic.trip;

/**
 * The time since something happened: the less of what the samples and the clock show. After a
 * stall, the clock runs ahead of the samples, and then the samples ahead of the clock. Neither may
 * cut a trip short or fail a breaker that has only just been told to open.
 */
final class Lapse {
  /** The present on both scales. */
  static final class Now {
    long sampleNanos;
    long clockNanos;
  }

  private final Now now;
  private long sampleNanos;
  private long clockNanos;

  Lapse(Now now) {
    this.now = now;
  }

  void restart() {
    sampleNanos = now.sampleNanos;
    clockNanos = now.clockNanos;
  }

  boolean reached(double seconds) {
    return Math.min(now.sampleNanos - sampleNanos, now.clockNanos - clockNanos)
        >= Math.round(seconds * 1e9);
  }
}
