package org.tripline.sv;

import org.jspecify.annotations.Nullable;

/** Takes one stream's samples in order. An invalid value is NaN; the arrays are reused. */
interface SampleSink {
  /**
   * Takes one sample.
   *
   * @param overRange by channel, whether it is larger than it reads; null if none is
   * @param clock equal for streams that are sampled by one clock; see {@link Clocks}
   */
  void accept(int smpCnt, double[] values, boolean @Nullable [] overRange, long clock);
}
