package org.tripline.logic.fault;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * What a step did to a terminal's phasors, and whether that is a short circuit. The changes ΔI and
 * ΔV are those of the fault alone, whatever the load.
 */
final class Change {
  /** With one phase to earth, the other two change alike. With two, no pair is under a half. */
  private static final double ONE_PHASE = 0.3;

  private static final double BALANCED = 0.15;

  /** From this fall on, the voltages name the fault: neither an inverter nor a CT distorts them. */
  private static final double CLEAR_DIP = 0.15;

  private static final double FAINT_DIP = 0.01;

  /** An untransposed line couples half as much into the zero sequence. */
  private static final double EARTH = 0.07;

  private static final double EARTH_BY_BOTH = 0.0045;

  /** No load draws so much through so little. */
  private static final double SHORTED_OHMS = 5;

  static final double SHORTED_AMPS = 3000;
  private static final double DEAD = 0.3;
  private static final double UNBALANCE_OF_CURRENT = 0.04;
  private static final double UNBALANCE_ON_CLOSING = 0.25;
  private static final double NEUTRAL_SHIFT = 0.15;
  private static final Complex LINE_ANGLE = Complex.polar(1, Math.toRadians(65));

  final Snapshot before;
  final Snapshot after;
  private final double quietAmps;
  private final boolean hasAmps;
  private final boolean hasVolts;
  private final boolean wasDead;
  private final boolean steadyBefore;
  private final Triple ampsChange;
  private final Triple voltsChange;

  /** The voltages as they would be with no fault and no open pole. */
  private final Triple sound;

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
    boolean live = volts.largest() > DEAD * after.volts().largest();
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

  /** Whether the currents have changed by more than a load wanders. */
  boolean ampsChanged() {
    return ampsChange.largest() > Math.max(quietAmps, wasDead ? 0 : 0.1 * before.amps().largest());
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
      return wasDead || rise > 25 || (rise > 3 && (turn > 15 || amps.abs() > SHORTED_AMPS));
    }
    double lag = Math.toDegrees(after.volts().sequence(1).over(amps).radians());
    boolean voltageKnownBefore = before.volts().largest() > DEAD * after.volts().largest();
    if (residualVoltage() < 0.7) {
      return amps.abs() > quietAmps
          && ampsChange.mean() > 0.4 * amps.abs()
          && (wasDead || amps.abs() > before.amps().mean() / 2);
    }
    if (wasDead && amps.abs() > SHORTED_AMPS && after.volts().mean() < SHORTED_OHMS * amps.abs()) {
      return true;
    }
    return (voltageKnownBefore
            ? residualVoltage() < 0.993 && Math.abs(Math.abs(lag) - 85) < 35
            : lag > 55 && lag < 110)
        && ampsChange.mean() > 0.5 * amps.abs();
  }

  FaultType type() {
    if (shiftsNeutral()) {
      // The neutral moves against the faulted phase, and up to 90° behind that through a
      // resistance.
      Complex against = voltsChange.sequence(0).times(Complex.polar(-1, Math.toRadians(20)));
      return FaultType.toEarth(largestOf(phase -> against.over(sound.phase(phase)).re()));
    }
    if (hasAmps && hasVolts && !steadyBefore) {
      return typeWithoutMemory();
    }
    boolean byVolts =
        !hasAmps || voltsChange.betweenPhases().largest() > CLEAR_DIP * Math.sqrt(3) * sound.mean();
    Triple change = byVolts ? voltsChange : ampsChange;
    if (change.sequence(2).abs() < BALANCED * change.sequence(1).abs()) {
      return FaultType.ABC;
    }
    Triple pairs = change.betweenPhases();
    if (pairs.smallest() < ONE_PHASE * pairs.largest()) {
      return FaultType.toEarth((largestOf(pair -> -pairs.phase(pair).abs()) + 2) % 3);
    }
    int first = largestOf(pair -> pairs.phase(pair).abs());
    FaultType pair = FaultType.between(first);
    int soundPhase = (first + 2) % 3;
    double zero = change.sequence(0).abs() / change.sequence(1).abs();
    // A saturated CT feigns earth in the currents, so the voltages must agree if they show
    // anything.
    boolean denied =
        voltsChange.sequence(1).abs() > FAINT_DIP * sound.mean()
            && earthShare(voltsChange, soundPhase) < EARTH / 2;
    boolean earth = zero > EARTH || zero * earthShare(change, soundPhase) > EARTH_BY_BOTH;
    return earth && !denied ? pair.toEarth() : pair;
  }

  /**
   * The type by the unbalance alone, where what came before is unknown or was swinging. I2 is in
   * phase with I0 in the odd phase out, which is faulted if its voltage is the low one.
   */
  private FaultType typeWithoutMemory() {
    Triple amps = after.amps();
    Triple volts = after.volts();
    if (amps.sequence(2).abs() < BALANCED * amps.sequence(1).abs()
        && volts.unbalance() < BALANCED) {
      return FaultType.ABC;
    }
    if (amps.sequence(0).abs() < EARTH * amps.sequence(2).abs()) {
      return FaultType.between(largestOf(pair -> -volts.betweenPhases().phase(pair).abs()));
    }
    int odd = largestOf(phase -> amps.part(2).phase(phase).over(amps.sequence(0)).re());
    return volts.phase(odd).abs() < volts.mean()
        ? FaultType.toEarth(odd)
        : FaultType.between((odd + 1) % 3).toEarth();
  }

  /**
   * At the fault, the sound phase has I1 + I2 = −I0. Both of those reach any terminal alike, so
   * their sum shows earth even where another source takes nearly all of I0.
   */
  private static double earthShare(Triple change, int soundPhase) {
    return change.phase(soundPhase).minus(change.sequence(0)).abs() / change.sequence(1).abs();
  }

  /**
   * A fault in front makes ΔV = −Z·ΔI with the impedance behind, and one behind the opposite. The
   * currents are taken to flow from the busbar into the circuit.
   */
  Direction direction() {
    if (!hasAmps || !hasVolts || shiftsNeutral()) {
      return Direction.UNKNOWN;
    }
    if (type() == FaultType.ABC && !(before.volts().largest() > DEAD * after.volts().largest())) {
      Complex ohms = after.volts().sequence(1).over(after.amps().sequence(1));
      return ohms.over(LINE_ANGLE).re() > 0 ? Direction.FORWARD : Direction.REVERSE;
    }
    double along = 0;
    double size = 0;
    // An inverter sets its own positive sequence, so that counts only where there is no other.
    for (int order : type() == FaultType.ABC ? new int[] {1} : new int[] {0, 2}) {
      Complex volts = voltsChange.sequence(order);
      Complex drop = ampsChange.sequence(order).times(LINE_ANGLE);
      along += volts.re() * drop.re() + volts.im() * drop.im();
      size += volts.abs() * drop.abs();
    }
    if (!(Math.abs(along) > 0.3 * size)) {
      return Direction.UNKNOWN;
    }
    return along < 0 ? Direction.FORWARD : Direction.REVERSE;
  }
}
