package org.tripline.logic.busbar;

import java.util.Arrays;
import org.tripline.logic.signal.Sampling;

/**
 * The mean size of several waves over half a cycle, scaled to the RMS of a sine. It is renewed each
 * quarter cycle, and is NaN where a sample was.
 */
final class MeanSize {
  private static final double FORM_FACTOR = Math.PI / (2 * Math.sqrt(2));

  private final double[] sums;
  private final double[] earlier;
  private final double[] means;
  private final double scale;

  MeanSize(Sampling sampling, int channels) {
    sums = new double[channels];
    earlier = new double[channels];
    means = new double[channels];
    scale = FORM_FACTOR / (2 * samplesBetweenRenewals(sampling));
    Arrays.fill(earlier, Double.NaN);
    Arrays.fill(means, Double.NaN);
  }

  static int samplesBetweenRenewals(Sampling sampling) {
    return sampling.cycles(0.25);
  }

  void add(int channel, double value) {
    sums[channel] += Math.abs(value);
  }

  void renew() {
    for (int channel = 0; channel < sums.length; channel++) {
      means[channel] = scale * (sums[channel] + earlier[channel]);
      earlier[channel] = sums[channel];
      sums[channel] = 0;
    }
  }

  double of(int channel) {
    return means[channel];
  }
}
