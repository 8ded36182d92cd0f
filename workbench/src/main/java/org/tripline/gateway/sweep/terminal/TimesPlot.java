package org.tripline.gateway.sweep.terminal;

import java.util.List;
import java.util.Locale;
import org.tripline.gateway.sweep.terminal.Result.Timing;

/**
 * Zone 1's operate time against the fault's place, with a panel for each range of source ratios.
 */
public final class TimesPlot {
  private static final int LEFT = 50;
  private static final int TOP = 40;
  private static final int WIDTH = 190;
  private static final int GAP = 25;
  private static final int HEIGHT = 240;

  /** Slower trips are drawn at the top. */
  private static final int MOST_MILLIS = 80;

  /** The places are cut into this many stretches, each with its median and share. */
  private static final int STRETCHES = 10;

  /** Each panel draws no more trips than this, which keeps the file small. */
  private static final int MOST_DOTS = 500;

  private final StringBuilder svg = new StringBuilder();
  private int left = LEFT;

  private TimesPlot() {}

  public static String svg(List<Timing> timings) {
    TimesPlot plot = new TimesPlot();
    List<Band> bands = Band.of(timings);
    plot.add(
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="12" text-anchor="middle">
        <title>Zone 1 operate time against the fault's place and the source-to-line impedance ratio</title>
        <rect width="100%%" height="100%%" fill="#fff"/>
        """,
        LEFT + bands.size() * (WIDTH + GAP), TOP + HEIGHT + 90);
    for (int millis = 0; millis <= MOST_MILLIS; millis += 20) {
      plot.add(
          "<text x='%d' y='%.0f' text-anchor='end'>%d ms</text>\n",
          LEFT - 6, y(millis) + 4, millis);
    }
    for (Band band : bands) {
      plot.panel(band, timings.stream().filter(each -> band.holds(each.ratio())).toList());
    }
    plot.add(
        """
        <text x='%1$d' y='%2$d'>The fault's place, in per cent of the line. Dots are trips, and the line is their median. Any after %4$d ms are drawn at the top.</text>
        <text x='%1$d' y='%3$d'>The green bars show the share of solid faults that zone 1 tripped, from none to all.</text>
        </svg>
        """,
        plot.left / 2, TOP + HEIGHT + 62, TOP + HEIGHT + 80, MOST_MILLIS);
    return plot.svg.toString();
  }

  private void panel(Band band, List<Timing> timings) {
    add(
        "<text x='%.0f' y='%d' font-weight='bold'>Source ratio %s to %s</text>\n",
        x(0.5), TOP - 14, plain(band.leastRatio()), plain(band.mostRatio()));
    for (int millis = 0; millis <= MOST_MILLIS; millis += 10) {
      add("<path stroke='#ddd' d='M%d %.0fh%d'/>", left, y(millis), WIDTH);
    }
    for (int percent = 0; percent <= 100; percent += 20) {
      add(
          "<path stroke='#ddd' d='M%1$.0f %2$dv%3$d'/><text x='%1$.0f' y='%4$d'>%5$d</text>",
          x(percent / 100.0), TOP, HEIGHT, TOP + HEIGHT + 40, percent);
    }
    add(
        "\n<path stroke='#1f62c4' stroke-opacity='.45' stroke-width='3' stroke-linecap='round' d='");
    timings.stream()
        .filter(each -> Double.isFinite(each.millis()))
        .limit(MOST_DOTS)
        .forEach(each -> add("M%.1f %.1fh0", x(each.place()), y(each.millis())));
    add("'/>\n");
    stretches(timings);
    left += WIDTH + GAP;
  }

  private void stretches(List<Timing> timings) {
    StringBuilder medians = new StringBuilder();
    for (int i = 0; i < STRETCHES; i++) {
      int stretch = i;
      List<Timing> here =
          timings.stream()
              .filter(each -> Math.min(STRETCHES - 1, (int) (each.place() * STRETCHES)) == stretch)
              .toList();
      double[] millis =
          here.stream().mapToDouble(Timing::millis).filter(Double::isFinite).sorted().toArray();
      if (millis.length > 0) {
        double middle = x((i + 0.5) / STRETCHES);
        medians.append(
            String.format(Locale.ROOT, "%.1f,%.1f ", middle, y(Band.percentile(millis, 50))));
        add(
            "<path stroke='#007a5a' stroke-width='%d' d='M%.1f %dv%.1f'/>",
            WIDTH / STRETCHES - 2, middle, TOP + HEIGHT + 25, -20.0 * millis.length / here.size());
      }
    }
    add("\n<polyline fill='none' stroke='#c55a00' stroke-width='2' points='%s'/>\n", medians);
  }

  private double x(double place) {
    return left + WIDTH * place;
  }

  private static double y(double millis) {
    return TOP + HEIGHT * (1 - Math.min(1, millis / MOST_MILLIS));
  }

  private static String plain(double ratio) {
    return Double.toString(ratio).replaceAll("\\.0$", "");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
