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
    @Nullable DipPoints dips,
    @Nullable Point openings) {
  /** With no count of openings. */
  public TerminalPoints(
      @Nullable BreakerPoints breaker,
      @Nullable Point forward,
      @Nullable Point position,
      MeterPoints meter,
      @Nullable DipPoints dips) {
    this(breaker, forward, position, meter, dips, null);
  }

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
    Point openings = null;
    if (terminal.position() != null) {
      device.node("", "XCBR", instance, name);
      position = device.status("Pos", Cdc.POS, 14, "position");
      openings =
          device.apart(
              () -> device.status("OpCnt", Cdc.INS, 71, "how often it has been seen to open"));
      device.unknown(
          "Loc", Cdc.SPS, "the breaker's own local switch, which the gateway is not told");
      device.unknown(
          "BlkOpn",
          Cdc.STATUS_SPC,
          "the breaker's own block of opening, which the gateway is not told");
      device.unknown(
          "BlkCls",
          Cdc.STATUS_SPC,
          "the breaker's own block of closing, which the gateway is not told");
    }
    return new TerminalPoints(
        breaker,
        functions.first(instance - 1, Output.Kind.FORWARD),
        position,
        new MeterPoints(device, instance, terminal),
        terminal.ratedVolts() == null || terminal.voltages().isEmpty()
            ? null
            : DipPoints.add(device, instance, name),
        openings);
  }
}
