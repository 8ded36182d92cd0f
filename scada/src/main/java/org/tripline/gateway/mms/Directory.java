package org.tripline.gateway.mms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.tripline.gateway.station.Attribute;
import org.tripline.gateway.station.ByGroup;
import org.tripline.gateway.station.DataObject;
import org.tripline.gateway.station.DataSet;
import org.tripline.gateway.station.LogicalDevice;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Value;

/** The model as MMS names it: a domain for each logical device, and in it NODE$FC$OBJECT$PART. */
final class Directory {
  /** In the order of IEC 61850-8-1. */
  private static final List<String> CONSTRAINTS =
      List.of("MX", "ST", "CO", "CF", "DC", "SP", "SG", "RP", "BR", "GO", "EX");

  final VariableLists lists = new VariableLists();
  final List<ReportControl> reportControls = new ArrayList<>();

  private final Map<Name, Variable> reportBlocks = new HashMap<>();
  private final Commands commands;
  private final LongSupplier clockNanos;
  private volatile Map<String, Variable> domains;
  private Scada scada;

  Directory(Scada scada, Commands commands, LongSupplier clockNanos) {
    this.clockNanos = clockNanos;
    this.scada = scada;
    this.commands = commands;
    domains = build();
  }

  /** Makes every variable anew from a model of the same outline, but for the report blocks. */
  void renew(Scada next) {
    scada = next;
    domains = build();
  }

  private Map<String, Variable> build() {
    Model model = scada.station().model();
    Map<String, Variable> made = new LinkedHashMap<>();
    for (LogicalDevice device : model.devices()) {
      String domain = model.iedName() + device.instance();
      made.put(domain, new Variable.Group(domain, nodes(new Name(domain, ""), device)));
    }
    return made;
  }

  Set<String> domains() {
    return domains.keySet();
  }

  Optional<Variable> find(Name name) {
    Optional<Variable> found = Optional.ofNullable(domains.get(name.domain()));
    for (String step : name.path()) {
      found = found.flatMap(variable -> variable.part(step));
    }
    return found;
  }

  /** The name of every variable of a domain, and of each of their parts. */
  Stream<Name> variables(String domain) {
    return below(new Name(domain, ""), Objects.requireNonNull(domains.get(domain)));
  }

  private static Stream<Name> below(Name name, Variable variable) {
    return variable.parts().stream()
        .flatMap(
            part -> {
              Name child = name.child(part.name());
              return Stream.concat(Stream.of(child), below(child, part));
            });
  }

  private List<Variable> nodes(Name domain, LogicalDevice device) {
    for (DataSet set : device.dataSets()) {
      lists.add(
          new VariableList(
              domain.child(set.holder()).child(set.name()),
              set.members().stream().map(member -> member(domain, member)).toList(),
              false));
    }
    return device.nodes().stream()
        .map(node -> node(domain, node, controlBlocks(domain.child(node.name()), device, node)))
        .toList();
  }

  private Map<String, List<Variable>> controlBlocks(
      Name holder, LogicalDevice device, LogicalNode node) {
    Map<String, List<Variable>> blocks = new HashMap<>();
    for (LogicalDevice.ReportBlock block : device.reportsOf(node)) {
      String fc = block.buffered() ? "BR" : "RP";
      for (int instance = 1; instance <= block.instances(); instance++) {
        String name = String.format(Locale.ROOT, "%s%02d", block.name(), instance);
        VariableList list = lists.ofModel(holder.child(block.dataSet().name()));
        blocks
            .computeIfAbsent(fc, none -> new ArrayList<>())
            .add(
                reportBlocks.computeIfAbsent(
                    holder.child(fc).child(name), whole -> reportBlock(whole, block, list)));
      }
    }
    if (!node.name().equals("LLN0")) {
      return blocks;
    }
    blocks.put(
        "GO", device.gooses().stream().map(goose -> GooseControl.of(goose.block())).toList());
    scada
        .station()
        .model()
        .groupsOf(device)
        .ifPresent(groups -> blocks.put("SP", List.of(GroupControl.of(groups, scada))));
    return blocks;
  }

  private Variable reportBlock(Name name, LogicalDevice.ReportBlock block, VariableList list) {
    ReportControl control = new ReportControl(name, block, list, lists, scada, clockNanos);
    reportControls.add(control);
    return new Variable.Group(name.path().get(2), control.attributes());
  }

  private VariableList.Member member(Name domain, DataSet.Member member) {
    Name object =
        domain.child(member.node().name()).child(member.fc()).child(member.object().name());
    String attribute = member.attribute();
    Name name = attribute == null ? object : object.child(attribute);
    return new VariableList.Member(name, this);
  }

  private Variable node(Name domain, LogicalNode node, Map<String, List<Variable>> blocks) {
    List<Variable> groups = new ArrayList<>();
    for (String fc : CONSTRAINTS) {
      List<Variable> parts = objects(domain.child(node.name()).child(fc), node.objects(), fc);
      parts.addAll(blocks.getOrDefault(fc, List.of()));
      if (!parts.isEmpty()) {
        groups.add(new Variable.Group(fc, parts));
      }
    }
    return new Variable.Group(node.name(), groups);
  }

  /** Those of the objects that have something under that constraint. */
  private List<Variable> objects(Name parent, List<DataObject> objects, String fc) {
    List<Variable> found = new ArrayList<>();
    for (DataObject object : objects) {
      Name name = parent.child(object.name());
      List<Variable> parts = objects(name, object.parts(), fc);
      for (Attribute attribute : object.attributes()) {
        if (attribute.fc().equals(fc)) {
          Variable plain = attribute(object, attribute, attribute.name());
          parts.add(
              fc.equals("CO") || (attribute.name().equals("stSeld") && attribute.reader() == null)
                  ? commands.bind(name, Objects.requireNonNull(object.point()), plain)
                  : plain);
        }
      }
      if (!parts.isEmpty()) {
        found.add(new Variable.Group(object.name(), parts));
      }
    }
    return found;
  }

  private static Variable attribute(DataObject object, Attribute attribute, String path) {
    Point point = object.point();
    Function<Value, Object> reader = attribute.reader();
    if (attribute.type() == Attribute.BasicType.STRUCT) {
      return new Variable.Group(
          attribute.name(),
          attribute.parts().stream()
              .map(part -> attribute(object, part, path + "." + part.name()))
              .toList());
    }
    if (object.constants().get(path) instanceof ByGroup setting) {
      return new Variable.Shown(attribute.name(), attribute.type(), setting.active(), setting::at);
    }
    return point == null || reader == null
        ? Variable.constant(
            attribute.name(),
            MmsTypes.of(attribute.type()),
            MmsData.of(attribute.type(), object.constants().get(path)))
        : new Variable.Shown(attribute.name(), attribute.type(), point, reader);
  }
}
