package org.tripline.gateway.station;

import java.util.List;

/** One terminal's energy (MMTR). Demand flows from the busbar into the zone, and supply back. */
public record EnergyPoints(Point demandWh, Point supplyWh, Point demandVarh, Point supplyVarh) {
  static EnergyPoints add(DeviceBuilder device, int instance, String name) {
    device.node("", "MMTR", instance, name);
    return new EnergyPoints(
        device.counter("DmdWh", 80, "active energy into the zone", "Wh"),
        device.counter("SupWh", 81, "active energy out of the zone", "Wh"),
        device.counter("DmdVArh", 82, "reactive energy into the zone", "varh"),
        device.counter("SupVArh", 83, "reactive energy out of the zone", "varh"));
  }

  /** In the order of its components. */
  public List<Point> all() {
    return List.of(demandWh, supplyWh, demandVarh, supplyVarh);
  }
}
