package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.tripline.gateway.settings.LogicPlan;

/** Makes the points and the messages of the user logic. */
final class LogicPoints {
  /** A rule's number picks its node and its block of addresses, so no other rule can move it. */
  private static final int A_NODE = 99;

  private LogicPoints() {}

  /** Returns the points by the names of their rules. */
  static Map<String, Point> add(DeviceBuilder device, LogicPlan logic) {
    Map<Integer, LogicPlan.Step> numbered = new TreeMap<>();
    for (LogicPlan.Step step : logic.rules()) {
      if (step.rule().point() != null) {
        numbered.put(step.rule().point(), step);
      }
    }
    Map<String, Point> points = new LinkedHashMap<>();
    numbered.forEach(
        (number, step) -> {
          int node = 1 + (number - 1) / A_NODE;
          if (!device.isAt("LgcGGIO" + node)) {
            device.node("Lgc", "GGIO", node, "user logic");
            device.group("logic " + node);
          }
          points.put(
              step.name(),
              device.status(
                  "Ind" + number,
                  Cdc.SPS,
                  1 + (number - 1) % A_NODE,
                  Objects.requireNonNullElse(step.rule().description(), step.name())));
        });
    int instance = 0;
    for (LogicPlan.Step step : logic.rules()) {
      if (step.message() != null) {
        LogicalNode node =
            device.node("Pub", "GGIO", ++instance, "the message of rule " + step.name());
        device.gooseOnly("Ind1", Cdc.SPS);
        device.goose(
            step.message(), List.of(new DataSet.Member(node, node.object("Ind1"), "ST", "stVal")));
      }
    }
    return points;
  }
}
