package org.tripline.sv;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Brings a stream to another rate with a windowed sinc. The window is centred on the output sample,
 * so it shifts no phase: the sample only comes about 0.75 ms later.
 */
final class RateConverter implements SampleSink {
  private static final int LOBES = 3;

  private final int inRate;
  private final int outRate;
  private final int half;
  private final int phaseStep;
  private final double[][] weights;
  private final double[][] history;
  private final double[] output;
  private final SampleSink sink;

  /** By channel: for how many more input samples an over-range one is in the window. */
  private final int[] overRangeLeft;

  private final boolean[] outputOverRange;
  private boolean anyOverRange;
  private int newest;
  private int expected = -1;
  private int unbroken;
  private long runClock;

  RateConverter(int inRate, int outRate, int channels, SampleSink sink) {
    this.inRate = inRate;
    this.outRate = outRate;
    this.sink = sink;
    double stretch = Math.max(1, (double) inRate / outRate);
    half = (int) Math.ceil(LOBES * stretch);
    phaseStep = BigInteger.valueOf(inRate).gcd(BigInteger.valueOf(outRate)).intValue();
    weights = new double[outRate / phaseStep][2 * half];
    for (int phase = 0; phase < weights.length; phase++) {
      double[] row = weights[phase];
      double fraction = (double) phase / weights.length;
      Arrays.setAll(row, age -> kernel((half - age - fraction) / stretch));
      double sum = Arrays.stream(row).sum();
      Arrays.setAll(row, age -> row[age] / sum);
    }
    history = new double[2 * half][channels];
    output = new double[channels];
    overRangeLeft = new int[channels];
    outputOverRange = new boolean[channels];
  }

  private static double kernel(double x) {
    double window = Math.abs(x) < LOBES ? Math.pow(Math.cos(Math.PI * x / (2 * LOBES)), 2) : 0;
    return x == 0 ? 1 : window * Math.sin(Math.PI * x) / (Math.PI * x);
  }

  @Override
  public void accept(int smpCnt, double[] values, boolean @Nullable [] overRange, long clock) {
    if (overRange != null || anyOverRange) {
      followOverRange(overRange);
    }
    unbroken = smpCnt == expected && clock == runClock ? Math.min(unbroken + 1, history.length) : 1;
    expected = (smpCnt + 1) % inRate;
    runClock = clock;
    newest = (newest + 1) % history.length;
    System.arraycopy(values, 0, history[newest], 0, values.length);
    if (unbroken >= 3) {
      removeSpikes();
    }
    if (unbroken < history.length) {
      return;
    }
    // Every output sample from the input sample at the window's centre up to the next one.
    long centre = Math.floorMod(smpCnt - half, inRate) * (long) outRate;
    for (long count = (centre + inRate - 1) / inRate; count * inRate < centre + outRate; count++) {
      double[] row = weights[(int) (count * inRate - centre) / phaseStep];
      Arrays.fill(output, 0);
      for (int age = 0, at = newest;
          age < row.length;
          age++, at = at == 0 ? row.length - 1 : at - 1) {
        for (int channel = 0; channel < output.length; channel++) {
          output[channel] += row[age] * history[at][channel];
        }
      }
      sink.accept((int) count, output, anyOverRange ? outputOverRange : null, clock);
    }
  }

  /**
   * The window would spread one wild sample over several, which no protection could then tell from
   * a fault. So the sample before the newest is replaced, if it is further from both its neighbours
   * than the wave around it could move.
   */
  private void removeSpikes() {
    double[] after = history[newest];
    double[] judged = aged(1);
    double[] before = aged(2);
    double[] earlier = unbroken > 3 ? aged(3) : before;
    for (int channel = 0; channel < judged.length; channel++) {
      double between = (after[channel] + before[channel]) / 2;
      double movement =
          Math.abs(after[channel] - before[channel]) + Math.abs(before[channel] - earlier[channel]);
      if (Math.abs(judged[channel] - between) > 2 * movement) {
        judged[channel] = between;
      }
    }
  }

  private double[] aged(int samples) {
    return history[newest >= samples ? newest - samples : newest - samples + history.length];
  }

  private void followOverRange(boolean @Nullable [] overRange) {
    anyOverRange = false;
    for (int channel = 0; channel < output.length; channel++) {
      overRangeLeft[channel] =
          overRange != null && overRange[channel]
              ? history.length
              : Math.max(0, overRangeLeft[channel] - 1);
      outputOverRange[channel] = overRangeLeft[channel] > 0;
      anyOverRange |= outputOverRange[channel];
    }
  }
}
