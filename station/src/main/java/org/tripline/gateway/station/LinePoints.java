package org.tripline.gateway.station;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.line.FaultType;

/**
 * The points of a line's differential, which are null if it has none, and of its last fault. Only a
 * line with three ends has a leg.
 */
public record LinePoints(
    @Nullable Point start,
    @Nullable Point operate,
    Point faultType,
    Point faultLoop,
    Point distanceKm,
    Point distancePercent,
    @Nullable Point leg) {
  /** With no leg. */
  public LinePoints(
      @Nullable Point start,
      @Nullable Point operate,
      Point faultType,
      Point faultLoop,
      Point distanceKm,
      Point distancePercent) {
    this(start, operate, faultType, faultLoop, distanceKm, distancePercent, null);
  }

  static LinePoints add(DeviceBuilder device, ZonePlan plan, FunctionPoints functions) {
    String name = plan.name();
    boolean tee = plan.terminals().size() == 3;
    String distance = "fault distance from " + (tee ? "the faulted leg's end" : "the first end");
    device.group("zone " + name);
    device.node("", "RFLO", 1, name);
    return new LinePoints(
        functions.first(Declaration.ZONE, Output.Kind.START),
        functions.first(Declaration.ZONE, Output.Kind.TRIPPED_POLES),
        device.extraStatus(
            "FltTyp",
            Cdc.INS,
            20,
            "fault type: " + Codes.list(FaultType.values(), FaultType::name)),
        device.status(
            "FltLoop", Cdc.LOOP, 21, "fault loop: 1 AG, 2 BG, 3 CG, 4 AB, 5 BC, 6 CA, 7 other"),
        device.result("FltDiskm", 22, distance, "km", false),
        device.result("FltDisPct", 23, distance, "%", true),
        tee
            ? device.extraStatus(
                "FltLeg",
                Cdc.INS,
                24,
                "faulted leg: 0 unknown, 1 %s, 2 %s, 3 %s"
                    .formatted(plan.nameOf(0), plan.nameOf(1), plan.nameOf(2)))
            : null);
  }
}
