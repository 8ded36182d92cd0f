package org.tripline.gateway.station;

import java.util.Arrays;
import java.util.List;

/**
 * What a client learns of a model once and then relies on: its names, types, data sets and places.
 * The values of constants are no part of it. Two outlines are only compared.
 */
final class Outline {
  private Outline() {}

  static List<Object> of(Model model) {
    return List.of(
        model.iedName(),
        model.devices().stream().map(Outline::of).toList(),
        model.points().stream()
            .map(point -> List.of(point.id(), point.shape(), point.place(), point.isMeasurand()))
            .toList(),
        model.controllable().stream().map(Point::id).toList());
  }

  private static List<Object> of(LogicalDevice device) {
    return List.of(
        device.instance(),
        device.nodes().stream()
            .map(node -> List.of(node.name(), node.objects().stream().map(Outline::of).toList()))
            .toList(),
        device.dataSets().stream().map(Outline::of).toList(),
        device.reports().stream()
            .map(
                block ->
                    List.of(
                        block.name(), block.dataSet().name(), block.buffered(), block.instances()))
            .toList(),
        device.gooses().stream().map(goose -> goose.block().gocbRef()).toList());
  }

  private static List<Object> of(DataObject object) {
    return List.of(
        object.name(),
        object.points().stream().map(Point::id).toList(),
        object.parts().stream().map(Outline::of).toList(),
        object.attributes().stream().map(Outline::of).toList());
  }

  private static List<Object> of(Attribute attribute) {
    return List.of(
        attribute.name(),
        attribute.fc(),
        attribute.type(),
        attribute.typeName(),
        attribute.parts().stream().map(Outline::of).toList());
  }

  private static List<Object> of(DataSet set) {
    return List.of(
        set.name(),
        set.members().stream()
            .map(
                member ->
                    Arrays.asList(
                        member.node().name(),
                        member.object().name(),
                        member.fc(),
                        member.attribute()))
            .toList());
  }
}
