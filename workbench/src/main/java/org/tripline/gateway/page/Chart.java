package org.tripline.gateway.page;

import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.tripline.gateway.yaml.Unit;

/**
 * One SVG panel of values against time, for a {@link Page}. Values are asked for by the index of
 * their instant. Labels and titles are plain text.
 */
public final class Chart {
  private static final int LEFT = 120;
  private static final int WIDTH = 900;
  private static final int TOP = 10;
  private static final int USUAL_HEIGHT = 160;
  private static final int BAR_HEIGHT = 16;

  /** A longer curve keeps the least and the most of each of this many stretches. */
  private static final int MOST_STRETCHES = 1800;

  private final double[] seconds;
  private final int height;
  private final double low;
  private final double high;
  private final StringBuilder svg = new StringBuilder();
  private int bars;
  private int marks;

  /** The instants rise, and there is at least one. The array is kept, not copied. */
  public Chart(double[] seconds, double low, double high) {
    this(seconds, low, high, USUAL_HEIGHT);
  }

  /** With room for that many calls of {@link #bar}. */
  public static Chart ofBars(double[] seconds, int bars) {
    return new Chart(seconds, 0.5 - bars, 0.5, bars * BAR_HEIGHT);
  }

  /** With round, labelled limits about the values, alike to both sides of zero if they are. */
  public static Chart fitted(double[] seconds, String unit, double least, double most) {
    if (!Double.isFinite(most - least)) {
      return fitted(seconds, unit, 0, 0);
    } else if (least < 0 && most > 0 && least != -most) {
      double size = Math.max(most, -least);
      return fitted(seconds, unit, -size, size);
    }
    double spread = Math.max(Math.max(0.1, (most - least) / 2), 1e-3 * Math.abs(most));
    double step = Math.pow(10, Math.floor(Math.log10(spread))) / 2;
    double low = least == 0 ? 0 : Math.floor(least / step - 1e-9) * step;
    double high = Math.ceil(most / step + 1e-9) * step;
    boolean thousands = Math.max(-low, high) >= 1e3;
    Chart chart = new Chart(seconds, low, high);
    for (double level : new double[] {low, (low + high) / 2, high}) {
      chart.level(
          level,
          Unit.NONE.format(thousands ? level / 1e3 : level) + (thousands ? " k" : " ") + unit);
    }
    return chart;
  }

  private Chart(double[] seconds, double low, double high, int height) {
    this.height = height;
    this.seconds = seconds;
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
  public void level(double value, String label) {
    add(
        "<path class='grid' d='M%d %.1fh%d'/><text x='%d' y='%.1f' text-anchor='end'>%s</text>",
        LEFT, y(value), WIDTH, LEFT - 6, y(value) + 4, Page.escape(label));
  }

  /** Shades the values between these two. */
  public void band(double from, double to) {
    add(
        "<rect class='band' x='%d' y='%.1f' width='%d' height='%.1f'/>",
        LEFT, y(to), WIDTH, y(from) - y(to));
  }

  /** A labelled vertical rule, unless the instant lies outside the chart. */
  public void mark(double atSeconds, String label) {
    if (atSeconds >= first() && atSeconds <= last()) {
      add(
          "<path class='mark' d='M%.1f %dv%d'/><text x='%.1f' y='%d'>%s</text>",
          x(atSeconds),
          TOP,
          height,
          x(atSeconds) + 3,
          TOP + 11 + 13 * (marks++ % 3),
          Page.escape(label));
    }
  }

  /**
   * The pen lifts wherever the value is NaN or infinite.
   *
   * @param style "A", "B" or "C" for a phase's colour, "limit" for dashes, "dotted", or empty
   */
  public void curve(String style, IntToDoubleFunction values) {
    svg.append("<path class='curve ").append(style).append("' d='");
    int stretch = 1 + seconds.length / MOST_STRETCHES;
    boolean down = false;
    for (int from = 0; from < seconds.length; from += stretch) {
      int least = -1;
      int most = -1;
      for (int n = from; n < Math.min(seconds.length, from + stretch); n++) {
        double value = values.applyAsDouble(n);
        if (Double.isFinite(value)) {
          least = least < 0 || value < values.applyAsDouble(least) ? n : least;
          most = most < 0 || value > values.applyAsDouble(most) ? n : most;
        }
      }
      if (least >= 0) {
        point(down, Math.min(least, most), values);
        if (least != most) {
          point(true, Math.max(least, most), values);
        }
      }
      down = least >= 0;
    }
    svg.append("'/>");
  }

  private void point(boolean down, int n, IntToDoubleFunction values) {
    add(down ? "L%.1f %.1f" : "M%.1f %.1fh.1", x(seconds[n]), y(values.applyAsDouble(n)));
  }

  /** Takes a row of a chart {@link #ofBars} for the name of the bar below, if that is long. */
  public void caption(String label) {
    add("<text x='%d' y='%.1f'>%s</text>", LEFT + 3, y(-bars++) + 7, Page.escape(label));
  }

  /** The next row of a chart {@link #ofBars}. The shortest pulse still shows. */
  public void bar(String label, IntPredicate on) {
    int row = -bars++;
    level(row, label);
    svg.append("<path class='curve bar' d='");
    double drawnTo = 0;
    for (int n = 0; n < seconds.length; n++) {
      if (on.test(n)) {
        double from = x(seconds[n]);
        while (n + 1 < seconds.length && on.test(n + 1)) {
          n++;
        }
        if (x(seconds[n]) > drawnTo) {
          drawnTo = Math.max(from + 1, x(seconds[n]));
          add("M%.1f %.1fH%.1f", from, y(row), drawnTo);
        }
      }
    }
    svg.append("'/>");
  }

  public String html(String title) {
    return "<h3>"
        + Page.escape(title)
        + "</h3><svg role='img' viewBox='0 0 "
        + (LEFT + WIDTH + 30)
        + " "
        + (TOP + height + 24)
        + "'>"
        + svg
        + "</svg>\n";
  }

  private double first() {
    return seconds[0];
  }

  private double last() {
    return Math.max(first() + 1e-3, seconds[seconds.length - 1]);
  }

  private double x(double atSeconds) {
    return LEFT + WIDTH * (atSeconds - first()) / (last() - first());
  }

  private double y(double value) {
    return TOP + height * (high - value) / (high - low);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
