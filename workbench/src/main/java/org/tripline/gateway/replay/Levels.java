package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tripline.gateway.settings.Terminal;

/**
 * A trace's peak values cycle by cycle, which tell when things began to change. Waves count in
 * their rating, or without one in their largest peak, and gauges in their limit.
 */
final class Levels {
  /** A change of this much is an event. */
  private static final double NOTABLE = 0.15;

  /** A level is steady within this share of the event's change, kept between the next two. */
  private static final double STEADY_SHARE = 0.1;

  private static final double LEAST_BAND = 0.03;
  private static final double MOST_BAND = 0.1;

  /** Far beyond its limit, a gauge's ripple would never count as steady. */
  private static final double HIGHEST_SHARE = 2;

  private static final double SAME_EVENT_SECONDS = 1;

  private final List<Double> startSeconds = new ArrayList<>();
  private final List<double[]> blocks = new ArrayList<>();

  Levels(Trace trace) {
    Strip strip = trace.strip;
    int[] columns =
        IntStream.concat(
                IntStream.range(0, trace.firstCurve),
                IntStream.range(trace.firstShare, trace.firstSignal))
            .toArray();
    double[] units = IntStream.of(columns).mapToDouble(column -> unit(trace, column)).toArray();
    int rows = trace.rowsInACycle();
    for (int from = 0; from + rows <= strip.rows(); from += rows) {
      double[] block = new double[columns.length];
      for (int i = 0; i < columns.length; i++) {
        double level = strip.peak(columns[i], from, rows) / units[i];
        block[i] = columns[i] < trace.firstCurve ? level : Math.min(HIGHEST_SHARE, level);
      }
      startSeconds.add(strip.seconds(from));
      blocks.add(block);
    }
  }

  /**
   * The last instant at which all was still as before the change that has come about by that time.
   * The further it goes back, the longer the stretch that must be steady, so that a slow growth is
   * followed to its foot.
   */
  double steadyBefore(double seconds) {
    int at = (int) startSeconds.stream().filter(start -> start <= seconds).count() - 1;
    int after = Math.min(at + 1, blocks.size() - 1);
    boolean changed = false;
    for (int block = at - 1; block >= 0; block--) {
      double change = distance(block, after);
      int span = Math.max(2, (at - block) / 2);
      double band = Math.max(LEAST_BAND, Math.min(MOST_BAND, STEADY_SHARE * change));
      changed |= change >= NOTABLE;
      if (change >= NOTABLE && distance(block, Math.max(0, block - span)) < band) {
        return startSeconds.get(span == 2 ? block + 1 : Math.max(0, block - span));
      }
    }
    return changed ? startSeconds.get(0) : seconds;
  }

  /** A change within two cycles, and the first lesser one that came shortly before it. */
  record Step(double firstSeconds, double seconds, double size) {}

  /** Empty if nothing notable happened. A fault's clearing may be a larger step than its start. */
  Optional<Step> largestStep() {
    return IntStream.range(2, blocks.size())
        .boxed()
        .max(Comparator.comparingDouble(this::step))
        .filter(largest -> step(largest) >= NOTABLE)
        .map(this::stepAt);
  }

  private Step stepAt(int largest) {
    double seconds = startSeconds.get(largest);
    double least = Math.min(NOTABLE, step(largest) / 3);
    int first =
        IntStream.rangeClosed(2, largest)
            .filter(
                block ->
                    startSeconds.get(block) >= seconds - SAME_EVENT_SECONDS && step(block) >= least)
            .findFirst()
            .orElseThrow();
    return new Step(startSeconds.get(first), seconds, step(largest));
  }

  private double step(int block) {
    return distance(block - 2, block);
  }

  /** What is unknown in either does not count. */
  private double distance(int one, int other) {
    double largest = 0;
    for (int i = 0; i < blocks.get(one).length; i++) {
      double apart = Math.abs(blocks.get(one)[i] - blocks.get(other)[i]);
      largest = apart > largest ? apart : largest;
    }
    return largest;
  }

  private static double unit(Trace trace, int column) {
    if (column >= trace.firstCurve) {
      return 1;
    }
    Terminal terminal = trace.zone.plan().terminals().get(column / Trace.WAVES_A_TERMINAL);
    if (column % Trace.WAVES_A_TERMINAL < 3) {
      return Math.sqrt(2) * terminal.ratedAmps();
    }
    Double ratedVolts = terminal.ratedVolts();
    return ratedVolts == null
        ? IntStream.range(0, trace.strip.rows())
            .mapToDouble(row -> Math.abs(trace.strip.value(row, column)))
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN)
        : Math.sqrt(2.0 / 3) * ratedVolts;
  }
}
