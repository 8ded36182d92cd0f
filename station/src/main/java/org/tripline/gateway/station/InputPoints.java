package org.tripline.gateway.station;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.ZonePlan;

/**
 * The supervision of one stream (LSVS) or one GOOSE input (LGOS).
 *
 * @param reason for a stream, why it is not good
 */
public record InputPoints(Point good, Point simulated, @Nullable Point reason) {
  /** A stream that several zones use has the same points in each. */
  static InputPoints stream(
      DeviceBuilder device, int instance, String name, @Nullable InputPoints known) {
    device.node("", "LSVS", instance, ZonePlan.streamTitle(name));
    device.fixed("SvCBRef", Cdc.ORG, "empty, since a stream is known by its svID", Map.of());
    if (known != null) {
      device.show("St", Cdc.SPS, known.good, false);
      device.show("SimSt", Cdc.SPS, known.simulated, false);
      device.show("Rsn", Cdc.INS, Objects.requireNonNull(known.reason), true);
      return known;
    }
    device.group(ZonePlan.streamTitle(name));
    return new InputPoints(
        device.status("St", Cdc.SPS, 1, "good"),
        device.status("SimSt", Cdc.SPS, 2, "on simulated frames"),
        device.extraStatus("Rsn", Cdc.INS, 3, "why it is not good; 0 if it is"));
  }

  static InputPoints goose(DeviceBuilder device, int instance, String title, String gocbRef) {
    device.node("", "LGOS", instance, title);
    device.group(title);
    InputPoints points =
        new InputPoints(
            device.status("St", Cdc.SPS, 1, "good"),
            device.status("SimSt", Cdc.SPS, 2, "on simulated frames"),
            null);
    device.fixed(
        "GoCBRef",
        Cdc.ORG,
        "the publisher's control block",
        Map.of("setSrcRef", gocbRef.replace("$GO$", ".")));
    return points;
  }
}
