package org.tripline.gateway.cli;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.tripline.gateway.campaign.Campaign;
import org.tripline.gateway.sweep.Draw;
import org.tripline.gateway.sweep.Outcome;
import org.tripline.gateway.sweep.TeeOutcome;
import org.tripline.gateway.sweep.plant.PlantDraw;
import org.tripline.gateway.sweep.plant.PlantOutcome;
import org.tripline.input.BadInputException;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    showDefaultValues = true,
    description =
        "Run random simulated events through the protection, closed loop. Exits 1 if any goes wrong.")
final class SweepCommand implements Callable<Integer> {
  private static final int LIMIT_EVENTS = 1_000_000;

  @Mixin private Console console = new Console();

  @Option(names = "--events", description = "How many.")
  private int events = 10_000;

  @Option(names = "--seed", description = "The same seed gives the same events.")
  private long seed = 1;

  @Option(
      names = "--three-ends",
      description = "Sweep the line with three ends of the example tee220 instead.")
  private boolean threeEnds;

  @Mixin private TerminalSweepOptions terminal = new TerminalSweepOptions();

  @Mixin private PlantOptions plant = new PlantOptions();

  @Override
  public Integer call() {
    if (events < 1 || events > LIMIT_EVENTS) {
      throw new BadInputException("--events is out of range. Use 1 to " + LIMIT_EVENTS + ".");
    }
    PlantDraw draw = plant.draw();
    if (draw != null) {
      if (threeEnds || terminal.chosen()) {
        throw new BadInputException(
            "--plant is a sweep of its own. Give it only --events, --event and --seed.");
      }
      return PlantSweepReport.print(
          console,
          plant.namesEvent()
              ? List.of(PlantOutcome.of(draw, plant.kindAmong(draw), seed))
              : PlantOutcome.sweep(draw, seed, events));
    }
    if (threeEnds) {
      if (terminal.chosen()) {
        throw new BadInputException(
            "--three-ends is a sweep of its own. Give it only --events and --seed.");
      }
      return TeeSweepReport.print(console, TeeOutcome.sweep(seed, events));
    }
    if (terminal.chosen()) {
      return terminal.run(console, seed, events);
    }
    List<Outcome> outcomes = Outcome.sweep(seed, events);
    console.line("%-20s %7s %10s %9s %9s", "kind", "events", "median ms", "99 % ms", "worst ms");
    for (Draw.Kind kind : Draw.Kind.values()) {
      List<Outcome> ofKind =
          outcomes.stream().filter(outcome -> outcome.draw().kind == kind).toList();
      console.line(
          "%-20s %7d%s",
          Campaign.words(kind),
          ofKind.size(),
          spread(ofKind.stream().mapToDouble(Outcome::millis)));
    }
    Map<LineSystem.Preset, Double> highestOhms = new EnumMap<>(LineSystem.Preset.class);
    Map<Outcome.Verdict, Integer> verdicts = new EnumMap<>(Outcome.Verdict.class);
    for (Outcome outcome : outcomes) {
      verdicts.merge(outcome.verdict(), 1, Integer::sum);
      Fault fault = outcome.draw().internal;
      if (outcome.verdict() != Outcome.Verdict.RIGHT) {
        console.line(
            "event %d, %s: %s",
            outcome.number(), Campaign.words(outcome.verdict()), outcome.draw());
      } else if (fault != null) {
        highestOhms.merge(outcome.draw().system, fault.ohms(), Math::max);
      }
    }
    highestOhms.forEach(
        (system, ohms) ->
            console.line(
                "highest resistance cleared on %s: %.0f ohm", Campaign.words(system), ohms));
    return sumUp(console, verdicts);
  }

  /** The median, the 99th percentile and the largest; empty if no value is known. */
  static String spread(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0
        ? ""
        : String.format(
            Locale.ROOT,
            " %10.1f %9.1f %9.1f",
            sorted[sorted.length / 2],
            sorted[sorted.length * 99 / 100],
            sorted[sorted.length - 1]);
  }

  /** Returns the exit code. */
  static int sumUp(Console console, Map<Outcome.Verdict, Integer> verdicts) {
    console.line(
        "%s",
        Arrays.stream(Outcome.Verdict.values())
            .map(verdict -> Campaign.words(verdict) + ": " + verdicts.getOrDefault(verdict, 0))
            .collect(Collectors.joining(", ")));
    return verdicts.keySet().equals(Set.of(Outcome.Verdict.RIGHT)) ? 0 : 1;
  }
}
