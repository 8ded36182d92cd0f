package org.tripline.gateway.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.gateway.sweep.terminal.Kind;
import org.tripline.gateway.sweep.terminal.Result;
import org.tripline.gateway.sweep.terminal.TerminalSweep;
import org.tripline.gateway.sweep.terminal.TimesPlot;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The mode of sweep that tries the line terminal. */
final class TerminalSweepOptions {
  private static final String SETTINGS_HEAD = "# The settings of one event of a sweep.\n";

  @Option(
      names = "--terminal",
      description =
          "Try distance and auto-reclose through the whole trip path, in place of the differential. Each event has the next seed.")
  private boolean chosen;

  @Option(
      names = "--kind",
      split = ",",
      paramLabel = "KIND",
      showDefaultValue = Visibility.NEVER,
      description =
          "With --terminal, only these events: solid, resistive, beyond, behind, close-onto-fault, energise, fuse, swing, pole-slip, transient, permanent or evolving.")
  private List<String> kinds = List.of();

  @Option(names = "--json", description = "With --terminal, print one JSON object a line.")
  private boolean json;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "With --terminal, draw zone 1's operate times as SVG.")
  private @Nullable Path plot;

  @Option(
      names = "--write",
      paramLabel = "RECORD",
      description =
          "With --terminal and --events 1, write the event and its settings for replay, as RECORD.cfg, .dat and .yaml.")
  private @Nullable Path record;

  boolean chosen() {
    if (!chosen && (json || !kinds.isEmpty() || plot != null || record != null)) {
      throw new BadInputException(
          "--kind, --json, --plot and --write belong to the sweep of the line terminal. Add --terminal.");
    }
    return chosen;
  }

  /** Returns the exit status. */
  int run(Console console, long seed, int events) {
    if (record != null && events != 1) {
      throw new BadInputException("--write takes one event. Add --events 1, and give its --seed.");
    }
    List<Long> seeds = TerminalSweep.seeds(seed, events, kinds());
    if (plot != null) {
      // A file that cannot be written should be known before minutes of work.
      write(plot, "", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    TerminalSweep sweep = new TerminalSweep();
    List<Result> results = Progress.map(console, seeds, sweep::play);
    TerminalSweepReport report = new TerminalSweepReport(console, results);
    if (json) {
      report.printJson();
    } else {
      report.printTables();
    }
    if (plot != null) {
      write(plot, TimesPlot.svg(report.timings()));
    }
    if (record != null) {
      Path settings = record.resolveSibling(ComtradeReader.stemOf(record) + ".yaml");
      refuseOthersSettings(settings);
      write(settings, SETTINGS_HEAD + TerminalSweep.settingsText(results.get(0)));
      ComtradeWriter.write(sweep.record(results.get(0)), record);
    }
    return results.stream().allMatch(result -> result.failures.isEmpty()) ? 0 : 1;
  }

  static String name(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private Set<Kind> kinds() {
    return kinds.isEmpty()
        ? EnumSet.allOf(Kind.class)
        : EnumSet.copyOf(kinds.stream().map(TerminalSweepOptions::kind).toList());
  }

  private static Kind kind(String text) {
    String wanted = text.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
    for (Kind kind : Kind.values()) {
      if (name(kind).equals(wanted)) {
        return kind;
      }
    }
    List<String> names = Arrays.stream(Kind.values()).map(TerminalSweepOptions::name).toList();
    throw new BadInputException(
        "--kind '" + text + "' is unknown. Use " + String.join(", ", names) + ".");
  }

  private static void refuseOthersSettings(Path file) {
    if (!Files.exists(file)) {
      return;
    }
    byte[] head = SETTINGS_HEAD.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      if (!Arrays.equals(in.readNBytes(head.length), head)) {
        throw new BadInputException(file + " would be replaced. Give --write another name.");
      }
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  private static void write(Path file, String text, StandardOpenOption... options) {
    try {
      Files.writeString(file, text, options);
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }
}
