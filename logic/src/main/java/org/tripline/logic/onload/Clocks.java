package org.tripline.logic.onload;

/** What ties the times of a line's two ends together. */
public enum Clocks {
  /** One record or capture, or an offset that the user gave. */
  SHARED(0),

  /** Two records, lined up by a disturbance that both show. */
  LINED_UP(30),

  UNRELATED(180);

  /** The angle between the ends is uncertain by up to this. */
  final double freeRadians;

  Clocks(double freeDegrees) {
    freeRadians = Math.toRadians(freeDegrees);
  }
}
