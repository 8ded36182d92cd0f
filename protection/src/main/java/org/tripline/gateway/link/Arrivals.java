package org.tripline.gateway.link;

/** What one path brings from one gateway. The loop writes it, and others see recent values. */
final class Arrivals {
  /** Five hellos. */
  static final long SILENCE_MICROS = 100_000;

  private static final double SHARE = 1.0 / 16;
  private static final double MARGIN_MICROS = 1500;
  private static final double JITTERS = 4;

  long received;
  long lost;

  /** Our tick at an arrival less the sender's at sending, smoothed. */
  double transitMicros;

  /** The mean change of that from one datagram to the next, as in RFC 3550. */
  double jitterMicros;

  private boolean heard;
  private long heardMicros;
  private long newest;
  private long lastTransitMicros;

  void forget() {
    heard = false;
  }

  void note(long number, long tick, long nowMicros) {
    long transit = nowMicros - tick;
    if (isAlive(nowMicros)) {
      jitterMicros += SHARE * ((double) Math.abs(transit - lastTransitMicros) - jitterMicros);
      transitMicros += SHARE * ((double) transit - transitMicros);
    } else {
      transitMicros = (double) transit;
    }
    if (heard) {
      // One that was overtaken is not lost after all.
      lost = Math.max(0, lost + (number > newest ? number - newest - 1 : -1));
    }
    newest = heard ? Math.max(newest, number) : number;
    received++;
    heard = true;
    heardMicros = nowMicros;
    lastTransitMicros = transit;
  }

  boolean isAlive(long nowMicros) {
    return heard && nowMicros - heardMicros < SILENCE_MICROS;
  }

  /** Whether a datagram that was sent before that tick can still be on its way. */
  boolean mayBring(long number, long tick, long nowMicros) {
    return isAlive(nowMicros)
        && newest < number
        && (double) (nowMicros - tick) < transitMicros + JITTERS * jitterMicros + MARGIN_MICROS;
  }
}
