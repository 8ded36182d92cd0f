package org.tripline.gateway.function.plane;

import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * The six measuring loops.
 *
 * <pre>
 * earth    Z = V / (I + k0 · 3I0)
 * phases   Z = ΔV / ΔI
 * </pre>
 */
enum Loop {
  AG(0),
  BG(1),
  CG(2),
  AB(0),
  BC(1),
  CA(2);

  /** Its own phase, or the first of its two. */
  final int phase;

  Loop(int phase) {
    this.phase = phase;
  }

  boolean isEarth() {
    return name().endsWith("G");
  }

  /** By the letters of a fault, such as BCG, or of a tripped pole. */
  boolean isFaultedBy(String fault) {
    String phases = fault.replace("G", "");
    boolean hasOwn = phases.indexOf(name().charAt(0)) >= 0;
    return hasOwn
        && (isEarth()
            ? fault.endsWith("G") || phases.length() != 2
            : phases.indexOf(name().charAt(1)) >= 0);
  }

  /** NaN unless that much flows in it, and in each of its phases a tenth of it. */
  Complex ohms(Triple volts, Triple amps, Complex k0, double leastAmps) {
    Complex own = amps.phase(phase);
    Complex other = isEarth() ? own : amps.phase((phase + 1) % 3);
    Complex loopAmps = isEarth() ? own.plus(k0.times(amps.sequence(0).times(3))) : own.minus(other);
    return loopAmps.abs() > leastAmps && Math.min(own.abs(), other.abs()) > leastAmps / 10
        ? (isEarth() ? volts : volts.betweenPhases()).phase(phase).over(loopAmps)
        : new Complex(Double.NaN, Double.NaN);
  }
}
