package org.tripline.logic.line;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tripline.logic.trip.Element;

/**
 * What the line differential needs to know, in primary units. Currents are RMS.
 *
 * @param compensate whether the model is true to the line, and both ends have line-side voltages
 * @param ratedAmps the largest of the ends' CT ratings
 * @param pickupAmps for 87LT and 87LP
 * @param sensitiveAmps for 3·I2 (87LQ), 3·I0 (87LG) and 87PC
 * @param slope the fraction of the through current that 87LT and 87LP add to their pickup
 * @param reactors by end: 0 or 1
 * @param busVts whether all that keeps it from compensating is a VT on the bus side of a breaker
 * @param legs by end, from there to the tee; empty with two ends. The model is then that of all the
 *     legs in a row
 */
public record LineSettings(
    double lineVolts,
    LineModel model,
    boolean compensate,
    double ratedAmps,
    double pickupAmps,
    double sensitiveAmps,
    double slope,
    Map<Integer, Reactor> reactors,
    Set<Element> elements,
    boolean busVts,
    List<LineModel> legs) {
  /** With two ends. */
  public LineSettings(
      double lineVolts,
      LineModel model,
      boolean compensate,
      double ratedAmps,
      double pickupAmps,
      double sensitiveAmps,
      double slope,
      Map<Integer, Reactor> reactors,
      Set<Element> elements,
      boolean busVts) {
    this(
        lineVolts,
        model,
        compensate,
        ratedAmps,
        pickupAmps,
        sensitiveAmps,
        slope,
        reactors,
        elements,
        busVts,
        List.of());
  }

  /** With no bus VT. */
  public LineSettings(
      double lineVolts,
      LineModel model,
      boolean compensate,
      double ratedAmps,
      double pickupAmps,
      double sensitiveAmps,
      double slope,
      Map<Integer, Reactor> reactors,
      Set<Element> elements) {
    this(
        lineVolts,
        model,
        compensate,
        ratedAmps,
        pickupAmps,
        sensitiveAmps,
        slope,
        reactors,
        elements,
        false);
  }

  /** Above CT error at load, and the error of the line model in a switching transient. */
  public static double defaultPickupAmps(double ratedAmps, double chargingAmps) {
    return 0.2 * ratedAmps + 0.3 * chargingAmps;
  }

  /** Above CT error at load, and the standing error of the line model. */
  public static double defaultSensitiveAmps(double ratedAmps, double chargingAmps) {
    return 0.05 * ratedAmps + 0.06 * chargingAmps;
  }

  public double chargingAmps(double hertz) {
    return model.chargingAmps(lineVolts, hertz);
  }

  /** Two or three. */
  public int ends() {
    return legs.isEmpty() ? 2 : legs.size();
  }

  double phaseVolts() {
    return lineVolts / Math.sqrt(3);
  }
}
