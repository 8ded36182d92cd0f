package org.tripline.comtrade;

import java.util.Arrays;

/**
 * Reads a channel at another rate. Going up it fits a cubic to three samples behind and one ahead,
 * so a fault cannot show before the source sample that holds it. Going down it averages under a
 * triangle, against aliasing.
 */
public final class Resampler {
  /** Slower than this, a section holds RMS values or an alias, and not the waveform. */
  private static final double SLOWEST_SECONDS = 1 / 390.0;

  private static final double SAME_SECONDS = 1e-8;

  private final double[] seconds;
  private final Recording.Analog channel;
  private final double stepSeconds;
  private int newestUsed;

  public Resampler(Recording recording, Recording.Analog channel, double samplesPerSecond) {
    seconds = recording.seconds();
    this.channel = channel;
    stepSeconds = 1 / samplesPerSecond;
  }

  /** The value at a time from the first sample; NaN where the record has no waveform. */
  public double at(double timeSeconds) {
    double time = timeSeconds - channel.skewSeconds();
    int found = Arrays.binarySearch(seconds, time - SAME_SECONDS);
    int ahead = found < 0 ? -found - 1 : found;
    if (ahead == seconds.length || time < -SAME_SECONDS || seconds.length < 2) {
      return Double.NaN;
    }
    double spacing = ahead == 0 ? seconds[1] : seconds[ahead] - seconds[ahead - 1];
    if (spacing > SLOWEST_SECONDS) {
      return Double.NaN;
    }
    if (spacing < stepSeconds / 2) {
      return averaged(ahead, time);
    }
    newestUsed = ahead;
    return seconds[ahead] - time < SAME_SECONDS
        ? channel.values()[ahead]
        : interpolated(ahead, time);
  }

  /** The time of the newest source sample that has been used so far. */
  public double newestUsedSeconds() {
    return seconds[newestUsed];
  }

  private double averaged(int ahead, double time) {
    int n = ahead;
    while (n > 0 && time - seconds[n - 1] < stepSeconds) {
      n--;
    }
    double sum = 0;
    double weights = 0;
    for (; n < seconds.length && seconds[n] - time < stepSeconds - SAME_SECONDS; n++) {
      double weight = 1 - Math.abs(seconds[n] - time) / stepSeconds;
      sum += weight * channel.values()[n];
      weights += weight;
      newestUsed = n;
    }
    return sum / weights;
  }

  private double interpolated(int ahead, double time) {
    int first = Math.max(0, ahead - 3);
    double sum = 0;
    for (int n = first; n <= ahead; n++) {
      if (n > first && seconds[n] - seconds[n - 1] > SLOWEST_SECONDS) {
        return Double.NaN;
      }
      double term = channel.values()[n];
      for (int other = first; other <= ahead; other++) {
        term *= other == n ? 1 : (time - seconds[other]) / (seconds[n] - seconds[other]);
      }
      sum += term;
    }
    return sum;
  }
}
