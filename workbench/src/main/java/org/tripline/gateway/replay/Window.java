package org.tripline.gateway.replay;

/** A stretch of a record's time. */
record Window(double fromSeconds, double toSeconds) {
  static final Window ALL = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  boolean holds(double seconds) {
    return seconds >= fromSeconds && seconds <= toSeconds;
  }

  double lengthSeconds() {
    return toSeconds - fromSeconds;
  }

  Window widened(double beforeSeconds, double afterSeconds) {
    return new Window(fromSeconds - beforeSeconds, toSeconds + afterSeconds);
  }
}
