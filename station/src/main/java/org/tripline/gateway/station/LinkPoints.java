package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.settings.LinkSettings;

/**
 * The points of one routed link.
 *
 * @param badCount a measurand, so that a flood cannot fill the journal
 * @param gateways by name
 */
public record LinkPoints(Point bad, Point badCount, Map<String, Far> gateways) {
  private static final double DELAY_DEADBAND_MILLIS = 0.1;
  private static final double JITTER_DEADBAND_MILLIS = 0.05;
  private static final double LOSS_DEADBAND_PERCENT = 0.05;
  private static final double COUNT_DEADBAND = 0.5;

  /** Another gateway, with its paths by name. */
  public record Far(Point alive, Map<String, Channel> paths) {}

  /** What one path brings from one gateway. */
  public record Channel(Point alive, Point delayMillis, Point jitterMillis, Point lossPercent) {}

  /** By the link's name. Each class of node is numbered in the order of the settings. */
  static Map<String, LinkPoints> add(DeviceBuilder device, Map<String, LinkSettings> links) {
    Map<String, LinkPoints> all = new LinkedHashMap<>();
    int gateways = 0;
    int channels = 0;
    for (Map.Entry<String, LinkSettings> link : links.entrySet()) {
      String title = "link " + link.getKey();
      device.group(title);
      device.node("Lnk", "GGIO", all.size() + 1, title);
      LinkPoints points =
          new LinkPoints(
              device.status("Alm1", Cdc.SPS, 1, "bad datagrams arrive"),
              device.gauge("AnIn1", 2, "bad datagrams since the start", "", COUNT_DEADBAND, false),
              new LinkedHashMap<>());
      all.put(link.getKey(), points);
      for (String gateway : link.getValue().gateways(link.getKey())) {
        device.group(LinkWatch.titleOf(gateway));
        device.node("Far", "GGIO", ++gateways, LinkWatch.titleOf(gateway));
        Far far =
            new Far(
                device.status("Ind1", Cdc.SPS, 1, "the far gateway is heard"),
                new LinkedHashMap<>());
        points.gateways.put(gateway, far);
        for (String path : link.getValue().paths().keySet()) {
          far.paths.put(path, channel(device, ++channels, LinkWatch.titleOf(gateway, path)));
        }
      }
    }
    return all;
  }

  private static Channel channel(DeviceBuilder device, int instance, String title) {
    device.group(title);
    device.node("", "LCCH", instance, title);
    return new Channel(
        device.status("ChLiv", Cdc.SPS, 1, "the path is alive"),
        device.gauge("ChDl", 2, "delay from the far gateway", "ms", DELAY_DEADBAND_MILLIS, true),
        device.gauge("ChJit", 3, "jitter", "ms", JITTER_DEADBAND_MILLIS, true),
        device.gauge(
            "ChLos", 4, "datagrams lost in the last second", "%", LOSS_DEADBAND_PERCENT, true));
  }
}
