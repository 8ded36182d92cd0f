package org.tripline.comtrade;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;

/** The comma-separated lines of a CFG or an ASCII DAT, with errors that name the line. */
final class Rows {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** How C libraries, MATLAB and spreadsheets print what is not a number. */
  private static final Pattern NO_NUMBER =
      Pattern.compile(
          "(?i)|[-+]?([qs]?nan(\\(\\w*\\))?|inf(inity)?|∞|1\\.#(inf|ind|[qs]nan)\\d*)|#?n/?a|null");

  private static final Pattern EMPTY_ROW = Pattern.compile("[,;\\s\u00a0\0\u001a]*");

  private final Path file;
  private final Iterator<String> lines;
  private long line;
  private String[] fields = new String[0];
  private long lastEmptyLine;
  private @Nullable String ahead;
  private long aheadLine;

  Rows(Path file, String text, long linesBefore) {
    this.file = file;
    lines = text.lines().iterator();
    line = linesBefore;
    aheadLine = linesBefore;
    lookAhead();
  }

  /** Moves to the next line that is not blank; false at the end. */
  boolean advance() {
    String text = ahead;
    if (text == null) {
      return false;
    }
    if (aheadLine > line + 1) {
      lastEmptyLine = aheadLine - 1;
    }
    line = aheadLine;
    fields = text.split(text.contains(",") ? "," : "[;\t]", -1);
    lookAhead();
    return true;
  }

  private void lookAhead() {
    ahead = null;
    while (ahead == null && lines.hasNext()) {
      aheadLine++;
      String text = lines.next();
      // A spreadsheet writes an empty row as separators, and may choose others than the comma.
      // But a first line of separators alone is a CFG without names.
      if (!text.isBlank() && (fields.length == 0 || !EMPTY_ROW.matcher(text).matches())) {
        ahead = text;
      }
    }
  }

  boolean followsEmptyLine() {
    return lastEmptyLine > 0 && lastEmptyLine == line - 1;
  }

  void expect(String what) {
    if (!advance()) {
      throw refusal("the file ends before " + what + ". Export the record again.");
    }
  }

  boolean isLast() {
    return ahead == null;
  }

  int size() {
    return fields.length;
  }

  /** The number of fields, less the empty ones at the end. */
  int filled() {
    int filled = fields.length;
    while (filled > 0 && text(filled - 1).isEmpty()) {
      filled--;
    }
    return filled;
  }

  String text(int field) {
    String text = field < fields.length ? trimmed(fields[field]) : "";
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? trimmed(text.substring(1, text.length() - 1)) : text;
  }

  /** Recorders pad with NULs, and pasted text brings no-break spaces. */
  private static String trimmed(String text) {
    return text.replace('\u00a0', ' ').replace('\0', ' ').strip();
  }

  /** NaN for whatever is not a finite number. */
  double anyNumber(int field) {
    String text = text(field);
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  double number(int field, String what) {
    double value = anyNumber(field);
    if (Double.isNaN(value)) {
      throw notA(field, what);
    }
    return value;
  }

  /** NaN if the field is empty or says that it has no value. Other words are refused. */
  double numberOrNaN(int field, String what) {
    double value = anyNumber(field);
    if (Double.isNaN(value)
        && !NO_NUMBER.matcher(text(field)).matches()
        && !NUMBER.matcher(text(field)).matches()) {
      throw notA(field, what);
    }
    return value;
  }

  private BadInputException notA(int field, String what) {
    String text = text(field);
    return refusal(
        "field "
            + (field + 1)
            + " should be "
            + what
            + ", but is '"
            + text.substring(0, Math.min(40, text.length())).replaceAll("\\p{Cc}", "?")
            + "'. Correct it, with commas between fields and a decimal point.");
  }

  BadInputException refusal(String problemAndCure) {
    String hint =
        lastEmptyLine > 0 ? " Line " + lastEmptyLine + " is empty, and may lack its value." : "";
    return new BadInputException(file, Math.max(1, line), problemAndCure + hint);
  }
}
