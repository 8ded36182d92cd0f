package org.tripline.gateway.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Rows of results, and the options that choose their form. */
@Command
final class Table {
  private static final int COLUMN_WIDTH = 13;

  @Option(names = "--json", description = "Print one JSON object a line.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV with a header.")
  boolean csv;

  void check() {
    if (json && csv) {
      throw new BadInputException("--json and --csv exclude each other. Give one.");
    }
  }

  /** A null cell is a value that does not exist. */
  void print(Console console, List<String> header, List<@Nullable Object[]> rows) {
    if (!json) {
      console.out().println(line(header.stream()));
    }
    for (@Nullable Object[] row : rows) {
      if (json) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int n = 0; n < row.length; n++) {
          Object cell = row[n];
          fields.put(header.get(n), cell instanceof Double value ? Report.rounded(value, 6) : cell);
        }
        console.json(fields);
      } else {
        console.out().println(line(Arrays.stream(row).map(Table::text)));
      }
    }
  }

  static @Nullable Object[] row(@Nullable Object... cells) {
    return cells;
  }

  private static String text(@Nullable Object cell) {
    return cell instanceof Double value
        ? String.format(Locale.ROOT, "%.6f", value)
        : Objects.toString(cell, "");
  }

  private String line(Stream<String> cells) {
    return csv
        ? Csv.line(cells)
        : cells
            .map(cell -> " ".repeat(Math.max(0, COLUMN_WIDTH - cell.length())) + cell)
            .collect(Collectors.joining(" "))
            .stripTrailing();
  }
}
