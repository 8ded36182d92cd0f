package org.tripline.gateway.link;

/**
 * Places another gateway's ticks on our own, with no help from the time of day. All is in
 * microseconds, and an offset is our tick less theirs at one instant.
 *
 * <pre>
 *   low  ≤ offset   their hello that answers ours was sent after ours was
 *   high ≥ offset   nothing arrives before it is sent
 * </pre>
 *
 * So a datagram is at most {@code now − (tick + low)} old, whatever was done to it on the way.
 */
final class FarClock {
  /** Two crystals differ by less. Each bound is let go at this pace. */
  private static final double DRIFT = 200e-6;

  private static final double SAMPLES_SHARE = 1.0 / 256;

  private double low;
  private double high;
  private long boundedMicros;

  /** As the samples of the two ends show it; NaN while they do not. */
  private double bySamples = Double.NaN;

  /** Starts with the first answer of a session. */
  void start(long tick, long sentAfterMicros, long nowMicros) {
    low = (double) (sentAfterMicros - tick);
    high = (double) (nowMicros - tick);
    boundedMicros = nowMicros;
    bySamples = Double.NaN;
  }

  void answered(long tick, long sentAfterMicros, long nowMicros) {
    drift(nowMicros);
    low = Math.max(low, (double) (sentAfterMicros - tick));
    high = Math.max(high, low);
  }

  /** Notes an arrival, and returns the most that the datagram's age can be. */
  double ageMicros(long tick, long nowMicros) {
    drift(nowMicros);
    high = Math.min(high, (double) (nowMicros - tick));
    low = Math.min(low, high);
    return (double) (nowMicros - tick) - low;
  }

  /** They sent a sample at their tick, and we sent that of the same instant at ours. */
  void sameInstant(long tick, long ownMicros) {
    double offset = (double) (ownMicros - tick);
    bySamples = Double.isNaN(bySamples) ? offset : bySamples + SAMPLES_SHARE * (offset - bySamples);
  }

  /** Without samples on one clock, the two directions are taken to be alike. */
  double likelyOffsetMicros() {
    return Double.isNaN(bySamples) ? (low + high) / 2 : Math.max(low, Math.min(high, bySamples));
  }

  /** Of the fastest way there and the fastest way back. */
  double roundTripMicros() {
    return high - low;
  }

  private void drift(long nowMicros) {
    double slack = DRIFT * (double) (nowMicros - boundedMicros);
    boundedMicros = nowMicros;
    low -= slack;
    high += slack;
  }
}
