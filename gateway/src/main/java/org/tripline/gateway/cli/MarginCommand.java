package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.grid.CaseReader;
import org.tripline.grid.Grid;
import org.tripline.grid.Margin;
import org.tripline.grid.Outage;
import org.tripline.grid.OutageRanking;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "margin",
    description = "Find how far the load can grow before the voltage collapses.")
final class MarginCommand implements Runnable {
  private static final int EXACT_WORST = 20;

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

  @Option(
      names = "--exact",
      description = "With --n-1, solve every outage, not only the worst " + EXACT_WORST + ".")
  private boolean exact;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a plot of the PV curve.")
  private @Nullable Path html;

  @Override
  public void run() {
    table.check();
    if (exact && !outages) {
      throw new BadInputException(
          "--exact is for the ranking of outages. Add --n-1, or leave it out.");
    }
    Grid grid = CaseReader.read(file, console::warn);
    for (String name : without) {
      grid = grid.without(name);
    }
    Margin.Method method = continuation ? Margin.Method.CONTINUATION : Margin.Method.TWO_STAGE;
    OutageRanking ranking = outages ? new OutageRanking(grid, qLimits, method) : null;
    Margin margin = ranking == null ? Margin.of(grid, qLimits, method) : ranking.intact();
    if (html != null) {
      plot(html, margin);
    }
    if (ranking == null) {
      print(margin);
    } else {
      Progress progress = new Progress(console, grid.branches().size());
      print(ranking.onAllCores(exact ? OutageRanking.ALL : EXACT_WORST, progress::advance));
    }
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

  private void print(List<Outage> ranked) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Outage outage : ranked) {
      Outage.Left left = outage.left();
      rows.add(
          left == null
              ? Table.row(outage.branch(), null, null, null, null, outage.problem(), null)
              : Table.row(
                  outage.branch(),
                  left.lambda(),
                  left.megawatts(),
                  left.weakestBus(),
                  left.stableLambda(),
                  null,
                  left.screened() ? "screened" : "exact"));
    }
    table.print(
        console,
        List.of(
            "branch", "lambda", "margin_mw", "weakest_bus", "stable_lambda", "problem", "method"),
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
