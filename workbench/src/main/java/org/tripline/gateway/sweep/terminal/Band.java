package org.tripline.gateway.sweep.terminal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How zone 1 did on the solid faults within its sure reach, for one range of source ratios. The
 * times are of those that it tripped, and NaN if there are none.
 */
public record Band(
    double leastRatio,
    double mostRatio,
    int faults,
    int tripped,
    double medianMillis,
    double slowMillis) {
  /** The part of the line that is counted: 70 % of the reach, where makers state their times. */
  public static final double SURE_PLACE = 0.56;

  /** The share of the trips that are no later than {@link #slowMillis}. */
  public static final int SLOW_PERCENT = 95;

  private static final double[] EDGES = {
    Surroundings.LEAST_RATIO, 1, 3, 10, Surroundings.MOST_RATIO
  };

  public static List<Band> of(List<Result.Timing> timings) {
    return IntStream.range(1, EDGES.length)
        .mapToObj(i -> of(timings, EDGES[i - 1], EDGES[i]))
        .toList();
  }

  private static Band of(List<Result.Timing> timings, double least, double most) {
    double[] all =
        timings.stream()
            .filter(
                each -> each.place() <= SURE_PLACE && each.ratio() >= least && each.ratio() < most)
            .mapToDouble(Result.Timing::millis)
            .toArray();
    double[] millis = Arrays.stream(all).filter(Double::isFinite).sorted().toArray();
    return new Band(
        least,
        most,
        all.length,
        millis.length,
        percentile(millis, 50),
        percentile(millis, SLOW_PERCENT));
  }

  static double percentile(double[] sorted, int percent) {
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length * percent / 100];
  }

  boolean holds(double ratio) {
    return ratio >= leastRatio && ratio < mostRatio;
  }
}
