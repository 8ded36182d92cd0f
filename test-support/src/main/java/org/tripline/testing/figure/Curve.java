package org.tripline.testing.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Points in a row, which make a line or the outline of a region. */
public final class Curve {
  /** One of them. */
  public record Point(double x, double y) {}

  private final List<Point> points = new ArrayList<>();

  /** A function's values at both ends, and in even steps between. */
  public static Curve of(double from, double to, int steps, DoubleUnaryOperator function) {
    Curve curve = new Curve();
    for (int step = 0; step <= steps; step++) {
      double x = from + (to - from) * step / steps;
      curve.add(x, function.applyAsDouble(x));
    }
    return curve;
  }

  public static Curve box(double x1, double y1, double x2, double y2) {
    return new Curve().add(x1, y1).add(x2, y1).add(x2, y2).add(x1, y2).add(x1, y1);
  }

  public Curve add(double x, double y) {
    points.add(new Point(x, y));
    return this;
  }

  public List<Point> points() {
    return Collections.unmodifiableList(points);
  }

  public Point first() {
    return points.get(0);
  }

  public Point last() {
    return points.get(points.size() - 1);
  }
}
