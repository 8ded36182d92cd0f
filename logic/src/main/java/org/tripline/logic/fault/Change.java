package org.tripline.logic.fault;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * What a step did to a terminal's phasors, and whether that is a short circuit. The changes ΔI and
 * ΔV are those of the fault alone, whatever the load.
 */
final class Change {

  static final double BALANCED = 0.15;

  /** From this fall on, the voltages name the fault: neither an inverter nor a CT distorts them. */
  static final double CLEAR_DIP = 0.15;

  /** No load leaves as little as this share of the voltage. */
  static final double DEEP_DIP = 0.7;

  /** A load that the voltage hardly feels is no three-phase fault. */
  private static final double FAINTEST_DIP = 0.993;

  /** The share by which a load wanders. */
  private static final double WANDER = 0.1;

  /** A rise of current by this factor is a fault if its angle turns too. */
  private static final double LARGE_RISE = 3;

  private static final double TURN_DEGREES = 15;

  /** More than a motor's start adds to a circuit's load, so it needs no turn. */
  private static final double HUGE_RISE = 12;

  /** No load draws so much through so little. */
  private static final double SHORTED_OHMS = 5;

  static final double SHORTED_AMPS = 3000;
  private static final double DEAD = 0.3;
  private static final double UNBALANCE_OF_CURRENT = 0.04;
  private static final double UNBALANCE_ON_CLOSING = 0.25;
  private static final double NEUTRAL_SHIFT = 0.15;

  final Snapshot before;
  final Snapshot after;
  private final double quietAmps;
  final boolean hasAmps;
  final boolean hasVolts;
  private final boolean wasDead;
  final boolean steadyBefore;
  private final Triple ampsChange;
  final Triple voltsChange;

  /** The voltages as they would be with no fault and no open pole. */
  final Triple sound;

  /** What came before may be unknown, and is then taken for no current. */
  Change(Snapshot before, Snapshot after, double quietAmps, boolean swinging) {
    steadyBefore = !swinging && before.amps().known();
    this.before = before;
    this.after = after;
    this.quietAmps = quietAmps;
    hasAmps = after.amps().known();
    hasVolts = after.volts().known() && after.volts().largest() > 0;
    wasDead = !(before.amps().largest() > quietAmps);
    ampsChange = before.amps().known() ? after.amps().minus(before.amps()) : after.amps();
    Triple volts = before.volts();
    boolean live = wasLive();
    sound =
        live && volts.smallest() > 0.7 * volts.largest()
            ? volts
            : balanced(live ? volts : after.volts());
    voltsChange = after.volts().minus(sound);
  }

  /** The balanced set that has its highest phase. */
  private static Triple balanced(Triple volts) {
    int highest = largestOf(phase -> volts.phase(phase).abs());
    IntFunction<Complex> turned =
        phase ->
            volts
                .phase(highest)
                .times(Complex.polar(1, (volts.acb() ? 2 : -2) * Math.PI / 3 * (phase - highest)));
    return new Triple(turned.apply(0), turned.apply(1), turned.apply(2), volts.acb());
  }

  static int largestOf(IntToDoubleFunction ofPhase) {
    int largest = 0;
    for (int phase = 1; phase < 3; phase++) {
      largest = ofPhase.applyAsDouble(phase) > ofPhase.applyAsDouble(largest) ? phase : largest;
    }
    return largest;
  }

  Triple amps() {
    return ampsChange;
  }

  boolean wasDead() {
    return hasAmps && wasDead;
  }

  /** Whether the voltage was there before. */
  boolean wasLive() {
    return before.volts().largest() > DEAD * after.volts().largest();
  }

  /** Whether the currents have changed by more than a load wanders. */
  boolean ampsChanged() {
    return ampsChange.largest()
        > Math.max(quietAmps, wasDead ? 0 : WANDER * before.amps().largest());
  }

  /** The lowest phase voltage, as a share of what it was; NaN without voltages. */
  double residualVoltage() {
    int phase = largestOf(each -> -after.volts().phase(each).abs() / sound.phase(each).abs());
    return after.volts().phase(phase).abs() / sound.phase(phase).abs();
  }

  /**
   * With an isolated or resonant neutral, an earth fault moves it and leaves the triangle alone.
   */
  boolean shiftsNeutral() {
    double zero = voltsChange.sequence(0).abs();
    return after.volts().sequence(0).abs() > NEUTRAL_SHIFT * sound.mean()
        && zero > NEUTRAL_SHIFT * sound.mean() / 2
        && voltsChange.betweenPhases().largest() < 0.4 * zero;
  }

  boolean isShortCircuit() {
    if (shiftsNeutral()) {
      return true;
    }
    if (!hasAmps) {
      return showsFaultInVoltagesAlone();
    }
    if (!ampsChanged()) {
      // At a point of balance the currents hardly change, but a fuse would not change them at all.
      return !wasDead
          && ampsChange.largest() > 0.03 * before.amps().largest()
          && before.volts().unbalance() < BALANCED
          && showsFaultInVoltagesAlone();
    }
    if (onlyInterrupts()) {
      return false;
    }
    return isBalanced() ? isThreePhaseFault() : unbalanceGrows();
  }

  /**
   * Whether the state after it is a fault by itself: the phase with the lowest voltage carries far
   * more current than another. An open pole's carries none, and a fuse leaves the currents equal.
   */
  boolean pullsAPhaseDown() {
    int lowest = largestOf(phase -> -after.volts().phase(phase).abs());
    return residualVoltage() < 1 - CLEAR_DIP
        && after.amps().phase(lowest).abs() > Math.max(quietAmps, 2 * after.amps().smallest());
  }

  /** A lost phase leaves the other two as they were, and may as well be a fuse. */
  private boolean showsFaultInVoltagesAlone() {
    return residualVoltage() < 1 - CLEAR_DIP
        && residualVoltage() > 0.05
        && voltsChange.sequence(2).abs() > BALANCED * voltsChange.sequence(1).abs();
  }

  /** Whether each phase that changed much has stopped, or is left with its charging current. */
  private boolean onlyInterrupts() {
    return !wasDead
        && IntStream.range(0, 3)
            .filter(phase -> ampsChange.phase(phase).abs() > 0.7 * ampsChange.largest())
            .allMatch(
                phase -> {
                  Complex amps = after.amps().phase(phase);
                  double lead = Math.toDegrees(amps.over(after.volts().phase(phase)).radians());
                  return amps.abs() < Math.max(quietAmps, 0.2 * before.amps().phase(phase).abs())
                      || (Math.abs(lead - 90) < 12 && !(residualVoltage() < 0.97));
                });
  }

  boolean isBalanced() {
    return unbalance(wasDead ? after.amps() : ampsChange)
        < (wasDead ? UNBALANCE_ON_CLOSING : BALANCED) * ampsChange.sequence(1).abs();
  }

  private static double unbalance(Triple amps) {
    return Math.max(amps.sequence(2).abs(), amps.sequence(0).abs());
  }

  private boolean unbalanceGrows() {
    double was = wasDead ? 0 : unbalance(before.amps());
    double load = Math.max(after.amps().sequence(1).abs(), wasDead ? 0 : before.amps().mean());
    return unbalance(after.amps()) > 1.7 * was + UNBALANCE_OF_CURRENT * load;
  }

  /**
   * A three-phase fault lowers the voltage and leaves a current that is nearly all reactive, where
   * a load leaves one in phase. On currents alone, it is a large rise with a change of angle.
   */
  private boolean isThreePhaseFault() {
    Complex amps = after.amps().sequence(1);
    if (!hasVolts) {
      double turn = Math.abs(Math.toDegrees(amps.over(before.amps().sequence(1)).radians()));
      double rise = amps.abs() / before.amps().sequence(1).abs();
      return wasDead
          || rise > HUGE_RISE
          || (rise > LARGE_RISE && (turn > TURN_DEGREES || amps.abs() > SHORTED_AMPS));
    }
    double lag = Math.toDegrees(after.volts().sequence(1).over(amps).radians());
    if (residualVoltage() < DEEP_DIP) {
      return amps.abs() > quietAmps
          && ampsChange.mean() > 0.4 * amps.abs()
          && (wasDead || amps.abs() > before.amps().mean() / 2);
    }
    if (wasDead && amps.abs() > SHORTED_AMPS && after.volts().mean() < SHORTED_OHMS * amps.abs()) {
      return true;
    }
    return (wasLive()
            ? residualVoltage() < FAINTEST_DIP && Math.abs(Math.abs(lag) - 85) < 35
            : lag > 55 && lag < 110)
        && ampsChange.mean() > 0.5 * amps.abs();
  }
}
