package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tripline.gateway.settings.GridSettings;

/**
 * The points of the live estimates.
 *
 * @param sags by watched bus: with both ends closed, the first end open, and the second end open
 */
public record GridPoints(
    Point lambda,
    Point megawatts,
    Point weakestBus,
    Point lowMargin,
    Map<Integer, List<Point>> sags) {
  private static final List<String> STAGES =
      List.of("both ends closed", "the first end open", "the second end open");

  static GridPoints add(DeviceBuilder device, GridSettings grid, SystemPoints system) {
    device.group("grid");
    device.zero("estimates for the network", system.mode);
    device.alias("Health", Cdc.HEALTH, system.health);
    device.node("Mrg", "GGIO", 1, "voltage stability margin");
    GridPoints points =
        new GridPoints(
            device.measurand("AnIn1", 1, "margin, as a share of the present load", "pu", 1),
            device.measurand("AnIn2", 2, "margin", "MW", 1),
            device.status("IntIn1", Cdc.INS, 3, "weakest bus"),
            device.status("Alm1", Cdc.SPS, 4, "low margin"),
            new LinkedHashMap<>());
    for (int bus : grid.watch()) {
      device.group("bus " + bus);
      device.node("Sag", "GGIO", bus, "estimated sag at bus " + bus);
      points.sags.put(
          bus,
          IntStream.rangeClosed(1, STAGES.size())
              .mapToObj(
                  n ->
                      device.result(
                          "AnIn" + n,
                          n,
                          "estimated residual voltage with " + STAGES.get(n - 1),
                          "%",
                          false))
              .toList());
    }
    return points;
  }
}
