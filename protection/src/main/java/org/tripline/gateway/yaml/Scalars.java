package org.tripline.gateway.yaml;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Turns the text of one value into its declared type, or says what to write instead. */
final class Scalars {
  private Scalars() {}

  /** The type's own {@code static parse(String)}, if it can be written as one word. */
  static Optional<Method> parserOf(Class<?> type) {
    try {
      return Optional.of(type.getMethod("parse", String.class));
    } catch (NoSuchMethodException none) {
      return Optional.empty();
    }
  }

  static Object parse(String text, Class<?> type, Key key, Path file, Scope scope) {
    if (type == String.class) {
      return text;
    } else if (type == Path.class) {
      return file.resolveSibling(text.replace('\\', '/')).normalize();
    } else if (type == boolean.class || type == Boolean.class) {
      return truth(text);
    } else if (type == double.class || type == Double.class) {
      return quantity(text, key, scope);
    } else if (type == int.class || type == Integer.class) {
      return (int) whole(text, key, Integer.MAX_VALUE);
    } else if (type == long.class || type == Long.class) {
      return whole(text, key, Long.MAX_VALUE);
    } else if (type.isEnum()) {
      return choice(text, type.getEnumConstants());
    }
    Method parser =
        parserOf(type)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "'"
                            + text
                            + "' is a single value. Write keys and values under it, indented."));
    try {
      return parser.invoke(null, text);
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(
          Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } catch (IllegalAccessException e) {
      throw new LinkageError(parser + " must be public", e);
    }
  }

  private static double quantity(String text, Key key, Scope scope) {
    Unit unit = key.setting().unit();
    Unit second = key.setting().orIn();
    if (second == Unit.NONE || !second.isUnitOf(text)) {
      return inRange(unit.parse(text, second), "'" + text + "'", key);
    }
    double value = scope.inFirstUnit(key, second.parse(text));
    String meaning = Double.isFinite(value) ? ", or " + unit.format(value) + "," : "";
    return inRange(value, "'" + text + "'" + meaning, key);
  }

  private static boolean truth(String text) {
    return switch (Key.fold(text)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default ->
          throw new IllegalArgumentException(
              "'" + text + "' is not a switch. Write true or false.");
    };
  }

  private static long whole(String text, Key key, long largest) {
    double value =
        text.matches("0[xX]\\p{XDigit}{1,12}")
            ? (double) Long.decode(text)
            : key.setting().unit().parse(text);
    inRange(value, "'" + text + "'", key);
    if (value != Math.rint(value) || Math.abs(value) > largest) {
      throw new IllegalArgumentException(
          "'" + text + "' must be a whole number, at most " + largest + ".");
    }
    return (long) value;
  }

  private static double inRange(double value, String quoted, Key key) {
    if (!Double.isFinite(value) || value < key.setting().min() || value > key.setting().max()) {
      throw new IllegalArgumentException(
          quoted
              + " is out of range. Use "
              + (key.range().isEmpty() ? "a smaller number" : key.range())
              + ".");
    }
    return value;
  }

  private static Object choice(String text, Object[] choices) {
    List<String> words = Arrays.stream(choices).map(Key::wordOf).toList();
    int at = words.indexOf(Key.fold(text));
    if (at < 0) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a choice. Use one of: " + String.join(", ", words) + ".");
    }
    return choices[at];
  }
}
