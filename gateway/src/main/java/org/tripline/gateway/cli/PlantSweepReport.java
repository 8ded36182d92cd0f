package org.tripline.gateway.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.gateway.campaign.Campaign;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.sweep.plant.PlantOutcome;

/** Prints a sweep of a busbar, a transformer or a feeder. */
final class PlantSweepReport {
  private PlantSweepReport() {}

  /** Returns the exit code. */
  static int print(Console console, List<PlantOutcome> outcomes) {
    console.line("%-28s %7s %10s %9s %9s", "kind", "events", "median ms", "99 % ms", "worst ms");
    outcomes.stream()
        .collect(Collectors.groupingBy(PlantOutcome::kind, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (kind, ofKind) ->
                console.line(
                    "%-28s %7d%s",
                    kind,
                    ofKind.size(),
                    SweepCommand.spread(ofKind.stream().mapToDouble(PlantOutcome::firstMillis))));
    List<PlantOutcome> wrong =
        outcomes.stream()
            .filter(outcome -> outcome.verdict() != PlantOutcome.Verdict.RIGHT)
            .toList();
    for (PlantOutcome outcome : wrong) {
      console.line(
          "%s, --event %s --seed %d: %s; tripped %s",
          Campaign.words(outcome.verdict()),
          outcome.kind(),
          outcome.seed(),
          outcome.words(),
          trips(outcome));
    }
    console.line(
        "%s",
        Stream.of(PlantOutcome.Verdict.values())
            .map(
                verdict ->
                    Campaign.words(verdict)
                        + ": "
                        + outcomes.stream().filter(outcome -> outcome.verdict() == verdict).count())
            .collect(Collectors.joining(", ")));
    return wrong.isEmpty() ? 0 : 1;
  }

  private static String trips(PlantOutcome outcome) {
    return outcome.millis().isEmpty()
        ? "nothing"
        : outcome.millis().entrySet().stream()
            .map(trip -> trip.getKey() + " at " + Report.rounded(trip.getValue(), 1) + " ms")
            .collect(Collectors.joining(", "));
  }
}
