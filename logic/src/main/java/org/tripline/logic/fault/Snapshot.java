package org.tripline.logic.fault;

import java.util.function.IntFunction;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/** A terminal's RMS phasors over some stretch. They are NaN where it has none. */
public record Snapshot(Triple amps, Triple volts) {
  /** With angles as at the origin, so that stretches with the same origin can be compared. */
  static Snapshot of(Waves waves, int from, int to, int origin, double hertz) {
    IntFunction<Complex> fundamental =
        channel -> new Fit(waves, channel, from, to, origin, hertz).harmonic(1);
    return new Snapshot(
        waves.triple(phase -> fundamental.apply(Waves.AMPS + phase)),
        waves.triple(phase -> fundamental.apply(Waves.VOLTS + phase)));
  }

  /** Whether both sets can show a path to earth. */
  public boolean showsEarth() {
    return hasResidual(amps) && hasResidual(volts);
  }

  /** A set that was worked out from two channels sums to nothing, but for rounding. */
  static boolean hasResidual(Triple set) {
    return set.sequence(0).abs() > 1e-9 * set.largest();
  }

  /** The largest change of a phase current since then; 0 without currents. */
  double ampsAbove(Snapshot before) {
    double change = (before.amps.known() ? amps.minus(before.amps) : amps).largest();
    return Double.isNaN(change) ? 0 : change;
  }

  Snapshot times(Complex turn) {
    return new Snapshot(amps.times(turn), volts.times(turn));
  }
}
