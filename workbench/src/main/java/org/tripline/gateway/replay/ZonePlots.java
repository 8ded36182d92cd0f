package org.tripline.gateway.replay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.page.Chart;
import org.tripline.gateway.page.Page;
import org.tripline.gateway.settings.ZonePlan;

/**
 * The panels of one zone in a replay's page: its waveforms, what its functions declare, its
 * signals.
 */
final class ZonePlots {
  private static final double BEFORE_SECONDS = 0.04;
  private static final double AFTER_SECONDS = 0.12;

  private static final Map<Plot.Line, String> STYLES =
      Map.of(
          Plot.Line.PHASE_A,
          "A",
          Plot.Line.PHASE_B,
          "B",
          Plot.Line.PHASE_C,
          "C",
          Plot.Line.SOLID,
          "",
          Plot.Line.DASHED,
          "limit",
          Plot.Line.DOTTED,
          "dotted");
  private static final List<Plot.Line> PHASES =
      List.of(Plot.Line.PHASE_A, Plot.Line.PHASE_B, Plot.Line.PHASE_C);

  private final Zone zone;
  private final ZonePlan plan;
  private final List<SignalMap.Channel> channels;
  private final List<Trace.Row> rows;
  private final StringBuilder html = new StringBuilder();

  private ZonePlots(Trace trace) {
    zone = trace.zone;
    plan = zone.plan();
    channels = zone.signalMap().channels();
    rows = aroundTheEvent(trace.rows);
  }

  static String html(Trace trace) {
    return new ZonePlots(trace).draw();
  }

  private String draw() {
    String title = plan.title();
    html.append("<h2>")
        .append(Page.escape(title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1)))
        .append("</h2>" + Page.PHASE_KEY);
    for (int terminal = 0; terminal < plan.terminals().size(); terminal++) {
      int first = 6 * terminal;
      panel(
          new Plot("Currents at " + plan.nameOf(terminal), "A", PHASES, null),
          "",
          Trace.Row::waves,
          first);
      if (rows.stream().anyMatch(row -> !Double.isNaN(row.waves()[first + 3]))) {
        panel(
            new Plot("Voltages at " + plan.nameOf(terminal), "V", PHASES, null),
            "",
            Trace.Row::waves,
            first + 3);
      }
    }
    int first = 0;
    for (Zone.Running function : zone.functions()) {
      int terminal = function.declaration().terminal();
      for (Plot plot : function.declaration().plots()) {
        panel(
            plot,
            terminal == Declaration.ZONE ? "" : plan.nameOf(terminal) + ": ",
            Trace.Row::curves,
            first);
        first += plot.curves().size();
      }
    }
    if (!channels.isEmpty()) {
      timeline();
    }
    return html.toString();
  }

  /**
   * From just before the start that led to the first trip, until after it; else from any signal.
   */
  private List<Trace.Row> aroundTheEvent(List<Trace.Row> all) {
    BitSet trips =
        channelsWhere(
            channel ->
                IntStream.range(0, 3)
                    .anyMatch(
                        pole -> channel.bit() == Signal.TRIP_A.bitAt(channel.terminal()) + pole));
    // While a zone is blocked, as at first, its signals tell of no event.
    BitSet blocked =
        channelsWhere(channel -> channel.bit() == Signal.BLOCKED.bitAt(Declaration.ZONE));
    Predicate<Trace.Row> active =
        row -> !row.signals().isEmpty() && !row.signals().intersects(blocked);
    OptionalInt event =
        IntStream.concat(
                IntStream.range(0, all.size()).filter(n -> all.get(n).signals().intersects(trips)),
                IntStream.range(0, all.size()).filter(n -> active.test(all.get(n))))
            .findFirst();
    if (event.isEmpty()) {
      return all;
    }
    int start = event.getAsInt();
    while (start > 0 && active.test(all.get(start - 1))) {
      start--;
    }
    double from = all.get(start).seconds() - BEFORE_SECONDS;
    double to = all.get(event.getAsInt()).seconds() + AFTER_SECONDS;
    return all.stream().filter(row -> row.seconds() > from && row.seconds() < to).toList();
  }

  private BitSet channelsWhere(Predicate<SignalMap.Channel> wanted) {
    BitSet found = new BitSet();
    IntStream.range(0, channels.size())
        .filter(i -> wanted.test(channels.get(i)))
        .forEach(found::set);
    return found;
  }

  private void panel(Plot plot, String place, Function<Trace.Row, double[]> values, int first) {
    Plot.Axis axis = plot.axis();
    Chart chart;
    if (axis == null) {
      DoubleSummaryStatistics range =
          rows.stream()
              .flatMapToDouble(
                  row -> Arrays.stream(values.apply(row), first, first + plot.curves().size()))
              .filter(Double::isFinite)
              .summaryStatistics();
      chart = Chart.fitted(seconds(), plot.unit(), range.getMin(), range.getMax());
    } else {
      chart = new Chart(seconds(), axis.low(), axis.high());
      for (Plot.Level level : axis.levels()) {
        chart.level(level.value(), level.label());
        if (level.halfWidth() > 0) {
          chart.band(level.value() - level.halfWidth(), level.value() + level.halfWidth());
        }
      }
    }
    for (int i = 0; i < plot.curves().size(); i++) {
      int curve = first + i;
      chart.curve(
          STYLES.getOrDefault(plot.curves().get(i), ""), n -> values.apply(rows.get(n))[curve]);
    }
    html.append(chart.html(place + plot.title()));
  }

  private double[] seconds() {
    return rows.stream().mapToDouble(Trace.Row::seconds).toArray();
  }

  private void timeline() {
    Chart chart = Chart.ofBars(seconds(), channels.size());
    for (int i = 0; i < channels.size(); i++) {
      SignalMap.Channel channel = channels.get(i);
      boolean named = channel.terminal() != Declaration.ZONE && plan.terminals().size() > 1;
      int index = i;
      chart.bar(
          (named ? plan.nameOf(channel.terminal()) + " " : "") + channel.label(),
          n -> rows.get(n).signals().get(index));
    }
    html.append(chart.html("Elements"));
  }
}
