package org.tripline.gateway.function.busbar;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.logic.busbar.BusInput;
import org.tripline.logic.busbar.BusbarProtection;
import org.tripline.logic.trip.Poles;

/**
 * What can be amiss with a busbar's differential, worded beforehand, and which of it is gravest.
 */
final class BusTroubles {
  static final Condition NO_CURRENTS =
      Condition.blocked(
          "87B blocked: a bay's currents are missing, invalid or on another clock. Mend its stream, or open the bay and take it out of service. A breaker failure still trips");

  private static final Condition BY_INPUT =
      Condition.blocked("87B blocked by its block input. A breaker failure still trips");
  private static final String ON_LOAD = "Run 'tripline onload' to find the bay";

  private final int sections;

  /** By bay, and by its open phases. */
  private final Condition[][] openCt;

  /** By phases. */
  private final Condition[] unbalanced = new Condition[Poles.ALL + 1];

  private final Condition[] misplaced;
  private final Condition[] closedCoupler;
  private final Condition[] inDoubt;
  private final Condition[] stillClosed;
  private final Condition strayCurrent =
      Condition.degraded(
          "87B has no check zone: a bay that is in no section carries current. Take that bay out of service");

  BusTroubles(BusbarFunction function) {
    sections = function.sections().size();
    openCt = new Condition[function.bays().size()][Poles.ALL + 1];
    for (int phases = 1; phases <= Poles.ALL; phases++) {
      for (int bay = 0; bay < openCt.length; bay++) {
        openCt[bay][phases] =
            blockedIn(
                phases,
                "the current of "
                    + function.bays().get(bay)
                    + " has vanished, as from an open or shorted CT. An open CT is dangerous: unload the bay, and mend it");
      }
      unbalanced[phases] = blockedIn(phases, "the bays' currents do not add up. " + ON_LOAD);
    }
    misplaced =
        degraded(
            function.sections(),
            "the currents of section %s do not add up, so a fault may trip more than its section. Check the disconnectors' contacts and the couplers' CTs. "
                + ON_LOAD);
    closedCoupler =
        degraded(
            function.bays(),
            "coupler %s says open, but carries load, and is taken as closed. Check its contacts");
    stillClosed =
        degraded(
            function.bays(),
            "%s is taken out of service, but its breaker says closed, and the busbar would not trip it. Open it, or return it to service");
    inDoubt =
        degraded(
            function.bays(),
            "it is not known which section %s is joined to, so it may be tripped late. Check its disconnectors' statuses");
  }

  private static Condition blockedIn(int phases, String why) {
    String text = "87B blocked in phase " + Poles.letters(phases) + ": " + why;
    return phases == Poles.ALL ? Condition.blocked(text) : Condition.degraded(text);
  }

  private static Condition[] degraded(List<String> names, String pattern) {
    return names.stream()
        .map(name -> Condition.degraded(pattern.replace("%s", name)))
        .toArray(Condition[]::new);
  }

  /** The gravest of those that come from CTs; null if there is none. */
  @Nullable Condition ofCts(BusbarProtection protection) {
    int open = protection.openCts(0) | protection.openCts(1) | protection.openCts(2);
    if (open != 0) {
      int bay = Integer.numberOfTrailingZeros(open);
      int phases = 0;
      for (int phase = 0; phase < 3; phase++) {
        phases |= (protection.openCts(phase) >> bay & 1) << phase;
      }
      return openCt[bay][phases];
    }
    int phases = protection.checkZone().standing() & standingInSections(protection);
    return phases == Poles.NONE ? null : unbalanced[phases];
  }

  private int standingInSections(BusbarProtection protection) {
    int phases = Poles.NONE;
    for (int section = 0; section < sections; section++) {
      phases |= protection.zone(section).standing();
    }
    return phases;
  }

  Condition gravest(BusbarProtection protection, BusInput input, @Nullable Condition ofCts) {
    if (input.blocked) {
      return BY_INPUT;
    } else if (!protection.measuring()) {
      return NO_CURRENTS;
    } else if (ofCts != null) {
      return ofCts;
    } else if (input.stillClosed != 0) {
      return stillClosed[Integer.numberOfTrailingZeros(input.stillClosed)];
    } else if (protection.contradictedCouplers() != 0) {
      return closedCoupler[Integer.numberOfTrailingZeros(protection.contradictedCouplers())];
    }
    for (int section = 0; section < sections; section++) {
      if (protection.zone(section).standing() != Poles.NONE) {
        return misplaced[section];
      }
    }
    if (protection.checkZone().standing() != Poles.NONE) {
      return strayCurrent;
    }
    int doubtful = protection.baysInDoubt() & ~input.outOfService;
    return doubtful == 0 ? Condition.WELL : inDoubt[Integer.numberOfTrailingZeros(doubtful)];
  }
}
