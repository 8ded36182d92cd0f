package org.tripline.grid;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tripline.grid.Statements.Statement;
import org.tripline.input.BadInputException;

/** The fields that MATLAB would have set when a file returns. Any other live code is refused. */
final class Assignments {
  private static final Pattern FIELD = Pattern.compile("(\\w++)\\.([\\w.]++)\\s*+=(?!=)\\s*+");
  private static final Pattern WORD = Pattern.compile("\\w*+");
  private static final String SAVE = " Load the case in MATPOWER and write it out with savecase.";

  /** The text to the right of the equals sign, and the line on which it starts. */
  record Value(int line, String text) {}

  private final Path file;
  private final Statements statements;
  private final Map<String, Value> values = new LinkedHashMap<>();
  private String structure = "";

  private Assignments(Path file, String text) {
    this.file = file;
    statements = new Statements(file, text);
  }

  /** By field name. Of two assignments to a field, the later holds. */
  static Map<String, Value> of(Path file, String text) {
    Assignments assignments = new Assignments(file, text);
    assignments.follow();
    return assignments.values;
  }

  private void follow() {
    Optional<Statement> next = statements.next();
    if (next.filter(Assignments::opensFunction).isPresent()) {
      next = statements.next();
    }
    for (; next.isPresent(); next = statements.next()) {
      Statement statement = next.get();
      if (statement.text().equals("return")) {
        return;
      } else if (isEnd(statement)) {
        requireOnlyFunctionsAfter(statement);
        return;
      } else if (opensFunction(statement)) {
        requireNotNested(statement);
        return;
      }
      assign(statement);
    }
  }

  private void requireOnlyFunctionsAfter(Statement end) {
    Optional<Statement> stray = statements.next().filter(next -> !opensFunction(next));
    if (stray.isPresent()) {
      throw refusal(
          stray.get(),
          "this comes after the function's end on line " + end.line() + ". Move or remove it.");
    }
  }

  /** A function that has no end runs to the end of the file, so the case cannot go on after it. */
  private void requireNotNested(Statement function) {
    for (var next = statements.next(); next.isPresent(); next = statements.next()) {
      if (isEnd(next.get())) {
        throw refusal(
            function,
            "a second function starts here, and the case may go on after it."
                + " Remove it, or put return on the line before.");
      }
    }
  }

  private void assign(Statement statement) {
    Matcher head = FIELD.matcher(statement.text());
    if (!head.lookingAt()) {
      throw refusal(statement, whyNotData(statement) + SAVE);
    }
    if (!structure.isEmpty() && !structure.equals(head.group(1))) {
      throw refusal(
          statement,
          "this assigns to %s, and the lines above to %s. Use one name."
              .formatted(head.group(1), structure));
    }
    structure = head.group(1);
    values.put(head.group(2), new Value(statement.line(), statement.text().substring(head.end())));
  }

  private static String whyNotData(Statement statement) {
    String word = firstWord(statement);
    return word.matches("if|for|parfor|while|switch|try")
        ? "'" + word + "' makes the data depend on code, and MATLAB statements are not run."
        : "this is not plain data, and MATLAB statements are not run.";
  }

  private static boolean opensFunction(Statement statement) {
    return firstWord(statement).equals("function");
  }

  private static boolean isEnd(Statement statement) {
    return statement.text().equals("end") || statement.text().equals("endfunction");
  }

  private static String firstWord(Statement statement) {
    Matcher word = WORD.matcher(statement.text());
    return word.lookingAt() ? word.group() : "";
  }

  private BadInputException refusal(Statement statement, String problemAndCure) {
    return new BadInputException(file, statement.line(), problemAndCure);
  }
}
