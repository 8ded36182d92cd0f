package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.ZonePlan;

/** Makes the points of one zone's declared outputs. */
final class FunctionPoints {
  private final DeviceBuilder device;
  private final ZonePlan plan;
  private final List<Declaration> functions;
  private final Map<String, Point> byName = new HashMap<>();
  private final List<OutputPoint> made = new ArrayList<>();

  FunctionPoints(DeviceBuilder device, ZonePlan plan) {
    this.device = device;
    this.plan = plan;
    functions = plan.declarations();
  }

  /** Adds the nodes of a terminal, or of the zone. Those of its own functions come first. */
  void add(int terminal) {
    for (boolean own : List.of(true, false)) {
      for (Declaration function : functions) {
        if ((function.terminal() == terminal) == own) {
          function.outputs().stream()
              .filter(output -> output.terminal() == terminal)
              .forEach(output -> add(function, output));
        }
      }
    }
  }

  private void add(Declaration function, Output output) {
    Output.Address address = output.address();
    if (address == null) {
      return;
    }
    String name = plan.nameOf(output.terminal());
    int instance = Math.max(0, output.terminal()) + 1;
    String node = address.prefix() + address.lnClass() + instance;
    // Two functions may show their trips in one object.
    Point point =
        byName.computeIfAbsent(
            node + "." + address.object(),
            key -> {
              if (!device.isAt(node)) {
                device.node(address.prefix(), address.lnClass(), instance, name);
              }
              device.group(address.block() + " " + name);
              return device.status(
                  address.object(), cdcOf(output.kind()), address.number(), address.meaning());
            });
    made.add(new OutputPoint(function.name(), output, point));
  }

  private static Cdc cdcOf(Output.Kind kind) {
    return switch (kind) {
      case STATE -> Cdc.SPS;
      case START -> Cdc.START;
      case FORWARD -> Cdc.FORWARD;
      case OPERATE, TRIPPED -> Cdc.OPERATE;
      case TRIPPED_POLES -> Cdc.ACT;
    };
  }

  /** By a name such as PTOC1.Str. */
  Point get(String name) {
    return Objects.requireNonNull(byName.get(name), name);
  }

  @Nullable Point first(int terminal, Output.Kind kind) {
    return made.stream()
        .filter(each -> each.output().terminal() == terminal && each.output().kind() == kind)
        .map(OutputPoint::point)
        .findFirst()
        .orElse(null);
  }

  List<OutputPoint> all() {
    return List.copyOf(made);
  }
}
