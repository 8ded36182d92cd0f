package org.tripline.gateway.station;

import org.jspecify.annotations.Nullable;

/**
 * The supervision of the process bus (LCCH).
 *
 * @param lanB null without PRP
 */
public record BusPoints(Point lanA, @Nullable Point lanB) {
  static BusPoints add(DeviceBuilder device, boolean withPrp) {
    // Its prefix leaves the plain numbers to the routed links.
    device.node("Bus", "LCCH", 1, "the process bus");
    return new BusPoints(
        device.status(
            "ChLiv",
            Cdc.SPS,
            82,
            "sampled values arrive on " + (withPrp ? "LAN A" : "the process bus")),
        withPrp ? device.status("RedChLiv", Cdc.SPS, 83, "sampled values arrive on LAN B") : null);
  }
}
