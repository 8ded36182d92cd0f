package org.tripline.grid;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import org.tripline.input.BadInputException;

/** Cuts MATLAB or Octave text into statements, one at a time, so that dead code is never judged. */
final class Statements {
  /** Ends a line that goes on. It stays in a statement, so that the lines can be counted. */
  private static final String CONTINUED = " ...\n";

  /** It has no comments, and of quoted text only the letters and digits, in single quotes. */
  record Statement(int line, String text) {}

  private final Path file;
  private final Iterator<String> lines;
  private String text = "";
  private int line;
  private int at = 1;
  private int openComments;
  private int commentLine;

  Statements(Path file, String source) {
    this.file = file;
    lines = source.replace('\u00a0', ' ').lines().iterator();
  }

  /** Empty at the end of the file. */
  Optional<Statement> next() {
    StringBuilder out = new StringBuilder();
    int first = 0;
    int depth = 0;
    while (at <= text.length() || nextLine()) {
      char c = at < text.length() ? text.charAt(at) : '\n';
      if (c == '%' || c == '#') {
        at = text.length();
      } else if (text.startsWith("...", at)) {
        out.append(out.isEmpty() ? "" : CONTINUED);
        at = text.length() + 1;
      } else if (depth == 0 && (c == '\n' || c == ';' || c == ',')) {
        at++;
        if (!out.isEmpty()) {
          break;
        }
      } else if (out.isEmpty() && Character.isWhitespace(c)) {
        at++;
      } else {
        first = out.isEmpty() ? line : first;
        if (c == '"' || (c == '\'' && !transposes())) {
          quoted(c, out);
        } else {
          depth += "[{(".indexOf(c) >= 0 ? 1 : "]})".indexOf(c) >= 0 ? -1 : 0;
          if (depth < 0) {
            throw new BadInputException(file, line, "this " + c + " closes no bracket. Remove it.");
          }
          out.append(c);
          at++;
        }
      }
    }
    if (depth > 0) {
      throw new BadInputException(
          file, first, "this bracket is never closed. Check that the file is whole.");
    }
    return out.isEmpty()
        ? Optional.empty()
        : Optional.of(new Statement(first, out.toString().strip()));
  }

  /** An apostrophe straight after a value is an operator. */
  private boolean transposes() {
    return at > 0
        && (Character.isLetterOrDigit(text.charAt(at - 1))
            || "]})._".indexOf(text.charAt(at - 1)) >= 0);
  }

  private void quoted(char quote, StringBuilder out) {
    int end = text.indexOf(quote, at + 1);
    if (end < 0) {
      throw new BadInputException(file, line, "a quote is never closed. Close it on this line.");
    }
    out.append('\'');
    text.substring(at, end)
        .chars()
        .filter(Character::isLetterOrDigit)
        .forEach(out::appendCodePoint);
    out.append('\'');
    at = end + 1;
  }

  /** A line of a block comment reads as an empty one. */
  private boolean nextLine() {
    if (!lines.hasNext()) {
      if (openComments > 0) {
        throw new BadInputException(
            file,
            commentLine,
            "this block comment is never closed. End it with %} on its own line.");
      }
      return false;
    }
    text = lines.next();
    line++;
    at = 0;
    String mark = text.strip();
    if (mark.equals("%{") || mark.equals("#{")) {
      commentLine = openComments++ == 0 ? line : commentLine;
    } else if (openComments > 0) {
      openComments -= mark.equals("%}") || mark.equals("#}") ? 1 : 0;
      text = "";
    }
    return true;
  }
}
