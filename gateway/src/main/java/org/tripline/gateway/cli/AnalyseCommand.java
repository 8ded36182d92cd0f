package org.tripline.gateway.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.gateway.analyse.AnalysisPage;
import org.tripline.gateway.analyse.Choices;
import org.tripline.gateway.analyse.Explained;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import org.tripline.logic.fault.Locator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyse",
    aliases = "analyze",
    description = "Explain fault records, with no settings. A folder gives one row a record.")
final class AnalyseCommand implements Callable<Integer> {
  private static final int BAD_INPUT = 2;
  private static final List<String> COLUMNS =
      List.of(
          "record",
          "type",
          "fault",
          "start_ms",
          "terminal",
          "direction",
          "lasted_ms",
          "km",
          "disturbances",
          "text");

  @Mixin private Console console = new Console();
  @Mixin private Records records = new Records();
  @Mixin private Table table = new Table();
  @Mixin private LineOptions line = new LineOptions();

  @Option(
      names = "--html",
      paramLabel = "PAGE",
      description = "Also write the report as one page, with the waveforms.")
  private @Nullable Path html;

  @Option(
      names = "--terminal",
      paramLabel = "NAME",
      description = "Explain what this terminal saw, and no other.")
  private @Nullable String terminal;

  @Option(
      names = "--currents",
      paramLabel = "A,B,C",
      split = ",",
      hideParamSyntax = true,
      description = "The channels to take as currents, by number or name.")
  private List<String> currents = new ArrayList<>();

  @Option(
      names = "--voltages",
      paramLabel = "A,B,C",
      split = ",",
      hideParamSyntax = true,
      description = "The channels to take as voltages.")
  private List<String> voltages = new ArrayList<>();

  @Option(
      names = "--ct-ratio",
      paramLabel = "N",
      description =
          "Multiplies currents that the file leaves secondary; a negative one also reverses them.")
  private double ctRatio = 1;

  @Option(names = "--vt-ratio", paramLabel = "N", description = "The same for the voltages.")
  private double vtRatio = 1;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "COMTRADE records, zips or folders. With line data, two records may be a line's two ends.")
  private List<Path> files;

  /** A record that was explained, or why it was not. */
  private record Outcome(
      Path file, @Nullable Explained explained, String refusal, List<String> warnings) {}

  @Override
  public Integer call() {
    table.check();
    if (!DoubleStream.of(ctRatio, vtRatio)
        .allMatch(ratio -> Math.abs(ratio) > 1e-6 && Math.abs(ratio) < 1e7)) {
      throw new BadInputException("a ratio is primary over secondary, such as 320 for 1600/5 A.");
    }
    DoubleFunction<@Nullable Locator> locators = line.locators();
    List<Path> all =
        files.stream().flatMap(file -> ComtradeReader.recordsIn(file).stream()).toList();
    boolean folder = files.stream().anyMatch(Files::isDirectory);
    AnalysisPage page =
        new AnalysisPage(
            all.size() == 1 ? "Analysis of a record" : "Analysis of " + all.size() + " records");
    if (table.csv) {
      console.out().println(Csv.line(COLUMNS.stream()));
    }
    int refused = 0;
    // Only a pair is held in memory together.
    int together = all.size() == 2 && !folder ? 2 : 1;
    for (int i = 0; i < all.size(); i += together) {
      List<Outcome> outcomes =
          all.subList(i, i + together).stream().map(file -> explain(file, locators)).toList();
      for (int own = 0; own < together; own++) {
        Explained other = together == 2 ? outcomes.get(1 - own).explained() : null;
        refused += tell(outcomes.get(own), other, folder || table.csv, page) ? 0 : 1;
      }
    }
    if (html != null && refused < all.size()) {
      page.write(html);
    }
    if (folder && refused > 0) {
      console.warn(
          refused + " of " + all.size() + " records could not be analysed. Their rows say why.");
    }
    return refused > 0 && (!folder || refused == all.size()) ? BAD_INPUT : 0;
  }

  private Outcome explain(Path file, DoubleFunction<@Nullable Locator> locators) {
    List<String> warnings = new ArrayList<>();
    try {
      Choices choices = new Choices(terminal, currents, voltages, ctRatio, vtRatio, locators);
      return new Outcome(
          file, new Explained(file, records.read(file, warnings::add), choices), "", warnings);
    } catch (BadInputException refusal) {
      return new Outcome(file, null, String.valueOf(refusal.getMessage()), warnings);
    } catch (OutOfMemoryError full) {
      // What the record took is free again, so the other records go on.
      return new Outcome(
          file,
          null,
          file
              + ": too long for this machine's memory. Export a shorter stretch, or set TRIPLINE_JAVA_OPTS=-Xmx2g.",
          warnings);
    }
  }

  /** Returns whether it was explained. */
  private boolean tell(
      Outcome outcome, @Nullable Explained other, boolean asRow, AnalysisPage page) {
    outcome.warnings().forEach(console::warn);
    String name = ComtradeReader.stemOf(outcome.file());
    Explained explained = outcome.explained();
    if (explained == null) {
      page.addRefusal(name, outcome.refusal());
      Report report =
          Report.of(
              "not analysed: " + outcome.refusal(), "type", "refused", "reason", outcome.refusal());
      if (asRow) {
        printRow(outcome.file(), report);
      } else {
        console.err().println("tripline: " + outcome.refusal());
      }
      return false;
    }
    List<Report> findings = explained.findings(other);
    if (html != null) {
      page.add(explained, findings, outcome.warnings());
    }
    if (asRow) {
      printRow(outcome.file(), explained.chief(findings));
    } else if (table.json) {
      Stream.concat(findings.stream(), explained.assumptions().stream())
          .forEach(report -> console.json(fields(name, report)));
    } else {
      print("", name);
      for (Report report : findings) {
        List<String> lines = report.text().lines().toList();
        print("  ", lines.get(0));
        lines.stream().skip(1).forEach(detail -> print("      ", detail));
      }
      console.out().println("  assumed, with currents that flow from the busbar into the circuit:");
      explained.assumptions().forEach(report -> print("      ", report.text()));
    }
    return true;
  }

  private void printRow(Path file, Report report) {
    Map<String, Object> fields = fields(ComtradeReader.stemOf(file), report);
    String headline = report.text().lines().findFirst().orElse("");
    fields.put("file", file.toString());
    fields.put("text", headline);
    if (table.json) {
      console.json(fields);
    } else if (table.csv) {
      console
          .out()
          .println(
              Csv.line(COLUMNS.stream().map(column -> Objects.toString(fields.get(column), ""))));
    } else {
      int more = fields.get("disturbances") instanceof Integer count ? count - 1 : 0;
      print(
          "",
          String.format(
              Locale.ROOT,
              "%-36s %s%s%s%s",
              ComtradeReader.stemOf(file),
              headline,
              fields.containsKey("lasted_ms") ? ", for " + fields.get("lasted_ms") + " ms" : "",
              fields.containsKey("km") ? ", at " + fields.get("km") + " km" : "",
              more > 0 ? " (and " + more + " more)" : ""));
    }
  }

  /** A record's names must not steer the terminal. */
  private void print(String indent, String text) {
    console.out().println(indent + text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"));
  }

  private static Map<String, Object> fields(String name, Report report) {
    Map<String, Object> fields = Report.named("record", name);
    fields.putAll(report.fields());
    return fields;
  }
}
