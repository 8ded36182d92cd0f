package org.tripline.gateway.monitor;

import java.util.HashMap;
import java.util.Map;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.station.BreakerPoints;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.ZonePoints;

/** Gives each PTRC.Tr the validity that its GOOSE has. */
final class TripQuality {
  /** With no alarm to tell of a change, it must last this many looks, so that it cannot chatter. */
  private static final int STEADY_LOOKS = 10;

  private final Map<Point, Integer> differingLooks = new HashMap<>();

  /**
   * Adds those of a zone's points that need it.
   *
   * @param atOnce whether the zone's alarm has just changed
   */
  void add(Zone zone, ZonePoints points, boolean atOnce, Map<Point, Number> numbers) {
    for (int terminal = 0; terminal < points.terminals().size(); terminal++) {
      BreakerPoints breaker = points.terminals().get(terminal).breaker();
      if (breaker != null) {
        Point trip = breaker.trip();
        boolean valid = zone.tripIsValid(terminal);
        if (valid == trip.value().valid()) {
          differingLooks.remove(trip);
        } else if (atOnce || differingLooks.merge(trip, 1, Integer::sum) >= STEADY_LOOKS) {
          numbers.put(trip, valid ? trip.value().number() : Double.NaN);
        }
      }
    }
  }
}
