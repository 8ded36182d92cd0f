package org.tripline.logic.directional;

/** The faults for which a stage is set. */
public enum Looking {
  FORWARD,
  REVERSE,
  NON_DIRECTIONAL;

  boolean covers(Direction seen) {
    return this == NON_DIRECTIONAL
        || seen == (this == FORWARD ? Direction.FORWARD : Direction.REVERSE);
  }
}
