package org.tripline.testing.figure;

import org.tripline.testing.figure.Figure.Anchor;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;

/** A pair of axes in a figure. Places are in the axes' units. */
public final class Graph {
  private final Figure figure;
  private final int left;
  private final int top;
  private final int width;
  private final int height;
  private final Scale across;
  private final Scale up;

  /** The pixels are those of its frame. An axis without a label has no numbers either. */
  public Graph(Figure figure, int left, int top, int width, int height, Scale across, Scale up) {
    this.figure = figure;
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.across = across;
    this.up = up;
    figure.line(Curve.box(left, top, left + width, top + height), Pen.THIN);
    across.ticks().forEach(tick -> upright(tick, Pen.GRID));
    if (!across.label().isEmpty()) {
      for (double tick : across.ticks()) {
        figure.text(x(tick), top + height + 12, Anchor.MIDDLE, Figure.number(tick, 2));
      }
      figure.text(left + width / 2.0, top + height + 30, Anchor.MIDDLE, across.label());
    }
    if (!up.label().isEmpty()) {
      for (double tick : up.ticks()) {
        level(tick, Pen.GRID);
        figure.text(left - 5, y(tick), Anchor.END, Figure.number(tick, 2));
      }
      figure.uprightText(left - 46, top + height / 2.0, up.label());
    }
  }

  /** One with named rows for {@link #bar}s, from the top down. */
  public static Graph ofRows(
      Figure figure, int left, int top, int width, Scale across, String... rows) {
    Scale down = Scale.linear("", rows.length - 0.5, -0.5, -1);
    Graph graph = new Graph(figure, left, top, width, 22 * rows.length, across, down);
    for (int row = 0; row < rows.length; row++) {
      figure.text(left - 5, graph.y(row), Anchor.END, rows[row]);
    }
    return graph;
  }

  /** A bar that is too short to see is drawn a pixel or two wide. */
  public void bar(int row, double from, double to, Fill fill) {
    double start = x(Math.min(from, to));
    double end = Math.max(start + 2, x(Math.max(from, to)));
    Curve box = Curve.box(start, y(row) - 7, end, y(row) + 7);
    figure.region(box, fill);
    figure.line(box, Pen.THIN);
  }

  public void line(Curve curve, Pen pen) {
    figure.line(pixels(curve), pen);
  }

  public void region(Curve outline, Fill fill) {
    figure.region(pixels(outline), fill);
  }

  /** Fills what lies between a curve and the top of the frame. */
  public void above(Curve curve, Fill fill) {
    figure.region(pixels(curve).add(x(curve.last().x()), top).add(x(curve.first().x()), top), fill);
  }

  public void level(double value, Pen pen) {
    line(new Curve().add(across.low(), value).add(across.high(), value), pen);
  }

  public void upright(double value, Pen pen) {
    line(new Curve().add(value, up.low()).add(value, up.high()), pen);
  }

  public void ring(double atX, double atY) {
    figure.ring(x(atX), y(atY));
  }

  public void text(double atX, double atY, String text) {
    figure.text(x(atX), y(atY), Anchor.MIDDLE, text);
  }

  /** A text that ends or starts just beside a place. */
  public void beside(double atX, double atY, Anchor anchor, String text) {
    figure.text(x(atX) + (anchor == Anchor.END ? -6 : 6), y(atY), anchor, text);
  }

  private Curve pixels(Curve curve) {
    Curve pixels = new Curve();
    curve.points().forEach(point -> pixels.add(x(point.x()), y(point.y())));
    return pixels;
  }

  private double x(double value) {
    return left + width * within(across, value);
  }

  private double y(double value) {
    return top + height * (1 - within(up, value));
  }

  /** Clipping would hide that the product has outgrown its picture. */
  private static double within(Scale scale, double value) {
    double share = scale.share(value);
    if (!(share > -0.01 && share < 1.01)) {
      throw new IllegalArgumentException(value + " is off the axis '" + scale.label() + "'");
    }
    return share;
  }
}
