package org.tripline.gateway.scan;

import java.util.Map;
import java.util.TreeMap;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Report;

/** What is known of any stream from its frames' headers and arrival times. */
abstract class Heard {
  final String id;
  final MacAddress mac;
  final int appId;
  long confRev;
  long frames;

  /** Each oddity, with the number of times that it was seen. */
  final Map<String, Long> quirks = new TreeMap<>();

  private final long source;
  private final int vlan;
  private final int priority;
  private long firstNanos;
  private long lastNanos;
  private double squaredGaps;

  Heard(String id, FrameHeader header) {
    this.id = id;
    mac = new MacAddress(header.destination());
    appId = header.appId();
    source = header.source();
    vlan = header.vlan();
    priority = header.priority();
  }

  final void count(FrameHeader header, long nanos) {
    firstNanos = frames++ == 0 ? nanos : firstNanos;
    squaredGaps += frames == 1 ? 0 : Math.pow((double) (nanos - lastNanos), 2);
    lastNanos = nanos;
    note(header.source() != source, "sent by a second source address");
    note(header.simulated(), "marked as simulated");
  }

  final void note(boolean seen, String quirk) {
    if (seen) {
      quirks.merge(quirk, 1L, Long::sum);
    }
  }

  final double meanGapNanos() {
    return (double) (lastNanos - firstNanos) / Math.max(1, frames - 1);
  }

  /** The standard deviation of the gaps between frames. */
  final double jitterNanos() {
    return Math.sqrt(
        Math.max(0, squaredGaps / Math.max(1, frames - 1) - Math.pow(meanGapNanos(), 2)));
  }

  /** The fields that every kind has, in order. */
  final Map<String, Object> header(String kind) {
    Map<String, Object> fields =
        Report.of(
                "",
                "kind",
                kind,
                "id",
                id,
                "frames",
                frames,
                "mac",
                mac.toString(),
                "appid",
                String.format("0x%04X", appId),
                "source",
                new MacAddress(source).toString(),
                "conf_rev",
                confRev)
            .fields();
    if (vlan >= 0) {
      fields.put("vlan", vlan);
      fields.put("priority", priority);
    }
    return fields;
  }

  abstract Map<String, Object> fields();
}
