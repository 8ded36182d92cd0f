package org.tripline.gateway.station;

import java.time.Instant;

/** A time for people, in nanoseconds since 1970 UTC, and whether a synchronised clock gave it. */
public record Stamp(long epochNanos, boolean synchronised) {
  public Instant instant() {
    return Instant.ofEpochSecond(0, epochNanos);
  }

  public Stamp plusNanos(long nanos) {
    return new Stamp(epochNanos + nanos, synchronised);
  }
}
