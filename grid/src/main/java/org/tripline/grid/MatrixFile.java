package org.tripline.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tripline.grid.Assignments.Value;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** The matrices of a MATLAB data file. They hold plain numbers, since nothing is worked out. */
final class MatrixFile {
  private static final int LIMIT_BYTES = 64 << 20;
  private static final Pattern TOKEN = Pattern.compile("\\.\\.\\.[^\\n]*\\n|[;\\n]|[^\\s,;]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** What is sure to fill one column: a number, or numbers and operators with no space between. */
  private static final Pattern ONE_CELL =
      Pattern.compile("(?i)[-+]?(inf|nan|[\\d.][-+*/^\\d.e]*+(?<![-+*/^]))");

  private static final Pattern OPERATOR = Pattern.compile("[-+]|\\.?[*/^\\\\:<>=~&|].*");

  /** One row of a matrix. Columns count from 1, as in MATPOWER's manual. */
  static final class Row {
    private final Path file;
    private final int line;
    private final List<String> cells;

    private Row(Path file, int line, List<String> cells) {
      this.file = file;
      this.line = line;
      this.cells = cells;
    }

    double number(int column) {
      String cell = cells.get(column - 1);
      double value = NUMBER.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw problem("column " + column + " is '" + cell + "'. Write a plain, finite number.");
      }
      return value;
    }

    double limit(int column) {
      return switch (cells.get(column - 1).toLowerCase(Locale.ROOT)) {
        case "inf", "+inf" -> Double.POSITIVE_INFINITY;
        case "-inf" -> Double.NEGATIVE_INFINITY;
        default -> number(column);
      };
    }

    int whole(int column) {
      double value = number(column);
      if (value != (int) value) {
        throw problem("column " + column + " is " + value + ". Write a whole number.");
      }
      return (int) value;
    }

    /** This column and the next. */
    Complex complex(int column) {
      return new Complex(number(column), number(column + 1));
    }

    /** An expression in a column that is not used could still move or change those that are. */
    private void requirePlain(int columns) {
      for (int n = 0; n <= columns && n < cells.size(); n++) {
        String cell = cells.get(n);
        if (n < columns ? !ONE_CELL.matcher(cell).matches() : OPERATOR.matcher(cell).matches()) {
          throw problem("column " + (n + 1) + " is '" + cell + "'. Write a plain, finite number.");
        }
      }
    }

    BadInputException problem(String problemAndCure) {
      return new BadInputException(file, line, problemAndCure);
    }
  }

  private final Path file;
  private final Map<String, Value> values;

  MatrixFile(Path file) {
    this.file = file;
    values = Assignments.of(file, UserFiles.text(file, LIMIT_BYTES));
  }

  /** The version may be written as a number or as text. */
  boolean hasVersion(int wanted) {
    String text = value("version").text();
    return text.contains("'") ? text.equals("'" + wanted + "'") : scalar("version") == wanted;
  }

  Set<String> names() {
    return values.keySet();
  }

  double scalar(String name) {
    List<Row> rows = rows(name, 1);
    if (rows.size() != 1 || rows.get(0).cells.size() != 1) {
      throw new BadInputException(
          file, value(name).line(), name + " is not one number. Write its value.");
    }
    return rows.get(0).number(1);
  }

  private Value value(String name) {
    Value value = values.get(name);
    if (value == null) {
      throw new BadInputException(
          file, "'" + name + "' is not assigned. Add it, or check that this is the right file.");
    }
    return value;
  }

  List<Row> rows(String name, int leastColumns) {
    Value value = value(name);
    List<Row> rows = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    int line = value.line();
    for (Matcher tokens = TOKEN.matcher(body(name) + ";"); tokens.find(); ) {
      String token = tokens.group();
      if (token.equals(";") || token.equals("\n")) {
        if (!cells.isEmpty()) {
          Row row = new Row(file, line, List.copyOf(cells));
          int wanted =
              rows.isEmpty() ? Math.max(leastColumns, cells.size()) : rows.get(0).cells.size();
          if (cells.size() != wanted) {
            throw row.problem(
                "this row of "
                    + name
                    + " has "
                    + cells.size()
                    + " columns. Give it "
                    + wanted
                    + ".");
          }
          row.requirePlain(leastColumns);
          rows.add(row);
          cells.clear();
        }
      } else if (!token.startsWith("...")) {
        cells.add(token);
      }
      line += token.endsWith("\n") ? 1 : 0;
    }
    return rows;
  }

  /** The value without its brackets. */
  private String body(String name) {
    Value value = value(name);
    String text = value.text();
    int open = text.indexOf('[');
    if (open < 0) {
      return text;
    }
    if (!text.substring(0, open).replace("...", "").isBlank()
        || text.indexOf(']') != text.length() - 1) {
      throw new BadInputException(
          file,
          value.line()
              + text.chars().limit(Math.max(0, text.indexOf(']'))).filter(c -> c == '\n').count(),
          name
              + " is worked out from a matrix, and MATLAB statements are not run. Write its values.");
    }
    return text.substring(0, open) + text.substring(open + 1, text.length() - 1);
  }
}
