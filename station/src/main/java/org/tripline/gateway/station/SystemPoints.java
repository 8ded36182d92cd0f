package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The points of the gateway as a whole. */
public final class SystemPoints {
  /** The alarms that have a point of their own: each is on while a source that starts so stands. */
  private static final List<String> ALARMS =
      List.of(
          "journal",
          "recorder",
          "GOOSE",
          "LAN A",
          "LAN B",
          "receive ring",
          "protection loop",
          "event queue",
          "MMS",
          "IEC 104",
          "web",
          "settings");

  private static final int FIRST_ALARM = 20;

  public final Point mode;
  public final Point health;
  public final Point reset;
  public final Point simulation;
  public final Point tripped;
  public final Map<String, Point> alarms = new LinkedHashMap<>();

  public final ClockPoints clock;
  public final BusPoints bus;

  SystemPoints(DeviceBuilder device, boolean withPrp) {
    device.group("system");
    mode = device.zero("the gateway", null);
    health = device.status("Health", Cdc.HEALTH, 2, "health: 1 well, 2 an alarm stands");
    reset = device.status("LEDRs", Cdc.SPC, 3, "reset the trip indication");
    device.node("", "LPHD", 1, "the gateway");
    device.fixed(
        "PhyNam",
        Cdc.DPL,
        "name plate",
        Map.of("vendor", "Tripline", "swRev", Version.number(), "model", "Tripline"));
    device.show("PhyHealth", Cdc.HEALTH, health, false);
    device.fixed("Proxy", Cdc.SPS, "never on: this is the gateway itself", Map.of("stVal", false));
    simulation = device.status("Sim", Cdc.SPC, 4, "simulated frames are taken");
    device.node("", "GGIO", 1, "alarms");
    tripped = device.status("Ind1", Cdc.SPS, 5, "a trip since the last reset");
    for (String source : ALARMS) {
      alarms.put(
          source,
          device.status(
              "Alm" + (alarms.size() + 1),
              Cdc.SPS,
              FIRST_ALARM + alarms.size(),
              "alarm: " + source));
    }
    clock = device.apart(() -> ClockPoints.add(device));
    bus = device.apart(() -> BusPoints.add(device, withPrp));
  }
}
