package org.tripline.logic.feeder;

/** Where a fault lies, seen from a relay. Forward is away from the grid. */
public enum Direction {
  UNKNOWN,
  FORWARD,
  REVERSE;

  /**
   * The criterion of Peng and Zhang, which comes down to a sector around 0° and one around 180°.
   *
   * @param degrees φ, the positive-sequence current's angle from a true reference; NaN if none
   */
  public static Direction of(double degrees, double sectorDegrees) {
    double away = Math.abs(Math.IEEEremainder(degrees, 360));
    return away <= sectorDegrees ? FORWARD : away >= 180 - sectorDegrees ? REVERSE : UNKNOWN;
  }
}
