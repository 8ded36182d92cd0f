package org.tripline.testing.figure;

import org.tripline.testing.figure.Figure.Anchor;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;

/** A circle of angles in a figure. They are in degrees, anticlockwise from the right. */
public final class Dial {
  private final Figure figure;
  private final int x;
  private final int y;
  private final int radius;

  /** The caption's lines go under it. */
  public Dial(Figure figure, int x, int y, int radius, String... caption) {
    this.figure = figure;
    this.x = x;
    this.y = y;
    this.radius = radius;
    figure.line(arc(new Curve(), 0, 360), Pen.GRID);
    figure.line(new Curve().add(x, y - radius).add(x, y + radius), Pen.GRID);
    for (int row = 0; row < caption.length; row++) {
      figure.text(x, y + radius + 34 + 16 * row, Anchor.MIDDLE, caption[row]);
    }
  }

  /** A named sector, with the angle of each edge. */
  public void sector(int from, int to, Fill fill, String name) {
    Curve outline = arc(new Curve().add(x, y), from, to).add(x, y);
    figure.region(outline, fill);
    figure.line(outline, Pen.THIN);
    text((from + to) / 2.0, 0.6, name);
    for (int edge : new int[] {from, to}) {
      double clear = 12 + 10 * Math.abs(Math.cos(Math.toRadians(edge)));
      text(
          edge,
          1 + clear / radius,
          ((180 - Math.floorMod(180 - edge, 360)) + "°").replace('-', '−'));
    }
  }

  /** Marks the phasor at 0°, from which the angles count. */
  public void reference(String name) {
    int tip = x + radius + 14;
    figure.line(
        new Curve().add(x, y).add(tip, y).add(tip - 8, y - 4).add(tip - 8, y + 4).add(tip, y),
        Pen.SOLID);
    figure.text(tip + 4, y, Anchor.START, name);
  }

  /** At that share of the radius. */
  public void text(double degrees, double share, String text) {
    Curve.Point at = at(degrees, share);
    figure.text(at.x(), at.y(), Anchor.MIDDLE, text);
  }

  private Curve arc(Curve curve, int from, int to) {
    int steps = Math.max(1, (to - from) / 8);
    for (int step = 0; step <= steps; step++) {
      Curve.Point at = at(from + (to - from) * step / (double) steps, 1);
      curve.add(at.x(), at.y());
    }
    return curve;
  }

  private Curve.Point at(double degrees, double share) {
    double radians = Math.toRadians(degrees);
    return new Curve.Point(
        x + share * radius * Math.cos(radians), y - share * radius * Math.sin(radians));
  }
}
