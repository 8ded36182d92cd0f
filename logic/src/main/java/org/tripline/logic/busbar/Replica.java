package org.tripline.logic.busbar;

/**
 * Which bay is joined to which section, from the disconnectors.
 *
 * <ul>
 *   <li>A bay belongs to each section whose disconnector says closed. Two such make one zone of
 *       their sections, until one of them says open.
 *   <li>With none closed, it is in doubt for each section whose disconnector does not say open.
 * </ul>
 */
final class Replica {
  private final BusSettings.Bay[] bays;

  /** By bay, the sections. */
  private final int[] joined;

  private final int[] possible;
  private final int[] lastClosed;

  /** By section, the sections that are one with it, itself included. */
  private final int[] merged;

  private int outOfService;

  Replica(BusSettings settings) {
    bays = settings.bays().toArray(BusSettings.Bay[]::new);
    joined = new int[bays.length];
    possible = new int[bays.length];
    lastClosed = new int[bays.length];
    merged = new int[settings.sections()];
  }

  void read(BusInput input) {
    outOfService = input.outOfService;
    for (int section = 0; section < merged.length; section++) {
      merged[section] = 1 << section;
    }
    for (int bay = 0; bay < bays.length; bay++) {
      if (!bays[bay].switched()) {
        joined[bay] = bays[bay].reach();
        continue;
      }
      int closed = input.closed[bay];
      lastClosed[bay] = (lastClosed[bay] | closed) & ~input.open[bay];
      boolean inTransfer = closed != 0 && Integer.bitCount(joined[bay]) > 1;
      joined[bay] = closed | (inTransfer ? joined[bay] & ~input.open[bay] : 0);
      possible[bay] = closed == 0 ? bays[bay].reach() & ~input.open[bay] : 0;
      int all = withMerged(joined[bay]);
      for (int left = all; left != 0; left &= left - 1) {
        merged[Integer.numberOfTrailingZeros(left)] = all;
      }
    }
  }

  /** These sections, and those that are one with them. */
  int withMerged(int sections) {
    int all = 0;
    for (int left = sections; left != 0; left &= left - 1) {
      all |= merged[Integer.numberOfTrailingZeros(left)];
    }
    return all;
  }

  /** Gives a section's zone its bays, but for the couplers that are out or in doubt. */
  void bound(int section, Members members, int couplersOut, int doubtful) {
    int zone = merged[section];
    members.bays = 0;
    members.outOf = 0;
    members.doubtful = doubtful;
    for (int bay = 0; bay < bays.length; bay++) {
      if (bays[bay].isCoupler()) {
        boolean bounds = Integer.bitCount(joined[bay] & zone) == 1 && !Bits.has(couplersOut, bay);
        members.bays |= Bits.of(bay, bounds);
        members.outOf |= Bits.of(bay, !Bits.has(zone, bays[bay].first()));
      } else {
        members.bays |= Bits.of(bay, ((joined[bay] | possible[bay]) & zone) != 0);
        members.doubtful |= Bits.of(bay, possible[bay] != 0);
      }
    }
    members.doubtful &= members.bays;
  }

  /** The breakers that free these sections: of a bay in doubt, only if it was last seen there. */
  int breakersOf(int sections) {
    int breakers = 0;
    for (int bay = 0; sections != 0 && bay < bays.length; bay++) {
      boolean nowhereElse = possible[bay] != 0 && (possible[bay] & ~sections) == 0;
      breakers |= Bits.of(bay, (lastSeenOn(bay) & sections) != 0 || nowhereElse);
    }
    return breakers & ~outOfService;
  }

  /** The sections that a bay is known to be joined to. */
  int joined(int bay) {
    return joined[bay];
  }

  /** Those that it may be joined to, if none is known. */
  int possible(int bay) {
    return possible[bay];
  }

  int lastSeenOn(int bay) {
    return joined[bay] != 0 ? joined[bay] : lastClosed[bay];
  }

  void takeOver(int bay, Replica before, int bayBefore) {
    if (joined[bay] == 0) {
      lastClosed[bay] |= before.lastClosed[bayBefore] & possible[bay];
    }
  }
}
