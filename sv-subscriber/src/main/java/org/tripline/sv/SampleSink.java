package org.tripline.sv;

/** Takes one stream's samples in order. An invalid value is NaN; the array is reused. */
interface SampleSink {
  /** The clock is a number that is equal for streams sampled by one clock; see {@link Clocks}. */
  void accept(int smpCnt, double[] values, long clock);
}
