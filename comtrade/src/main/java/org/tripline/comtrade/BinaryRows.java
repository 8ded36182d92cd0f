package org.tripline.comtrade;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tripline.input.BadInputException;

/**
 * Finds the rows of a binary DAT. Any bytes can be read as samples, so the number that starts each
 * row has to prove that they are.
 */
final class BinaryRows {
  private static final int ROWS_TRIED = 32;
  private static final int LONGEST_ROW_BYTES = 1 << 16;
  private static final int LARGEST_STEP = 1000;
  private static final String CURE =
      " Check that the two belong together, or export the record again.";

  private final Path file;
  private final Layout layout;
  private final ByteBuffer data;
  private final Consumer<String> warnings;

  /** Where the run of equal bytes at the end begins. */
  private final int paddingAt;

  private final int rowBytes;

  BinaryRows(Path file, Layout layout, byte[] bytes, Consumer<String> warnings) {
    this.file = file;
    this.layout = layout;
    this.warnings = warnings;
    data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int at = bytes.length;
    while (at > 0 && bytes[at - 1] == bytes[bytes.length - 1]) {
      at--;
    }
    paddingAt = at;
    int width = layout.format() == Layout.Format.BINARY ? 2 : 4;
    rowBytes =
        fit(8 + width * layout.analogs().size() + 2 * ((layout.digitals().size() + 15) / 16));
  }

  /** The data, at the start of a row. */
  ByteBuffer row(int n) {
    return data.position(n * rowBytes);
  }

  /** How many rows are samples. What follows them is warned of, or refused if samples are lost. */
  int count() {
    int whole = data.limit() / rowBytes;
    int step = counts(rowBytes, 1) || whole < 2 ? 1 : step(rowBytes, 1);
    int good = Math.min(1, whole);
    while (good < whole && follows(good, step, whole)) {
      good++;
    }
    int end = good * rowBytes;
    if (good < whole && good < layout.declaredSamples() && end < paddingAt) {
      throw new BadInputException(
          file,
          "its rows stop fitting the CFG after sample " + good + ", at byte " + end + "." + CURE);
    }
    if (good > 0 && !all(end, data.limit(), "\r\n\u001a")) {
      warnings.accept(
          file + ": its last " + (data.limit() - end) + " bytes are no sample, and were left out.");
    }
    return good;
  }

  /** The numbers may jump or start again, if they then run on. */
  private boolean follows(int n, int step, int whole) {
    int jump = step(rowBytes, n);
    if (jump == step) {
      return true;
    }
    if (n + 1 == whole) {
      return jump > 0 && data.getInt(n * rowBytes) <= layout.declaredSamples();
    }
    return step != 0 && step(rowBytes, n + 1) == step;
  }

  private int fit(int described) {
    if (counts(described, 1)) {
      return described;
    }
    int found =
        IntStream.rangeClosed(8, Math.min(LONGEST_ROW_BYTES, data.limit() / 3))
            .filter(bytes -> counts(bytes, 1))
            .findFirst()
            .orElse(0);
    if (found == described + 2 && endInZeroWords(found)) {
      warnings.accept(file + ": each row ends in an empty status word that its CFG leaves out.");
      return found;
    }
    if (found > 0) {
      throw new BadInputException(
          file,
          "its sample numbers show rows of "
              + found
              + " bytes, where the channels and the format in its CFG make "
              + described
              + "."
              + CURE);
    }
    if (data.limit() < 2 * described || isEvenlyNumbered(described)) {
      return described;
    }
    throw new BadInputException(
        file,
        isText()
            ? "holds text, where its CFG says "
                + layout.format()
                + ". If it is rows of numbers, write ASCII there; else export the record again."
            : "its rows do not start with sample numbers, so they do not fit the CFG." + CURE);
  }

  /** A thinned record counts in larger steps, and some recorders write one number throughout. */
  private boolean isEvenlyNumbered(int bytes) {
    int step = step(bytes, 1);
    return step >= 0
        && step <= LARGEST_STEP
        && counts(bytes, step)
        && (step > 0
            || data.limit() == layout.declaredSamples() * bytes
            || data.getInt(bytes + 4) > data.getInt(4));
  }

  /** Whether most of the first rows of this length, short of any padding, go up by this step. */
  private boolean counts(int bytes, int step) {
    long declared = layout.declaredSamples() > 1 ? layout.declaredSamples() : ROWS_TRIED;
    int rows = (int) Math.min(Math.min(ROWS_TRIED, declared), data.limit() / bytes);
    rows = Math.min(rows, (paddingAt + bytes - 1) / bytes);
    return 2 * IntStream.range(1, rows).filter(n -> step(bytes, n) == step).count()
        >= Math.max(1, rows);
  }

  private int step(int bytes, int n) {
    return data.getInt(n * bytes) - data.getInt((n - 1) * bytes);
  }

  private boolean endInZeroWords(int bytes) {
    return layout.digitals().size() % 16 == 0
        && IntStream.rangeClosed(1, data.limit() / bytes)
            .allMatch(n -> data.getShort(n * bytes - 2) == 0);
  }

  private boolean all(int from, int to, String characters) {
    return IntStream.range(from, to).allMatch(at -> characters.indexOf(data.get(at)) >= 0);
  }

  private boolean isText() {
    return IntStream.range(0, Math.min(200, data.limit()))
        .map(data::get)
        .allMatch(one -> one >= ' ' || Character.isWhitespace(one));
  }
}
