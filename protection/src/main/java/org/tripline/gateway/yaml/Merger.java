package org.tripline.gateway.yaml;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Lays an {@link Overlay} over a file that has been read without error. Whatever it takes from that
 * file is given the line of the nearest key of the overlay, since only the overlay can be at fault.
 */
final class Merger {
  private final Binder binder;
  private final Overlay.Limits limits;

  Merger(Path file, Overlay.Limits limits) {
    binder = new Binder(file);
    this.limits = limits;
  }

  /** The whole file as the overlay would have it, less the key that holds the overlays. */
  Node merge(Node root, Class<?> type, String without, Overlay overlay, String place) {
    Map<String, NodeTuple> keys = binder.entries(root, "", Key::fold);
    keys.remove(without);
    return section(mapping(keys.values(), root), overlay.node, type, List.of(), place);
  }

  private Node section(
      @Nullable Node base, Node over, Class<?> type, List<String> path, String place) {
    Map<String, Type> types = new LinkedHashMap<>();
    Key.allOf(type).forEach(key -> types.put(key.name(), key.type()));
    return keys(base, over, types, Key::fold, path, place);
  }

  private Node keys(
      @Nullable Node base,
      Node over,
      Map<String, Type> types,
      Function<String, String> normal,
      List<String> path,
      String place) {
    Map<String, NodeTuple> old =
        base instanceof MappingNode ? binder.entries(base, place, normal) : Map.of();
    Map<String, NodeTuple> given = binder.entries(over, place, normal);
    Map<String, NodeTuple> merged = new LinkedHashMap<>();
    old.forEach((name, was) -> merged.put(name, given.containsKey(name) ? was : moved(was, over)));
    given.forEach(
        (name, entry) -> {
          Type type = types.get(name);
          if (type == null) {
            throw binder.refusal(
                entry.getKeyNode(),
                place,
                "there is no '" + name + "' here. " + Spelling.hint(name, types.keySet()));
          }
          NodeTuple was = old.get(name);
          Node value =
              value(
                  was == null ? null : was.getValueNode(),
                  entry,
                  type,
                  Stream.concat(path.stream(), Stream.of(name)).toList(),
                  place + "." + name);
          if (value == null) {
            merged.remove(name);
          } else {
            merged.put(name, new NodeTuple(entry.getKeyNode(), value));
          }
        });
    return mapping(merged.values(), over);
  }

  /** Null where the key is taken out. */
  private @Nullable Node value(
      @Nullable Node base, NodeTuple entry, Type type, List<String> path, String place) {
    Node over = entry.getValueNode();
    Type[] parts =
        type instanceof ParameterizedType generic ? generic.getActualTypeArguments() : new Type[0];
    Type inner = parts.length == 0 ? type : parts[parts.length - 1];
    boolean hasKeys =
        over instanceof SequenceNode
            || (over instanceof MappingNode mapping
                && (base != null || !mapping.getValue().isEmpty()));
    if (hasKeys && inner instanceof Class<?> section && Binder.isSection(section)) {
      if (parts.length == 0) {
        return section(base, over, section, path, place);
      } else if (parts.length == 1) {
        return stages(base, over, section, path, place);
      }
      Map<String, Type> named = new LinkedHashMap<>();
      if (base != null) {
        binder.entries(base, place, String::strip).keySet().forEach(key -> named.put(key, inner));
      }
      return keys(base, over, named, String::strip, path, place);
    }
    String problem = limits.refusal(path);
    if (problem != null) {
      throw binder.refusal(entry.getKeyNode(), place, problem);
    } else if (over instanceof ScalarNode scalar && scalar.getTag().equals(Tag.NULL)) {
      // A value that was forgotten must not switch a stage off.
      if (scalar.getValue().isEmpty()) {
        throw binder.refusal(
            entry.getKeyNode(), place, "needs a value. To leave the key out here, write null.");
      }
      return null;
    }
    return over;
  }

  private Node stages(
      @Nullable Node base, Node over, Class<?> type, List<String> path, String place) {
    List<Node> old = base == null ? List.of() : Binder.items(base);
    List<Node> given = Binder.items(over);
    if (old.size() != given.size()) {
      throw binder.refusal(
          over,
          place,
          "this lists "
              + given.size()
              + " of them, and the main settings "
              + old.size()
              + ". List the same ones in their order, with {} for one that stays as it is.");
    }
    return sequence(
        IntStream.range(0, old.size())
            .mapToObj(i -> section(old.get(i), given.get(i), type, path, place))
            .toList(),
        over);
  }

  private static NodeTuple moved(NodeTuple entry, Node to) {
    return new NodeTuple(moved(entry.getKeyNode(), to), moved(entry.getValueNode(), to));
  }

  private static Node moved(Node node, Node to) {
    if (node instanceof MappingNode keys) {
      return mapping(keys.getValue().stream().map(entry -> moved(entry, to)).toList(), to);
    } else if (node instanceof SequenceNode items) {
      return sequence(items.getValue().stream().map(item -> moved(item, to)).toList(), to);
    }
    ScalarNode scalar = (ScalarNode) node;
    Mark mark = to.getStartMark();
    return new ScalarNode(scalar.getTag(), scalar.getValue(), mark, mark, scalar.getScalarStyle());
  }

  private static Node mapping(Collection<NodeTuple> entries, Node at) {
    return new MappingNode(
        Tag.MAP, true, List.copyOf(entries), at.getStartMark(), at.getEndMark(), FlowStyle.AUTO);
  }

  private static Node sequence(List<Node> items, Node at) {
    return new SequenceNode(
        Tag.SEQ, true, items, at.getStartMark(), at.getEndMark(), FlowStyle.AUTO);
  }
}
