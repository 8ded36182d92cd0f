package org.tripline.logic.reclose;

import java.util.List;

/**
 * How one breaker is reclosed.
 *
 * @param leader whether it closes first, onto the dead line
 * @param singlePoleSeconds the dead time; with an arc check, the least
 * @param longestArcSeconds NaN without an arc check
 * @param threePoleSeconds the dead time of each shot
 * @param checksLine whether a three-pole close needs the verdict of a {@link SynchronismCheck}
 * @param followerSeconds how long the line must be live again before the follower closes
 * @param waitSeconds how long a three-pole shot waits for its conditions, after its dead time
 * @param discrepancySeconds the longest that one pole may be open
 */
public record RecloseTimes(
    boolean leader,
    double singlePoleSeconds,
    double longestArcSeconds,
    List<Double> threePoleSeconds,
    boolean afterEvolving,
    boolean checksLine,
    double followerSeconds,
    double waitSeconds,
    double reclaimSeconds,
    double discrepancySeconds) {
  public static final int MOST_SHOTS = 4;

  public boolean checksArc() {
    return !Double.isNaN(longestArcSeconds);
  }
}
