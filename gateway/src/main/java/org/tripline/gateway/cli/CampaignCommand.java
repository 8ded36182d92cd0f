package org.tripline.gateway.cli;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.tripline.gateway.campaign.Campaign;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "campaign",
    showDefaultValues = true,
    description =
        "Play random network faults, reloads and changes of group and mode through every kind of zone, on all cores. Exits 1 if any run fails.")
final class CampaignCommand implements Callable<Integer> {
  private static final int LIMIT_RUNS = 10_000_000;

  @Mixin private Console console = new Console();

  @Option(names = "--runs", description = "How many.")
  private int runs = 2000;

  @Option(names = "--seed", description = "The first run's seed. With --runs 1, it repeats a run.")
  private long seed = 1;

  @Option(
      names = "--link",
      description =
          "Play lines with a gateway at each end, and the faults of the link between them too.")
  private boolean link;

  @Option(
      names = "--plain",
      description =
          "Play only lines, a feeder and a bay with one protection each, and no changes. It repeats the seeds of earlier releases.")
  private boolean plain;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  private final Map<String, Tally> byFault = new TreeMap<>();
  private final Tally all = new Tally();
  private final Map<Campaign.Failure, Integer> failures = new EnumMap<>(Campaign.Failure.class);

  private static final class Tally {
    int runs;
    int failed;
    long blocks;
    double longestMillis;

    void add(Campaign.Result result) {
      runs++;
      failed += result.failures.isEmpty() ? 0 : 1;
      blocks += result.blocks;
      longestMillis = Math.max(longestMillis, result.recoveryMillis);
    }

    Map<String, Object> fields(String type) {
      return Report.named(
          "type",
          type,
          "runs",
          runs,
          "failed",
          failed,
          "blocks",
          blocks,
          "longest_recovery_ms",
          Report.rounded(longestMillis, 2));
    }
  }

  @Override
  public Integer call() {
    if (runs < 1 || runs > LIMIT_RUNS) {
      throw new BadInputException("--runs is out of range. Use 1 to " + LIMIT_RUNS + ".");
    }
    if (link && plain) {
      throw new BadInputException("--link and --plain are different campaigns. Give one of them.");
    }
    Progress progress = new Progress(console, runs);
    Consumer<Campaign.Result> results =
        result -> {
          progress.advance();
          take(result);
        };
    if (link) {
      new Campaign().playLinked(seed, runs, results);
    } else if (plain) {
      new Campaign().playPlain(seed, runs, results);
    } else {
      new Campaign().play(seed, runs, results);
    }
    if (json) {
      printJson();
    } else {
      printTable();
    }
    return all.failed == 0 ? 0 : 1;
  }

  private void take(Campaign.Result result) {
    all.add(result);
    result
        .faults()
        .forEach(name -> byFault.computeIfAbsent(name, unused -> new Tally()).add(result));
    result.failures.keySet().forEach(failure -> failures.merge(failure, 1, Integer::sum));
    if (result.failures.isEmpty() && runs > 1) {
      return;
    }
    Map<String, String> seen = new LinkedHashMap<>();
    result.failures.forEach((failure, what) -> seen.put(key(failure), what));
    if (json) {
      // As text, since many readers of JSON round so large a number.
      console.json(
          Report.named(
              "type",
              "run",
              "seed",
              Long.toString(result.seed),
              "script",
              result.describe(),
              "failures",
              seen));
    } else {
      console.line(
          "%s--seed %d --runs 1: %s",
          link ? "--link " : plain ? "--plain " : "", result.seed, result.describe());
      result.failures.forEach(
          (failure, what) -> console.line("  %s: %s", Campaign.words(failure), what));
    }
  }

  private void printJson() {
    byFault.forEach(
        (name, tally) -> {
          Map<String, Object> fields = tally.fields("fault");
          fields.put("fault", name);
          console.json(fields);
        });
    Map<String, Object> fields = all.fields("summary");
    for (Campaign.Failure failure : Campaign.Failure.values()) {
      fields.put(key(failure), failures.getOrDefault(failure, 0));
    }
    console.json(fields);
  }

  private void printTable() {
    console.line(
        "%s %8s %8s %8s %20s", padded("fault"), "runs", "failed", "blocks", "longest recovery ms");
    byFault.forEach(this::printRow);
    printRow("all", all);
    console.line(
        "%s",
        Arrays.stream(Campaign.Failure.values())
            .map(failure -> Campaign.words(failure) + ": " + failures.getOrDefault(failure, 0))
            .collect(Collectors.joining(", ")));
  }

  private void printRow(String name, Tally tally) {
    console.line(
        "%s %8d %8d %8d %20.2f",
        padded(name), tally.runs, tally.failed, tally.blocks, tally.longestMillis);
  }

  private String padded(String name) {
    return name + " ".repeat(Math.max(0, (link ? 22 : 18) - name.length()));
  }

  private static String key(Campaign.Failure failure) {
    return failure.name().toLowerCase(Locale.ROOT);
  }
}
