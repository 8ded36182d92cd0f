package org.tripline.gateway.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.campaign.Campaign;
import org.tripline.gateway.sweep.Outcome;
import org.tripline.gateway.sweep.TeeDraw;
import org.tripline.gateway.sweep.TeeOutcome;

/** Prints a sweep of a line with three ends. */
final class TeeSweepReport {
  private TeeSweepReport() {}

  /** Returns the exit code. */
  static int print(Console console, List<TeeOutcome> outcomes) {
    console.line(
        "%-20s %7s %10s %9s %9s %10s %9s %9s",
        "kind", "events", "median ms", "99 % ms", "worst ms", "median km", "99 % km", "worst km");
    for (TeeDraw.Kind kind : TeeDraw.Kind.values()) {
      List<TeeOutcome> ofKind =
          outcomes.stream().filter(outcome -> outcome.draw().kind == kind).toList();
      console.line(
          "%-20s %7d%s%s",
          Campaign.words(kind),
          ofKind.size(),
          SweepCommand.spread(ofKind.stream().mapToDouble(TeeOutcome::millis)),
          SweepCommand.spread(ofKind.stream().mapToDouble(TeeOutcome::errorKm)));
    }
    Map<Outcome.Verdict, Integer> verdicts = new EnumMap<>(Outcome.Verdict.class);
    for (TeeOutcome outcome : outcomes) {
      verdicts.merge(outcome.verdict(), 1, Integer::sum);
      if (outcome.verdict() != Outcome.Verdict.RIGHT) {
        console.line(
            "event %d, %s: %s",
            outcome.number(), Campaign.words(outcome.verdict()), outcome.draw());
      }
    }
    return SweepCommand.sumUp(console, verdicts);
  }
}
