package org.tripline.gateway.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tripline.gateway.campaign.Campaign;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.sweep.terminal.Band;
import org.tripline.gateway.sweep.terminal.Failure;
import org.tripline.gateway.sweep.terminal.Kind;
import org.tripline.gateway.sweep.terminal.Result;

/** Prints what a sweep of the line terminal found. */
final class TerminalSweepReport {
  private final Console console;
  private final List<Result> results;
  private final Map<Kind, List<Result>> byKind;

  TerminalSweepReport(Console console, List<Result> results) {
    this.console = console;
    this.results = results;
    byKind =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    result -> result.trial.kind, TreeMap::new, Collectors.toList()));
  }

  List<Result.Timing> timings() {
    return results.stream().flatMap(result -> result.timings().stream()).toList();
  }

  void printTables() {
    for (Result result : toldInFull()) {
      console.line(
          "seed %d, %s, %s: %s",
          result.trial.seed,
          TerminalSweepOptions.name(result.trial.kind),
          result.failures.isEmpty()
              ? "right"
              : result.failures.stream().map(Campaign::words).collect(Collectors.joining(" and ")),
          result.event());
      console.line("  %s", result.answers());
    }
    console.line("%-18s %7s %7s", "kind", "events", "wrong");
    byKind.forEach(
        (kind, ofKind) ->
            console.line(
                "%-18s %7d %7d",
                TerminalSweepOptions.name(kind), ofKind.size(), ofKind.size() - right(ofKind)));
    List<Band> bands = bands();
    if (!bands.isEmpty()) {
      console.line("zone 1, on solid faults within %.0f %% of the line:", 100 * Band.SURE_PLACE);
      console.line(
          "%-18s %7s %7s %10s %5d %% ms",
          "source ratio", "faults", "tripped", "median ms", Band.SLOW_PERCENT);
    }
    for (Band band : bands) {
      console.line(
          "%4.1f to %-10.0f %7d %7d%s",
          band.leastRatio(),
          band.mostRatio(),
          band.faults(),
          band.tripped(),
          band.tripped() == 0
              ? ""
              : String.format(
                  Locale.ROOT, " %10.1f %10.1f", band.medianMillis(), band.slowMillis()));
    }
    console.line(
        "right: %d, %s",
        right(results),
        Arrays.stream(Failure.values())
            .map(failure -> Campaign.words(failure) + ": " + count(failure))
            .collect(Collectors.joining(", ")));
  }

  void printJson() {
    for (Result result : toldInFull()) {
      // The seed is text, since many readers of JSON round a large number.
      console.json(
          Report.named(
              "type", "event",
              "seed", Long.toString(result.trial.seed),
              "kind", TerminalSweepOptions.name(result.trial.kind),
              "failures", result.failures.stream().map(TerminalSweepReport::key).toList(),
              "event", result.event(),
              "answers", result.answers()));
    }
    byKind.forEach(
        (kind, ofKind) ->
            console.json(
                Report.named(
                    "type",
                    "kind",
                    "kind",
                    TerminalSweepOptions.name(kind),
                    "events",
                    ofKind.size(),
                    "right",
                    right(ofKind))));
    for (Band band : bands()) {
      Map<String, Object> fields =
          Report.named(
              "type",
              "zone1",
              "least_ratio",
              band.leastRatio(),
              "most_ratio",
              band.mostRatio(),
              "faults",
              band.faults(),
              "tripped",
              band.tripped());
      if (band.tripped() > 0) {
        fields.put("median_ms", Report.rounded(band.medianMillis(), 2));
        fields.put("p" + Band.SLOW_PERCENT + "_ms", Report.rounded(band.slowMillis(), 2));
      }
      console.json(fields);
    }
    Map<String, Object> summary =
        Report.named("type", "summary", "events", results.size(), "right", right(results));
    for (Failure failure : Failure.values()) {
      summary.put(key(failure), count(failure));
    }
    console.json(summary);
  }

  private List<Result> toldInFull() {
    return results.stream()
        .filter(result -> results.size() == 1 || !result.failures.isEmpty())
        .toList();
  }

  private List<Band> bands() {
    return Band.of(timings()).stream().filter(band -> band.faults() > 0).toList();
  }

  private long count(Failure failure) {
    return results.stream().filter(result -> result.failures.contains(failure)).count();
  }

  private static long right(List<Result> some) {
    return some.stream().filter(result -> result.failures.isEmpty()).count();
  }

  private static String key(Failure failure) {
    return failure.name().toLowerCase(Locale.ROOT);
  }
}
