package org.tripline.logic.fault;

import org.tripline.logic.line.FaultType;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/** The type and the direction of the short circuit that made a change. */
final class Nature {
  /** With one phase to earth, the other two change alike. With two, no pair is under a half. */
  private static final double ONE_PHASE = 0.3;

  private static final double FAINT_DIP = 0.01;
  private static final double WELL_BALANCED = 0.05;

  /** An untransposed line couples half as much into the zero sequence. */
  private static final double EARTH = 0.07;

  private static final double EARTH_BY_BOTH = 0.0045;
  private static final Complex LINE_ANGLE = Complex.polar(1, Math.toRadians(65));

  /** Nearer to a right angle than this cosine, the changes show no direction. */
  private static final double CLEAR_COSINE = 0.3;

  private final Change change;
  private final Triple ampsChange;
  private final Triple voltsChange;

  Nature(Change change) {
    this.change = change;
    ampsChange = change.amps();
    voltsChange = change.voltsChange;
  }

  FaultType type() {
    if (change.shiftsNeutral()) {
      // The neutral moves against the faulted phase, and up to 90° behind that through a
      // resistance.
      Complex against = voltsChange.sequence(0).times(Complex.polar(-1, Math.toRadians(20)));
      return FaultType.toEarth(
          Change.largestOf(phase -> against.over(change.sound.phase(phase)).re()));
    }
    if (change.hasAmps && change.hasVolts && !change.steadyBefore) {
      return typeWithoutMemory();
    }
    boolean byVolts =
        !change.hasAmps
            || voltsChange.betweenPhases().largest()
                > Change.CLEAR_DIP * Math.sqrt(3) * change.sound.mean();
    Triple own = byVolts ? voltsChange : ampsChange;
    if (own.sequence(2).abs() < Change.BALANCED * own.sequence(1).abs()) {
      return FaultType.ABC;
    }
    Triple pairs = own.betweenPhases();
    if (pairs.smallest() < ONE_PHASE * pairs.largest()) {
      return FaultType.toEarth((Change.largestOf(pair -> -pairs.phase(pair).abs()) + 2) % 3);
    }
    int first = Change.largestOf(pair -> pairs.phase(pair).abs());
    FaultType pair = FaultType.between(first);
    int soundPhase = (first + 2) % 3;
    // Voltages between phases say nothing of earth.
    boolean voltsTell = Snapshot.hasResidual(change.after.volts());
    Triple witness = voltsTell || !change.hasAmps ? own : ampsChange;
    double zero = witness.sequence(0).abs() / witness.sequence(1).abs();
    // A saturated CT feigns earth in the currents, so the voltages must agree if they show
    // anything.
    boolean denied =
        voltsTell
            && voltsChange.sequence(1).abs() > FAINT_DIP * change.sound.mean()
            && earthShare(voltsChange, soundPhase) < EARTH / 2;
    boolean earth = zero > EARTH || zero * earthShare(witness, soundPhase) > EARTH_BY_BOTH;
    return earth && !denied ? pair.toEarth() : pair;
  }

  /**
   * The type by the unbalance alone, where what came before is unknown or was swinging. I2 is in
   * phase with I0 in the odd phase out, which is faulted if its voltage is the low one.
   */
  private FaultType typeWithoutMemory() {
    Triple amps = change.after.amps();
    Triple volts = change.after.volts();
    if (amps.unbalance() < WELL_BALANCED) {
      // A close fault leaves only noise of the voltages.
      return FaultType.ABC;
    }
    if (amps.sequence(2).abs() < Change.BALANCED * amps.sequence(1).abs()
        && volts.unbalance() < Change.BALANCED) {
      return FaultType.ABC;
    }
    if (amps.sequence(0).abs() < EARTH * amps.sequence(2).abs()) {
      return FaultType.between(Change.largestOf(pair -> -volts.betweenPhases().phase(pair).abs()));
    }
    int odd = Change.largestOf(phase -> amps.part(2).phase(phase).over(amps.sequence(0)).re());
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
    if (!change.hasAmps || !change.hasVolts || change.shiftsNeutral()) {
      return Direction.UNKNOWN;
    }
    if (type() == FaultType.ABC && !change.wasLive()) {
      Complex ohms = change.after.volts().sequence(1).over(change.after.amps().sequence(1));
      return ohms.over(LINE_ANGLE).re() > 0 ? Direction.FORWARD : Direction.REVERSE;
    }
    if (Snapshot.hasResidual(change.after.volts())
        && !Snapshot.hasResidual(change.after.amps())
        && type() == FaultType.BG) {
      // Two CTs miss this fault's own current.
      return Direction.UNKNOWN;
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
    if (!(Math.abs(along) > CLEAR_COSINE * size)) {
      return Direction.UNKNOWN;
    }
    return along < 0 ? Direction.FORWARD : Direction.REVERSE;
  }
}
