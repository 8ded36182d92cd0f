package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

/**
 * 87LP. With I_t = (|I_M| + |I_N|) / 2, it operates when in any phase
 *
 * <pre>
 *      normally                        in secure mode
 *      |I_d| > pickup + slope·I_t      |I_d| > pickup + 0.8·(I_t remembered), twice running
 * and  no gap in I_d for ¾ cycle       no gap for 1.15 cycles, and |I_d| is not falling
 * and  the {@link Start} is credible
 * and  supervision lets the line trip
 * </pre>
 *
 * When an outside fault is cleared, the last saturated half-wave stays in the filter for a cycle.
 * That is why secure mode remembers I_t, and refuses an I_d that is falling.
 */
final class PhaseElement {
  private static final double SECURE_SLOPE = 0.8;
  private static final double SECURE_UNBROKEN_CYCLES = 1.15;
  private static final double MEMORY_SECONDS = 0.04;
  private static final double NOT_FALLING_SHARE = 0.9;

  private final LineSignals signals;
  private final LineSupervision supervision;
  private final Start start;
  private final GapDetector gaps;
  private final double slope;
  private final double decay;
  private final int unbrokenSamples;
  private final int secureUnbrokenSamples;
  private final double[] heldThroughAmps = new double[3];
  private final double[] heldDifferentialAmps = new double[3];

  /** One renewal may hold a wild sample that has not been recognised yet. */
  private final boolean[] wasAbove = new boolean[3];

  private double largestRatio;
  private int phases;
  private boolean pickedUp;

  PhaseElement(
      LineSignals signals,
      LineSupervision supervision,
      Start start,
      GapDetector gaps,
      LineSettings settings,
      Sampling sampling) {
    this.signals = signals;
    this.supervision = supervision;
    this.start = start;
    this.gaps = gaps;
    slope = settings.slope();
    decay = Math.pow(sampling.decay(MEMORY_SECONDS), LineSignals.PHASOR_SAMPLES);
    unbrokenSamples = sampling.cycles(Start.UNBROKEN_CYCLES);
    secureUnbrokenSamples = sampling.cycles(SECURE_UNBROKEN_CYCLES);
  }

  void stepPhasors(boolean secure) {
    double pickup = pickupAmps();
    phases = Poles.NONE;
    largestRatio = 0;
    for (int phase = 0; phase < 3; phase++) {
      double id = signals.differentialAmps(phase);
      double it = signals.throughAmps(phase);
      heldThroughAmps[phase] = Math.max(it, decay * heldThroughAmps[phase]);
      heldDifferentialAmps[phase] = Math.max(id, decay * heldDifferentialAmps[phase]);
      double ratio = id / restraintAmps(phase, pickup, secure);
      boolean above = ratio > 1;
      boolean falling = id < NOT_FALLING_SHARE * heldDifferentialAmps[phase];
      long unbroken = gaps.unbrokenSamples(phase);
      boolean meets =
          secure
              ? above && wasAbove[phase] && unbroken >= secureUnbrokenSamples && !falling
              : above && unbroken >= unbrokenSamples;
      phases |= meets ? Poles.of(phase) : Poles.NONE;
      wasAbove[phase] = above;
      largestRatio = Math.max(largestRatio, ratio);
    }
    pickedUp = phases != Poles.NONE && start.credible();
  }

  boolean operates() {
    return pickedUp && supervision.mayTrip();
  }

  /** The phases in which it operates, as {@link Poles}; meaningless while it does not. */
  int phases() {
    return phases;
  }

  /** Operate over restraint, in the phase where that is largest. */
  double ratio() {
    return largestRatio;
  }

  /** What |I_d| must exceed in a phase. */
  double restraintAmps(int phase, boolean secure) {
    return restraintAmps(phase, pickupAmps(), secure);
  }

  /** The phase in which |I_d| is largest against that. */
  int nearestPhase(boolean secure) {
    int nearest = 0;
    for (int phase = 1; phase < 3; phase++) {
      if (signals.differentialAmps(phase) / restraintAmps(phase, secure)
          > signals.differentialAmps(nearest) / restraintAmps(nearest, secure)) {
        nearest = phase;
      }
    }
    return nearest;
  }

  private double pickupAmps() {
    return supervision.pickups().phaseAmps() + supervision.missingAmps();
  }

  private double restraintAmps(int phase, double pickup, boolean secure) {
    double it = secure ? heldThroughAmps[phase] : signals.throughAmps(phase);
    TapRestraint tap = signals.tap;
    return pickup
        + (secure ? SECURE_SLOPE : slope) * it
        + (tap == null ? 0 : tap.phaseAmps(it, secure));
  }
}
