package org.tripline.logic.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * Finds power swings by V·cos φ, which is the voltage at the swing's centre. A swing moves it
 * smoothly and far, with balanced currents, and takes it through zero when a pole slips.
 */
final class Swings {
  private static final double LEAST_TRAVEL = 0.25;
  private static final double LEAST_STEP = 0.001;

  /** A switching or a fault does all its change within the filter's own length. */
  private static final double LARGEST_STEP_OF_TRAVEL = 0.25;

  private static final double CURRENT_OF_PEAK = 0.3;
  private static final double UNBALANCE = 0.15;
  private static final double SAME_SWING_SECONDS = 2;

  private final Waves waves;
  private final int hop;
  private final double[] centreVolts;
  private final double[] volts;
  private final double[] amps;
  private final double liveVolts;

  private Swings(Waves waves) {
    this.waves = waves;
    hop = waves.cycles(0.5);
    int count = Math.max(0, (waves.length() - waves.span()) / hop + 1);
    centreVolts = new double[count];
    volts = new double[count];
    amps = new double[count];
    for (int at = 0; at < count; at++) {
      Triple currents = waves.phasors(Waves.AMPS, at * hop);
      Complex i = currents.sequence(1);
      Complex v = waves.phasors(Waves.VOLTS, at * hop).sequence(1);
      boolean balanced = currents.unbalance() < UNBALANCE;
      volts[at] = v.abs();
      amps[at] = balanced ? i.abs() : 0;
      centreVolts[at] = balanced ? v.abs() * Math.cos(v.over(i).radians()) : Double.NaN;
    }
    liveVolts = Arrays.stream(volts).filter(Double::isFinite).max().orElse(0);
  }

  static List<Disturbance.Swing> of(Waves waves) {
    return waves.has(Waves.AMPS) && waves.has(Waves.VOLTS) ? new Swings(waves).find() : List.of();
  }

  private List<Disturbance.Swing> find() {
    double leastAmps = CURRENT_OF_PEAK * Arrays.stream(amps).max().orElse(0);
    List<Disturbance.Swing> swings = new ArrayList<>();
    for (int from = 0; from + 1 < amps.length; ) {
      double sign = Math.signum(centreVolts[from + 1] - centreVolts[from]);
      int to = from;
      double largestStep = 0;
      while (to + 1 < amps.length
          && Math.min(amps[to], amps[to + 1]) > leastAmps
          && sign * (centreVolts[to + 1] - centreVolts[to]) > LEAST_STEP * liveVolts) {
        largestStep = Math.max(largestStep, Math.abs(centreVolts[to + 1] - centreVolts[to]));
        to++;
      }
      double travel = Math.abs(centreVolts[to] - centreVolts[from]);
      if (travel > LEAST_TRAVEL * liveVolts && largestStep < LARGEST_STEP_OF_TRAVEL * travel) {
        add(swings, from, to);
      }
      from = Math.max(to, from + 1);
    }
    return swings;
  }

  private void add(List<Disturbance.Swing> swings, int from, int to) {
    int first = from;
    while (first > 0 && Math.abs(amps[first] - amps[first - 1]) > 0.002 * amps[to]) {
      first--;
    }
    Disturbance.Swing swing =
        new Disturbance.Swing(
            waves.seconds(first * hop + waves.span() / 2),
            waves.seconds(to * hop + waves.span()),
            centreVolts[from] * centreVolts[to] < 0 ? 1 : 0,
            Arrays.stream(amps, from, to + 1).max().orElseThrow(),
            Arrays.stream(volts, from, to + 1).min().orElseThrow());
    int last = swings.size() - 1;
    if (last >= 0 && swing.startSeconds() < swings.get(last).endSeconds() + SAME_SWING_SECONDS) {
      swings.set(last, swings.get(last).with(swing));
    } else {
      swings.add(swing);
    }
  }
}
