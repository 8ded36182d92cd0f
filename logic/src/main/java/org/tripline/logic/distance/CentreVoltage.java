package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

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

  /** Above this the sources are within 75° of each other, which a load may be too. */
  private static final double LOADED = 0.8;

  private static final int STILL_STEPS = 6;
  private static final double ARC = 0.2;

  private final Loops loops;
  private final double phaseVolts;
  private final double leastAmps;
  private final double stillPerUnit;
  private final Complex turn;
  private final int halfCycleRenewals;
  private final DelayLine past = new DelayLine(1, STILL_STEPS);
  private final double[] newest = {Double.NaN};
  private final Phasor volts = new Phasor();
  private final Phasor amps = new Phasor();
  private int renewals;
  private int lastPhases;
  private int smoothSteps;
  private boolean still;

  CentreVoltage(Loops loops, DistanceData data, double stillPerUnit, Sampling sampling) {
    this.loops = loops;
    this.stillPerUnit = stillPerUnit;
    phaseVolts = data.phaseVolts();
    leastAmps = data.leastAmps();
    turn = Complex.polar(1, data.lineOhms(sampling).radians() - Math.PI / 2);
    halfCycleRenewals = sampling.cycles(0.5) / Measured.EVERY_SAMPLES;
  }

  /** Takes the phases of the loop to follow, or none. */
  void renew(int phases) {
    if (++renewals < halfCycleRenewals) {
      return;
    }
    renewals = 0;
    newest[0] =
        phases != Poles.NONE && (phases == lastPhases || lastPhases == Poles.NONE)
            ? measure(phases)
            : Double.NaN;
    lastPhases = phases;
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
      still &= Math.abs(newest[0] - past.at(0, ago)) < stillPerUnit;
    }
  }

  private double measure(int phases) {
    int loop = Loops.of(phases);
    double size = loops.current(loop, amps).multiply(turn.re(), turn.im()).abs();
    double rated = Integer.bitCount(phases) == 2 ? Math.sqrt(3) * phaseVolts : phaseVolts;
    return size > leastAmps
        ? Loops.plain(loops.volts, loop, volts).dot(amps) / (size * rated)
        : Double.NaN;
  }

  /** NaN while it follows no loop, or the current is too small. */
  double value() {
    return newest[0];
  }

  boolean swings() {
    return smoothSteps == SMOOTH_STEPS && Math.abs(newest[0]) < LOADED;
  }

  /** Whether it has stood near zero for three cycles. */
  boolean isStill() {
    return still;
  }
}
