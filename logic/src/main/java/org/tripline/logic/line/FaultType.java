package org.tripline.logic.line;

import org.tripline.logic.trip.Poles;

/** The ten kinds of short circuit. */
public enum FaultType {
  AG,
  BG,
  CG,
  AB,
  BC,
  CA,
  ABG,
  BCG,
  CAG,
  ABC;

  /** The poles that clear it. */
  public int poles() {
    return switch (this) {
      case AG -> Poles.of(0);
      case BG -> Poles.of(1);
      case CG -> Poles.of(2);
      default -> Poles.ALL;
    };
  }

  /** The same phases, with a path to earth. */
  FaultType toEarth() {
    return switch (this) {
      case AB -> ABG;
      case BC -> BCG;
      case CA -> CAG;
      default -> this;
    };
  }
}
