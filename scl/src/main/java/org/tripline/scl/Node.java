package org.tripline.scl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An element of an SCL file. What is absent reads as {@link #NONE} or as empty text. */
record Node(
    String tag, int line, Map<String, String> attributes, List<Node> children, String text) {
  static final Node NONE = new Node("", 0, Map.of(), List.of(), "");

  boolean exists() {
    return !tag.isEmpty();
  }

  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  /** A copy with this attribute, unless it has one. */
  Node withDefault(String attribute, String value) {
    if (!get(attribute).isEmpty()) {
      return this;
    }
    Map<String, String> more = new HashMap<>(attributes);
    more.put(attribute, value);
    return new Node(tag, line, more, children, text);
  }

  /** The elements reached through these tags, one for each level. */
  Stream<Node> all(String... tags) {
    Stream<Node> found = Stream.of(this);
    for (String wanted : tags) {
      found = found.flatMap(node -> node.children.stream()).filter(node -> node.tag.equals(wanted));
    }
    return found;
  }

  Node first(String wanted) {
    for (Node child : children) {
      if (child.tag.equals(wanted)) {
        return child;
      }
    }
    return NONE;
  }

  Node named(String name) {
    return children.stream().filter(node -> node.get("name").equals(name)).findFirst().orElse(NONE);
  }

  /** Visits the elements with this tag at any depth. */
  void forEachBelow(String wanted, Consumer<Node> visitor) {
    for (Node child : children) {
      if (child.tag.equals(wanted)) {
        visitor.accept(child);
      } else {
        child.forEachBelow(wanted, visitor);
      }
    }
  }
}
