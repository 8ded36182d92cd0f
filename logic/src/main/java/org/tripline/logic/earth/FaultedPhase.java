package org.tripline.logic.earth;

import java.util.Arrays;

/**
 * Names the earthed phase. The lowest voltage does so only for a low resistance. Through a high
 * one, it is the phase whose voltage the fault current follows. Each instant votes with its
 * current.
 */
final class FaultedPhase {
  private static final double COLLAPSED_SHARE = 0.3;

  private final double[] votes = new double[3];
  private final double[] amps;
  private final double[] volts;

  FaultedPhase(int points) {
    amps = new double[points];
    volts = new double[points];
  }

  void vote(Areas areas, int area, NeutralVoltage neutral) {
    for (int point = 0; point < amps.length; point++) {
      amps[point] = areas.amps(area, point);
    }
    int chosen = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int phase = 0; phase < 3; phase++) {
      for (int point = 0; point < volts.length; point++) {
        volts[point] = neutral.phaseVolts(phase, point);
      }
      double size = Trace.rms(volts);
      double score =
          size < COLLAPSED_SHARE * neutral.frame.positiveVolts()
              ? Double.POSITIVE_INFINITY
              : Trace.dot(amps, volts) / size;
      chosen = score > best ? phase : chosen;
      best = Math.max(best, score);
    }
    votes[chosen] += areas.forwardAmps(area);
  }

  int phase() {
    int phase = votes[1] > votes[0] ? 1 : 0;
    return votes[2] > votes[phase] ? 2 : phase;
  }

  void clear() {
    Arrays.fill(votes, 0);
  }

  void takeOver(FaultedPhase before) {
    System.arraycopy(before.votes, 0, votes, 0, votes.length);
  }
}
