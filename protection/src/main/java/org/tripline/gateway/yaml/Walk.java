package org.tripline.gateway.yaml;

import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns settings records into a {@link Listing}, by their declarations alone. */
final class Walk {
  private static final Pattern PLAIN = Pattern.compile("[^\\p{C}\\p{Zl}\\p{Zp},\"\\[\\]{}]+");

  /** Enough for any real change, and too few for the rounding of a change of unit. */
  private static final MathContext DIGITS = new MathContext(7);

  private final Listing.Implied implied;
  private final Map<String, Object> atTheTop;
  private final Map<Class<?>, Map<RecordComponent, @Nullable Key>> declared = new HashMap<>();

  Walk(Listing.Implied implied, Map<String, Object> atTheTop) {
    this.atTheTop = atTheTop;
    this.implied = implied;
  }

  Listing section(Record section, List<String> path, String doc, boolean alwaysThere) {
    List<Listing> keys = new ArrayList<>();
    addKeys(section, path, keys);
    return new Listing(
        path, doc, null, alwaysThere && keys.stream().allMatch(Listing::isDefault), keys);
  }

  private void addKeys(Record section, List<String> path, List<Listing> keys) {
    declared
        .computeIfAbsent(section.getClass(), Walk::keysOf)
        .forEach(
            (component, key) -> {
              Object value = read(section, component);
              if (key == null) {
                ((List<?>) Objects.requireNonNull(value))
                    .forEach(part -> addKeys((Record) part, path, keys));
              } else {
                keys.add(
                    key(
                        section,
                        path,
                        key,
                        path.isEmpty() ? atTheTop.getOrDefault(key.name(), value) : value));
              }
            });
  }

  private Listing key(Record section, List<String> sectionPath, Key key, @Nullable Object given) {
    List<String> path = under(sectionPath, key.name());
    String doc = key.setting().doc();
    if (given instanceof Worded worded && worded.word() != null) {
      return new Listing(path, doc, worded.word(), false, null);
    }
    if (given != null && isSection(given)) {
      return section((Record) given, path, doc, !key.setting().orElse().isEmpty());
    }
    Map<?, ?> named = named(given);
    if (named != null) {
      List<Listing> entries = new ArrayList<>();
      named.forEach(
          (name, entry) -> {
            List<String> inner = under(path, name.toString());
            entries.add(
                isSection(entry)
                    ? section((Record) entry, inner, "", false)
                    : new Listing(inner, "", text(entry, key), false, null));
          });
      String list =
          given instanceof List ? entries.stream().map(Listing::text).toList().toString() : null;
      return new Listing(path, doc, list, entries.isEmpty(), entries);
    }
    Object usual = implied.of(section, sectionPath, key.name());
    String orElse = usual == null ? declaredDefault(key, given) : text(usual, key);
    String value = given == null ? orElse : text(given, key);
    return new Listing(path, doc, value, Objects.equals(value, orElse), null);
  }

  /** A map, or a list of sections by their numbers; null for anything else. */
  private static @Nullable Map<?, ?> named(@Nullable Object value) {
    if (value instanceof List<?> list && !list.isEmpty() && isSection(list.get(0))) {
      Map<Integer, Object> numbered = new LinkedHashMap<>();
      list.forEach(item -> numbered.put(numbered.size() + 1, item));
      return numbered;
    }
    return value instanceof Map<?, ?> map ? map : null;
  }

  private static @Nullable String declaredDefault(Key key, @Nullable Object given) {
    String orElse = key.setting().orElse();
    if (given instanceof List<?> && !key.nullable()) {
      return orElse.isEmpty() ? "[]" : orElse;
    }
    return given == null || orElse.isEmpty()
        ? null
        : text(
            Scalars.parse(orElse, (Class<?>) key.type(), key, Path.of(""), new Scope(null)), key);
  }

  private static String text(Object value, Key key) {
    if (value instanceof List<?> list) {
      return list.stream().map(item -> text(item, key)).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Integer number && key.name().equals("appid")) {
      return "0x%04X".formatted(number);
    } else if (value instanceof Number number) {
      return quantity(number, key.setting().unit());
    } else if (value instanceof Enum<?>) {
      return Key.wordOf(value);
    }
    return value instanceof Path file ? Listing.textOf(file) : word(value.toString());
  }

  private static String quantity(Number number, Unit unit) {
    if (unit == Unit.NONE && !(number instanceof Double)) {
      return number.toString();
    }
    String usual = unit.format(number.doubleValue());
    String symbol = usual.contains(" ") ? usual.substring(usual.indexOf(' ') + 1) : "";
    double size = unit.symbols().getOrDefault(symbol, 1.0);
    BigDecimal shown = new BigDecimal(number.doubleValue() / size, DIGITS);
    return (shown.stripTrailingZeros().toPlainString() + " " + symbol).strip();
  }

  /** Quotes a user's text where it could be misread, or break a line. */
  static String word(String text) {
    return PLAIN.matcher(text).matches() ? text : YamlText.quoted(text);
  }

  private static boolean isSection(Object value) {
    return Binder.isSection(value.getClass());
  }

  private static List<String> under(List<String> path, String name) {
    return Stream.concat(path.stream(), Stream.of(name)).toList();
  }

  /** A registered list has no key of its own. */
  private static Map<RecordComponent, @Nullable Key> keysOf(Class<?> type) {
    Map<RecordComponent, @Nullable Key> keys = new LinkedHashMap<>();
    Arrays.stream(type.getRecordComponents())
        .filter(part -> !part.isAnnotationPresent(Derived.class))
        .forEach(part -> keys.put(part, Register.of(part) == null ? Key.of(part) : null));
    return keys;
  }

  private static @Nullable Object read(Record section, RecordComponent component) {
    try {
      return component.getAccessor().invoke(section);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(section.getClass() + " must be a public record", e);
    }
  }
}
