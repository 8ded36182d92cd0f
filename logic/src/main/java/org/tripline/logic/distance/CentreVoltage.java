package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * Follows U = V·cos(φ + 90° − θ) of one loop each half cycle, in per unit. In a swing that is the
 * voltage at the centre, cos(δ/2), whatever the sources, and it moves smoothly. In a faulted loop
 * it is the arc's, and stands still.
 */
final class CentreVoltage {
  /** A step passes through the filters in three half cycles. */
  private static final int SMOOTH_STEPS = 5;

  private static final double LEAST_STEP = 0.002;
  private static final double UNEVEN = 3;

  /** A fault's current decays too slowly to move it by this much in each half cycle. */
  private static final double BRISK_STEP = 0.005;

  /** Above this the sources are within 75° of each other, which a load may be too. */
  private static final double LOADED = 0.8;

  private static final int STILL_STEPS = 6;
  private static final double ARC = 0.2;

  private final Loops loops;
  private final double phaseVolts;
  private final double leastAmps;
  private final int loop;
  private final Complex turn;
  private final int halfCycleRenewals;
  private final DelayLine past = new DelayLine(1, STILL_STEPS);
  private final double[] newest = {Double.NaN};
  private final Phasor volts = new Phasor();
  private final Phasor amps = new Phasor();
  private int renewals;

  private int smoothSteps;
  private double travel = Double.NaN;

  CentreVoltage(Loops loops, DistanceData data, int loop, Sampling sampling) {
    this.loops = loops;
    this.loop = loop;
    phaseVolts = data.phaseVolts();
    leastAmps = data.leastAmps();
    turn = Complex.polar(1, data.lineOhms(sampling).radians() - Math.PI / 2);
    halfCycleRenewals = sampling.cycles(0.5) / Measured.EVERY_SAMPLES;
  }

  void renew(boolean wanted) {
    if (++renewals < halfCycleRenewals) {
      return;
    }
    renewals = 0;
    newest[0] = wanted ? measure() : Double.NaN;
    past.push(newest);
    double step = past.at(0, 0) - past.at(0, 1);
    double ratio = step / (past.at(0, 1) - past.at(0, 2));
    boolean moves = Math.abs(step) > LEAST_STEP;
    smoothSteps =
        !moves
            ? 0
            : ratio > 1 / UNEVEN && ratio < UNEVEN ? Math.min(smoothSteps + 1, SMOOTH_STEPS) : 1;
    travel = 0;
    for (int ago = 1; ago <= STILL_STEPS; ago++) {
      travel = Math.max(travel, Math.abs(newest[0] - past.at(0, ago)));
    }
  }

  private double measure() {
    double size = loops.current(loop, amps).multiply(turn.re(), turn.im()).abs();
    double rated =
        Integer.bitCount(Loops.phasesOf(loop)) == 2 ? Math.sqrt(3) * phaseVolts : phaseVolts;
    return size > leastAmps
        ? Loops.plain(loops.volts, loop, volts).dot(amps) / (size * rated)
        : Double.NaN;
  }

  /** NaN while it is not wanted, or the current is too small. */
  double value() {
    return newest[0];
  }

  boolean swings() {
    return smoothSteps == SMOOTH_STEPS && Math.abs(newest[0]) < LOADED;
  }

  /** Whether it swings so that no fault in this loop can be the cause. */
  boolean swingsClearOfFault() {
    return swings()
        && Math.abs(newest[0]) > ARC
        && Math.abs(newest[0] - past.at(0, 1)) > BRISK_STEP;
  }

  /** How far it has moved in three cycles. */
  double travel() {
    return travel;
  }

  /** Whether it is near zero, and has moved by less than that. */
  boolean isStill(double perUnit) {
    return Math.abs(newest[0]) < ARC && travel < perUnit;
  }
}
