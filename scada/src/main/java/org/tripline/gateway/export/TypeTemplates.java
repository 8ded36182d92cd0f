package org.tripline.gateway.export;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.tripline.gateway.station.Attribute;
import org.tripline.gateway.station.ByGroup;
import org.tripline.gateway.station.DataObject;
import org.tripline.gateway.station.Enumerations;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.scl.XmlElement;

/** Writes logical nodes, and gathers the types that they need for DataTypeTemplates. */
final class TypeTemplates {
  /** The objects that IEC 61850-7-4 marks as transient, in every class of ours that has them. */
  private static final Set<String> TRANSIENT =
      Set.of("Op", "OpEx", "OpOpn", "OpCls", "EchoWei", "EchoWeiOp", "LEDRs", "RcdMade", "RcdTrg");

  /** Those under ST or MX whose change is no trigger. */
  private static final Set<String> UNTRIGGERED =
      Set.of("q", "t", "seqT", "instMag", "origin", "ctlNum");

  private final Map<String, String> nodeIds = new HashMap<>();
  private final Map<String, String> objectIds = new HashMap<>();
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
    node.objects().forEach(object -> addValues(element, "DOI", object));
  }

  private static void addValues(XmlElement parent, String tag, DataObject object) {
    if (!object.constants().isEmpty()) {
      XmlElement element =
          parent
              .add(tag)
              .with("name", object.name())
              .with("desc", object.description().isEmpty() ? null : object.description());
      object.parts().forEach(part -> addValues(element, "SDI", part));
      addValues(element, object.attributes(), "", object.constants());
    }
  }

  private static String text(Attribute attribute, Object value) {
    if (attribute.type() == Attribute.BasicType.ENUM && value instanceof Integer code) {
      return Objects.requireNonNull(Enumerations.words(attribute.typeName()).get(code));
    }
    return value instanceof Number
        ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
        : value.toString();
  }

  private static void addValues(
      XmlElement parent, List<Attribute> attributes, String path, Map<String, Object> constants) {
    for (Attribute attribute : attributes) {
      String own = path + attribute.name();
      Object value = constants.get(own);
      if (value instanceof ByGroup setting) {
        XmlElement element = parent.add("DAI").with("name", attribute.name());
        for (int group = 1; group <= setting.values().size(); group++) {
          element
              .add("Val")
              .with("sGroup", group)
              .text(text(attribute, setting.values().get(group - 1)));
        }
      } else if (value != null) {
        parent.add("DAI").with("name", attribute.name()).add("Val").text(text(attribute, value));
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
                      type.add("DO")
                          .with("name", object.name())
                          .with("type", typeOf(object))
                          .with("transient", TRANSIENT.contains(object.name()) ? true : null));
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
            boolean triggers =
                attribute.fc().matches("ST|MX|CF|SP") && !UNTRIGGERED.contains(attribute.name());
            describe(type.add("DA"), attribute)
                .with("fc", attribute.fc())
                .with("dchg", triggers ? true : null)
                .with("qchg", attribute.name().equals("q") ? true : null);
          }
        });
    structs.forEach(
        (id, struct) -> {
          XmlElement type = templates.add("DAType").with("id", id);
          struct.parts().forEach(part -> describe(type.add("BDA"), part));
        });
    for (String name : enumerations) {
      XmlElement type = templates.add("EnumType").with("id", "Tripline" + name);
      Enumerations.words(name)
          .forEach((code, word) -> type.add("EnumVal").with("ord", code).text(word));
    }
  }

  private static XmlElement describe(XmlElement element, Attribute attribute) {
    return element
        .with("name", attribute.name())
        .with("bType", attribute.type().sclName())
        .with("type", attribute.typeName().isEmpty() ? null : "Tripline" + attribute.typeName());
  }

  private String typeOf(DataObject object) {
    String layout =
        object.cdc().name()
            + object.attributes().stream().map(Attribute::name).toList()
            + object.parts().stream().map(part -> part.name() + typeOf(part)).toList();
    String id =
        objectIds.computeIfAbsent(
            layout, first -> "Tripline" + object.cdc() + "_" + (objectIds.size() + 1));
    if (!objects.containsKey(id)) {
      objects.put(id, object);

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
