package org.tripline.comtrade;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A channel's own span, spread over all of 16 bits but the missing mark: gain · word + offset. */
record SixteenBits(double gain, double offset) {
  static SixteenBits spanning(double[] values) {
    DoubleSummaryStatistics span =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    // One step is spare, so that the offset can be a whole number of steps and zero stays zero.
    double gain = (span.getMax() - span.getMin()) / (2 * Short.MAX_VALUE - 1);
    if (!(gain > 0)) {
      return new SixteenBits(1, span.getCount() == 0 ? 0 : span.getMin());
    }
    return new SixteenBits(gain, gain * Math.rint((span.getMax() + span.getMin()) / 2 / gain));
  }

  short word(double value) {
    if (!Double.isFinite(value)) {
      return Short.MIN_VALUE;
    }
    long steps = Math.round((value - offset) / gain);
    return (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, steps));
  }
}
