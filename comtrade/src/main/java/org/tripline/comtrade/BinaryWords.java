package org.tripline.comtrade;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tripline.input.BadInputException;

/**
 * Catches binary values of the right width but the wrong kind, which sample numbers cannot show.
 */
final class BinaryWords {
  private static final int ENOUGH_VALUES = 16;

  private BinaryWords() {}

  /** Mends unsigned channels in place, and refuses integers and floats that pass for each other. */
  static void check(Path file, Layout layout, double[][] stored, Consumer<String> warnings) {
    for (int i = 0; i < stored.length; i++) {
      Scale scale = layout.analogs().get(i);
      if (layout.format() == Layout.Format.BINARY && scale.least() >= 0 && scale.most() > 0x8000) {
        double[] unsigned = Arrays.stream(stored[i]).map(v -> v < 0 ? v + 0x10000 : v).toArray();
        if (!Arrays.equals(unsigned, stored[i]) && travel(unsigned) <= travel(stored[i])) {
          stored[i] = unsigned;
          warnings.accept(
              file + ": channel '" + scale.name() + "' was read as unsigned, as its range says.");
        }
      } else if (layout.format() == Layout.Format.BINARY32 && areFloats(stored[i])) {
        throw refusal(file, scale, "FLOAT32", layout);
      } else if (layout.format() == Layout.Format.FLOAT32 && areIntegers(stored[i])) {
        throw refusal(file, scale, "BINARY32", layout);
      }
    }
  }

  /** Words read with the wrong sign jump by their whole range. */
  private static double travel(double[] values) {
    return IntStream.range(1, values.length)
        .mapToDouble(n -> Math.abs(values[n] - values[n - 1]))
        .sum();
  }

  /** Floats that are read as integers change sign without ever being small. */
  private static boolean areFloats(double[] values) {
    return Arrays.stream(values)
            .map(value -> Math.abs(Float.intBitsToFloat((int) value)))
            .allMatch(size -> size == 0 || (size > 1e-20 && size < 1e9))
        && isVaried(Arrays.stream(values).filter(value -> value > 0).toArray())
        && isVaried(Arrays.stream(values).filter(value -> value < 0).toArray());
  }

  /** Integers that are read as floats are next to nothing, or no number. */
  private static boolean areIntegers(double[] values) {
    return Arrays.stream(values).noneMatch(v -> Math.abs(v) > 1e-30 && Math.abs(v) < 1e30)
        && isVaried(Arrays.stream(values).filter(value -> value > 0).toArray());
  }

  private static boolean isVaried(double[] values) {
    return values.length >= ENOUGH_VALUES && Arrays.stream(values).distinct().limit(3).count() == 3;
  }

  private static BadInputException refusal(Path file, Scale scale, String seems, Layout layout) {
    return new BadInputException(
        file,
        "channel '"
            + scale.name()
            + "' holds "
            + seems
            + " values, where the CFG says "
            + layout.format()
            + ". Correct the format in the CFG, or export the record again.");
  }
}
