package org.tripline.testset.inject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/**
 * Short stretches of a simulated line that join without a step, so that they can be played in any
 * order for ever. Each but the first holds a fault that clears itself.
 */
public final class LineLoops {
  /** The stretch without a fault. */
  public static final int HEALTHY = 0;

  private static final double START_SECONDS = 0.02;
  private static final double FAULT_SECONDS = 0.03;

  /** The line would ring on after the fault, so it is faded back to health. */
  private static final double FADED_SECONDS = 0.1;

  private static final double FADE_SECONDS = 0.03;
  private static final int END_CHANNELS = 6;
  private static final double ON_TIME_SAMPLES = 1e-3;

  private final List<double[][]> stretches = new ArrayList<>();
  private final int rate;
  private final int samples;

  /** The stretch must be a whole number of cycles. Stretch n has the nth type of fault. */
  public LineLoops(
      LineSystem system, double leadDegrees, double stretchSeconds, List<String> types) {
    rate = system.samplesPerSecond();
    samples = (int) Math.round(stretchSeconds * rate);
    for (int n = 0; n <= types.size(); n++) {
      Scenario scenario = new Scenario(system);
      scenario.leadDegrees = leadDegrees;
      if (n != HEALTHY) {
        double start = START_SECONDS + 0.0007 * n;
        scenario.faults.add(
            new Fault(
                types.get(n - 1),
                (n - 0.5) / types.size() * 0.8 + 0.1,
                5,
                start,
                start + FAULT_SECONDS));
      }
      LineSimulator simulator = new LineSimulator(scenario);
      double[][] rows =
          Stream.generate(() -> simulator.next().clone()).limit(samples).toArray(double[][]::new);
      stretches.add(rows);
      fadeToHealthy(rows);
    }
  }

  private void fadeToHealthy(double[][] rows) {
    int fading = (int) (FADE_SECONDS * rate);
    int faded = (int) (FADED_SECONDS * rate);
    for (int n = faded - fading; n < samples; n++) {
      double share = Math.max(0, (double) (faded - n) / fading);
      double[] row = rows[n];
      double[] healthy = stretches.get(HEALTHY)[n];
      Arrays.setAll(row, channel -> healthy[channel] + share * (row[channel] - healthy[channel]));
    }
  }

  /**
   * The 9-2LE channels of end 0 or 1. The schedule says which stretch is played at each turn. A
   * stream of another rate is interpolated.
   */
  public MergingUnits.Waveform end(int end, LongToIntFunction schedule) {
    return (seconds, values) -> {
      long sample = (long) (seconds * rate + ON_TIME_SAMPLES);
      double share = seconds * rate - sample;
      double[] row = row(sample, schedule);
      double[] next = share > ON_TIME_SAMPLES ? row(sample + 1, schedule) : row;
      for (int channel = 0; channel < END_CHANNELS; channel++) {
        int at = END_CHANNELS * end + channel;
        values[channel + channel / 3] = row[at] + share * (next[at] - row[at]);
      }
    };
  }

  private double[] row(long sample, LongToIntFunction schedule) {
    return stretches.get(schedule.applyAsInt(sample / samples))[(int) (sample % samples)];
  }
}
