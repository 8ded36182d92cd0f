package org.tripline.logic.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Triple;

/**
 * Finds where each phase's current suddenly stops or starts. A CT's tail is no current, and neither
 * is the slow passage of a swing through zero an opening.
 */
final class PoleWatch {
  private static final double QUIET_OF_LOAD = 0.06;
  private static final double QUIET_OF_PEAK = 0.002;
  private static final double QUIET_OF_PEAK_WITHOUT_LOAD = 0.015;
  private static final double ABOVE_NOISE = 0.6;
  private static final double SUDDEN = 5;
  private static final int HOPS_A_CYCLE = 4;
  private static final int SUDDEN_HOPS = 4 * HOPS_A_CYCLE;
  private static final int OPEN_HOPS = 3 * HOPS_A_CYCLE;
  private static final int LASTING_HOPS = 3 * HOPS_A_CYCLE / 2;

  private final Waves waves;
  private final double hertz;
  private final int hop;
  private final double quietAmps;
  private final List<PoleChange> changes = new ArrayList<>();

  PoleWatch(Waves waves, double hertz) {
    this.waves = waves;
    this.hertz = hertz;
    hop = waves.sampling().perCycle() / HOPS_A_CYCLE;
    int first = IntStream.range(0, waves.length()).filter(waves::known).findFirst().orElse(0);
    double peak = waves.largestAmplitude(Waves.AMPS, 0, waves.length());
    Triple amps = waves.phasors(Waves.AMPS, first);
    // The middle phase, since one may be open or faulted already.
    double load = 3 * amps.mean() - amps.largest() - amps.smallest();
    double range = waves.largestAmplitude(Waves.AMPS, first, first + waves.span());
    quietAmps =
        amps.largest() > 0.4 * range && load > 2 * QUIET_OF_PEAK * peak
            ? Math.max(QUIET_OF_LOAD * load, QUIET_OF_PEAK * peak)
            : Math.max(ABOVE_NOISE * range, QUIET_OF_PEAK_WITHOUT_LOAD * peak);
    for (int phase = 0; phase < 3 && waves.has(Waves.AMPS); phase++) {
      follow(phase);
    }
    changes.sort(Comparator.comparingDouble(PoleChange::seconds));
  }

  /** In the order of time. */
  List<PoleChange> changes() {
    return changes;
  }

  /** An RMS current under this is none. */
  double quietAmps() {
    return quietAmps;
  }

  private void follow(int phase) {
    double[] amps = new double[Math.max(0, (waves.length() - waves.span()) / hop + 1)];
    Arrays.setAll(amps, at -> waves.phasor(phase, at * hop).abs());
    int firstKnown = 0;
    while (firstKnown < amps.length && Double.isNaN(amps[firstKnown])) {
      firstKnown++;
    }
    boolean flows = firstKnown < amps.length && amps[firstKnown] > quietAmps;
    for (int at = firstKnown; at < amps.length; at++) {
      if (flows && amps[at] < quietAmps && largest(amps, at, at + OPEN_HOPS) < quietAmps) {
        flows = false;
        double was = largest(amps, at - SUDDEN_HOPS, at);
        if (was > SUDDEN * Math.max(quietAmps / 2, amps[at])) {
          changes.add(new PoleChange(phase, true, waves.seconds(lastFlow(phase, at * hop))));
        }
      } else if (!flows && amps[at] > 1.5 * quietAmps) {
        flows = true;
        double was = largest(amps, at - LASTING_HOPS, at - HOPS_A_CYCLE);
        if (largest(amps, at, at + LASTING_HOPS) > SUDDEN * was
            && largest(amps, at + LASTING_HOPS, at + LASTING_HOPS + 1) > quietAmps) {
          changes.add(new PoleChange(phase, false, waves.seconds(firstFlow(phase, at * hop))));
        }
      }
    }
  }

  private static double largest(double[] amps, int from, int to) {
    return IntStream.range(Math.max(0, from), Math.min(amps.length, to))
        .mapToDouble(at -> amps[at])
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** Goes back from a quiet sample to where the wave last had the slope of a current. */
  private int lastFlow(int phase, int quiet) {
    int from = quiet - waves.cycles(SUDDEN_HOPS / (double) HOPS_A_CYCLE);
    int reach = Math.max(1, hop / 4);
    for (int n = quiet + hop; n > from; n--) {
      double amplitude = waves.amplitude(phase, n - waves.cycles(1.5), n);
      double change = Math.abs(waves.at(phase, n) - waves.at(phase, n - reach));
      if (change > Math.max(0.12 * amplitude, quietAmps)) {
        return n - reach / 2;
      }
    }
    return quiet;
  }

  private int firstFlow(int phase, int window) {
    int quiet = window - waves.cycles(0.5);
    Fit before = new Fit(waves, phase, quiet - waves.cycles(1), quiet, quiet, hertz);
    int end = window + waves.span();
    double level = Math.max(quietAmps, 0.02 * waves.amplitude(phase, window, end + hop));
    return IntStream.range(quiet, end)
        .filter(n -> Math.abs(waves.at(phase, n) - before.at(n)) > level)
        .findFirst()
        .orElse(end);
  }
}
