package org.tripline.gateway.station;

import org.tripline.logic.line.FaultType;

/** The points of a line's differential, and of its last fault. */
public record LinePoints(
    Point start,
    Point operate,
    Point faultType,
    Point faultLoop,
    Point distanceKm,
    Point distancePercent) {
  static LinePoints add(DeviceBuilder device, String name) {
    device.node("", "PDIF", 1, name);
    Point start = device.status("Str", Cdc.START, 10, "differential start");
    Point operate = device.status("Op", Cdc.ACT, 11, "differential operate");
    device.node("", "RFLO", 1, name);
    return new LinePoints(
        start,
        operate,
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
