package org.tripline.logic.directional;

import org.tripline.logic.signal.Phasor;

/**
 * The direction of a fault in the negative or the zero sequence. A fault in front gives V = −Zs·I,
 * with Zs the source behind. One behind gives V = +Z·I, with Z at least the line.
 *
 * <pre>
 * U = V                 if |V| is above 2 % of rated
 * U = V − offset·I∠θ    if not: the voltage some way along the line, which a strong source leaves
 * forward               |U| > least, and I lags −U by θ ± the half width
 * </pre>
 *
 * @param angleRadians θ
 * @param offsetOhms less than half of what any fault behind has in front of it
 * @param siemens the line's own capacitance, whose current says nothing of the fault
 */
public record SequenceDirection(
    double angleRadians, double offsetOhms, double siemens, double leastOfRated) {
  private static final double AMPLE_OF_RATED = 0.02;
  private static final double CHARGING_MARGIN = 1.5;

  /** A fault that is not three-phase leaves a third of the positive sequence, or more. */
  private static final double LEAST_POSITIVE_OF_RATED = 0.15;

  /** In a three-phase fault above this, saturated CTs feign both sequences, with no voltage. */
  private static final double HEAVY_OF_RATING = 1.5;

  private static final double LEAST_IF_HEAVY_OF_RATED = 0.05;

  SequenceDirection withoutOffset() {
    return new SequenceDirection(angleRadians, 0, siemens, leastOfRated);
  }

  /** The scratch phasor is overwritten. */
  Direction of(Phasor volts, Phasor amps, double leastCosine, Surroundings at, Phasor scratch) {
    double ofRated = volts.abs() / at.phaseVolts;
    if (at.in.voltages().positive().abs() < LEAST_POSITIVE_OF_RATED * at.phaseVolts
        || amps.abs() < CHARGING_MARGIN * siemens * volts.abs()
        || (ofRated < LEAST_IF_HEAVY_OF_RATED
            && at.in.currents().smallest() > HEAVY_OF_RATING * at.ratedAmps)) {
      return Direction.UNKNOWN;
    }
    Phasor axis =
        scratch
            .set(volts)
            .multiply(-Math.cos(angleRadians), Math.sin(angleRadians))
            .add(amps, ofRated > Math.max(AMPLE_OF_RATED, leastOfRated) ? 0 : offsetOhms);
    return axis.abs() < leastOfRated * at.phaseVolts
        ? Direction.UNKNOWN
        : Direction.of(amps.dot(axis), amps.abs() * axis.abs(), leastCosine);
  }
}
