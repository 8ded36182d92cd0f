package org.tripline.logic.distance;

/**
 * One zone's characteristic.
 *
 * @param ofLine its reach along the line's angle, as a share of the line
 * @param phaseOhms a quadrilateral's resistive reach in the phase loops
 * @param earthOhms the same in the earth loops
 */
public record Reach(
    double ofLine,
    boolean reverse,
    Shape phaseShape,
    Shape earthShape,
    double phaseOhms,
    double earthOhms) {
  public enum Shape {
    MHO,
    QUADRILATERAL
  }

  /** The sources' angles differ by less, so I_pol is as near to the fault's own current. */
  private static final double TILT_DEGREES = 8;

  /** Whether it must not see the far bus. */
  boolean underreaches() {
    return !reverse && ofLine < 1;
  }

  /** How far its reactance line falls with each ohm of resistance. */
  public double tiltTangent() {
    return underreaches() ? Math.tan(Math.toRadians(TILT_DEGREES)) : 0;
  }
}
