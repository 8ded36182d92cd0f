package org.tripline.logic.signal;

import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One-cycle phasors of several channels, by a recursive DFT. A decaying offset is first removed by
 * y(n) = x(n) − a·x(n − N/8), so a phasor settles 1⅛ cycles after a change.
 */
public final class PhasorFilter {
  private static final double OFFSET_SECONDS = 0.05;

  /** An error of this share of the frequency costs a phasor less than 0.05 %. */
  private static final double CLOSE_ENOUGH = 4e-4;

  /**
   * By the usual samples in a cycle. All filters share them, so that they stay in the processor's
   * cache.
   */
  private static final Map<Integer, double[]> TURNS = Map.of(80, turnOf(80), 96, turnOf(96));

  private final int channels;
  private final int perCycle;
  private final int lag;
  private final double offsetDecay;
  private final double gainRe;
  private final double gainIm;

  /** The cosine and the sine at each place in the cycle, in turn. */
  private final double[] turn;

  /** The last {@code lag} samples, a row each. */
  private final double[] past;

  private final double[] window;
  private final double[] sums;
  private final OffNominal offNominal;
  private final double nominalHertz;
  private double tunedOfNominal = 1;
  private int staleChannel;
  private int position;
  private int oldestRow;

  public PhasorFilter(Sampling sampling, int channels) {
    this.channels = channels;
    perCycle = sampling.perCycle();
    lag = perCycle / 8;
    offsetDecay = Math.pow(sampling.decay(OFFSET_SECONDS), lag);
    turn = Objects.requireNonNullElseGet(TURNS.get(perCycle), () -> turnOf(sampling.perCycle()));
    double re = 1 - offsetDecay * turn[2 * lag];
    double im = offsetDecay * turn[2 * lag + 1];
    double scale = Math.sqrt(2) / perCycle / (re * re + im * im);
    gainRe = re * scale;
    gainIm = -im * scale;
    past = new double[lag * channels];
    window = new double[perCycle * channels];
    sums = new double[2 * channels];
    offNominal = new OffNominal(perCycle, lag, offsetDecay);
    nominalHertz = sampling.nominalHertz();
  }

  private static double[] turnOf(int perCycle) {
    return IntStream.range(0, perCycle)
        .mapToDouble(n -> 2 * Math.PI * n / perCycle)
        .flatMap(radians -> DoubleStream.of(Math.cos(radians), Math.sin(radians)))
        .toArray();
  }

  /** From now on the phasors' sizes, and the angles between them, are right at this frequency. */
  public void tune(double hertz) {
    if (Math.abs(hertz / nominalHertz - tunedOfNominal) > CLOSE_ENOUGH) {
      tunedOfNominal = hertz / nominalHertz;
      offNominal.tune(tunedOfNominal);
    }
  }

  public void push(double[] sample) {
    double c = turn[2 * position];
    double s = turn[2 * position + 1];
    double[] past = this.past;
    double[] window = this.window;
    double[] sums = this.sums;
    int then = oldestRow * channels;
    int now = position * channels;
    oldestRow = oldestRow + 1 == lag ? 0 : oldestRow + 1;
    for (int channel = 0; channel < channels; channel++) {
      double x = sample[channel];
      double y = x - offsetDecay * past[then + channel];
      past[then + channel] = x;
      double change = y - window[now + channel];
      window[now + channel] = y;
      sums[2 * channel] += change * c;
      sums[2 * channel + 1] -= change * s;
    }
    if (++position == perCycle) {
      position = 0;
      sumAfresh(staleChannel);
      staleChannel = staleChannel + 1 == channels ? 0 : staleChannel + 1;
    }
  }

  /** Each cycle one channel's running sums are worked out anew, so that none can drift. */
  private void sumAfresh(int channel) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < perCycle; n++) {
      re += window[n * channels + channel] * turn[2 * n];
      im -= window[n * channels + channel] * turn[2 * n + 1];
    }
    sums[2 * channel] = re;
    sums[2 * channel + 1] = im;
  }

  /** Fills one phasor for each channel. At nominal frequency they stand still. */
  public void read(Phasor[] phasors) {
    for (int channel = 0; channel < channels; channel++) {
      phasors[channel].set(sums[2 * channel], sums[2 * channel + 1]).multiply(gainRe, gainIm);
    }
    if (tunedOfNominal != 1) {
      int twice = 2 * (position + perCycle - 1) % perCycle;
      offNominal.correct(phasors, channels, turn[2 * twice], turn[2 * twice + 1]);
    }
  }
}
