package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.overcurrent.Overcurrent;
import org.tripline.logic.signal.Sampling;

/** Works out each zone's plan from the settings. */
final class ZonePlanner {
  /** Beyond a record's length, so that a recorder that is late still finds its samples. */
  private static final double SPARE_SECONDS = 1;

  private final Settings settings;
  private final List<ZonePlan> plans = new ArrayList<>();
  private final Set<String> usedStreams = new HashSet<>();

  /** Breakers are numbered through the whole file, for their default addresses. */
  private int breakers;

  private ZonePlanner(Settings settings) {
    this.settings = settings;
  }

  /** Lines, feeders and bays, then the system zone. */
  static List<ZonePlan> plan(Settings settings) {
    ZonePlanner planner = new ZonePlanner(settings);
    settings.lines().forEach(planner::line);
    settings.feeders().forEach(planner::feeder);
    settings.bays().forEach(planner::bay);
    planner.system();
    return List.copyOf(planner.plans);
  }

  private void line(String name, Line line) {
    List<Terminal> terminals = new ArrayList<>();
    Map<String, Status> inputs = new LinkedHashMap<>();
    line.ends()
        .forEach(
            (breaker, end) -> {
              Terminal.Trip trip =
                  new Terminal.Trip(
                      end.goose().block(settings.name() + name, breaker, ++breakers),
                      line.breaker(end),
                      end.overcurrent().element());
              terminals.add(
                  new Terminal(
                      breaker,
                      end.ctSets(breaker),
                      present(end.streamName(breaker), end.voltages()),
                      end.ctAmps(),
                      line.voltageVolts(),
                      trip,
                      end.position()));
              put(
                  inputs,
                  ZonePlan.reactorInput(breaker),
                  end.reactor() == null ? null : end.reactor().status());
            });
    put(inputs, ZonePlan.BLOCK_INPUT, line.block());
    put(inputs, ZonePlan.TRANSFER_TRIP_INPUT, line.transferTrip());
    add(name, line, settings.sampling(line), terminals, inputs);
  }

  private void feeder(String name, Feeder feeder) {
    List<Terminal> terminals = new ArrayList<>();
    List<String> own = feeder.relaysOf(settings.name());
    for (String relay : feeder.relays()) {
      boolean infeed = relay.equals(feeder.infeed());
      // Other gateways' breakers count too, so that those which share a feeder take different
      // addresses.
      breakers += infeed ? 0 : 1;
      if (own.contains(relay)) {
        Cts cts = feeder.ctsOf(relay);
        Terminal.Trip trip =
            infeed
                ? null
                : new Terminal.Trip(
                    feeder.gooseOf(relay).block(settings.name() + name, relay, breakers),
                    Line.threePole(feeder.ctAmps()),
                    feeder.backup(relay));
        boolean withVoltages = !feeder.voltagesOf(relay).isEmpty() || feeder.voltageVolts() != null;
        terminals.add(
            new Terminal(
                relay,
                List.of(cts),
                withVoltages ? present(cts.stream(), Feeder.VOLTAGES) : List.of(),
                feeder.ctAmps(),
                infeed ? feeder.voltageVolts() : null,
                trip,
                null));
      }
    }
    add(name, feeder, usualSampling(), terminals, new LinkedHashMap<>());
  }

  private void bay(String name, Bay bay) {
    breakers++;
    Cts cts = bay.cts(name);
    Optional<Overcurrent.Settings> overcurrent = bay.overcurrent().element();
    Terminal.Trip trip =
        overcurrent.isEmpty()
            ? null
            : new Terminal.Trip(
                bay.goose().block(settings.name() + name, name, breakers),
                Line.threePole(bay.ctAmps()),
                overcurrent);
    Terminal terminal =
        new Terminal(
            name,
            List.of(cts),
            present(cts.stream(), bay.voltages()),
            bay.ctAmps(),
            bay.voltageVolts(),
            trip,
            bay.position());
    add(name, bay, usualSampling(), List.of(terminal), new LinkedHashMap<>());
  }

  private void system() {
    Map<String, StreamSettings> unused = new LinkedHashMap<>(settings.streams());
    unused.keySet().removeAll(usedStreams);
    GridSettings grid = settings.grid();
    plans.add(
        new ZonePlan(
            settings.name(),
            ZonePlan.SYSTEM,
            null,
            unused,
            usualSampling(),
            List.of(),
            grid == null ? Map.of() : grid.inputs(),
            0));
  }

  private void add(
      String name,
      Record scheme,
      Sampling sampling,
      List<Terminal> terminals,
      Map<String, Status> inputs) {
    Map<String, StreamSettings> streams = new LinkedHashMap<>();
    for (Terminal terminal : terminals) {
      terminal.ctSets().forEach(cts -> streams.put(cts.stream(), settings.stream(cts.stream())));
      put(inputs, terminal.positionInput(), terminal.position());
    }
    usedStreams.addAll(streams.keySet());
    double historySeconds =
        settings.recorder().beforeSeconds() + settings.recorder().afterSeconds() + SPARE_SECONDS;
    plans.add(
        new ZonePlan(
            settings.name(),
            name,
            scheme,
            streams,
            sampling,
            List.copyOf(terminals),
            inputs,
            historySeconds));
  }

  private Sampling usualSampling() {
    return new Sampling(settings.nominalHertz(), 80);
  }

  /** Where protection needs no voltages, they are measured only if the stream has them. */
  private List<String> present(String stream, List<String> voltages) {
    List<String> known = settings.stream(stream).channelsOfKind(false);
    return voltages.stream().allMatch(channel -> known.stream().anyMatch(channel::equalsIgnoreCase))
        ? voltages
        : List.of();
  }

  private static void put(Map<String, Status> inputs, String name, @Nullable Status status) {
    if (status != null) {
      inputs.put(name, status);
    }
  }
}
