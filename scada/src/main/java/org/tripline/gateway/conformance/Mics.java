package org.tripline.gateway.conformance;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tripline.gateway.station.Attribute;
import org.tripline.gateway.station.DataObject;
import org.tripline.gateway.station.Enumerations;
import org.tripline.gateway.station.LogicalDevice;
import org.tripline.gateway.station.Model;

/** The model's nodes, objects, extensions and types. */
final class Mics {
  private final Model model;
  private final Statement statement;
  private final List<Placed> all;

  Mics(Model model, Statement statement) {
    this.model = model;
    this.statement = statement;
    all = Placed.all(model).toList();
  }

  void write() {
    devices();
    nodes();
    extensions();
    grouped(all, placed -> placed.node().lnClass(), new TreeMap<>()).forEach(this::nodeClass);
    dataClasses();
    enumerations();
    dataSets();
  }

  private void devices() {
    Statement.Table table =
        statement
            .heading("Logical devices")
            .table("MMS domain", "Name space", "configRev", "paramRev");
    for (LogicalDevice device : model.devices()) {
      Map<String, Object> plate = device.nodes().get(0).object("NamPlt").constants();
      table.row(
          model.iedName() + device.instance(),
          plate.getOrDefault("ldNs", ""),
          plate.getOrDefault("configRev", ""),
          plate.getOrDefault("paramRev", ""));
    }
    table.end();
  }

  private void nodes() {
    Statement.Table table =
        statement.heading("Logical nodes").table("Node", "Class", "Description");
    for (LogicalDevice device : model.devices()) {
      device
          .nodes()
          .forEach(
              node ->
                  table.row(
                      device.instance() + "/" + node.name(), node.lnClass(), node.description()));
    }
    table.end();
  }

  private void extensions() {
    Statement.Table table =
        statement
            .heading("Extensions")
            .paragraph(
                "The standard's classes of node lack these objects. Each has a dataNs that says so.")
            .table("Object", "Common data class", "dataNs", "Meaning, in its first node");
    List<Placed> extended = all.stream().filter(placed -> placed.object().extension()).toList();
    grouped(
            extended,
            placed -> placed.node().lnClass() + "." + placed.object().name(),
            new TreeMap<>())
        .forEach(
            (name, same) -> {
              DataObject first = same.get(0).object();
              table.row(
                  name,
                  first.cdc().standardName(),
                  first.constants().getOrDefault("dataNs", ""),
                  first.description());
            });
    table.end();
  }

  private void nodeClass(String name, List<Placed> objects) {
    long nodes = objects.stream().map(Placed::nodeReference).distinct().count();
    Statement.Table table =
        statement.heading("Class " + name).table("Object", "Common data class", "Defined by", "In");
    grouped(
            objects,
            placed ->
                List.of(
                    placed.object().name(),
                    placed.object().cdc().standardName(),
                    placed.object().extension() ? "Tripline" : "The standard"),
            new LinkedHashMap<>())
        .forEach(
            (cells, same) ->
                table.row(
                    cells.get(0),
                    cells.get(1),
                    cells.get(2),
                    same.size() == nodes
                        ? "Every node"
                        : same.stream().map(Placed::nodeReference).collect(joining(", "))));
    table.end();
  }

  private void dataClasses() {
    Statement.Table table =
        statement
            .heading("Common data classes")
            .paragraph(
                "An attribute is listed if any object of the class has it. The exported CID has each object's own.")
            .table("Class", "Parts", "Attributes, with their functional constraints");
    grouped(objects().toList(), object -> object.cdc().standardName(), new TreeMap<>())
        .forEach(
            (name, same) ->
                table.row(
                    name,
                    same.stream()
                        .flatMap(object -> object.parts().stream())
                        .map(DataObject::name)
                        .distinct()
                        .collect(joining(", ")),
                    same.stream()
                        .flatMap(object -> object.attributes().stream())
                        .map(attribute -> attribute.name() + " (" + attribute.fc() + ")")
                        .distinct()
                        .collect(joining(", "))));
    table.end();
  }

  private void enumerations() {
    Statement.Table table = statement.heading("Enumerations").table("Enumeration", "Values");
    objects()
        .flatMap(object -> object.attributes().stream())
        .flatMap(Mics::withParts)
        .filter(attribute -> attribute.type() == Attribute.BasicType.ENUM)
        .map(Attribute::typeName)
        .distinct()
        .sorted()
        .forEach(
            name ->
                table.row(
                    name,
                    Enumerations.words(name).entrySet().stream()
                        .map(
                            word ->
                                word.getKey()
                                    + " "
                                    + (word.getValue().isEmpty() ? "(none)" : word.getValue()))
                        .collect(joining(", "))));
    table.end();
  }

  private void dataSets() {
    Statement.Table table =
        statement.heading("Data sets").table("Data set", "Members", "Report control blocks");
    for (LogicalDevice device : model.devices()) {
      device
          .dataSets()
          .forEach(
              set ->
                  table.row(
                      device.instance() + "/" + set.holder() + "." + set.name(),
                      set.members().size(),
                      device.reports().stream()
                          .filter(block -> block.dataSet().name().equals(set.name()))
                          .map(
                              block ->
                                  block.name()
                                      + " ("
                                      + block.instances()
                                      + (block.buffered() ? " buffered)" : " unbuffered)"))
                          .collect(joining(", "))));
    }
    table.end();
  }

  private Stream<DataObject> objects() {
    return all.stream()
        .map(Placed::object)
        .flatMap(object -> Stream.concat(Stream.of(object), object.parts().stream()));
  }

  private static Stream<Attribute> withParts(Attribute attribute) {
    return Stream.concat(Stream.of(attribute), attribute.parts().stream().flatMap(Mics::withParts));
  }

  private static <T, K> Map<K, List<T>> grouped(
      List<T> items, Function<T, K> key, Map<K, List<T>> into) {
    return items.stream().collect(groupingBy(key, () -> into, toList()));
  }
}
