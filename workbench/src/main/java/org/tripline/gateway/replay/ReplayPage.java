package org.tripline.gateway.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Unit;
import org.tripline.input.BadInputException;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;

/** Writes a replay as one HTML page that needs nothing else. */
public final class ReplayPage {
  private static final int HIGHEST_RATIO = 4;
  private static final double BEFORE_SECONDS = 0.04;
  private static final double AFTER_SECONDS = 0.12;
  private static final List<String> SECTORS = List.of("BC", "BG", "AB", "AG", "CA", "CG", "BC");
  private static final String STYLE =
      """
      body{font:15px system-ui,sans-serif;color:#222;background:#fff;max-width:1040px;margin:1em auto;padding:0 1em}
      h3{font-size:14px;margin:1em 0 0}td{padding:2px 12px 2px 0;vertical-align:top}td:first-child{white-space:nowrap;text-align:right}
      text{font-size:12px;fill:#555}.grid{stroke:#ddd}.band{fill:#0000000d}
      .curve{fill:none;stroke:currentColor;stroke-width:1.3;stroke-linecap:round}
      .A{color:#c55a00}.B{color:#007a5a}.C{color:#1f62c4}.limit{stroke-dasharray:4 4}.dotted{stroke-dasharray:1 4}.bar{stroke-width:9;stroke-linecap:butt;color:#555}
      """;

  private interface PhaseValue {
    double of(Trace.Row row, int phase);
  }

  private ReplayPage() {}

  public static void write(
      Path file, String name, Settings settings, List<Trace> traces, List<Replay.Moment> moments) {
    StringBuilder page =
        new StringBuilder(
            "<!doctype html><html lang='en'><meta charset='utf-8'><meta name='viewport' content='width=device-width'>");
    page.append("<title>")
        .append(escape(name))
        .append("</title><style>")
        .append(STYLE)
        .append("</style><h1>")
        .append(escape(name))
        .append("</h1><table>");
    for (Replay.Moment moment : moments) {
      page.append(
          String.format(
              Locale.ROOT,
              "<tr><td>%.2f ms<td>%s",
              moment.seconds() * 1e3,
              escape(moment.report().text())));
    }
    page.append("</table>");
    for (Trace trace : traces) {
      if (!trace.rows.isEmpty()) {
        page.append(
            section(
                trace,
                List.copyOf(
                    Objects.requireNonNull(settings.lines().get(trace.zone.plan().name()))
                        .ends()
                        .keySet())));
      }
    }
    try {
      Files.writeString(file, page);
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  private static String section(Trace trace, List<String> ends) {
    List<Trace.Row> rows = aroundTheEvent(trace.rows);
    StringBuilder html =
        new StringBuilder(
            "<h2>Line "
                + escape(trace.zone.plan().name())
                + "</h2>Phases <b class='A'>A</b> <b class='B'>B</b> <b class='C'>C</b>");
    for (String end : ends) {
      int first = 3 * ends.indexOf(end);
      html.append(
          phases(rows, "kA", (row, phase) -> row.amps()[first + phase], 0)
              .html("Currents at " + escape(end)));
      if (rows.stream().anyMatch(row -> !Double.isNaN(row.volts()[first]))) {
        html.append(
            phases(rows, "kV", (row, phase) -> row.volts()[first + phase], 0)
                .html("Voltages at " + escape(end)));
      }
    }
    Chart operate =
        phases(
            rows,
            "kA",
            (row, phase) -> row.differentialAmps()[phase],
            rows.stream().mapToDouble(Trace.Row::restraintAmps).max().orElse(0));
    operate.curve("limit", Trace.Row::restraintAmps);
    operate.curve("limit", row -> -row.restraintAmps());
    return html.append(
            operate.html("Operate (differential current) against the restraint of 87LT (dashed)"))
        .append(
            ratios(rows).html("Operate over restraint: 87LP (solid), 87LQ (dashed), 87LG (dotted)"))
        .append(
            selector(rows).html("Selector angle δ on its sectors; single-phase sectors are shaded"))
        .append(timeline(rows).html("Elements"))
        .toString();
  }

  private static List<Trace.Row> aroundTheEvent(List<Trace.Row> rows) {
    return rows.stream()
        .filter(row -> row.operating() != 0)
        .findFirst()
        .or(() -> rows.stream().filter(Trace.Row::secure).findFirst())
        .map(
            start ->
                rows.stream()
                    .filter(
                        row ->
                            row.seconds() > start.seconds() - BEFORE_SECONDS
                                && row.seconds() < start.seconds() + AFTER_SECONDS)
                    .toList())
        .orElse(rows);
  }

  private static Chart phases(
      List<Trace.Row> rows, String thousands, PhaseValue value, double least) {
    double peak =
        Math.max(
            least,
            rows.stream()
                .flatMapToDouble(
                    row ->
                        IntStream.range(0, 3).mapToDouble(phase -> Math.abs(value.of(row, phase))))
                .filter(Double::isFinite)
                .max()
                .orElse(0));
    double half = Math.pow(10, Math.floor(Math.log10(Math.max(1, peak)))) / 2;
    double top = Math.max(1, Math.ceil(peak / half)) * half;
    Chart chart = new Chart(rows, -top, top);
    for (double level : List.of(-top, 0.0, top)) {
      chart.level(level, Unit.NONE.format(level / 1e3) + " " + thousands);
    }
    IntStream.range(0, 3)
        .forEach(phase -> chart.curve(Poles.letters(Poles.of(phase)), row -> value.of(row, phase)));
    return chart;
  }

  private static Chart ratios(List<Trace.Row> rows) {
    Chart chart = new Chart(rows, 0, HIGHEST_RATIO);
    chart.level(0, "0");
    chart.level(1, "operates");
    chart.level(HIGHEST_RATIO, HIGHEST_RATIO + " or more");
    List<String> styles = List.of("", "limit", "dotted");
    IntStream.range(0, Trace.RATIOS.size())
        .forEach(i -> chart.curve(styles.get(i), row -> Math.min(HIGHEST_RATIO, row.ratios()[i])));
    return chart;
  }

  private static Chart selector(List<Trace.Row> rows) {
    Chart chart = new Chart(rows, -190, 190);
    for (int sector = 0; sector < SECTORS.size(); sector++) {
      int degrees = 60 * sector - 180;
      chart.level(degrees, SECTORS.get(sector) + " " + degrees + "°");
      if (sector % 2 == 1) {
        chart.band(degrees - 25, degrees + 25);
      }
    }
    chart.curve("", Trace.Row::selectorDegrees);
    return chart;
  }

  private static Chart timeline(List<Trace.Row> rows) {
    Map<String, Predicate<Trace.Row>> bars = new LinkedHashMap<>();
    bars.put("blocked", Trace.Row::blocked);
    bars.put("secure", Trace.Row::secure);
    EnumSet.range(Element.TIME_DOMAIN, Element.PHASE_COMPARISON)
        .forEach(
            element -> bars.put(element.code(), row -> (row.operating() & element.bit()) != 0));
    IntStream.range(0, 3)
        .map(Poles::of)
        .forEach(pole -> bars.put("pole " + Poles.letters(pole), row -> (row.poles() & pole) != 0));
    Chart chart = new Chart(rows, 0.5 - bars.size(), 0.5);
    List<String> labels = List.copyOf(bars.keySet());
    bars.forEach(
        (label, on) -> {
          double level = -labels.indexOf(label);
          chart.level(level, label);
          chart.curve("bar", row -> on.test(row) ? level : Double.NaN);
        });
    return chart;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
