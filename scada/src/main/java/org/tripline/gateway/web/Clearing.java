package org.tripline.gateway.web;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Finds in recorded currents when a fault began, and when a pole broke it. Times are sample
 * numbers.
 *
 * <pre>
 * inception     |i(n) − i(n − cycle)| passes a threshold, after a whole cycle below it
 * interruption  from here on, a whole cycle swings less than the current of a closed pole
 * </pre>
 *
 * The swing is from peak to peak, so the tail that a CT gives after the last zero does not count.
 */
final class Clearing {
  /** The threshold of inception is this share of the fault's change, and above the noise. */
  private static final double SHARE_OF_CHANGE = 0.05;

  private static final double TIMES_NOISE = 2;

  private final int cycle;
  private final double flowingAmps;

  /** Above that RMS current, a pole is taken to be closed. */
  Clearing(int samplesPerCycle, double flowingAmps) {
    cycle = samplesPerCycle;
    this.flowingAmps = flowingAmps;
  }

  /** The last onset before a trip. Empty if the record shows none, as when it began too late. */
  OptionalInt inception(List<double[]> currents, int trip) {
    int end = currents.isEmpty() ? 0 : Math.min(currents.get(0).length, trip + cycle / 2);
    if (end <= 2 * cycle) {
      return OptionalInt.empty();
    }
    double[] change = new double[end];
    for (double[] amps : currents) {
      for (int n = cycle; n < end; n++) {
        double step = Math.abs(amps[n] - amps[n - cycle]);
        change[n] = Double.isNaN(step) ? change[n] : Math.max(change[n], step);
      }
    }
    double largest = Arrays.stream(change).max().orElseThrow();
    double noise = Arrays.stream(change, cycle, 2 * cycle).max().orElseThrow();
    double threshold = Math.max(SHARE_OF_CHANGE * largest, TIMES_NOISE * noise);
    OptionalInt onset = OptionalInt.empty();
    int lastLoud = cycle - 1;
    for (int n = cycle; n < end && largest > flowingAmps; n++) {
      if (change[n] > threshold) {
        if (n - lastLoud > cycle && n <= trip + cycle / 4) {
          onset = OptionalInt.of(Math.min(trip, foot(change, n, TIMES_NOISE * noise)));
        }
        lastLoud = n;
      }
    }
    return onset;
  }

  /** Where the rise that passed the threshold left the noise. */
  private int foot(double[] change, int passed, double noise) {
    int n = passed;
    while (n > passed - cycle / 4 && change[n - 1] > noise && change[n - 1] < change[n]) {
      n--;
    }
    return n;
  }

  /** The trip itself if nothing flowed; empty if the record does not show the current end. */
  OptionalInt interruption(double[] amps, int trip) {
    for (int n = trip; n + cycle <= amps.length; n++) {
      if (swing(amps, n) < 2 * Math.sqrt(2) * flowingAmps) {
        return OptionalInt.of(n == trip ? n : zero(amps, n));
      }
    }
    return OptionalInt.empty();
  }

  /** NaN if a sample is missing. */
  private double swing(double[] amps, int from) {
    double least = amps[from];
    double most = amps[from];
    for (int n = from; n < from + cycle; n++) {
      least = Math.min(least, amps[n]);
      most = Math.max(most, amps[n]);
    }
    return most - least;
  }

  /** Follows the last flank down for as long as it is steep. */
  private int zero(double[] amps, int from) {
    double steep = Math.abs(amps[from] - amps[from - 1]) / 2;
    int n = from;
    while (n < from + cycle / 2 && Math.abs(amps[n]) - Math.abs(amps[n + 1]) > steep) {
      n++;
    }
    return n;
  }
}
