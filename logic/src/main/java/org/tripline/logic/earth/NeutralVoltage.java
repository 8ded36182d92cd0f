package org.tripline.logic.earth;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The bus's neutral voltage v0, and the two directions that residual currents are resolved in.
 *
 * <pre>
 * displaced  its peak is over the setting, and V2 &lt; V0 / 2, as with no blown fuse or short circuit
 * driven     it is displaced, and does not die away as it does once the fault has gone out
 * </pre>
 */
final class NeutralVoltage {
  /** The filter's tail, and then a whole window. */
  static final double SETTLING_CYCLES = 1.75;

  private static final double LEAST_POSITIVE_SHARE = 0.5;
  private static final double MOST_NEGATIVE_OF_NEUTRAL = 0.5;

  /** A short strike leaves less than its peak. A trapped charge leaves nothing that alternates. */
  private static final double LEAST_RMS_OF_SETTING = 0.25;

  /** A network with a damping of only 0.7 % loses more than this in a cycle. */
  private static final double DRIVEN_SHARE = 0.98;

  private static final double STEADY_SHARE = 0.03;
  private static final double STEADY_CYCLES = 5;
  private static final double HEALTHY_OF_SETTING = 0.8;
  private static final double HEALTHY_DRIFT = 0.005;

  private static final double MOST_STANDING_NEGATIVE = 0.02;

  final Frame frame;
  final Trace trace;
  final Standing standing = new Standing();

  /** As a share of the phase voltage. */
  final Phasor phasor = new Phasor();

  /** Of RMS 1: along the change of dv0/dt, as a capacitor's current is. */
  final double[] capacitive;

  /** Of RMS 1: the part of the change of v0 that is at right angles to that. */
  final double[] resistive;

  private final EarthSettings settings;
  private final double settingVolts;
  private final Timer known;
  private final Hold peaked;
  private final Timer steady;
  private final Hold moved;
  private final Phasor steadyAt = new Phasor();
  private final Phasor lastLook = new Phasor();
  private final double[] voltsACycleAgo;
  private double lastSize;
  private double volts;
  private double standingNegativeVolts;
  private boolean live;
  private boolean unbalanced;
  private boolean displaced;
  private boolean driven;

  NeutralVoltage(EarthSettings settings, Sampling sampling) {
    this.settings = settings;
    settingVolts = settings.neutralShare() * settings.phaseVolts();
    frame = new Frame(sampling);
    trace = new Trace(sampling);
    capacitive = new double[trace.values.length];
    resistive = new double[trace.values.length];
    voltsACycleAgo = new double[trace.values.length];
    known = new Timer(sampling.cycles(SETTLING_CYCLES));
    moved = new Hold(trace.values.length / 4);
    peaked = new Hold(sampling.cycles(1.25));
    steady = new Timer((int) (STEADY_CYCLES * trace.values.length));
  }

  void push(double[] phases, boolean aligned) {
    double neutral = (phases[0] + phases[1] + phases[2]) / 3;
    boolean valid = Double.isFinite(neutral);
    known.run(valid && aligned, 1);
    if (valid) {
      trace.push(neutral);
      frame.alpha.push(Frame.alphaOf(phases));
      frame.beta.push(Frame.betaOf(phases));
    }
    double size = valid ? Math.abs(neutral) : 0;
    peaked.run(Math.min(size, lastSize) > Math.sqrt(2) * settingVolts, 1);
    lastSize = size;
  }

  void renew(int point) {
    trace.keep(point);
    frame.alpha.keep(point);
    frame.beta.keep(point);
    trace.centre();
    frame.renew();
    volts = Trace.rms(trace.values);
    live = isKnown() && frame.positiveVolts() > LEAST_POSITIVE_SHARE * settings.phaseVolts();
    unbalanced = frame.negativeVolts() > MOST_NEGATIVE_OF_NEUTRAL * Math.max(volts, settingVolts);
    displaced = live && !unbalanced && peaked.isOn() && volts > LEAST_RMS_OF_SETTING * settingVolts;
    driven = displaced && volts > DRIVEN_SHARE * voltsACycleAgo[point];
    voltsACycleAgo[point] = volts;
    boolean stays = false;
    if (displaced) {
      frame.fit(trace.values, phasor);
      stays = Frame.distance(phasor, steadyAt) < STEADY_SHARE * steadyAt.abs();
      if (!stays) {
        steadyAt.set(phasor);
      }
      resolve();
    }
    steady.run(stays, 1);
    moved.run(!stays, 1);
  }

  private void resolve() {
    trace.centreSlopes();
    frame.alpha.centreSlopes();
    frame.beta.centreSlopes();
    frame.changeOfSlope(trace.slopes, standing.value, capacitive);
    normalise(capacitive);
    frame.change(trace.values, standing.value, resistive);
    double along = Trace.dot(resistive, capacitive);
    for (int point = 0; point < resistive.length; point++) {
      resistive[point] -= along * capacitive[point];
    }
    normalise(resistive);
  }

  private static void normalise(double[] wave) {
    double scale = 1 / Math.max(Trace.rms(wave), Double.MIN_NORMAL);
    for (int point = 0; point < wave.length; point++) {
      wave[point] *= scale;
    }
  }

  /** By how much a failing VT may have turned it: that adds as much to V2 as to V0. */
  double errorShare() {
    return Math.max(0, frame.negativeVolts() - standingNegativeVolts) / volts;
  }

  /** Whether it is low, and where it was at the last look. Call it only while it is sound. */
  boolean look() {
    frame.fit(trace.values, phasor);
    boolean healthy =
        volts < HEALTHY_OF_SETTING * settingVolts
            && Frame.distance(phasor, lastLook) < HEALTHY_DRIFT;
    lastLook.set(phasor);
    if (healthy) {
      standingNegativeVolts =
          Math.min(frame.negativeVolts(), MOST_STANDING_NEGATIVE * settings.phaseVolts());
    }
    return healthy;
  }

  /** A phase's voltage to earth at one point. Phases B and C are as they are wired. */
  double phaseVolts(int phase, int point) {
    double alpha = frame.alpha.values[point];
    double across = Math.sqrt(3) / 2 * frame.beta.values[point];
    return trace.values[point]
        + (phase == 0 ? alpha : -alpha / 2 + (phase == 1 ? across : -across));
  }

  void takeOver(NeutralVoltage before) {
    if (!standing.isKnown()) {
      standingNegativeVolts = before.standingNegativeVolts;
    }
    standing.takeOver(before.standing);
  }

  void restart() {
    known.run(false, 1);
  }

  boolean isKnown() {
    return known.expired();
  }

  boolean isLive() {
    return live;
  }

  /** Whether the three voltages can be trusted to show an earth fault. */
  boolean isSound() {
    return live && !unbalanced;
  }

  /** Whether the voltages are there, but low or unbalanced as in a short circuit. */
  boolean isShorted() {
    return isKnown() && !isSound();
  }

  boolean isDisplaced() {
    return displaced;
  }

  boolean isDriven() {
    return driven;
  }

  /** Whether it has stood still for longer than any ring-down does. */
  boolean isSteady() {
    return steady.expired();
  }

  /** As it does when a fault strikes. */
  boolean hasJustMoved() {
    return moved.isOn();
  }

  double volts() {
    return volts;
  }
}
