package org.tripline.logic.transformer;

import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Sampling;

/**
 * How far the last cycle of a current is from a fault's: a sine with an offset. Inrush,
 * overexcitation and a saturated CT all have gaps in each cycle, whatever their second harmonic.
 *
 * <pre>
 * y(n)        x(n) − x(n − N/10), which drops an offset and stresses the edges of a gap
 * distortion  the RMS of what is left of y without its mean and its fundamental, over the latter's
 * </pre>
 *
 * It is worked out only while an element has picked up.
 */
final class WaveShape {
  private final int channels;
  private final int lag;
  private final double[][] rest;
  private final double[] re;
  private final double[] im;
  private final double[] cos;
  private final double[] sin;
  private double tunedPeriod;
  private int count;
  private double gain;

  WaveShape(Sampling sampling, int channels) {
    this.channels = channels;
    lag = sampling.perCycle() / 10;
    int longest = sampling.cycles(1.2);
    rest = new double[channels][longest];
    re = new double[channels];
    im = new double[channels];
    cos = new double[longest];
    sin = new double[longest];
  }

  void fit(DelayLine past, double periodSamples) {
    if (periodSamples != tunedPeriod) {
      tune(periodSamples);
    }
    for (int channel = 0; channel < channels; channel++) {
      double[] y = rest[channel];
      double mean = 0;
      double c = 0;
      double s = 0;
      for (int n = 0; n < count; n++) {
        y[n] = (past.at(channel, n) - past.at(channel, n + lag)) / gain;
        mean += y[n] / count;
        c += 2 * y[n] * cos[n] / count;
        s += 2 * y[n] * sin[n] / count;
      }
      for (int n = 0; n < count; n++) {
        y[n] -= mean + c * cos[n] + s * sin[n];
      }
      re[channel] = c;
      im[channel] = s;
    }
  }

  private void tune(double periodSamples) {
    tunedPeriod = periodSamples;
    count = (int) Math.round(periodSamples);
    gain = 2 * Math.sin(Math.PI * lag / periodSamples);
    for (int n = 0; n < count; n++) {
      cos[n] = Math.cos(2 * Math.PI * n / periodSamples);
      sin[n] = Math.sin(2 * Math.PI * n / periodSamples);
    }
  }

  /** The RMS fundamental of one channel less a share of the next. */
  double fundamental(int channel, double lessNext) {
    int next = (channel + 1) % channels;
    double c = re[channel] - lessNext * re[next];
    double s = im[channel] - lessNext * im[next];
    return Math.sqrt((c * c + s * s) / 2);
  }

  /** The RMS of what is left of the same. */
  double residue(int channel, double lessNext) {
    double[] own = rest[channel];
    double[] next = rest[(channel + 1) % channels];
    double sum = 0;
    for (int n = 0; n < count; n++) {
      double left = own[n] - lessNext * next[n];
      sum += left * left;
    }
    return Math.sqrt(sum / count);
  }

  /** The distortion of all channels together by even harmonics, which repeat in each half cycle. */
  double even() {
    return ofHalves(1);
  }

  /** The same by odd harmonics. */
  double odd() {
    return ofHalves(-1);
  }

  private double ofHalves(int sign) {
    int half = count / 2;
    double left = 0;
    double fundamental = 0;
    for (int channel = 0; channel < channels; channel++) {
      for (int n = 0; n < half; n++) {
        double part = (rest[channel][n] + sign * rest[channel][n + half]) / 2;
        left += part * part / half;
      }
      fundamental += (re[channel] * re[channel] + im[channel] * im[channel]) / 2;
    }
    return Math.sqrt(left / fundamental);
  }
}
