package org.tripline.gateway.cli;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.tripline.gateway.campaign.Campaign;
import org.tripline.gateway.sweep.Draw;
import org.tripline.gateway.sweep.Outcome;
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
        "Run random simulated events through the line protection, closed loop. Exits 1 if any goes wrong.")
final class SweepCommand implements Callable<Integer> {
  private static final int LIMIT_EVENTS = 1_000_000;

  @Mixin private Console console = new Console();

  @Option(names = "--events", description = "How many.")
  private int events = 10_000;

  @Option(names = "--seed", description = "The same seed gives the same events.")
  private long seed = 1;

  @Mixin private TerminalSweepOptions terminal = new TerminalSweepOptions();

  @Override
  public Integer call() {
    if (events < 1 || events > LIMIT_EVENTS) {
      throw new BadInputException("--events is out of range. Use 1 to " + LIMIT_EVENTS + ".");
    }
    if (terminal.chosen()) {
      return terminal.run(console, seed, events);
    }
    List<Outcome> outcomes = Outcome.sweep(seed, events);
    console.line("%-20s %7s %10s %9s %9s", "kind", "events", "median ms", "99 % ms", "worst ms");
    for (Draw.Kind kind : Draw.Kind.values()) {
      List<Outcome> ofKind =
          outcomes.stream().filter(outcome -> outcome.draw().kind == kind).toList();
      double[] millis =
          ofKind.stream().mapToDouble(Outcome::millis).filter(Double::isFinite).sorted().toArray();
      String times =
          millis.length == 0
              ? ""
              : String.format(
                  Locale.ROOT,
                  " %10.1f %9.1f %9.1f",
                  millis[millis.length / 2],
                  millis[millis.length * 99 / 100],
                  millis[millis.length - 1]);
      console.line("%-20s %7d%s", Campaign.words(kind), ofKind.size(), times);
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
    console.line(
        "%s",
        Arrays.stream(Outcome.Verdict.values())
            .map(verdict -> Campaign.words(verdict) + ": " + verdicts.getOrDefault(verdict, 0))
            .collect(Collectors.joining(", ")));
    return verdicts.getOrDefault(Outcome.Verdict.RIGHT, 0) == events ? 0 : 1;
  }
}
