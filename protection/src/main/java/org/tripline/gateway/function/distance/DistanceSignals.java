package org.tripline.gateway.function.distance;

import org.tripline.logic.trip.Poles;

/** The labels of the distance protection's outputs, by which other functions read them. */
public final class DistanceSignals {
  /** A fault is seen in front, or behind, however far away. */
  public static final String FORWARD = "21 forward";

  public static final String REVERSE = "21 reverse";

  /** The voltages are not to be trusted: a fuse has blown, or they are missing. */
  public static final String VT_FAILURE = "21 VT failure";

  public static final String SWING = "68 swing";

  private DistanceSignals() {}

  /** A zone, from 1, holds the fault and nothing blocks it. */
  public static String start(int zone) {
    return "21-" + zone + " start";
  }

  /** The phase is faulted. Where only one is, it is faulted to earth, and its pole will do. */
  public static String faulted(int phase) {
    return "21 phase " + Poles.letters(Poles.of(phase));
  }
}
