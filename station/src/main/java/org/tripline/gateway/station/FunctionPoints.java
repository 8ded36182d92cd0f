package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.ZonePlan;

/** Makes the points of one zone's declared outputs and measurands. */
final class FunctionPoints {
  private final DeviceBuilder device;
  private final ZonePlan plan;
  private final List<Declaration> functions;
  private final Map<String, Point> byName = new HashMap<>();
  private final List<OutputPoint> made = new ArrayList<>();
  private final List<MeasurandPoints> measurands = new ArrayList<>();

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
          if (own) {
            function.measurands().forEach(measurand -> add(function, measurand));
          }
        }
      }
    }
  }

  private void add(Declaration function, Output output) {
    Output.Address address = output.address();
    if (address == null) {
      return;
    }
    // Two functions may show their trips in one object.
    Point point =
        byName.computeIfAbsent(
            nodeOf(address, output.terminal()) + "." + address.object(),
            key -> {
              goTo(address, output.terminal());
              return device.status(
                  address.object(), cdcOf(output.kind()), address.number(), address.meaning());
            });
    made.add(new OutputPoint(function.name(), output, point));
  }

  private void add(Declaration function, Measurand measurand) {
    goTo(measurand.address(), function.terminal());
    measurands.add(
        new MeasurandPoints(
            function, function.measurands().indexOf(measurand), device.declared(measurand)));
  }

  private void goTo(Output.Address address, int terminal) {
    String name = plan.nameOf(terminal);
    if (!device.resume(nodeOf(address, terminal))) {
      device.node(address.prefix(), address.lnClass(), instanceAt(terminal), name);
    }
    // Two zones may borrow one breaker.
    boolean borrowed = terminal != Declaration.ZONE && plan.terminals().get(terminal).isBorrowed();
    device.group(address.block() + " " + name + (borrowed ? " of " + plan.name() : ""));
  }

  private static String nodeOf(Output.Address address, int terminal) {
    return address.prefix() + address.lnClass() + instanceAt(terminal);
  }

  private static int instanceAt(int terminal) {
    return Math.max(0, terminal) + 1;
  }

  private static Cdc cdcOf(Output.Kind kind) {
    return switch (kind) {
      case STATE, DECISION -> Cdc.SPS;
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

  List<MeasurandPoints> measurands() {
    return List.copyOf(measurands);
  }

  List<OutputPoint> all() {
    return List.copyOf(made);
  }
}
