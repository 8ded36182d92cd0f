package org.tripline.gateway.link;

import java.util.function.LongSupplier;

/** The loop's time as the links count it. The time of day only picks the key and labels hellos. */
final class LinkTime {
  private final LongSupplier wallClock;
  private boolean started;
  private long startNanos;
  private long nanos;
  private long epochNanos;

  LinkTime(LongSupplier wallClock) {
    this.wallClock = wallClock;
  }

  /** At each frame. */
  void set(long nowNanos) {
    if (!started) {
      started = true;
      startNanos = nowNanos;
      nanos = nowNanos;
      readWallClock();
    }
    nanos = nowNanos - nanos > 0 ? nowNanos : nanos;
  }

  /** At each tick. */
  void readWallClock() {
    epochNanos = wallClock.getAsLong();
  }

  long nanos() {
    return nanos;
  }

  /** Since the start. */
  long micros() {
    return (nanos - startNanos) / 1000;
  }

  long epochNanos() {
    return epochNanos;
  }
}
