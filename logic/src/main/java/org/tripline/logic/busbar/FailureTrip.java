package org.tripline.logic.busbar;

/**
 * The sections that must be freed because a breaker has failed (50BF). The failure counts only
 * while the busbar's own CTs of that bay show current, or cannot be read.
 */
final class FailureTrip {
  /** A section that lacks this share of a bay's current has that bay. */
  private static final double LACKING_SHARE = 0.5;

  private final BayCurrents currents;
  private final Replica replica;
  private final MeasuringZone[] zones;

  FailureTrip(BayCurrents currents, Replica replica, MeasuringZone[] zones) {
    this.currents = currents;
    this.replica = replica;
    this.zones = zones;
  }

  /** Returns those sections. */
  int sections(int failedBays, boolean measured) {
    int sections = 0;
    for (int left = failedBays; left != 0; left &= left - 1) {
      int bay = Integer.numberOfTrailingZeros(left);
      if (!measured || !currents.isDead(bay)) {
        sections |= replica.joined(bay) != 0 ? replica.joined(bay) : find(bay, measured);
      }
    }
    return replica.withMerged(sections);
  }

  /** With no position to go by, the currents tell, and failing those the last position. */
  private int find(int bay, boolean measured) {
    int shown = 0;
    for (int section = 0; section < zones.length; section++) {
      if (Bits.has(replica.possible(bay), section)) {
        double taken = zones[section].doubtfulRms();
        if (!measured || zones[section].members.doubtful != 1 << bay || Double.isNaN(taken)) {
          return replica.lastSeenOn(bay);
        }
        shown |= Bits.of(section, taken > LACKING_SHARE * currents.rms(bay));
      }
    }
    return shown;
  }
}
