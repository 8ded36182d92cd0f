package org.tripline.gateway.scan;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.MacAddress;

/** What is known of any stream from its frames' headers and arrival times. */
abstract class Heard {
  /** How often a quirk was seen, and where first. */
  record Sighting(String text, long count, long firstFrame) {}

  /** Of one quirk, whose figures may differ each time. */
  private static final int MOST_TEXTS = 8;

  final String id;
  final int appId;
  final MacAddress source;

  /** −1 if the frames have no tag. */
  final int vlan;

  final List<Integer> outerVlans;
  final int priority;
  final Arrival first;
  final Map<Quirk, Map<String, Sighting>> quirks = new EnumMap<>(Quirk.class);

  /** Null while the capture has not kept it. */
  @Nullable MacAddress mac;

  /** Whether the capture has a time for every frame. */
  boolean timed = true;

  Arrival last;
  long confRev = -1;
  long frames;
  private double squaredGaps;

  Heard(String id, FrameHeader header, Arrival arrival) {
    this.id = id;
    appId = header.appId();
    source = new MacAddress(header.source());
    vlan = header.vlan();
    List<Integer> vlans = header.vlans();
    outerVlans = vlans.subList(0, Math.max(0, vlans.size() - 1));
    priority = header.priority();
    first = arrival;
    last = arrival;
  }

  final void count(FrameHeader header, Arrival arrival) {
    frames++;
    timed &= arrival.timed();
    if (mac == null && arrival.addressed()) {
      mac = new MacAddress(header.destination());
    }
    squaredGaps += Math.pow((double) (arrival.epochNanos() - last.epochNanos()), 2);
    last = arrival;
    note(header.source() != source.bits(), Quirk.SECOND_SOURCE);
  }

  final void revision(long heard) {
    note(confRev >= 0 && heard != confRev, Quirk.CONF_REV_CHANGES);
    confRev = heard;
  }

  /** Counts a quirk of the newest frame. */
  final void note(boolean seen, Quirk quirk, Object... figures) {
    if (seen) {
      note(quirk, last, figures);
    }
  }

  final void note(Quirk quirk, Arrival at, Object... figures) {
    Map<String, Sighting> texts = quirks.computeIfAbsent(quirk, key -> new LinkedHashMap<>());
    String text =
        figures.length == 0 ? quirk.text : String.format(Locale.ROOT, quirk.text, figures);
    if (texts.size() < MOST_TEXTS || texts.containsKey(text)) {
      texts.merge(
          text,
          new Sighting(text, 1, at.number()),
          (before, now) -> new Sighting(text, before.count() + 1, before.firstFrame()));
    }
  }

  final Stream<Sighting> sightings(Quirk... wanted) {
    return Arrays.stream(wanted)
        .flatMap(quirk -> quirks.getOrDefault(quirk, Map.of()).values().stream());
  }

  final double seconds() {
    return (last.epochNanos() - first.epochNanos()) / 1e9;
  }

  /** The standard deviation of the gaps between frames. */
  final double jitterMicros() {
    long gaps = Math.max(1, frames - 1);
    return Math.sqrt(Math.max(0, squaredGaps / 1e6 / gaps - Math.pow(1e6 * seconds() / gaps, 2)));
  }

  /** The fields that every kind has, in order. */
  final Map<String, Object> header(String kind) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", kind);
    fields.put("id", id);
    fields.put("frames", frames);
    if (mac != null) {
      fields.put("mac", mac.toString());
    }
    fields.put("appid", hex(appId));
    fields.put("source", source.toString());
    fields.put("conf_rev", confRev);
    if (vlan >= 0) {
      fields.put("vlan", vlan);
      fields.put("priority", priority);
    }
    if (!outerVlans.isEmpty()) {
      fields.put("outer_vlans", outerVlans);
    }
    return fields;
  }

  /** Each quirk's text, with the number of times that it was seen. */
  Map<String, Long> oddities() {
    Map<String, Long> counts = new TreeMap<>();
    sightings(Quirk.values()).forEach(seen -> counts.put(seen.text(), seen.count()));
    return counts;
  }

  abstract Map<String, Object> fields();

  static String hex(int word) {
    return String.format("0x%04X", word);
  }
}
