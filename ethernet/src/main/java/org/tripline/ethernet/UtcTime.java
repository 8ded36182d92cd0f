package org.tripline.ethernet;

/** The eight octets of a time stamp in SV and GOOSE: seconds, their fraction, and its quality. */
public final class UtcTime {
  public static final int NOT_SYNCHRONISED = 0x20;

  private static final int CLOCK_FAILURE = 0x40;
  private static final int ACCURACY_UNSPECIFIED = 0x1F;
  private static final int ACCURATE_TO_1_MS = 10;
  private static final long SECOND_NANOS = 1_000_000_000;

  private UtcTime() {}

  public static long of(long epochNanos, boolean synchronised) {
    long fraction = (Math.floorMod(epochNanos, SECOND_NANOS) << 24) / SECOND_NANOS;
    int quality = synchronised ? ACCURATE_TO_1_MS : NOT_SYNCHRONISED | ACCURACY_UNSPECIFIED;
    return Math.floorDiv(epochNanos, SECOND_NANOS) << 32 | fraction << 8 | quality;
  }

  /** Whether its clock claims to be well and synchronised. */
  public static boolean isTrusted(long time) {
    return (time & (NOT_SYNCHRONISED | CLOCK_FAILURE)) == 0;
  }

  /** To the nearest microsecond, since few whole milliseconds have an exact binary fraction. */
  public static long epochNanos(long time) {
    long micros = ((time >> 8 & 0xFF_FFFF) * 1_000_000 + (1 << 23)) >> 24;
    return (time >>> 32) * SECOND_NANOS + micros * 1000;
  }
}
