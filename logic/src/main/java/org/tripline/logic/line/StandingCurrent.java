package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Finds a differential current that stands without tripping, as a wrong CT ratio or an unset tap
 * leaves. With I_t the through current, it is found when in any phase
 *
 * <pre>
 *      |I_d| > sensitive, or at light load half of it + 0.05·I_t
 * and  it has been steady for 3¼ cycles without a gap, or for a second with gaps
 * </pre>
 *
 * It is never taken off the differential current. The elements make room for it instead, but only
 * for its balanced part, so that a fault to earth which grows slowly still trips. The exception is
 * an unbalance under 0.3·I_t that is there from the very start: that is one phase's wrong ratio.
 */
final class StandingCurrent {
  private static final double THROUGH_SHARE = 0.05;
  private static final double RESET_SHARE = 0.8;
  private static final double STEADY_SHARE = 0.15;
  private static final double LOAD_OF_RATING = 1.5;
  private static final double MOST_ERROR_SHARE = 0.3;

  private final LineSignals signals;
  private final GapDetector gaps;
  private final double sensitiveAmps;
  private final double loadAmps;
  private final int perCycle;
  private final Timer steady;
  private final Timer settled;
  private final Timer lasting;
  private final double[] steadyAmps = new double[3];
  private final double[] amps = new double[3];
  private final Phasor sequence = new Phasor();

  private boolean judged;
  private boolean found;
  private boolean shown;
  private double balancedAmps;
  private double errorShare;
  private double unbalanceShare;

  StandingCurrent(LineSignals signals, GapDetector gaps, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    this.gaps = gaps;
    sensitiveAmps = settings.sensitiveAmps();
    loadAmps = LOAD_OF_RATING * settings.ratedAmps();
    perCycle = sampling.perCycle();
    steady = new Timer(sampling.cycles(2));
    settled = new Timer(sampling.cycles(3.25));
    lasting = new Timer(sampling.samplesIn(1));
  }

  /** {@code quiet} is whether the line may trip, and no current has changed suddenly of late. */
  void judge(boolean quiet, Thresholds pickups, int samples) {
    double it = signals.largestThroughAmps();
    boolean same = unchanged() && quiet && it < loadAmps;
    steady.run(same, samples);
    lasting.run(same, samples);
    shown = false;
    if (!settled.run(same, samples)) {
      return;
    }
    int phase = signals.largestDifferentialPhase();
    TapRestraint tap = signals.tap;
    double id = tap == null ? signals.differentialAmps(phase) : tap.unexplainedAmps(phase);
    double level = pickups.sensitiveAmps() - Math.max(0, sensitiveAmps / 2 - THROUGH_SHARE * it);
    if (id < (found ? RESET_SHARE : 1) * level) {
      forget();
    } else if (id < pickups.sensitiveAmps()
        || gaps.unbrokenSamples(phase) >= perCycle
        || lasting.expired()) {
      learn(it);
    }
  }

  boolean found() {
    return found;
  }

  /** Whether it is what the differential current consists of just now. */
  boolean shown() {
    return shown;
  }

  /** Whether the differential current has not changed for two quiet cycles. */
  boolean steady() {
    return steady.expired();
  }

  /** All of it in a phase. This and what follows are 0 unless it has been found. */
  double amps(int phase) {
    return amps[phase];
  }

  /** What all three phases have. */
  double balancedAmps() {
    return balancedAmps;
  }

  /** The share of a through current that may show as differential current. */
  double errorShare() {
    return errorShare;
  }

  /** The unbalance that was there from the start, at the present load. */
  double unbalanceAmps() {
    return unbalanceShare * signals.largestThroughAmps();
  }

  /** These settings have their own error, once they have been able to measure it. */
  void takeOver(StandingCurrent before) {
    if (!judged && before.found) {
      found = true;
      balancedAmps = before.balancedAmps;
      errorShare = before.errorShare;
      unbalanceShare = before.unbalanceShare;
      System.arraycopy(before.amps, 0, amps, 0, 3);
    }
  }

  private boolean unchanged() {
    boolean same = true;
    for (int phase = 0; phase < 3; phase++) {
      same &=
          Math.abs(signals.differentialAmps(phase) - steadyAmps[phase])
              < STEADY_SHARE * (steadyAmps[phase] + sensitiveAmps);
    }
    for (int phase = 0; phase < 3 && !same; phase++) {
      steadyAmps[phase] = signals.differentialAmps(phase);
    }
    return same;
  }

  private void learn(double it) {
    for (int phase = 0; phase < 3; phase++) {
      amps[phase] = signals.differentialAmps(phase);
    }
    balancedAmps = Math.min(amps[0], Math.min(amps[1], amps[2]));
    if (!judged) {
      TapRestraint tap = signals.tap;
      double unbalance = tap == null ? Math.max(tripled(2), tripled(0)) : tap.earthAmps();
      unbalanceShare = unbalance < MOST_ERROR_SHARE * it ? unbalance / it : 0;
    }
    errorShare = balancedAmps < MOST_ERROR_SHARE * it ? balancedAmps / it : MOST_ERROR_SHARE;
    errorShare = Math.max(errorShare, unbalanceShare);
    judged = true;
    found = true;
    shown = true;
  }

  private void forget() {
    judged = true;
    found = false;
    balancedAmps = 0;
    errorShare = 0;
    unbalanceShare = 0;
    amps[0] = amps[1] = amps[2] = 0;
  }

  private double tripled(int order) {
    return 3
        * sequence
            .setSequence(signals.rotation.order(order), signals.phasors, LineSignals.DIFFERENTIAL)
            .abs();
  }
}
