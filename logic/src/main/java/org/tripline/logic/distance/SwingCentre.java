package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * Follows U = V1·cos(φ + 90° − θ), in per unit. That is the voltage at a swing's centre, cos(δ/2),
 * whatever the sources, and in a three-phase fault it is the arc's. A swing moves it smoothly.
 */
final class SwingCentre {
  /** Half cycles. A step passes through the filters in three. */
  private static final int SMOOTH_STEPS = 5;

  private static final double LEAST_STEP = 0.002;
  private static final double UNEVEN = 3;

  /** Above this the sources are within 75° of each other, which a load may be too. */
  private static final double LOADED = 0.8;

  private static final int STILL_STEPS = 6;
  private static final double STILL = 0.02;
  private static final double ARC = 0.2;
  private static final double BALANCED = 0.2;

  private final Loops loops;
  private final double phaseVolts;
  private final double leastAmps;
  private final Complex turn;
  private final int halfCycleRenewals;
  private final DelayLine past = new DelayLine(1, STILL_STEPS);
  private final double[] newest = {Double.NaN};
  private final Phasor scratch = new Phasor();
  private int renewals;
  private int smoothSteps;
  private boolean still;

  SwingCentre(Loops loops, DistanceData data, Sampling sampling) {
    this.loops = loops;
    phaseVolts = data.phaseVolts();
    leastAmps = data.leastAmps();
    turn = Complex.polar(1, data.lineOhms(sampling).radians() - Math.PI / 2);
    halfCycleRenewals = sampling.cycles(0.5) / Measured.EVERY_SAMPLES;
  }

  void renew() {
    if (++renewals < halfCycleRenewals) {
      return;
    }
    renewals = 0;
    Phasor amps = loops.amps.positive();
    boolean usable = amps.abs() > leastAmps && loops.amps.negative().abs() < BALANCED * amps.abs();
    newest[0] =
        usable
            ? loops.volts.positive().dot(scratch.set(amps).multiply(turn.re(), turn.im()))
                / (amps.abs() * phaseVolts)
            : Double.NaN;
    past.push(newest);
    double step = past.at(0, 0) - past.at(0, 1);
    double ratio = step / (past.at(0, 1) - past.at(0, 2));
    boolean moves = Math.abs(step) > LEAST_STEP;
    smoothSteps =
        !moves
            ? 0
            : ratio > 1 / UNEVEN && ratio < UNEVEN ? Math.min(smoothSteps + 1, SMOOTH_STEPS) : 1;
    still = Math.abs(newest[0]) < ARC;
    for (int ago = 1; ago <= STILL_STEPS; ago++) {
      still &= Math.abs(newest[0] - past.at(0, ago)) < STILL;
    }
  }

  /** NaN while the currents are unbalanced or too small. */
  double value() {
    return newest[0];
  }

  boolean swings() {
    return smoothSteps == SMOOTH_STEPS && Math.abs(newest[0]) < LOADED;
  }

  /** Whether it has stood near zero for three cycles, as only a three-phase fault makes it. */
  boolean isStill() {
    return still;
  }
}
