package org.tripline.logic.busbar;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A busbar as its protection knows it. Sets of bays and of sections are bit masks of their numbers.
 *
 * @param sections how many; 1 for a single busbar
 * @param pickupAmps RMS
 * @param slope the least share of the restraint that the differential current must be
 */
public record BusSettings(int sections, List<Bay> bays, double pickupAmps, double slope) {
  /**
   * One bay. Its currents count into the busbar, and a coupler's into its first section.
   *
   * @param reach the sections that it can be joined to
   * @param switched whether disconnectors decide which of them it is joined to
   * @param first a coupler's first section; else −1
   */
  public record Bay(double ratedAmps, int reach, boolean switched, int first) {
    public static Bay fixed(double ratedAmps, int section) {
      return new Bay(ratedAmps, 1 << section, false, -1);
    }

    public static Bay switched(double ratedAmps, int sections) {
      return new Bay(ratedAmps, sections, true, -1);
    }

    public static Bay coupler(double ratedAmps, int first, int second) {
      return new Bay(ratedAmps, 1 << first | 1 << second, false, first);
    }

    public boolean isCoupler() {
      return first >= 0;
    }
  }

  public double largestRatedAmps() {
    return bays.stream().mapToDouble(Bay::ratedAmps).max().orElseThrow();
  }

  /** Unless the bays' places can be in doubt, the one zone is its own check zone. */
  public boolean hasCheckZone() {
    return sections > 1 || bays.stream().anyMatch(Bay::switched);
  }

  int couplers() {
    return IntStream.range(0, bays.size())
        .map(bay -> bays.get(bay).isCoupler() ? 1 << bay : 0)
        .sum();
  }
}
