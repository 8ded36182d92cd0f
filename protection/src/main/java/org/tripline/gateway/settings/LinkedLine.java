package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.function.intertrip.IntertripFunction;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.line.LineSettings;
import org.tripline.sv.StreamSpec;

/** What this gateway exchanges with the others that have ends of a line. */
record LinkedLine(Line line, ZonePlan plan) {
  /** Those of the far ends, in the line's order. */
  List<String> gateways() {
    return line.ends().values().stream()
        .map(End::gateway)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  IntertripFunction function() {

    return new IntertripFunction(
        message(plan.gateway()),
        gateways().stream()
            .map(
                gateway ->
                    new IntertripFunction.Gateway(gateway, message(gateway), endsOf(gateway)))
            .toList(),
        endsOf(null),
        relayed(null),
        checksums(),
        ZonePlan.BLOCK_INPUT);
  }

  /** Their numbers; null is this gateway. */
  private List<Integer> endsOf(@Nullable String gateway) {
    List<End> ends = List.copyOf(line.ends().values());
    return IntStream.range(0, ends.size())
        .filter(end -> Objects.equals(ends.get(end).gateway(), gateway))
        .boxed()
        .toList();
  }

  /**
   * The stream that each local end is sent as, by its number. One that the settings isolate is not
   * sent, lest the others' settings still count it in.
   */
  Map<Integer, StreamSpec> feeds() {
    Map<Integer, StreamSpec> feeds = new TreeMap<>();
    double hertz = plan.sampling().nominalHertz();
    Optional<Integer> rate =
        plan.streams().values().stream()
            .filter(StreamSettings::isFromLink)
            .map(StreamSettings::samplesPerSecond)
            .findAny();
    for (int number = 0; rate.isPresent() && number < plan.terminals().size(); number++) {
      String name = plan.nameOf(number);
      End end = Objects.requireNonNull(line.ends().get(name));
      if (end.gateway() == null && number != line.isolatedEnd()) {
        feeds.put(
            number,
            FarEnds.stream(device(plan.gateway()), name, end, rate.get(), ReplaySettings.DEFAULTS)
                .spec(name, hertz));
      }
    }
    return feeds;
  }

  List<Routes.Exchange> exchanges() {
    List<String> gives = new ArrayList<>(List.of(message(plan.gateway()).gocbRef()));
    feeds().values().forEach(stream -> gives.add(stream.svId()));
    relayed(null).values().forEach(block -> gives.add(block.gocbRef()));
    List<Routes.Exchange> all = new ArrayList<>();
    for (String gateway : gateways()) {
      List<String> takes = new ArrayList<>();
      line.ends()
          .forEach(
              (name, end) -> {
                if (gateway.equals(end.gateway())) {
                  takes.add(Objects.requireNonNull(plan.stream(name).svId()));
                }
              });
      relayed(gateway).values().forEach(block -> takes.add(block.gocbRef()));
      all.add(new Routes.Exchange(gateway, gives, takes, line.remoteWaitSeconds()));
    }
    return all;
  }

  private String device(String gateway) {
    return gateway + plan.name();
  }

  private ControlBlock message(String gateway) {
    return Routed.message(
        device(gateway), "intertrip", IntertripFunction.BOOLEANS, checksums().size());
  }

  /** The statuses of one gateway's ends, by their inputs' names; null is this gateway. */
  private Map<String, ControlBlock> relayed(@Nullable String gateway) {
    String device = device(Objects.requireNonNullElse(gateway, plan.gateway()));
    Map<String, ControlBlock> all = new LinkedHashMap<>();
    line.ends()
        .forEach(
            (name, end) -> {
              if (Objects.equals(end.gateway(), gateway)) {
                end.statusInputs(name)
                    .forEach(
                        (kind, input) -> all.put(input, FarEnds.statusMessage(device, name, kind)));
              }
            });
    return all;
  }

  /** Of all that the gateways must agree on. An end's wiring, backup and timers are its own. */
  private Map<String, Long> checksums() {
    LineSettings differential = line.differential(plan.sampling().nominalHertz());
    Map<String, Long> sums = new LinkedHashMap<>();
    sums.put(
        "the line's data",
        Checksum.of(
            plan.sampling().nominalHertz(),
            plan.sampling().rotation(),
            line.voltageVolts(),
            differential.model(),
            line.legs()));
    sums.put(
        "the differential's elements, pickups, slope, single_pole or shared_local_clock",
        Checksum.of(
            new TreeSet<>(differential.elements()),
            line.pickupAmps(),
            line.sensitivePickupAmps(),
            line.slopeFraction(),
            line.singlePole(),
            line.sharedLocalClock()));
    sums.put(
        "the ends' order, gateways, CTs, VTs, reactors or statuses",
        Checksum.of(
            line.ends().entrySet().stream()
                .map(end -> end.getValue().shared(end.getKey(), plan.gateway()))
                .toList()));
    return sums;
  }
}
