package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.grid.CaseReader;
import org.tripline.grid.Grid;
import org.tripline.grid.Margin;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "margin",
    description = "Find how far the load can grow before the voltage collapses.")
final class MarginCommand implements Runnable {
  @Mixin private Console console = new Console();
  @Mixin private Table table = new Table();

  @Parameters(paramLabel = "CASE", description = "A MATPOWER case file.")
  private Path file;

  @Option(names = "--q-limits", description = "Hold generators at their reactive limits.")
  private boolean qLimits;

  @Option(names = "--continuation", description = "Use continuation alone, to compare.")
  private boolean continuation;

  @Option(names = "--without", paramLabel = "BRANCH", description = "Take a branch out, as 2-3.")
  private List<String> without = new ArrayList<>();

  @Option(names = "--n-1", description = "Rank the loss of each branch, the worst first.")
  private boolean outages;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a plot of the PV curve.")
  private @Nullable Path html;

  private record Outage(
      String branch, boolean splits, @Nullable Margin margin, @Nullable String problem) {}

  @Override
  public void run() {
    table.check();
    Grid grid = CaseReader.read(file, console::warn);
    for (String name : without) {
      grid = grid.without(name);
    }
    Margin margin = solve(grid);
    if (html != null) {
      plot(html, margin);
    }
    if (outages) {
      rank(grid);
    } else {
      print(margin);
    }
  }

  private Margin solve(Grid grid) {
    return Margin.of(
        grid, qLimits, continuation ? Margin.Method.CONTINUATION : Margin.Method.TWO_STAGE);
  }

  private void print(Margin margin) {
    List<String> header =
        new ArrayList<>(List.of("lambda", "margin_mw", "weakest_bus", "end", "stable_lambda"));
    String end = margin.atLimit() ? "limit" : "nose";
    int weakest = margin.weakest().get(0).bus();
    if (table.json) {
      header.addAll(List.of("weakest", "limits", "stage_one", "stage_two"));
      table.print(
          console,
          header,
          Collections.singletonList(
              Table.row(
                  margin.lambda(),
                  margin.megawatts(),
                  weakest,
                  end,
                  margin.stableLambda(),
                  margin.weakest(),
                  margin.limits(),
                  margin.stageOne(),
                  margin.stageTwo())));
    } else if (table.csv) {
      table.print(
          console,
          header,
          Collections.singletonList(
              Table.row(margin.lambda(), margin.megawatts(), weakest, end, margin.stableLambda())));
    } else {
      console.line(
          "Margin: lambda %.6f, %.1f MW, ending at a %s", margin.lambda(), margin.megawatts(), end);
      if (margin.stableLambda() < margin.lambda()) {
        console.line(
            "Stable only to lambda %.6f, where a generator reaches its limit",
            margin.stableLambda());
      }
      console.line(
          "Stage one: %d power flows, %d factorisations",
          margin.stageOne().flows(), margin.stageOne().factorisations());
      console.line(
          "Stage two: %d power flows, %d factorisations",
          margin.stageTwo().flows(), margin.stageTwo().factorisations());
      margin
          .weakest()
          .forEach(weak -> console.line("Weak bus %6d %9.4f pu", weak.bus(), weak.pu()));
      margin
          .limits()
          .forEach(limit -> console.line("Limit at %6d %9.1f Mvar", limit.bus(), limit.mvar()));
    }
  }

  private void rank(Grid grid) {
    List<Outage> ranked =
        new ArrayList<>(
            Progress.map(
                console,
                grid.branchNames(),
                branch -> {
                  Grid rest = grid.without(branch);
                  try {
                    return new Outage(branch, false, solve(rest), null);
                  } catch (BadInputException e) {
                    return new Outage(branch, rest.isSplit(), null, e.getMessage());
                  }
                }));
    // Large cases have hundreds of spurs, which would bury the ranking if they came first.
    ranked.sort(
        Comparator.comparing(Outage::splits)
            .thenComparingDouble(
                outage -> outage.margin() == null ? -1 : outage.margin().lambda()));
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Outage outage : ranked) {
      Margin m = outage.margin();
      rows.add(
          m == null
              ? Table.row(outage.branch(), null, null, null, null, outage.problem())
              : Table.row(
                  outage.branch(),
                  m.lambda(),
                  m.megawatts(),
                  m.weakest().get(0).bus(),
                  m.stableLambda(),
                  null));
    }
    table.print(
        console,
        List.of("branch", "lambda", "margin_mw", "weakest_bus", "stable_lambda", "problem"),
        rows);
  }

  private static void plot(Path page, Margin margin) {
    List<VoltagePlot.Dot> dots =
        margin.curve().stream()
            .map(sample -> new VoltagePlot.Dot(sample.lambda(), sample.pu()))
            .toList();
    int inStageOne = (int) margin.curve().stream().filter(sample -> sample.stage() == 1).count();
    Map<String, List<VoltagePlot.Dot>> curves = new LinkedHashMap<>();
    curves.put("Stage one: power flows", dots.subList(0, inStageOne));
    curves.put("Stage two: continuation", dots.subList(inStageOne - 1, dots.size()));
    VoltagePlot.write(
        page, "PV curve of bus " + margin.weakest().get(0).bus(), "Growth of load, λ", curves);
  }
}
