package org.tripline.gateway.settings;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.goose.ControlBlock;

/**
 * Rewrites the ends that other gateways have into what this one hears of them: a stream of the
 * end's name, and a message for each of its statuses. So the rest of the gateway needs to know only
 * that such an end has no trip. Rewriting twice changes nothing.
 */
final class FarEnds {
  static final List<String> CURRENTS = List.of("IA", "IB", "IC");
  static final List<String> SECOND_CURRENTS = List.of("IA2", "IB2", "IC2");

  final Map<String, StreamSettings> streams;
  final Map<String, Line> lines = new LinkedHashMap<>();

  private final String own;
  private final double nominalHertz;

  /** By the gateway that it reaches. */
  private final Map<String, LinkSettings> links = new LinkedHashMap<>();

  FarEnds(
      String own,
      double nominalHertz,
      Map<String, LinkSettings> links,
      Map<String, StreamSettings> streams,
      Map<String, Line> lines) {
    this.own = own;
    this.nominalHertz = nominalHertz;
    this.streams = new LinkedHashMap<>(streams);
    Set<Endpoint> listening = new HashSet<>();
    links.forEach((name, link) -> add(name, link, listening));
    lines.forEach((name, line) -> this.lines.put(name, rewritten(name, line)));
  }

  private void add(String name, LinkSettings link, Set<Endpoint> listening) {
    CrossChecks.requireName(name, "links", name);
    for (String gateway : link.gateways(name)) {
      InvalidSetting.unless(
          !gateway.equals(own),
          own
              + " is this gateway. Name the link after the other one, or list the others under with.",
          "links",
          name);
      InvalidSetting.unless(
          links.put(gateway, link) == null,
          "gateway " + gateway + " is on a link already. Give one link two paths instead.",
          "links",
          name);
    }
    InvalidSetting.unless(
        link.rate(nominalHertz) >= 80 * nominalHertz,
        "use 4800 at 60 Hz.",
        "links",
        name,
        "samples_per_second");
    link.paths()
        .forEach(
            (path, way) ->
                InvalidSetting.unless(
                    listening.add(way.listen()),
                    "another path listens there. Give each its own address or port.",
                    "links",
                    name,
                    "paths",
                    path,
                    "listen"));
  }

  private Line rewritten(String name, Line line) {
    if (line.ends().values().stream().allMatch(end -> end.gateway() == null)) {
      return line;
    }
    InvalidSetting.unless(
        line.ends().values().stream().anyMatch(this::isHere),
        "this gateway is named '"
            + own
            + "', and no end is its own. Set name to one end's gateway.",
        "lines",
        name,
        "ends");
    Map<String, End> ends = new LinkedHashMap<>();
    Set<Integer> rates = new HashSet<>();
    line.ends()
        .forEach(
            (endName, end) -> {
              if (isHere(end)) {
                ends.put(endName, end.here(functionsOf(name, line, end)));
                return;
              }
              String gateway = Objects.requireNonNull(end.gateway());
              LinkSettings link = links.get(gateway);
              if (link == null) {
                throw new InvalidSetting(
                    "no link reaches gateway '"
                        + gateway
                        + "', and this one is '"
                        + own
                        + "'. Add it under links.",
                    "lines",
                    name,
                    "ends",
                    endName,
                    "gateway");
              }
              rates.add(link.rate(nominalHertz));
              streams.put(endName, streamOf(gateway + name, endName, end, link.rate(nominalHertz)));
              ends.put(
                  endName, end.asHeard(endName, kind -> statusOf(gateway + name, endName, kind)));
            });
    InvalidSetting.unless(
        rates.size() <= 1,
        "its links have different rates. Give them the same samples_per_second.",
        "lines",
        name,
        "ends");
    return line.withEnds(ends);
  }

  private boolean isHere(End end) {
    return end.gateway() == null || own.equals(end.gateway());
  }

  /** With one far end, teleprotection hears that end without being told. */
  private List<FunctionSettings> functionsOf(String name, Line line, End end) {
    List<Map.Entry<String, End>> far =
        line.ends().entrySet().stream().filter(other -> !isHere(other.getValue())).toList();
    if (line.ends().size() != 2 || far.isEmpty()) {
      return end.functions();
    }
    String device = far.get(0).getValue().gateway() + name;
    return end.functions().stream()
        .map(function -> function.hearing(device, far.get(0).getKey()))
        .toList();
  }

  private StreamSettings streamOf(String device, String name, End end, int rate) {
    StreamSettings given = streams.get(name);
    return stream(
        device, name, end, rate, given == null ? ReplaySettings.DEFAULTS : given.replay());
  }

  /**
   * An end's samples as they cross a link. Its confRev is its rate, so a mismatch shows at once.
   */
  static StreamSettings stream(
      String device, String name, End end, int rate, ReplaySettings replay) {
    return new StreamSettings(
        null,
        null,
        device + "/" + name,
        null,
        Routed.ADDRESS,
        (long) rate,
        rate,
        Stream.of(
                CURRENTS,
                end.secondBreaker() == null ? List.<String>of() : SECOND_CURRENTS,
                Feeder.VOLTAGES)
            .flatMap(List::stream)
            .toList(),
        null,
        null,
        replay);
  }

  /** The message that carries one status of an end. */
  static ControlBlock statusMessage(String device, String end, String kind) {
    return Routed.message(device, end + "_" + kind, 1, 0);
  }

  private static Status statusOf(String device, String end, String kind) {
    return new Status(statusMessage(device, end, kind).gocbRef(), 1, List.of(1), List.of(), 0);
  }

  /** Refuses a terminal here that would take a far end's samples for its own. */
  static void requireOwnStreams(List<ZonePlan> plans) {
    for (ZonePlan plan : plans) {
      for (Terminal terminal : plan.terminals()) {
        terminal
            .streams()
            .forEach(
                stream ->
                    InvalidSetting.unless(
                        terminal.isFar() || !plan.stream(stream).isFromLink(),
                        "stream "
                            + stream
                            + " has the name of another gateway's end, whose samples take that name. Rename the stream.",
                        plan.design().kind() + "s",
                        plan.name()));
      }
    }
  }
}
