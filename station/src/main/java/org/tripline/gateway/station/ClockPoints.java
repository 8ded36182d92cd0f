package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.Map;

/** The supervision of the PC's clock (LTMS). */
public record ClockPoints(Point disciplined, Point synchronisation) {
  private static final int UNKNOWN_SOURCE = 1;
  private static final int GLOBAL_CLOCK = 2;

  static ClockPoints add(DeviceBuilder device) {
    device.node("", "LTMS", 1, "the PC's clock");
    device.fixed("TmSrc", Cdc.VSS, "source of time", Map.of("stVal", "kernel clock"));
    device.fixed(
        "TmSrcTyp",
        Cdc.CLOCK_SOURCE,
        "the kernel does not say what steers its clock",
        Map.of("stVal", UNKNOWN_SOURCE));
    return new ClockPoints(
        device.status("TmChSt1", Cdc.SPS, 80, "the PC's clock is disciplined"),
        device.status(
            "TmSyn", Cdc.CLOCK_SYNC, 81, "the PC's clock: 0 runs free, 2 is synchronised"));
  }

  public Map<Point, Number> numbers(boolean isDisciplined) {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    numbers.put(disciplined, isDisciplined ? 1 : 0);
    numbers.put(synchronisation, isDisciplined ? GLOBAL_CLOCK : 0);
    return numbers;
  }
}
