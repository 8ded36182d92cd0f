package org.tripline.gateway.sweep.terminal;

/** The ways in which an event can go wrong. */
public enum Failure {
  /** Zone 1 tripped for a fault on or past the far bus. */
  OVERREACH,
  /** An end tripped for a fault behind it. */
  REVERSE_TRIP,
  /** Any other trip with no fault on the line. */
  FALSE_TRIP,
  WRONG_POLES,
  /** An end that feeds a solid fault did not trip in time. */
  MISSED,
  /** A breaker was closed that should have stayed open. */
  WRONG_CLOSE,
  /** A breaker stayed open that should have been closed. */
  NO_CLOSE,
  /** A cycle that failed left a pole closed. */
  NO_LOCKOUT
}
