package org.tripline.gateway.yaml;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Builds settings records from YAML nodes, and refuses whatever they do not declare. */
final class Binder {
  /** Aliases can make a small file stand for a huge one. */
  private static final int LIMIT_VALUES = 200_000;

  /** By their text. They come from declarations alone, and binding changes no node. */
  private static final Map<String, Node> DEFAULTS = new ConcurrentHashMap<>();

  private final Path file;
  private int values;
  private Scope scope = new Scope(null);
  private final Map<String, List<?>> derived;

  Binder(Path file) {
    this(file, Map.of());
  }

  Binder(Path file, Map<String, List<?>> derived) {
    this.file = file;
    this.derived = derived;
  }

  Object section(Node node, Class<?> type, String place) {
    Map<String, NodeTuple> given = entries(node, place, Key::fold);
    List<String> names = Key.allOf(type).stream().map(Key::name).toList();
    given.forEach(
        (name, entry) -> {
          if (!names.contains(name)) {
            throw refusal(
                entry.getKeyNode(),
                place,
                "unknown key '" + name + "'. " + Spelling.hint(name, names));
          }
        });
    Scope outer = scope;
    scope = new Scope(outer);
    try {
      Object made = record(node, given, written(type), place);
      return made instanceof WrittenAs.Form form ? form.resolve(scope) : made;
    } catch (InvalidSetting problem) {
      throw YamlDocument.refusal(file, node, place, problem);
    } finally {
      scope = outer;
    }
  }

  /** The record whose components are a section's keys. */
  static Class<?> written(Class<?> section) {
    WrittenAs mark = section.getAnnotation(WrittenAs.class);
    return mark == null ? section : mark.value();
  }

  private Object record(Node node, Map<String, NodeTuple> given, Class<?> type, String place) {
    List<@Nullable Object> arguments = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      List<Class<?>> registered = Register.of(component);
      if (registered != null) {
        arguments.add(registered.stream().map(part -> record(node, given, part, place)).toList());
        continue;
      }
      if (component.isAnnotationPresent(Derived.class)) {
        arguments.add(derived.getOrDefault(component.getName(), List.of()));
        continue;
      }
      Key key = Key.of(component);
      NodeTuple entry = given.get(key.name());
      String inner = place.isEmpty() ? key.name() : place + "." + key.name();
      if (entry == null) {
        arguments.add(absent(node, key, place));
      } else {
        Object value = value(entry.getValueNode(), key.type(), key, inner);
        scope.put(key.name(), value);
        arguments.add(value);
      }
    }
    try {
      Class<?>[] types =
          Arrays.stream(type.getRecordComponents())
              .map(RecordComponent::getType)
              .toArray(Class<?>[]::new);
      return type.getDeclaredConstructor(types).newInstance(arguments.toArray());
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof InvalidSetting problem) {
        throw YamlDocument.refusal(file, node, place, problem);
      }
      throw e.getCause() instanceof BadInputException bad ? bad : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " must be a public record", e);
    }
  }

  private @Nullable Object absent(Node parent, Key key, String place) {
    if (key.required()) {
      throw refusal(
          parent, place, "'" + key.name() + "' is missing. Add it: " + key.setting().doc());
    }
    String orElse = key.setting().orElse();
    return orElse.isEmpty() && key.nullable()
        ? null
        : value(defaultOf(orElse.isEmpty() ? "~" : orElse), key.type(), key, place);
  }

  private static Node defaultOf(String text) {
    return DEFAULTS.computeIfAbsent(text, YamlDocument::compose);
  }

  private Object value(Node node, Type type, Key key, String place) {
    if (++values > LIMIT_VALUES) {
      throw refusal(
          node,
          place,
          "more than " + LIMIT_VALUES + " values. Use fewer aliases, or split the station.");
    }
    if (type instanceof ParameterizedType generic) {
      Type[] parts = generic.getActualTypeArguments();
      return parts.length == 1 ? list(node, parts[0], key, place) : map(node, parts[1], key, place);
    }
    Class<?> plain = (Class<?>) type;
    if (plain == Overlay.class) {
      return new Overlay(node);
    }
    if (isSection(plain) && (!(node instanceof ScalarNode) || isBlank(node))) {
      return section(node, plain, place);
    }
    if (!(node instanceof ScalarNode scalar) || isBlank(node)) {
      throw refusal(node, place, "needs one value. " + key.setting().doc());
    }
    try {
      return Scalars.parse(scalar.getValue().strip(), plain, key, file, scope);
    } catch (IllegalArgumentException e) {
      throw refusal(node, place, String.valueOf(e.getMessage()));
    }
  }

  static boolean isSection(Class<?> type) {
    return type.isRecord()
        && written(type).getRecordComponents()[0].isAnnotationPresent(Setting.class);
  }

  private List<Object> list(Node node, Type element, Key key, String place) {
    return items(node).stream().map(item -> value(item, element, key, place)).toList();
  }

  /** A list of one may be written without its brackets. */
  static List<Node> items(Node node) {
    return node instanceof SequenceNode sequence
        ? sequence.getValue()
        : isBlank(node) ? List.of() : List.of(node);
  }

  private Map<String, Object> map(Node node, Type element, Key key, String place) {
    Map<String, Object> named = new LinkedHashMap<>();
    entries(node, place, String::strip)
        .forEach(
            (name, entry) ->
                named.put(name, value(entry.getValueNode(), element, key, place + "." + name)));
    return Collections.unmodifiableMap(named);
  }

  Map<String, NodeTuple> entries(Node node, String place, Function<String, String> normal) {
    Map<String, NodeTuple> entries = new LinkedHashMap<>();
    if (isBlank(node)) {
      return entries;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw refusal(node, place, "needs lines of the form 'name: value' under it, indented.");
    }
    Map<String, NodeTuple> merged = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode name)) {
        throw refusal(entry.getKeyNode(), place, "a key must be a plain word.");
      }
      if (name.getTag().equals(Tag.MERGE)) {
        for (Node block : items(entry.getValueNode())) {
          if (block.isTwoStepsConstruction() || ++values > LIMIT_VALUES) {
            throw refusal(
                name, place, "'<<' merges a block into itself, or too often. Write the keys out.");
          }
          entries(block, place, normal).forEach(merged::putIfAbsent);
        }
      } else if (entries.put(normal.apply(name.getValue()), entry) != null) {
        throw refusal(name, place, "'" + name.getValue() + "' is given twice. Remove one.");
      }
    }
    merged.forEach(entries::putIfAbsent);
    return entries;
  }

  private static boolean isBlank(Node node) {
    return node.getTag().equals(Tag.NULL);
  }

  BadInputException refusal(Node node, String place, String problemAndCure) {
    return YamlDocument.refusal(file, node, place, new InvalidSetting(problemAndCure));
  }
}
