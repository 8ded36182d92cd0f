package org.tripline.gateway.station;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.logic.line.FaultType;

/** The points of a line's differential, which are null if it has none, and of its last fault. */
public record LinePoints(
    @Nullable Point start,
    @Nullable Point operate,
    Point faultType,
    Point faultLoop,
    Point distanceKm,
    Point distancePercent) {
  static LinePoints add(DeviceBuilder device, String name, FunctionPoints functions) {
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
        device.result("FltDiskm", 22, "fault distance from the first end", "km", false),
        device.result("FltDisPct", 23, "fault distance from the first end", "%", true));
  }
}
