package org.tripline.logic.line;

/**
 * A transformer inside a line's zone whose current is not measured.
 *
 * @param km from the line's first end
 * @param impedance its short-circuit impedance, per unit of its rating
 * @param earthed whether its winding on the line is an earthed star, which passes zero sequence
 */
public record Tap(String name, double km, double voltAmps, double impedance, boolean earthed) {
  public Tap movedTo(double otherKm) {
    return new Tap(name, otherKm, voltAmps, impedance, earthed);
  }

  public double ratedAmps(double lineVolts) {
    return voltAmps / (Math.sqrt(3) * lineVolts);
  }

  /** Its short-circuit impedance, on the line's side. */
  public double ohms(double lineVolts) {
    return impedance * lineVolts * lineVolts / voltAmps;
  }
}
