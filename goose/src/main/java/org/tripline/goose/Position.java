package org.tripline.goose;

/** What another device says of a contact. Only two of these are fit to decide on. */
public enum Position {
  /** Not heard, not understood, or marked invalid. */
  UNKNOWN,
  /** The double point 00: it is on its way. */
  INTERMEDIATE,
  OFF,
  ON,
  /** The double point 11: it claims to be both. */
  FAULTY;

  public boolean isAtAnEnd() {
    return this == OFF || this == ON;
  }
}
