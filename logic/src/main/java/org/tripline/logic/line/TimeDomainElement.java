package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;

/**
 * 87LT. With Δi the largest recent change of an end current, it operates when in any phase
 *
 * <pre>
 *      |i_diff| > √2·pickup + slope·Δi     for a millisecond, with one sign
 * and  a current has changed lately        so that a voltage alone cannot trip
 * and  secure mode is off
 * and  supervision lets the line trip
 * </pre>
 *
 * Current into a line that was dead cannot be through current, so the slope is then halved.
 */
final class TimeDomainElement {
  private static final double RUN_SECONDS = 0.001;
  private static final double MEMORY_SECONDS = 0.01;

  private final LineSignals signals;
  private final LineSupervision supervision;
  private final Disturbance disturbance;
  private final double slope;
  private final Peak changeAmps;
  private final int runSamples;

  /** By phase: the samples in a row beyond the restraint, with the current's sign. */
  private final int[] run = new int[3];

  private double restraintAmps;
  private boolean pickedUp;

  TimeDomainElement(
      LineSignals signals,
      LineSupervision supervision,
      Disturbance disturbance,
      LineSettings settings,
      Sampling sampling) {
    this.signals = signals;
    this.supervision = supervision;
    this.disturbance = disturbance;
    slope = settings.slope();
    changeAmps = new Peak(sampling.decay(MEMORY_SECONDS));
    runSamples = runSamples(sampling);
  }

  static int runSamples(Sampling sampling) {
    return (int) (RUN_SECONDS * sampling.perSecond()) + 1;
  }

  void step(boolean secure, boolean energising) {
    changeAmps.fade();
    for (double change : signals.changeAmps) {
      changeAmps.reach(Math.abs(change));
    }
    double pickupPeakAmps = supervision.pickups().samplePeakAmps() + supervision.missingPeakAmps();
    restraintAmps = pickupPeakAmps + (energising ? slope / 2 : slope) * changeAmps.value();
    boolean beyondForLong = false;
    for (int phase = 0; phase < 3; phase++) {
      run[phase] = nextRun(run[phase], signals.differential[phase], restraintAmps(phase));
      beyondForLong |= Math.abs(run[phase]) >= runSamples;
    }
    pickedUp = beyondForLong && disturbance.lately() && !secure;
  }

  boolean operates() {
    return pickedUp && supervision.mayTrip();
  }

  /** With nothing for a tap. */
  double restraintAmps() {
    return restraintAmps;
  }

  double restraintAmps(int phase) {
    TapRestraint tap = signals.tap;
    return tap == null ? restraintAmps : restraintAmps + tap.sampleAmps(phase);
  }

  static int nextRun(int run, double iDiff, double restraint) {
    if (iDiff > restraint) {
      return Math.max(run, 0) + 1;
    }
    return iDiff < -restraint ? Math.min(run, 0) - 1 : 0;
  }
}
