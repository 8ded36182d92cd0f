package org.tripline.gateway.drill;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tripline.gateway.settings.LogicPlan;
import org.tripline.gateway.settings.Settings;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;

/** A drill for every cause of a trip within one gateway, and one for a reclose. */
public final class Drills {
  /**
   * Which faults the drills have.
   *
   * @param phase the one that is faulted where only one is, from 0
   * @param lateSeconds moves the fault along the wave
   * @param strength multiplies the fault's currents
   */
  public record Variant(int phase, double lateSeconds, double strength) {
    public static final Variant WARM_UP = new Variant(0, 0, 1);

    /** Faults that the warm-up has not played. */
    public static final Variant PROOF = new Variant(1, 0.004, 1.2);
  }

  private Drills() {}

  public static List<Drill> all(Variant variant) {
    double strength = variant.strength();
    return Stream.of(LineDrills.all(strength), BayDrills.all(strength), PlantDrills.all(strength))
        .flatMap(List::stream)
        .toList();
  }

  /** Those of every cause that the zones declare in any setting group, and of their recloses. */
  public static List<Drill> neededBy(Settings settings, Variant variant) {
    Set<Cause> causes = new HashSet<>();
    settings.zones().stream()
        .flatMap(zone -> zone.byGroup().stream())
        .flatMap(zone -> zone.declarations().stream())
        .forEach(function -> causes.addAll(function.causes()));
    // These belong to a line's breakers and to the loop, so no function declares them.
    if (settings.zones().stream().anyMatch(zone -> zone.lineKm().isPresent())) {
      causes.add(Element.BREAKER_FAILURE.cause());
    }
    if (settings.zones().stream().anyMatch(zone -> !zone.logic().rules().isEmpty())) {
      causes.add(LogicPlan.CAUSE);
    }
    return all(variant).stream()
        .filter(
            drill ->
                drill.cause() == null
                    ? !settings.closeBlocks().isEmpty()
                    : causes.contains(drill.cause()))
        .toList();
  }
}
