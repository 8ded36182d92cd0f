package org.tripline.gateway.export;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tripline.gateway.station.Attribute;
import org.tripline.gateway.station.Cdc;
import org.tripline.gateway.station.DataObject;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.scl.XmlElement;

/** Writes logical nodes, and gathers the types that they need for DataTypeTemplates. */
final class TypeTemplates {
  private final Map<String, String> nodeIds = new HashMap<>();
  private final Map<String, LogicalNode> nodes = new LinkedHashMap<>();
  private final Map<String, DataObject> objects = new LinkedHashMap<>();
  private final Map<String, Attribute> structs = new LinkedHashMap<>();
  private final Set<String> enumerations = new TreeSet<>();

  /**
   * Adds the node's element, empty as yet, since the schema puts other children before its values.
   */
  XmlElement add(XmlElement device, LogicalNode node) {
    String layout =
        node.lnClass()
            + node.objects().stream().map(object -> object.name() + typeOf(object)).toList();
    String id =
        nodeIds.computeIfAbsent(
            layout, first -> "Tripline" + node.lnClass() + (nodeIds.size() + 1));
    nodes.putIfAbsent(id, node);
    boolean zero = node.instance().isEmpty();
    return device
        .add(zero ? "LN0" : "LN")
        .with("prefix", node.prefix().isEmpty() ? null : node.prefix())
        .with("lnClass", node.lnClass())
        .with("inst", node.instance())
        .with("lnType", id)
        .with("desc", node.description());
  }

  static void addValues(XmlElement element, LogicalNode node) {
    for (DataObject object : node.objects()) {
      if (!object.constants().isEmpty()) {
        addValues(
            element.add("DOI").with("name", object.name()),
            object.attributes(),
            "",
            object.constants());
      }
    }
  }

  private static void addValues(
      XmlElement parent, List<Attribute> attributes, String path, Map<String, Object> constants) {
    for (Attribute attribute : attributes) {
      String own = path + attribute.name();
      Object value = constants.get(own);
      if (value != null) {
        parent
            .add("DAI")
            .with("name", attribute.name())
            .add("Val")
            .text(
                value instanceof Integer code
                    ? words(attribute.typeName()).get(code)
                    : value instanceof Double number
                        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                        : value.toString());
      } else if (constants.keySet().stream().anyMatch(key -> key.startsWith(own + "."))) {
        addValues(
            parent.add("SDI").with("name", attribute.name()),
            attribute.parts(),
            own + ".",
            constants);
      }
    }
  }

  void write(XmlElement templates) {
    nodes.forEach(
        (id, node) -> {
          XmlElement type =
              templates.add("LNodeType").with("id", id).with("lnClass", node.lnClass());
          node.objects()
              .forEach(
                  object ->
                      type.add("DO").with("name", object.name()).with("type", typeOf(object)));
        });
    objects.forEach(
        (id, object) -> {
          XmlElement type =
              templates.add("DOType").with("id", id).with("cdc", object.cdc().standardName());
          object
              .parts()
              .forEach(
                  part -> type.add("SDO").with("name", part.name()).with("type", typeOf(part)));
          for (Attribute attribute : object.attributes()) {
            boolean live = attribute.fc().matches("ST|MX") && !attribute.name().matches("t|seqT");
            describe(type.add("DA"), attribute)
                .with("fc", attribute.fc())
                .with(attribute.name().equals("q") ? "qchg" : "dchg", live ? true : null);
          }
        });
    structs.forEach(
        (id, struct) -> {
          XmlElement type = templates.add("DAType").with("id", id);
          struct.parts().forEach(part -> describe(type.add("BDA"), part));
        });
    for (String name : enumerations) {
      XmlElement type = templates.add("EnumType").with("id", "Tripline" + name);
      List<String> words = words(name);
      IntStream.range(0, words.size())
          .filter(code -> !words.get(code).isEmpty())
          .forEach(code -> type.add("EnumVal").with("ord", code).text(words.get(code)));
    }
  }

  private static List<String> words(String enumeration) {
    return Objects.requireNonNull(Cdc.ENUMERATIONS.get(enumeration));
  }

  private static XmlElement describe(XmlElement element, Attribute attribute) {
    return element
        .with("name", attribute.name())
        .with("bType", attribute.type().sclName())
        .with("type", attribute.typeName().isEmpty() ? null : "Tripline" + attribute.typeName());
  }

  private String typeOf(DataObject object) {
    String id = "Tripline" + object.cdc() + (object.extension() ? "Extension" : "");
    if (!objects.containsKey(id)) {
      objects.put(id, object);
      object.parts().forEach(this::typeOf);
      object.attributes().forEach(this::note);
    }
    return id;
  }

  private void note(Attribute attribute) {
    if (attribute.type() == Attribute.BasicType.ENUM) {
      enumerations.add(attribute.typeName());
    } else if (attribute.type() == Attribute.BasicType.STRUCT) {
      structs.putIfAbsent("Tripline" + attribute.typeName(), attribute);
      attribute.parts().forEach(this::note);
    }
  }
}
