package org.tripline.gateway.station;

import java.util.List;
import java.util.Map;

/** The points of a model that is being built. */
final class PointList {
  private final List<Point> points;
  private final Map<String, Point> earlier;

  /** It fills that list, with the earlier point wherever one has the same id. */
  PointList(List<Point> points, Map<String, Point> earlier) {
    this.points = points;
    this.earlier = earlier;
  }

  /** Returns the point to use in place of the one given. */
  Point take(Point made) {
    Point point = earlier.getOrDefault(made.id(), made);
    point.describeAs(made);
    points.add(point);
    return point;
  }
}
