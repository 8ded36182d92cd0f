package org.tripline.logic.line;

/** A shunt reactor inside the zone: each phase's impedance, and that of its neutral to earth. */
public record Reactor(double resistanceOhms, double reactanceOhms, double neutralOhms) {
  /** In the zero (0), positive (1) or negative (2) sequence. */
  public double reactanceOhms(int order) {
    return reactanceOhms + (order == 0 ? 3 * neutralOhms : 0);
  }
}
