package org.tripline.gateway.analyse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tripline.logic.fault.Disturbance;

/**
 * One disturbance of a record, as all its terminals saw it.
 *
 * @param sightings the one that tells most comes first
 */
record Incident(List<Sighting> sightings) {
  /** Far terminals see one disturbance within this time, and so do a breaker's poles. */
  private static final double SAME_SECONDS = 0.03;

  /** In the order of time. */
  static List<Incident> of(List<Sighting> all) {
    List<List<Sighting>> groups = new ArrayList<>();
    for (Sighting sighting :
        all.stream()
            .filter(each -> !isOutweighed(each, all))
            .sorted(Sighting.TELLING_FIRST)
            .toList()) {
      groups.stream()
          .filter(group -> belongs(sighting, group))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(sighting), () -> groups.add(new ArrayList<>(List.of(sighting))));
    }
    return groups.stream()
        .map(Incident::new)
        .sorted(Comparator.comparingDouble(Incident::seconds))
        .toList();
  }

  /**
   * A small part of an inrush or a load can look like a fault. Without a dip to prove one, the
   * terminal that carries the whole current knows better.
   */
  private static boolean isOutweighed(Sighting sighting, List<Sighting> all) {
    if (!(sighting.what() instanceof Disturbance.Fault fault) || fault.dip() != null) {
      return false;
    }
    Sighting largest =
        all.stream()
            .filter(other -> Math.abs(other.seconds() - sighting.seconds()) < SAME_SECONDS)
            .max(Comparator.comparingDouble(other -> other.what().addedAmps()))
            .orElse(sighting);
    return !(largest.what() instanceof Disturbance.Fault)
        && largest.what().addedAmps() > fault.addedAmps();
  }

  private static boolean belongs(Sighting sighting, List<Sighting> group) {
    Sighting lead = group.get(0);
    Disturbance what = sighting.what();
    boolean together = Math.abs(sighting.seconds() - lead.seconds()) < SAME_SECONDS;
    if (what instanceof Disturbance.Switching) {
      // No breaker is this quick, but a fault takes the voltage from a load.
      boolean byFault =
          lead.what() instanceof Disturbance.Fault
              && Math.abs(sighting.seconds() - lead.seconds()) < SAME_SECONDS / 3;
      return byFault || (together && lead.what() instanceof Disturbance.Switching);
    }
    if (lead.what() instanceof Disturbance.Swing swing) {
      double end =
          what instanceof Disturbance.Swing other ? other.endSeconds() : sighting.seconds();
      return !(what instanceof Disturbance.FuseFailure)
          && end >= swing.startSeconds()
          && sighting.seconds() <= swing.endSeconds();
    }
    if (lead.what() instanceof Disturbance.Fault fault && !sighting.place().equals(lead.place())) {
      // Other circuits feel each pole open and close, and that is no news.
      boolean minor =
          what instanceof Disturbance.Step
              || what instanceof Disturbance.Transient
              || what instanceof Disturbance.Dip;
      return (together && !(what instanceof Disturbance.Swing))
          || (minor
              && sighting.seconds() > lead.seconds()
              && sighting.seconds() < fault.endSeconds() + SAME_SECONDS);
    }
    return together && !(what instanceof Disturbance.Swing);
  }

  Sighting lead() {
    return sightings.get(0);
  }

  /** The sightings of the lead's own kind. */
  Stream<Sighting> alike() {
    return sightings.stream().filter(each -> each.what().getClass() == lead().what().getClass());
  }

  double seconds() {
    return lead().seconds();
  }
}
