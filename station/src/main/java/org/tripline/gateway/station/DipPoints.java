package org.tripline.gateway.station;

import java.util.List;
import java.util.stream.IntStream;

/** The points of one terminal's dips and swells. The values are those of the last one. */
public record DipPoints(
    Point any,
    Point dip,
    Point swell,
    Point extreme,
    Point duration,
    Point stageCount,
    List<Stage> stages) {
  private static final int STAGES = 3;

  public record Stage(Point level, Point duration) {}

  static DipPoints add(DeviceBuilder device, int instance, String name) {
    device.node("", "QVVR", instance, name);
    // VarStr was released; the standard's name is VaStr.
    Point any = device.extraStatus("VarStr", Cdc.SPS, 50, "dip or swell");
    device.alias("VaStr", Cdc.SPS, any);
    return new DipPoints(
        any,
        device.status("DipStr", Cdc.SPS, 51, "dip"),
        device.status("SwlStr", Cdc.SPS, 52, "swell"),
        device.result("VVa", 53, "residual or highest voltage", "%", false),
        device.result("VVaTm", 54, "its duration", "s", false),
        device.extraStatus("StgNum", Cdc.INS, 55, "its number of stages"),
        IntStream.rangeClosed(1, STAGES)
            .mapToObj(
                n ->
                    new Stage(
                        device.result("StgVa" + n, 54 + 2 * n, "voltage of stage " + n, "%", true),
                        device.result(
                            "StgTm" + n, 55 + 2 * n, "duration of stage " + n, "s", true)))
            .toList());
  }
}
