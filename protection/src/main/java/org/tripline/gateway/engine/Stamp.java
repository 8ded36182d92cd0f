package org.tripline.gateway.engine;

import java.time.Instant;

/** A time of day. It is synchronised if the clock that gave it was. */
public record Stamp(long epochNanos, boolean synchronised) {
  /** The PC's time. */
  public static Stamp now() {
    Instant now = Instant.now();
    return new Stamp(now.getEpochSecond() * 1_000_000_000 + now.getNano(), PcClock.isDisciplined());
  }

  /** The trip path carries a stamp as one number, whose lowest bit is the synchronisation. */
  public static Stamp unpack(long packed) {
    return new Stamp(packed & ~1L, (packed & 1) != 0);
  }

  public Instant instant() {
    return Instant.ofEpochSecond(0, epochNanos);
  }
}
