package org.tripline.gateway.replay;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.page.Chart;
import org.tripline.gateway.page.Page;
import org.tripline.gateway.settings.ZonePlan;

/**
 * The panels of one zone over one window: its signals, waveforms, and what its functions declare.
 */
final class ZonePlots {
  private static final List<Plot.Line> PHASES =
      List.of(Plot.Line.PHASE_A, Plot.Line.PHASE_B, Plot.Line.PHASE_C);

  /** Over a longer time, the phases would paint over each other. */
  private static final double LONGEST_WAVES_SECONDS = 1.5;

  private final Page page;
  private final Trace trace;
  private final ZonePlan plan;
  private final double tripSeconds;
  private final int firstRow;
  private final double[] seconds;

  ZonePlots(Page page, Trace trace, Window window, double tripSeconds) {
    this.page = page;
    this.trace = trace;
    this.tripSeconds = tripSeconds;
    plan = trace.zone.plan();
    firstRow = trace.strip.rowAt(window.fromSeconds());
    seconds =
        IntStream.range(firstRow, trace.strip.rowAt(window.toSeconds()))
            .mapToDouble(trace.strip::seconds)
            .toArray();
  }

  /** The fault is its type as reported, or empty. */
  void drawAll(String fault) {
    String title = plan.title();
    page.heading(title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1));
    if (seconds.length == 0) {
      page.paragraph("No sample of its streams came in this time.");
      return;
    }
    timeline();
    for (int terminal = 0; terminal < plan.terminals().size(); terminal++) {
      waves(terminal, "");
      declared(terminal);
      TracedPlane.draw(page, trace, terminal, fault);
    }
    declared(Declaration.ZONE);
  }

  /** The note follows each panel's title. */
  void drawWaves(String note) {
    for (int terminal = 0; terminal < plan.terminals().size(); terminal++) {
      waves(terminal, note);
    }
  }

  private void waves(int terminal, String note) {
    int first = Trace.WAVES_A_TERMINAL * terminal;
    String place = " at " + plan.nameOf(terminal) + note;
    phases("Currents" + place, "A", first);
    phases("Voltages" + place, "V", first + 3);
  }

  private void phases(String title, String unit, int first) {
    DoubleSummaryStatistics range = range(first, 3);
    if (range.getCount() == 0) {
      return;
    }
    if (seconds[seconds.length - 1] - seconds[0] <= LONGEST_WAVES_SECONDS) {
      panel(new Plot(title, unit, PHASES, null), "", first);
      return;
    }
    Chart chart = Chart.fitted(seconds, unit, 0, Math.max(range.getMax(), -range.getMin()));
    int rows = trace.rowsInACycle();
    for (int phase = 0; phase < 3; phase++) {
      int column = first + phase;
      double[] peaks =
          IntStream.range(0, seconds.length / rows)
              .mapToDouble(cycle -> trace.strip.peak(column, firstRow + cycle * rows, rows))
              .toArray();
      chart.curve(
          style(PHASES.get(phase)), n -> n / rows < peaks.length ? peaks[n / rows] : Double.NaN);
    }
    add(title + ": the peak of each cycle", chart);
  }

  private void declared(int terminal) {
    int first = trace.firstCurve;
    for (Zone.Running function : trace.zone.functions()) {
      int own = function.declaration().terminal();
      for (Plot plot : function.declaration().plots()) {
        if (terminal == (own == Declaration.ZONE ? plot.terminal() : own)) {
          panel(plot, terminal == Declaration.ZONE ? "" : plan.nameOf(terminal) + ": ", first);
        }
        first += plot.curves().size();
      }
    }
  }

  private void panel(Plot plot, String place, int first) {
    Plot.Axis axis = plot.axis();
    Chart chart;
    if (axis == null) {
      DoubleSummaryStatistics range = range(first, plot.curves().size());
      chart = Chart.fitted(seconds, plot.unit(), range.getMin(), range.getMax());
    } else {
      chart = new Chart(seconds, axis.low(), axis.high());
      for (Plot.Level level : axis.levels()) {
        chart.level(level.value(), level.label());
        if (level.halfWidth() > 0) {
          chart.band(level.value() - level.halfWidth(), level.value() + level.halfWidth());
        }
      }
    }
    for (int i = 0; i < plot.curves().size(); i++) {
      int column = first + i;
      chart.curve(style(plot.curves().get(i)), n -> value(n, column));
    }
    add(place + plot.title(), chart);
  }

  private static String style(Plot.Line line) {
    return switch (line) {
      case PHASE_A -> "A";
      case PHASE_B -> "B";
      case PHASE_C -> "C";
      case SOLID -> "";
      case DASHED -> "limit";
      case DOTTED -> "dotted";
    };
  }

  /** A signal that stays off has no row, or a feeder's would fill the screen. */
  private void timeline() {
    List<SignalMap.Channel> channels = trace.zone.signalMap().channels();
    int[] shown =
        IntStream.range(0, channels.size())
            .filter(i -> range(trace.firstSignal + i, 1).getMax() > 0)
            .toArray();
    if (shown.length == 0) {
      page.paragraph("None of its signals was on in this time.");
      return;
    }
    Chart chart = Chart.ofBars(seconds, shown.length);
    for (int i : shown) {
      SignalMap.Channel channel = channels.get(i);
      boolean named = channel.terminal() != Declaration.ZONE && plan.terminals().size() > 1;
      chart.bar(
          (named ? plan.nameOf(channel.terminal()) + " " : "") + channel.label(),
          n -> value(n, trace.firstSignal + i) > 0);
    }
    add("Elements and signals that were on", chart);
  }

  private void add(String title, Chart chart) {
    chart.mark(tripSeconds, "");
    page.chart(title, chart);
  }

  private DoubleSummaryStatistics range(int firstColumn, int columns) {
    return IntStream.range(0, seconds.length * columns)
        .mapToDouble(i -> value(i / columns, firstColumn + i % columns))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private double value(int n, int column) {
    return trace.strip.value(firstRow + n, column);
  }
}
