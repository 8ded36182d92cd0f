package org.tripline.logic.distance;

import java.util.Arrays;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * Power-swing blocking (68), with nothing to set. A zone is released only for what a swing cannot
 * do, and then stays so while it holds the fault:
 *
 * <pre>
 * no swing     the currents stepped within the last cycles, or are unbalanced
 * in a swing   |I2| + |I0| > 0.5·|I1|,  or the faulted loop's centre voltage stands still
 * </pre>
 *
 * A fault beyond the zone cannot give so much unbalance while the swing's own current is large, and
 * only then is the swing inside the zone.
 */
final class SwingBlocking {
  private static final double STEP_CYCLES = 3.5;

  /** In three cycles, a slip of a tenth of a hertz moves it by as much. */
  private static final double STILL_PER_UNIT = 0.02;

  /** The fault's current follows the swing, and so does the voltage across it. */
  private static final double STILL_IN_UNBALANCE_PER_UNIT = 0.05;

  private static final double STILLER = 3;
  private static final double UNBALANCE = 0.15;
  private static final double UNBALANCE_IN_SWING = 0.5;

  /** The filters feign unbalance for as long as a switching passes through them. */
  private static final double UNBALANCED_CYCLES = 1.25;

  /** Longer than the part of a slow slip in which the centre's voltage is high. */
  private static final double HOLD_SECONDS = 2;

  private final Loops loops;
  private final CentreVoltage centre;
  private final CentreVoltage[] byLoop = new CentreVoltage[Loops.POSITIVE];
  private final int stepSamples;
  private final Hold swinging;
  private final Timer unbalanced;
  private final Timer heavilyUnbalanced;
  private boolean releases;
  private int stillPhases;

  SwingBlocking(Loops loops, DistanceData data, Sampling sampling) {
    this.loops = loops;
    centre = new CentreVoltage(loops, data, Loops.POSITIVE, sampling);
    Arrays.setAll(byLoop, loop -> new CentreVoltage(loops, data, loop, sampling));
    stepSamples = sampling.cycles(STEP_CYCLES);
    swinging = new Hold(sampling.samplesIn(HOLD_SECONDS));
    unbalanced = new Timer(sampling.cycles(UNBALANCED_CYCLES));
    heavilyUnbalanced = new Timer(sampling.cycles(UNBALANCED_CYCLES));
  }

  /** {@code crept} is whether a zone has been entered with no release. */
  void renew(int samplesSinceStep, boolean poleOpen, boolean crept) {
    centre.renew(loops.amps.negative().abs() < UNBALANCE * loops.amps.positive().abs());
    stillPhases =
        centre.isStill(STILL_PER_UNIT) ? Poles.ALL : findStillLoop(swinging.isOn() && !poleOpen);
    double unbalance =
        (loops.amps.negative().abs() + loops.amps.zero().abs()) / loops.amps.positive().abs();
    unbalanced.run(!poleOpen && unbalance > UNBALANCE, Measured.EVERY_SAMPLES);
    heavilyUnbalanced.run(!poleOpen && unbalance > UNBALANCE_IN_SWING, Measured.EVERY_SAMPLES);
    swinging.run(centre.swings() || (crept && unbalance < UNBALANCE), Measured.EVERY_SAMPLES);
    releases =
        stillPhases != Poles.NONE
            || (swinging.isOn()
                ? heavilyUnbalanced.expired()
                : samplesSinceStep < stepSamples || unbalanced.expired());
  }

  /** The phases of a loop that stands still while the sound ones swing on. */
  private int findStillLoop(boolean wanted) {
    double most = 0;
    for (CentreVoltage loop : byLoop) {
      loop.renew(wanted);
      most = loop.travel() > most ? loop.travel() : most;
    }
    int phases = Poles.NONE;
    for (int loop = 0; loop < byLoop.length; loop++) {
      if (byLoop[loop].isStill(Math.min(STILL_IN_UNBALANCE_PER_UNIT, most / STILLER))) {
        phases |= Loops.phasesOf(loop);
      }
    }
    return phases;
  }

  /**
   * Those that a fault holds still in a swing, where its unbalance may be too small to name them.
   */
  int stillPhases() {
    return swinging.isOn() ? stillPhases : Poles.NONE;
  }

  boolean swinging() {
    return swinging.isOn();
  }

  /** That of the positive sequence, which is measured while the currents are balanced. */
  CentreVoltage centre() {
    return centre;
  }

  /** Whether a released zone is blocked again, since its fault has gone and left a swing in it. */
  boolean revokes() {
    return centre.swingsClearOfFault();
  }

  boolean releases() {
    return releases;
  }

  void takeOver(SwingBlocking before) {
    swinging.run(before.swinging(), 0);
  }
}
