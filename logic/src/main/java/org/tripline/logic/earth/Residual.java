package org.tripline.logic.earth;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/** One relay's residual current, less what it was before the fault, and how far it may be wrong. */
final class Residual {
  private static final double LOST_LOAD_SHARE = 0.1;

  /** The change over the last cycle. */
  final double[] amps;

  /** The part that gives power to the neutral voltage, as only a fault beyond the relay does. */
  double activeAmps;

  /** The part that is opposite to a capacitor's current. */
  double inductiveAmps;

  /** What the phase CTs' gain errors may have made of the change of load. */
  double loadErrorAmps;

  /** That, and what the angle errors may have turned from one part into the other. */
  double errorAmps;

  /** Phase A's load in the {@link Frame}, in siemens, at the last look. */
  final Phasor load = new Phasor();

  boolean reversed;

  private final Trace residual;
  private final Trace alpha;
  private final Trace beta;
  private final Standing standingResidual = new Standing();
  private final Standing standingAlpha = new Standing();
  private final Standing standingBeta = new Standing();
  private final Timer known;
  private final double gainError;
  private final double angleError;
  private final double phaseVolts;
  private final double leastLoadAmps;
  private final boolean coreBalance;

  Residual(EarthSettings settings, EarthSettings.Relay relay, Sampling sampling) {
    residual = new Trace(sampling);
    alpha = new Trace(sampling);
    beta = new Trace(sampling);
    amps = new double[residual.values.length];
    known = new Timer(sampling.cycles(NeutralVoltage.SETTLING_CYCLES));
    coreBalance = relay.coreBalance();
    phaseVolts = settings.phaseVolts();
    leastLoadAmps = settings.leastLoadAmps();
    gainError = settings.gainError();
    angleError = Math.tan(Math.toRadians(settings.angleErrorDegrees()));
  }

  void push(double residualAmps, double[] phases, boolean aligned) {
    boolean valid = Double.isFinite(residualAmps);
    known.run(valid && aligned, 1);
    if (valid) {
      residual.push(residualAmps);
      if (!coreBalance) {
        alpha.push(Frame.alphaOf(phases));
        beta.push(Frame.betaOf(phases));
      }
    }
  }

  void keep(int point) {
    residual.keep(point);
    alpha.keep(point);
    beta.keep(point);
  }

  void look(Frame frame, boolean healthy) {
    centre();
    standingResidual.look(frame, residual.values, healthy);
    standingAlpha.look(frame, alpha.values, healthy);
    standingBeta.look(frame, beta.values, healthy);
    frame.fit(alpha.values, load);
  }

  void skipLook() {
    standingResidual.skip();
    standingAlpha.skip();
    standingBeta.skip();
    load.set(0, 0);
  }

  void measure(NeutralVoltage neutral) {
    centre();
    neutral.frame.change(alpha.values, standingAlpha.value, amps);
    double squares = Trace.dot(amps, amps);
    neutral.frame.change(beta.values, standingBeta.value, amps);
    loadErrorAmps = gainError * Math.sqrt((squares + Trace.dot(amps, amps)) / 2);
    neutral.frame.change(residual.values, standingResidual.value, amps);
    activeAmps = -Trace.dot(amps, neutral.resistive);
    inductiveAmps = -Trace.dot(amps, neutral.capacitive);
    errorAmps = loadErrorAmps + angleError * Trace.rms(amps);
  }

  private void centre() {
    residual.centre();
    alpha.centre();
    beta.centre();
  }

  /** Whether it has been switched off since the network was last healthy. */
  boolean hasLostItsLoad() {
    double beforeAmps = standingAlpha.value.abs() * phaseVolts;
    return isUsable()
        && beforeAmps > leastLoadAmps
        && Trace.rms(alpha.values) < LOST_LOAD_SHARE * beforeAmps;
  }

  /** With nothing taken off. */
  double wholeAmps() {
    return Trace.rms(residual.values);
  }

  double forwardAmps() {
    return Math.max(activeAmps, inductiveAmps);
  }

  boolean isKnown() {
    return known.expired();
  }

  boolean isUsable() {
    return isKnown() && !reversed;
  }

  void restart() {
    known.run(false, 1);
    standingResidual.forget();
    standingAlpha.forget();
    standingBeta.forget();
  }

  void takeOver(Residual before) {
    if (!standingResidual.isKnown()) {
      reversed |= before.reversed;
    }
    standingResidual.takeOver(before.standingResidual);
    standingAlpha.takeOver(before.standingAlpha);
    standingBeta.takeOver(before.standingBeta);
  }
}
