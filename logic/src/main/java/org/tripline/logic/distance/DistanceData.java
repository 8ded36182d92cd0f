package org.tripline.logic.distance;

import java.util.List;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * What one end's distance protection is set to. Impedances are primary ohms.
 *
 * @param reactorOhms the reactance of a shunt reactor between the CTs and the line; infinite if
 *     none
 * @param leastAmps a loop with less current measures nothing
 * @param zones the first is zone 1
 * @param fast whether zone 1 also works on incremental quantities
 */
public record DistanceData(
    LineModel line,
    double reactorOhms,
    double phaseVolts,
    double ratedAmps,
    double leastAmps,
    List<Reach> zones,
    Load load,
    boolean fast) {
  /** How far switch-onto-fault reaches. */
  public static final double CLOSING_REACH_OF_LINE = 1.25;

  /** The area of the R-X plane that belongs to the load: beyond an impedance, within an angle. */
  public record Load(double ohms, double degrees) {
    boolean holds(Phasor impedance) {
      double size = impedance.abs();
      return size > ohms && Math.abs(impedance.re()) > size * Math.cos(Math.toRadians(degrees));
    }
  }

  /** Z1 of the whole line. */
  public Complex lineOhms(Sampling sampling) {
    return line.positive().ohms(line.lengthKm(), sampling.nominalHertz());
  }

  /** k0 = (Z0 − Z1) / 3·Z1. */
  public Complex k0(Sampling sampling) {
    Complex positive = lineOhms(sampling);
    return line.zero()
        .ohms(line.lengthKm(), sampling.nominalHertz())
        .minus(positive)
        .over(positive.times(3));
  }
}
