package org.tripline.gateway.station;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.Terminal;

/** The points of one terminal. Its nodes have its number in the zone, from 1. */
public record TerminalPoints(
    @Nullable BreakerPoints breaker,
    @Nullable Point forward,
    @Nullable Point position,
    MeterPoints meter,
    @Nullable DipPoints dips) {
  static TerminalPoints add(
      DeviceBuilder device, int instance, Terminal terminal, FunctionPoints functions) {
    String name = terminal.name();
    device.group("breaker " + name);
    BreakerPoints breaker =
        terminal.trip() == null
            ? null
            : BreakerPoints.add(device, instance, name, terminal.trip().block(), functions);
    if (breaker == null) {
      functions.add(instance - 1);
    }
    device.group("breaker " + name);
    Point position = null;
    if (terminal.position() != null) {
      device.node("", "XCBR", instance, name);
      position = device.status("Pos", Cdc.POS, 14, "position");
    }
    return new TerminalPoints(
        breaker,
        functions.first(instance - 1, Output.Kind.FORWARD),
        position,
        new MeterPoints(device, instance, terminal),
        terminal.ratedVolts() == null || terminal.voltages().isEmpty()
            ? null
            : DipPoints.add(device, instance, name));
  }
}
