package org.tripline.gateway.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.settings.Mode;

/**
 * The one answer to "is this zone protected?". The zone's alarm, its Health by MMS and IEC 104, the
 * page, /health and /metrics all show it. The first of these that holds is the reason:
 *
 * <ol>
 *   <li>something keeps the whole gateway from tripping;
 *   <li>one of its breakers has failed;
 *   <li>its mode is not on, or it runs on a test set's frames;
 *   <li>one of its functions is not well. A line whose differential is blocked is protected less
 *       well while an end's own functions could clear a fault.
 * </ol>
 */
final class ZoneState {
  private ZoneState() {}

  static Condition of(Zone zone, @Nullable String gatewayTrouble) {
    if (gatewayTrouble != null) {
      return Condition.blocked(gatewayTrouble);
    }
    for (TripLink link : zone.links) {
      if (link.breaker.failed()) {
        return Condition.blocked(
            "breaker "
                + link.breaker.name
                + " has failed: its current flows on after the trip. Isolate it");
      }
    }
    Condition functions = zone.condition();
    Mode mode = zone.behaviour();
    if (mode == Mode.OFF) {
      return Condition.blocked("the mode is off");
    } else if (mode != Mode.ON || zone.subscriber.anyOnSimulation()) {
      // Whoever tests it needs to know how its functions stand too.
      boolean more = functions.level() != Condition.Level.WELL && !functions.passing();
      return Condition.blocked(
          (mode == Mode.ON
                  ? "it runs on simulated frames, and ignores the real ones"
                  : "the mode is " + mode.word())
              + (more ? "; " + functions.text() : ""));
    }
    return withBackup(functions, zone.standIns());
  }

  private static Condition withBackup(Condition main, List<String> ends) {
    return main.level() != Condition.Level.BLOCKED || ends.isEmpty()
        ? main
        : new Condition(
            Condition.Level.DEGRADED,
            true,
            main.passing(),
            main.text().replaceFirst("\\.$", "")
                + ". Backup protection stands in at "
                + String.join(" and ", ends));
  }
}
