package org.tripline.gateway.station;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.settings.ZonePlan;

/** Adds the settings that a zone's functions declare to their logical nodes. They are only read. */
final class SettingObjects {
  private SettingObjects() {}

  static void add(LogicalDevice device, ZonePlan plan, @Nullable GroupPoints groups) {
    List<ZonePlan> plans = plan.byGroup();
    Map<String, Map<Integer, Parameter>> byName = new LinkedHashMap<>();
    for (int group = 0; group < plans.size(); group++) {
      for (Declaration function : plans.get(group).declarations()) {
        for (Parameter parameter : function.parameters()) {
          byName
              .computeIfAbsent(
                  nodeOf(parameter) + "." + parameter.object(), none -> new LinkedHashMap<>())
              .put(group, parameter);
        }
      }
    }
    for (Map<Integer, Parameter> byGroup : byName.values()) {
      Parameter any = byGroup.values().iterator().next();
      List<Object> values =
          IntStream.range(0, plans.size())
              .mapToObj(group -> valueOf(any.kind(), byGroup.get(group)))
              .toList();
      device.nodes().stream()
          .filter(node -> node.name().equals(nodeOf(any)))
          .findAny()
          .orElseThrow(() -> new IllegalStateException("no output has made " + nodeOf(any)))
          .objects()
          .add(object(any, groups == null ? values.get(0) : new ByGroup(values, groups.active())));
    }
  }

  private static String nodeOf(Parameter parameter) {
    Parameter.Node node = parameter.node();
    return node.prefix() + node.lnClass() + (Math.max(0, node.terminal()) + 1);
  }

  /** A group that does not use it shows 0. */
  private static Object valueOf(Parameter.Kind kind, @Nullable Parameter parameter) {
    double value = parameter == null ? 0 : parameter.value();
    if (kind == Parameter.Kind.ANALOG) {
      return (float) value;
    }
    return (int) value;
  }

  private static DataObject object(Parameter parameter, Object value) {
    boolean grouped = value instanceof ByGroup;
    Cdc cdc =
        switch (parameter.kind()) {
          case ANALOG -> grouped ? Cdc.GROUPED_ASG : Cdc.ASG;
          case WHOLE -> grouped ? Cdc.GROUPED_ING : Cdc.ING;
          case CURVE -> grouped ? Cdc.GROUPED_CURVE : Cdc.CURVE;
        };
    Map<String, Object> constants =
        new HashMap<>(OptionalAttributes.description(parameter.meaning()));
    constants.put(
        parameter.kind() == Parameter.Kind.ANALOG ? "setMag.f" : cdc.attributes().get(0).name(),
        value);
    if (!parameter.unit().isEmpty()) {
      constants.putAll(Enumerations.units(parameter.unit()));
    }
    if (parameter.extension()) {
      constants.put("dataNs", DeviceBuilder.NAME_SPACE);
    }
    return new DataObject(
        parameter.object(), cdc, null, List.of(), Map.copyOf(constants), parameter.extension());
  }
}
