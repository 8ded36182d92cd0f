package org.tripline.gateway.live;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.station.Codes;
import org.tripline.sv.Subscription;
import org.tripline.sv.SvCounter;

/** The one list of what the gateway counts, its links apart. */
final class Counters {
  private Counters() {}

  static void register(Metrics metrics, Setup.Lasting gateway) {
    Loops loops = gateway.loops();
    for (SvCounter counter : SvCounter.values()) {
      String name = "sv_" + word(counter) + "_total";
      if (counter.isOfAStream()) {
        metrics.add(
            name,
            "Samples of a stream: " + word(counter).replace('_', ' ') + ".",
            sink ->
                eachStream(loops, (zone, stream) -> stream.count(counter))
                    .forEach((stream, count) -> sink.put(Metrics.label("stream", stream), count)));
      } else {
        metrics.addOne(
            name,
            "SV frames received: "
                + (counter == SvCounter.FRAMES ? "all" : word(counter).replace('_', ' '))
                + ".",
            () -> total(loops, counter));
      }
    }
    metrics.add(
        "stream_reason",
        "Why a stream is not good, as in LSVS.Rsn; 0 if it is.",
        sink ->
            eachStream(loops, (zone, stream) -> Codes.of(zone.health(stream)) - 1)
                .forEach((stream, reason) -> sink.put(Metrics.label("stream", stream), reason)));
    eachZone(
        metrics,
        loops,
        "zone_armed",
        "Whether a zone's fast protection is armed.",
        zone -> zone.armed() ? 1 : 0);
    eachZone(
        metrics,
        loops,
        "zone_health",
        "A zone's Health: 1 protected, 2 protected less well, 3 not protected.",
        zone -> gateway.alarms().stateOf(zone).level().health());
    eachZone(
        metrics,
        loops,
        "zone_mode",
        "A zone's Beh: 1 on, 2 blocked, 3 test, 4 test/blocked, 5 off.",
        zone -> zone.behaviour().code());
    eachZone(
        metrics,
        loops,
        "zone_blocks_total",
        "How often it was blocked after being armed.",
        Zone::blocks);
    metrics.add(
        "zone_measurand",
        "What a zone's functions measure, such as differential and restraint current.",
        sink -> loops.zones().forEach(zone -> measurands(zone, sink)));
    eachZone(metrics, loops, "trips_total", "Trips of a zone's breakers.", Zone::trips);
    eachZone(
        metrics,
        loops,
        "goose_send_failures_total",
        "GOOSE frames that could not be sent.",
        Zone::sendFailures);
    metrics.addOne(
        "goose_rejected_total",
        "GOOSE frames of an input that were old, repeated, a rival's, or wrongly simulated.",
        () -> loops.zones().stream().mapToLong(Zone::rejectedGoose).sum());
    metrics.addOne(
        "setting_group",
        "The number of the active setting group; 1 where there are none.",
        () -> loops.zones().get(0).group() + 1);
    metrics.addOne("events_lost_total", "Events that found their queue full.", loops::lostNotices);
    metrics.addOne(
        "records_lost_total", "Records that could not be written.", gateway.recorder()::lost);
    metrics.addOne("journal_sequence", "The newest event.", gateway.store().journal()::newest);
    metrics.addOne(
        "journal_written_sequence", "The newest event that is on disk.", gateway.store()::written);
    metrics.addOne("alarms", "How many alarms stand.", () -> gateway.alarms().standing().size());
    metrics.addOne(
        "heap_used_bytes",
        "The Java heap in use, garbage included.",
        () -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
  }

  static String summary(Loops loops) {
    return Arrays.stream(SvCounter.values())
            .map(counter -> word(counter) + "=" + total(loops, counter))
            .collect(Collectors.joining(" "))
        + " blocks="
        + loops.zones().stream().mapToLong(Zone::blocks).sum();
  }

  private static void measurands(Zone zone, Metrics.Sink sink) {
    for (Zone.Running function : zone.functions()) {
      List<Measurand> declared = function.declaration().measurands();
      for (int i = 0; i < declared.size(); i++) {
        String name = declared.get(i).name().toLowerCase(Locale.ROOT).replace(' ', '_');
        for (int phase = 0; phase < declared.get(i).values(); phase++) {
          sink.put(
              Metrics.label(
                  "zone",
                  zone.plan().name(),
                  "name",
                  name,
                  "unit",
                  declared.get(i).unit(),
                  "phase",
                  declared.get(i).perPhase() ? "ABC".substring(phase, phase + 1) : ""),
              function.stage().measured(i, phase));
        }
      }
    }
  }

  private static long total(Loops loops, SvCounter counter) {
    return loops.protections().stream()
        .mapToLong(protection -> protection.subscriber().count(counter))
        .sum();
  }

  private static String word(SvCounter counter) {
    return counter.name().toLowerCase(Locale.ROOT);
  }

  private static void eachZone(
      Metrics metrics, Loops loops, String name, String help, ToLongFunction<Zone> value) {
    metrics.add(
        name,
        help,
        sink ->
            loops.zones().stream()
                .filter(zone -> !zone.plan().isSystem())
                .forEach(
                    zone ->
                        sink.put(
                            Metrics.label("zone", zone.plan().name()), value.applyAsLong(zone))));
  }

  /** Of the zones that share a stream, the largest number counts. */
  private static Map<String, Long> eachStream(
      Loops loops, ToLongBiFunction<Zone, Subscription> value) {
    Map<String, Long> values = new LinkedHashMap<>();
    for (Zone zone : loops.zones()) {
      int index = 0;
      for (String name : zone.plan().streams().keySet()) {
        values.merge(name, value.applyAsLong(zone, zone.streams().get(index++)), Math::max);
      }
    }
    return values;
  }
}
