package org.tripline.gateway.replay;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.tripline.gateway.yaml.Unit;

/** One SVG panel over a stretch of a trace. */
final class Chart {
  private static final int LEFT = 120;
  private static final int WIDTH = 900;
  private static final int TOP = 10;
  private static final int USUAL_HEIGHT = 160;
  private static final int BAR_HEIGHT = 16;
  private static final int MOST_POINTS = 4000;

  private final List<Trace.Row> rows;
  private final int height;
  private final double low;
  private final double high;
  private final StringBuilder svg = new StringBuilder();

  Chart(List<Trace.Row> rows, double low, double high) {
    this(rows, low, high, USUAL_HEIGHT);
  }

  /** The first bar lies at 0, the next at −1, and so on. */
  static Chart ofBars(List<Trace.Row> rows, int bars) {
    return new Chart(rows, 0.5 - bars, 0.5, bars * BAR_HEIGHT);
  }

  private Chart(List<Trace.Row> rows, double low, double high, int height) {
    this.height = height;
    this.rows = rows;
    this.low = low;
    this.high = high;
    double span = last() - first();
    double decade = Math.pow(10, Math.floor(Math.log10(span / 4)));
    double step = span / decade > 20 ? 5 * decade : span / decade > 10 ? 2 * decade : decade;
    for (long n = (long) Math.ceil(first() / step); n * step <= last(); n++) {
      add(
          "<path class='grid' d='M%.1f %dv%d'/><text x='%.1f' y='%d' text-anchor='middle'>%s ms</text>",
          x(n * step),
          TOP,
          height,
          x(n * step),
          TOP + height + 16,
          Unit.NONE.format(n * step * 1e3));
    }
  }

  /** A labelled horizontal rule. */
  void level(double value, String label) {
    add(
        "<path class='grid' d='M%d %.1fh%d'/><text x='%d' y='%.1f' text-anchor='end'>%s</text>",
        LEFT, y(value), WIDTH, LEFT - 6, y(value) + 4, label);
  }

  void band(double from, double to) {
    add(
        "<rect class='band' x='%d' y='%.1f' width='%d' height='%.1f'/>",
        LEFT, y(to), WIDTH, y(from) - y(to));
  }

  /** The pen lifts wherever the value is NaN or infinite. */
  void curve(String style, ToDoubleFunction<Trace.Row> values) {
    svg.append("<path class='curve ").append(style).append("' d='");
    boolean down = false;
    for (int n = 0; n < rows.size(); n += 1 + rows.size() / MOST_POINTS) {
      double value = values.applyAsDouble(rows.get(n));
      if (Double.isFinite(value)) {
        add(down ? "L%.1f %.1f" : "M%.1f %.1fh.1", x(rows.get(n).seconds()), y(value));
      }
      down = Double.isFinite(value);
    }
    svg.append("'/>");
  }

  String html(String title) {
    return "<h3>"
        + title
        + "</h3><svg role='img' viewBox='0 0 "
        + (LEFT + WIDTH + 30)
        + " "
        + (TOP + height + 24)
        + "'>"
        + svg
        + "</svg>\n";
  }

  private double first() {
    return rows.get(0).seconds();
  }

  private double last() {
    return Math.max(first() + 1e-3, rows.get(rows.size() - 1).seconds());
  }

  private double x(double seconds) {
    return LEFT + WIDTH * (seconds - first()) / (last() - first());
  }

  private double y(double value) {
    return TOP + height * (high - value) / (high - low);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
