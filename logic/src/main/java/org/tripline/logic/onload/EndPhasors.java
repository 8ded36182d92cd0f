package org.tripline.logic.onload;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Triple;

/**
 * A copy of one terminal's steady RMS phasors in primary units, as the protection sees them.
 * Currents flow into the zone, and voltages are from phase to earth.
 */
public final class EndPhasors {
  private final Triple amps;
  private final @Nullable Triple volts;
  private final boolean reactorOut;

  private EndPhasors(Triple amps, @Nullable Triple volts, boolean reactorOut) {
    this.amps = amps;
    this.volts = volts != null && volts.known() ? volts : null;
    this.reactorOut = reactorOut;
  }

  /** Phases A, B and C of the currents start at {@code amps[first]}. */
  public static EndPhasors of(Phasor[] amps, int first) {
    return new EndPhasors(Triple.of(amps, first), null, false);
  }

  static EndPhasors of(Triple amps, @Nullable Triple volts) {
    return new EndPhasors(amps, volts, false);
  }

  /** Voltages that are NaN count as none. */
  public EndPhasors withVolts(Phasor[] phasors, int first) {
    return new EndPhasors(amps, Triple.of(phasors, first).turning(amps.acb()), reactorOut);
  }

  /** Whether the grid is set to turn A, C, B. The phasors keep their own names. */
  public EndPhasors turningAcb(boolean acb) {
    return new EndPhasors(amps.turning(acb), volts == null ? null : volts.turning(acb), reactorOut);
  }

  public EndPhasors withReactorOut(boolean out) {
    return new EndPhasors(amps, volts, out);
  }

  Triple amps() {
    return amps;
  }

  @Nullable Triple volts() {
    return volts;
  }

  @Nullable Triple get(Quantity quantity) {
    return quantity == Quantity.CURRENT ? amps : volts;
  }

  boolean reactorOut() {
    return reactorOut;
  }

  EndPhasors with(Quantity quantity, UnaryOperator<Triple> change) {
    return quantity == Quantity.CURRENT
        ? new EndPhasors(change.apply(amps), volts, reactorOut)
        : new EndPhasors(amps, volts == null ? null : change.apply(volts), reactorOut);
  }

  EndPhasors withoutVolts() {
    return new EndPhasors(amps, null, reactorOut);
  }
}
