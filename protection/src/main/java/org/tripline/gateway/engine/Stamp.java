package org.tripline.gateway.engine;

import java.time.Instant;

/** A time of day. It is synchronised only if it is that of a sample on a global clock. */
public record Stamp(long epochNanos, boolean synchronised) {
  /** The PC's time, of which nothing is known. */
  public static Stamp now() {
    Instant now = Instant.now();
    return new Stamp(now.getEpochSecond() * 1_000_000_000 + now.getNano(), false);
  }

  /** The trip path carries a stamp as one number, whose lowest bit is the synchronisation. */
  static Stamp unpack(long packed) {
    return new Stamp(packed & ~1L, (packed & 1) != 0);
  }

  public Instant instant() {
    return Instant.ofEpochSecond(0, epochNanos);
  }
}
