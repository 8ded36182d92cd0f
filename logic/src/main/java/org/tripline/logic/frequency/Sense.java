package org.tripline.logic.frequency;

/** Which way a quantity must go. */
public enum Sense {
  FALLING,
  RISING,
  BOTH;

  /** How far a change goes that way. */
  double of(double change) {
    return switch (this) {
      case FALLING -> -change;
      case RISING -> change;
      case BOTH -> Math.abs(change);
    };
  }
}
