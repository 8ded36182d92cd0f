package org.tripline.logic.line;

/** A lasting sign of a mistake in a line's wiring or settings. The gravest comes last. */
public enum Suspicion {
  NONE,
  /** A differential current stands, but is too small to trip. */
  STANDING_CURRENT,
  /** The voltages do not fit the currents and the line's data, so they are not used. */
  VOLTAGES_MISFIT,
  /** The line is live, but its currents read next to nothing. No fault could be seen. */
  BLIND
}
