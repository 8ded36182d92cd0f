package org.tripline.logic.distance;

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

  private static final double UNBALANCE = 0.15;
  private static final double UNBALANCE_IN_SWING = 0.5;

  /** The filters feign unbalance for as long as a switching passes through them. */
  private static final double UNBALANCED_CYCLES = 1.25;

  /** Longer than the part of a slow slip in which the centre's voltage is high. */
  private static final double HOLD_SECONDS = 2;

  private final Loops loops;
  private final CentreVoltage centre;
  private final CentreVoltage faultedLoop;
  private final int stepSamples;
  private final Hold swinging;
  private final Timer unbalanced;
  private final Timer heavilyUnbalanced;
  private boolean releases;

  SwingBlocking(Loops loops, DistanceData data, Sampling sampling) {
    this.loops = loops;
    centre = new CentreVoltage(loops, data, STILL_PER_UNIT, sampling);
    faultedLoop = new CentreVoltage(loops, data, STILL_IN_UNBALANCE_PER_UNIT, sampling);
    stepSamples = sampling.cycles(STEP_CYCLES);
    swinging = new Hold(sampling.samplesIn(HOLD_SECONDS));
    unbalanced = new Timer(sampling.cycles(UNBALANCED_CYCLES));
    heavilyUnbalanced = new Timer(sampling.cycles(UNBALANCED_CYCLES));
  }

  /**
   * @param phases those that seem faulted just now
   * @param crept whether a zone has been entered with no release
   */
  void renew(int samplesSinceStep, int phases, boolean poleOpen, boolean crept) {
    centre.renew(
        loops.amps.negative().abs() < UNBALANCE * loops.amps.positive().abs()
            ? Poles.ALL
            : Poles.NONE);
    faultedLoop.renew(phases == Poles.ALL || poleOpen ? Poles.NONE : phases);
    double unbalance =
        (loops.amps.negative().abs() + loops.amps.zero().abs()) / loops.amps.positive().abs();
    unbalanced.run(!poleOpen && unbalance > UNBALANCE, Measured.EVERY_SAMPLES);
    heavilyUnbalanced.run(!poleOpen && unbalance > UNBALANCE_IN_SWING, Measured.EVERY_SAMPLES);
    swinging.run(centre.swings() || (crept && unbalance < UNBALANCE), Measured.EVERY_SAMPLES);
    releases =
        centre.isStill()
            || faultedLoop.isStill()
            || (swinging.isOn()
                ? heavilyUnbalanced.expired()
                : samplesSinceStep < stepSamples || unbalanced.expired());
  }

  boolean swinging() {
    return swinging.isOn();
  }

  /** In per unit; NaN while the currents are unbalanced or too small. */
  double centreVoltage() {
    return centre.value();
  }

  boolean releases() {
    return releases;
  }

  void takeOver(SwingBlocking before) {
    swinging.run(before.swinging(), 0);
  }
}
