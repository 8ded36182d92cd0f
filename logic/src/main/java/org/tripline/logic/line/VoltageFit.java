package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Finds voltages, or line data, that do not fit the currents. In the positive sequence of the
 * {@link PiSection}, with J = I − Y·V, J_d = J_M + J_N and J_t = (J_M − J_N) / 2, they do not fit
 * when
 *
 * <pre>
 *     |V_M − V_N − Z·J_t| > 0.1·V + 0.15·|Z·J_t| + 0.6·|Z·J_d|     no fault or CT explains the drop
 * or  J_d is reactive, and above sensitive and 0.12·|J_t|          the charging current is wrong
 * </pre>
 *
 * for two quiet cycles, unless turning one end by an angle mends both currents and voltages: that
 * is a skew. They fit again after half a second within 70 % of both limits, on a live line.
 */
final class VoltageFit {
  private static final double DROP_OF_VOLTAGE = 0.1;
  private static final double DROP_SHARE = 0.15;

  /** A fault at either end moves the drop by half of Z·J_d. */
  private static final double FAULT_SHARE = 0.6;

  /** Above what a skew can leave that is too small to block. */
  private static final double THROUGH_SHARE = 0.12;

  /** A larger reactive current than this many times the charging current may be a fault's. */
  private static final double MOST_OF_CHARGING = 2;

  private static final double LIVE_OF_VOLTAGE = 0.8;
  private static final double LOAD_OF_RATING = 1.5;
  private static final double RESET_SHARE = 0.7;
  private static final double RETURN_SECONDS = 0.5;

  // What the turn leaves of a real skew's J_d is within these.
  private static final double LEFT_OF_SENSITIVE = 0.25;
  private static final double LEFT_OF_THROUGH = 0.02;
  private static final double LEFT_OF_UNTURNED = 0.5;

  /** On currents alone, the slopes bear a skew of this size. */
  private static final double BORNE_COSINE = Math.cos(Math.toRadians(11));

  /** Wrong line data turn the voltages by less than this, and wrong wiring by more. */
  private static final double WIRED_COSINE = Math.cos(Math.toRadians(45));

  private final LineSignals signals;
  private final Span span;
  private final int perCycle;
  private final double phaseVolts;
  private final double sensitiveAmps;
  private final double loadAmps;
  private final double chargingAmps;
  private final boolean hasReactors;
  private final boolean modesSwapped;
  private final Timer wrong;
  private final Timer right;
  private final Phasor nearVolts = new Phasor();
  private final Phasor farVolts = new Phasor();

  // J_M and J_N.
  private final Phasor near = new Phasor();
  private final Phasor far = new Phasor();

  private final Phasor sum = new Phasor();
  private final Phasor work = new Phasor();

  private boolean misfit;
  private boolean fitsNow;
  private boolean skewRefuted;
  private double turnCosine = 1;
  private double chargingShare = 1;

  VoltageFit(LineSignals signals, Span span, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    this.span = span;
    perCycle = sampling.perCycle();
    phaseVolts = settings.phaseVolts();
    sensitiveAmps = settings.sensitiveAmps();
    loadAmps = LOAD_OF_RATING * settings.ratedAmps();
    chargingAmps = settings.chargingAmps(sampling.nominalHertz());
    hasReactors = !settings.reactors().isEmpty();
    modesSwapped =
        settings.compensate()
            && (settings.model().modesSwapped()
                || settings.legs().stream().anyMatch(LineModel::modesSwapped));
    wrong = new Timer(sampling.cycles(2));
    right = new Timer(sampling.samplesIn(RETURN_SECONDS));
  }

  /** {@code quiet} is whether the phasors hold good voltages, and no sudden change. */
  void judge(boolean quiet, boolean[] reactorOut, int samples) {
    boolean wrongNow = false;
    fitsNow = false;
    if (quiet && signals.largestThroughAmps() < loadAmps) {
      double ofNominal = perCycle / signals.frequency.periodSamples();
      measure(0, nearVolts, near, span.line().susceptance(0, ofNominal, reactorOut));
      measure(1, farVolts, far, span.line().susceptance(1, ofNominal, reactorOut));
      double x = span.line().reactanceOhms(ofNominal);
      boolean live = Math.min(nearVolts.abs(), farVolts.abs()) > LIVE_OF_VOLTAGE * phaseVolts;
      sum.set(near).add(far, 1);
      double drop = dropOverLimit(x);
      // A tap's load hides the charging current.
      double charging = live && signals.tap == null ? chargingOverLimit() : 0;
      fitsNow = live && Math.max(drop, charging) < RESET_SHARE;
      wrongNow = weighAgainstSkew(x, drop > 1, charging > 1);
      if (wrongNow && wrong.expired()) {
        chargingShare =
            live && turnCosine > WIRED_COSINE && !hasReactors && signals.tap == null
                ? drawnAmps() / chargingAmps
                : 1;
      }
    }
    misfit |= wrong.run(wrongNow, samples);
    misfit &= !right.run(fitsNow, samples);
  }

  boolean misfit() {
    return misfit || modesSwapped;
  }

  /** Whether the last two cycles have shown it. */
  boolean shown() {
    return wrong.expired();
  }

  /** Whether the angle between the voltages says nothing about the clocks. */
  boolean misleadsOnSkew() {
    return modesSwapped || (misfit && (skewRefuted || turnCosine > BORNE_COSINE));
  }

  /** Where the line's data are to blame, the measured charging current over theirs; else 1. */
  double chargingShare() {
    return misfit ? chargingShare : 1;
  }

  /** The new settings may be the cure. */
  void takeOver(VoltageFit before) {
    misfit |= before.misfit && !fitsNow;
  }

  private void measure(int end, Phasor volts, Phasor j, double b) {
    volts.setSequence(signals.rotation.order(1), span.phasors, LineSignals.VOLTAGES + 3 * end);
    j.setSequence(signals.rotation.order(1), span.phasors, LineSignals.CURRENTS + 3 * end)
        .add(work.set(volts).multiply(0, -b), 1);
  }

  /** |ΣI|. */
  private double drawnAmps() {
    sum.set(0, 0);
    for (int end = 0; end < signals.ends; end++) {
      sum.add(
          work.setSequence(signals.rotation.order(1), signals.phasors, LineSignals.ampsAt(end)), 1);
    }
    return sum.abs();
  }

  private double dropOverLimit(double x) {
    double faultVolts = work.set(sum).multiply(span.line().seriesOhms, x).abs();
    double dropVolts =
        work.set(near).add(far, -1).multiply(span.line().seriesOhms / 2, x / 2).abs();
    return work.add(nearVolts, -1).add(farVolts, 1).abs()
        / (DROP_OF_VOLTAGE * phaseVolts + DROP_SHARE * dropVolts + FAULT_SHARE * faultVolts);
  }

  /** A fault's resistance, or a wrong CT ratio under load, gives an active current instead. */
  private double chargingOverLimit() {
    double amps = sum.abs();
    work.set(nearVolts).add(farVolts, 1);
    double activeAmps = Math.abs(sum.dot(work)) / work.abs();
    double throughAmps = work.set(near).add(far, -1).abs() / 2;
    return activeAmps < amps / 3 && amps < MOST_OF_CHARGING * chargingAmps
        ? amps / Math.max(sensitiveAmps, THROUGH_SHARE * throughAmps)
        : 0;
  }

  /** Turns N by the angle from V_N to V_M − Z·J_M, and returns whether a misfit remains. */
  private boolean weighAgainstSkew(double x, boolean dropWrong, boolean chargingWrong) {
    Phasor reached = work.set(near).multiply(-span.line().seriesOhms, -x).add(nearVolts, 1);
    boolean alike = EndComparison.alike(reached, farVolts, 0);
    double size = reached.abs() * farVolts.abs();
    Phasor turn = reached.multiply(farVolts.re() / size, -farVolts.im() / size);
    turnCosine = turn.re();
    boolean turned = turnCosine < EndComparison.TURNED_COSINE;
    double leftAmps = turn.multiply(far.re(), far.im()).add(near, 1).abs();
    skewRefuted =
        leftAmps
                > LEFT_OF_SENSITIVE * sensitiveAmps
                    + LEFT_OF_THROUGH * near.abs()
                    + signals.tappedAmps()
            && leftAmps > LEFT_OF_UNTURNED * sum.abs();
    return (dropWrong && (skewRefuted || !alike)) || (chargingWrong && (skewRefuted || !turned));
  }
}
