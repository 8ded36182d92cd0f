package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * What all the phasor elements ask of the differential current, in the phase where it is largest:
 *
 * <pre>
 * on         |I_d| > sensitive, over and above any {@link StandingCurrent}
 * credible   on, and neither a wrong voltage nor a changeover to or from the plain sum explains it
 * sustained  it has alternated without a gap for ¾ cycle
 * </pre>
 */
final class Start {
  static final double UNBROKEN_CYCLES = 0.75;

  private final LineSignals signals;
  private final LineSupervision supervision;
  private final Disturbance disturbance;
  private final GapDetector gaps;
  private final StandingCurrent standing;
  private final double slope;
  private final double earthPickupAmps;
  private final double plainSumPickupAmps;
  private final int unbrokenSamples;
  private final Phasor sum = new Phasor();

  private boolean on;
  private boolean credible;
  private boolean sustained;
  private int ageSamples;

  Start(
      LineSignals signals,
      LineSupervision supervision,
      Disturbance disturbance,
      GapDetector gaps,
      StandingCurrent standing,
      LineSettings settings,
      Sampling sampling) {
    this.signals = signals;
    this.supervision = supervision;
    this.disturbance = disturbance;
    this.gaps = gaps;
    this.standing = standing;
    slope = settings.slope();
    earthPickupAmps = settings.sensitiveAmps();
    plainSumPickupAmps = Thresholds.currentsOnly(settings, sampling).phaseAmps();
    unbrokenSamples = sampling.cycles(UNBROKEN_CYCLES);
  }

  void stepPhasors() {
    int phase = signals.largestDifferentialPhase();
    TapRestraint tap = signals.tap;
    on =
        signals.differentialAmps(phase) > supervision.pickups().sensitiveAmps()
            && (!standing.found() || beyondStanding(phase));
    if (tap != null) {
      on = beyondTaps(tap, phase);
    }
    credible = on && !supervision.changingOver() && currentsBearItOut();
    sustained = gaps.unbrokenSamples(phase) >= unbrokenSamples;
    ageSamples = on ? Math.min(ageSamples + LineSignals.PHASOR_SAMPLES, Short.MAX_VALUE) : 0;
  }

  boolean isOn() {
    return on;
  }

  boolean credible() {
    return credible;
  }

  boolean sustained() {
    return sustained;
  }

  /** For how long it has been on. */
  int ageSamples() {
    return ageSamples;
  }

  private boolean beyondTaps(TapRestraint tap, int phase) {
    Thresholds pickups = supervision.pickups();
    double it = signals.throughAmps(phase);
    return tap.earthAmps() > pickups.sensitiveAmps() + standing.unbalanceAmps()
        || signals.differentialAmps(phase)
            > pickups.phaseAmps() + slope * it + tap.phaseAmps(it, false);
  }

  /** A fault may oppose the standing current, and then shows only in the negative sequence. */
  private boolean beyondStanding(int phase) {
    Thresholds pickups = supervision.pickups();
    double id = signals.differentialAmps(phase);
    double least = pickups.sensitiveAmps() + standing.unbalanceAmps();
    return id > least + standing.balancedAmps()
        || id > pickups.phaseAmps() + slope * signals.throughAmps(phase)
        || 3
                * sum.setSequence(
                        signals.rotation.order(2), signals.phasors, LineSignals.DIFFERENTIAL)
                    .abs()
            > least;
  }

  /** A wrong voltage must not trip by itself: the currents have to show something too. */
  private boolean currentsBearItOut() {
    return !supervision.compensated()
        || disturbance.lately()
        || earthAmps() > earthPickupAmps
        || plainSumAmps(0) > plainSumPickupAmps
        || plainSumAmps(1) > plainSumPickupAmps
        || plainSumAmps(2) > plainSumPickupAmps;
  }

  /** |Σ3·I0|. */
  private double earthAmps() {
    sum.set(0, 0);
    for (int i = 0; i < signals.amps.length; i++) {
      sum.add(signals.phasors[LineSignals.ampsChannel(i)], 1);
    }
    return sum.abs();
  }

  /** |ΣI|. */
  private double plainSumAmps(int phase) {
    sum.set(0, 0);
    for (int end = 0; end < signals.ends; end++) {
      sum.add(signals.phasors[LineSignals.ampsAt(end) + phase], 1);
    }
    return sum.abs();
  }
}
