package org.tripline.gateway.engine;

import org.tripline.sv.AlignedSample;

/** Counts the samples that a ring has skipped, so that timers run on through a gap in the data. */
final class SampleGaps {
  private final int samplesPerSecond;
  private int lastCount = -1;
  private long knownNanos;
  private long sinceKnown;

  SampleGaps(int samplesPerSecond) {
    this.samplesPerSecond = samplesPerSecond;
  }

  /**
   * The samples since the last call, with this one. A count may jump with no time passing, so no
   * more of it is believed than the clock bears out.
   */
  int elapsedSamples(AlignedSample sample, boolean known, long nowNanos) {
    long elapsed = 1;
    if (!sample.continuous() && lastCount >= 0) {
      long byClock = Math.round((nowNanos - knownNanos) / 1e9 * samplesPerSecond) - sinceKnown;
      elapsed =
          Math.max(
              1, Math.min(byClock, Math.floorMod(sample.smpCnt() - lastCount, samplesPerSecond)));
    }
    lastCount = sample.smpCnt();
    sinceKnown = known ? 0 : sinceKnown + elapsed;
    knownNanos = known ? nowNanos : knownNanos;
    return (int) elapsed;
  }
}
