package org.tripline.gateway.iec104;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASduType;
import org.tripline.gateway.station.Point;

/**
 * One row of the point list.
 *
 * @param point null for the overflow, which each master has for itself
 * @param bit which bit of the point a single point shows
 * @param commands the types of command that it takes
 */
public record Signal(
    int address,
    Point.Place place,
    @Nullable Point point,
    int bit,
    String meaning,
    List<ASduType> commands) {

  /** Its name in the settings, such as "breaker M/1". */
  public String name() {
    return nameOf(place);
  }

  public Kind kind() {
    return point == null ? Kind.SINGLE : Kind.of(point.shape());
  }

  /** That of the number that is sent; empty if it has none. */
  public String unit() {
    return point == null ? "" : (isCounter() ? "k" : "") + point.unit();
  }

  /** A counter is sent only when the counters are interrogated. */
  public boolean isCounter() {
    return kind() == Kind.COUNTER;
  }

  static String nameOf(Point.Place place) {
    return place.group() + "/" + place.number();
  }
}
