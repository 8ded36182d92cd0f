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

  /** The phases that it touches, as {@link Poles}. */
  public int phases() {
    return switch (this) {
      case AB, ABG -> Poles.of(0) | Poles.of(1);
      case BC, BCG -> Poles.of(1) | Poles.of(2);
      case CA, CAG -> Poles.of(2) | Poles.of(0);
      default -> poles();
    };
  }

  /** That of one phase to earth. */
  public static FaultType toEarth(int phase) {
    return phase == 0 ? AG : phase == 1 ? BG : CG;
  }

  /** That between a phase and the next. */
  public static FaultType between(int first) {
    return first == 0 ? AB : first == 1 ? BC : CA;
  }

  /** The same phases, with a path to earth. */
  public FaultType toEarth() {
    return switch (this) {
      case AB -> ABG;
      case BC -> BCG;
      case CA -> CAG;
      default -> this;
    };
  }
}
