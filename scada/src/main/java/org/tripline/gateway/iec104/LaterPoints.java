package org.tripline.gateway.iec104;

import java.util.List;
import org.tripline.gateway.station.Point;

/**
 * The points that a settings file of the first release has gained without asking. Such a file may
 * have given their addresses to others, and must go on working. Add any further such point here.
 */
final class LaterPoints {
  /** The numbers in each group whose name starts with that word. */
  private record Range(String kind, int first, int last) {}

  private static final List<Range> RANGES =
      List.of(new Range("system", 80, 83), new Range("zone", 30, 35), new Range("breaker", 70, 83));

  private LaterPoints() {}

  static boolean has(Point.Place place) {
    String kind = place.group().split(" ", 2)[0];
    return RANGES.stream()
        .anyMatch(
            range ->
                range.kind.equals(kind)
                    && place.number() >= range.first
                    && place.number() <= range.last);
  }
}
