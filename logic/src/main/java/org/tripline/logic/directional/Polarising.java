package org.tripline.logic.directional;

/** The sequence from which 67N takes its direction. */
public enum Polarising {
  AUTO,
  ZERO_SEQUENCE,
  NEGATIVE_SEQUENCE
}
