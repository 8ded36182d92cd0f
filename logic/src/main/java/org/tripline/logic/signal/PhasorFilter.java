package org.tripline.logic.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One-cycle phasors of several channels, by a recursive DFT. A decaying offset is first removed by
 * y(n) = x(n) − a·x(n − N/8), so a phasor settles 1⅛ cycles after a change.
 */
public final class PhasorFilter {
  private static final double OFFSET_SECONDS = 0.05;

  private final int channels;
  private final int perCycle;
  private final int lag;
  private final double offsetDecay;
  private final double gainRe;
  private final double gainIm;
  private final double[] cos;
  private final double[] sin;
  private final DelayLine past;
  private final double[] window;
  private final double[] sums;
  private final double[] freshSums;
  private int position;

  public PhasorFilter(Sampling sampling, int channels) {
    this.channels = channels;
    perCycle = sampling.perCycle();
    lag = perCycle / 8;
    offsetDecay = Math.pow(sampling.decay(OFFSET_SECONDS), lag);
    cos =
        IntStream.range(0, perCycle)
            .mapToDouble(n -> Math.cos(2 * Math.PI * n / perCycle))
            .toArray();
    sin =
        IntStream.range(0, perCycle)
            .mapToDouble(n -> Math.sin(2 * Math.PI * n / perCycle))
            .toArray();
    double re = 1 - offsetDecay * cos[lag];
    double im = offsetDecay * sin[lag];
    double scale = Math.sqrt(2) / perCycle / (re * re + im * im);
    gainRe = re * scale;
    gainIm = -im * scale;
    past = new DelayLine(channels, lag);
    window = new double[perCycle * channels];
    sums = new double[2 * channels];
    freshSums = new double[2 * channels];
  }

  public void push(double[] sample) {
    past.push(sample);
    double c = cos[position];
    double s = sin[position];
    for (int channel = 0, at = position * channels; channel < channels; channel++, at++) {
      double y = sample[channel] - offsetDecay * past.at(channel, lag);
      double change = y - window[at];
      window[at] = y;
      sums[2 * channel] += change * c;
      sums[2 * channel + 1] -= change * s;
      freshSums[2 * channel] += y * c;
      freshSums[2 * channel + 1] -= y * s;
    }
    if (++position == perCycle) {
      // Each cycle the running sums give way to sums of that cycle alone, so they cannot drift.
      position = 0;
      System.arraycopy(freshSums, 0, sums, 0, sums.length);
      Arrays.fill(freshSums, 0);
    }
  }

  /** Fills one phasor for each channel. At nominal frequency they stand still. */
  public void read(Phasor[] phasors) {
    for (int channel = 0; channel < channels; channel++) {
      phasors[channel].set(sums[2 * channel], sums[2 * channel + 1]).multiply(gainRe, gainIm);
    }
  }
}
