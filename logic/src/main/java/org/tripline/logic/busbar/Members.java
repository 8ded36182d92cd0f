package org.tripline.logic.busbar;

/** The bays whose CTs bound a zone just now. */
final class Members {
  int bays;

  /** Those of them whose currents count out of it: couplers, at their second section. */
  int outOf;

  /** Those of them that may just as well lie outside it. */
  int doubtful;
}
