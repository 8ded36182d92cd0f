package org.tripline.gateway.yaml;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A settings record as a JSON Schema, for editors. It knows each key in its usual spelling, with
 * its type and unit. It cannot know the range of a quantity with a unit, or the rules between keys.
 */
public final class JsonSchema {
  private static final String NUMBER = "[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?";

  private JsonSchema() {}

  /** Maps and lists, ready to be written as JSON. Draft 7 is the one that editors all know. */
  public static Map<String, Object> of(Class<?> top, String title) {
    Map<String, Object> schema =
        object("$schema", "http://json-schema.org/draft-07/schema#", "title", title);
    schema.putAll(section(top));
    return schema;
  }

  private static Map<String, Object> section(Class<?> type) {
    List<Key> keys = Key.allOf(type);
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Key key : keys) {
      Map<String, Object> property = object("description", description(key));
      property.putAll(value(key.type(), key));
      properties.put(key.name(), property);
    }
    List<String> required = keys.stream().filter(Key::required).map(Key::name).toList();
    return object(
        "type",
        required.isEmpty() ? List.of("object", "null") : "object",
        "properties",
        properties,
        "required",
        required,
        "additionalProperties",
        false);
  }

  private static String description(Key key) {
    String orElse = key.setting().orElse().replace("{}", "");
    return key.setting().doc()
        + (key.range().isEmpty() ? "" : " Range: " + key.range() + ".")
        + (orElse.isEmpty() ? "" : " Default: " + orElse + ".");
  }

  private static Map<String, Object> value(Type type, Key key) {
    if (type instanceof ParameterizedType generic) {
      Type[] parts = generic.getActualTypeArguments();
      Map<String, Object> element = value(parts[parts.length - 1], key);
      // A list of one may be written without its brackets.
      return parts.length == 1
          ? anyOf(object("type", List.of("array", "null"), "items", element), element)
          : object("type", List.of("object", "null"), "additionalProperties", element);
    }
    Class<?> plain = (Class<?>) type;
    if (plain == Overlay.class) {
      return object("type", List.of("object", "null"));
    } else if (Binder.isSection(plain)) {
      return Worded.class.isAssignableFrom(plain)
          ? anyOf(section(plain), text("\\w+"))
          : section(plain);
    } else if (plain.isAnnotationPresent(Shape.class)) {
      return text(plain.getAnnotation(Shape.class).value());
    } else if (plain.isEnum()) {
      return choice(Arrays.stream(plain.getEnumConstants()).map(Key::wordOf).toList());
    } else if (plain == boolean.class || plain == Boolean.class) {
      return anyOf(
          object("type", "boolean"), anyCase(List.of("true", "false", "yes", "no", "on", "off")));
    } else if (plain == double.class || plain == Double.class) {
      return number("number", NUMBER, key.setting());
    } else if (List.of(int.class, Integer.class, long.class, Long.class).contains(plain)) {
      return number("integer", "[-+]?[0-9]+|0[xX][0-9a-fA-F]+", key.setting());
    }
    // To a YAML reader, a name such as 4001 or NO is not a string.
    return object("type", List.of("string", "number", "boolean"));
  }

  private static Map<String, Object> choice(List<String> words) {
    List<Object> offered = new ArrayList<>(words);
    // YAML 1.1 reads these two words as booleans.
    if (words.contains("on")) {
      offered.add(true);
    }
    if (words.contains("off")) {
      offered.add(false);
    }
    return anyOf(object("enum", offered), anyCase(words));
  }

  private static Map<String, Object> number(String type, String quoted, Setting setting) {
    if (setting.unit() != Unit.NONE) {
      List<String> symbols = new ArrayList<>(setting.unit().symbols().keySet());
      if (setting.orIn() != Unit.NONE) {
        symbols.addAll(setting.orIn().symbols().keySet());
      }
      return text(NUMBER + " *(" + alternatives(symbols) + ")");
    }
    Map<String, Object> bare = object("type", type);
    if (Double.isFinite(setting.min())) {
      bare.put("minimum", setting.min());
    }
    if (Double.isFinite(setting.max())) {
      bare.put("maximum", setting.max());
    }
    return anyOf(bare, text(quoted));
  }

  private static Map<String, Object> anyCase(List<String> words) {
    return text(alternatives(words));
  }

  /** The patterns of JSON Schema have no flag for letter case. */
  private static String alternatives(Collection<String> words) {
    return words.stream()
        .map(word -> word.chars().mapToObj(JsonSchema::spellings).collect(Collectors.joining()))
        .collect(Collectors.joining("|"));
  }

  private static String spellings(int character) {
    String plain = Character.toString(character);
    return switch (character) {
      case '_' -> "[-_ /]";
      case 'μ' -> "[\u03bc\u00b5]";
      case 'Ω' -> "[\u03a9\u2126]";
      default ->
          Character.isLetter(character)
              ? "[" + plain.toLowerCase(Locale.ROOT) + plain.toUpperCase(Locale.ROOT) + "]"
              : plain;
    };
  }

  private static Map<String, Object> text(String pattern) {
    return object("type", "string", "pattern", "^(" + pattern + ")$");
  }

  private static Map<String, Object> anyOf(Object one, Object other) {
    return object("anyOf", List.of(one, other));
  }

  /** Keeps its order, so that each build writes the same file. */
  private static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return fields;
  }
}
