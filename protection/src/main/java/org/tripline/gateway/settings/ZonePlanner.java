package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.logic.signal.Sampling;

/** Works out each zone's plan from the settings. */
final class ZonePlanner {
  /** Beyond a record's length, so that a recorder that is late still finds its samples. */
  private static final double SPARE_SECONDS = 1;

  private final Settings settings;
  private final List<Settings> groups;
  private final List<ZonePlan> plans = new ArrayList<>();
  private final Set<String> usedStreams = new HashSet<>();

  /** Breakers are numbered through the whole file, for their default addresses. */
  private int breakers;

  private ZonePlanner(Settings settings, List<Settings> groups) {
    this.groups = groups;
    this.settings = settings;
  }

  /** In the order of {@link Settings#zones}. */
  static List<ZonePlan> plan(Settings settings) {
    List<Settings> groups = settings.byGroup();
    List<ZonePlan> first = plan(settings, groups);
    if (groups.size() == 1) {
      return first;
    }
    List<List<ZonePlan>> others =
        groups.stream().skip(1).map(group -> plan(group, groups)).toList();
    return IntStream.range(0, first.size())
        .mapToObj(
            zone ->
                first.get(zone).isSystem()
                    ? first.get(zone)
                    : first
                        .get(zone)
                        .with(
                            new ZoneGroups(
                                settings.groupNames(),
                                others.stream().map(plans -> plans.get(zone)).toList())))
        .toList();
  }

  /** Those of one of the groups. */
  static List<ZonePlan> plan(Settings settings, List<Settings> groups) {
    ZonePlanner planner = new ZonePlanner(settings, groups);
    settings.lines().forEach(planner::line);
    settings.feeders().forEach(planner::feeder);
    settings.bays().forEach(planner::bay);
    settings.units().forEach(planner::unit);
    planner.system();
    return List.copyOf(planner.plans);
  }

  private void line(String name, Line line) {
    List<Terminal> terminals = new ArrayList<>();
    line.ends()
        .forEach(
            (breaker, end) -> {
              // A far breaker counts too, so that one description gives each its own address.
              breakers++;
              if (end.gateway() != null) {
                terminals.add(line.terminal(breaker, settings.streams()));
                return;
              }
              Terminal.Trip trip =
                  new Terminal.Trip(
                      end.goose().block(settings.name() + name, breaker, breakers),
                      line.breaker(end),
                      end.overcurrent().element(),
                      null,
                      end.overcurrent().block());
              Terminal terminal = withTrip(line.terminal(breaker, settings.streams()), trip, name);
              terminals.add(withCommands(terminal, name, "lines", name, "ends", breaker));
            });
    add(name, line, settings.sampling(line), terminals);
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
        Terminal terminal =
            withCommands(
                feeder.terminal(relay, settings.streams()),
                name,
                "feeders",
                name,
                "breakers",
                relay);
        terminals.add(
            infeed
                ? terminal
                : terminal.with(
                    new Terminal.Trip(
                        feeder.gooseOf(relay).block(settings.name() + name, relay, breakers),
                        Line.threePole(feeder.ctAmps()),
                        feeder.backup(relay))));
      }
    }
    add(name, feeder, usualSampling(), terminals);
  }

  private void bay(String name, Bay bay) {
    breakers++;
    Terminal terminal = withCommands(bay.terminal(name, settings.streams()), name, "bays", name);
    Terminal.Trip trip =
        new Terminal.Trip(
            bay.goose().block(settings.name() + name, name, breakers),
            Line.threePole(bay.ownBreaker() ? bay.ctAmps() : Double.POSITIVE_INFINITY),
            bay.overcurrent().element(),
            null,
            bay.overcurrent().block());
    add(
        name,
        bay,
        usualSampling(),
        List.of(
            tripsInSomeGroup(name) || settings.logic().trips(name) || isBorrowed(name)
                ? withTrip(terminal, trip, name)
                : terminal));
  }

  private boolean isBorrowed(String breaker) {
    return settings.units().values().stream()
        .flatMap(unit -> unit.loans().stream())
        .anyMatch(loan -> loan.breaker().equals(breaker));
  }

  private void unit(String name, UnitSettings unit) {
    List<Terminal> terminals = unit.loans().stream().map(this::borrow).toList();
    add(name, (Record) unit, settings.sampling(terminals), terminals);
  }

  private Terminal borrow(Loan loan) {
    return plans.stream()
        .flatMap(
            plan ->
                plan.ownTerminals().stream()
                    .filter(own -> own.name().equals(loan.breaker()))
                    .map(own -> loan.from(own, plan.name())))
        .findFirst()
        .orElseThrow();
  }

  private boolean tripsInSomeGroup(String name) {
    return groups.stream()
        .map(group -> Objects.requireNonNull(group.bays().get(name)))
        .anyMatch(bay -> bay.trips(bay.terminal(name, settings.streams()), usualSampling()));
  }

  /** Adds the close message of a breaker that has one. Its number is the trip's. */
  private Terminal withTrip(Terminal terminal, Terminal.Trip trip, String zone) {
    Closing closing = terminal.closing();
    if (closing == null) {
      return terminal.with(trip);
    }
    return terminal.with(
        new Terminal.Trip(
            trip.block(),
            trip.breaker().reclaimingFor(closing.openPoleSeconds()),
            trip.overcurrent(),
            new Terminal.Close(
                closing.goose().closeBlock(settings.name() + zone, terminal.name(), breakers),
                closing),
            trip.overcurrentBlock()));
  }

  /** Adds the command message of a breaker that has control. Its number is the trip's too. */
  private Terminal withCommands(Terminal terminal, String zone, String... place) {
    Commanding commanding = terminal.commanding();
    if (commanding == null) {
      return terminal;
    } else if (!commanding.goose().hasCommandAddress(breakers)) {
      throw new InvalidSetting(
              "only the first 64 breakers of a file have a default address for commands. Give goose an appid and a mac.",
              Commanding.KEY)
          .under(place);
    }
    return terminal.commandedBy(
        commanding.goose().commandBlock(settings.name() + zone, terminal.name(), breakers));
  }

  private void system() {
    Map<String, StreamSettings> unused = new LinkedHashMap<>(settings.streams());
    unused.keySet().removeAll(usedStreams);
    GridSettings grid = settings.grid();
    Map<String, Status> inputs = new LinkedHashMap<>(grid == null ? Map.of() : grid.inputs());
    settings
        .logic()
        .inputs()
        .forEach((name, status) -> inputs.put(LogicPlan.inputOf(name), status));
    SettingGroups selectable = settings.settingGroups();
    if (selectable != null) {
      selectable
          .select()
          .forEach((name, status) -> inputs.put(SettingGroups.inputOf(name), status));
    }
    plans.add(
        new ZonePlan(
            settings.name(),
            ZonePlan.SYSTEM,
            null,
            unused,
            usualSampling(),
            List.of(),
            inputs,
            0,
            LogicPlanner.plan(settings, plans),
            ZoneGroups.NONE));
  }

  private void add(String name, Record scheme, Sampling sampling, List<Terminal> terminals) {
    Map<String, StreamSettings> streams = new LinkedHashMap<>();
    for (Terminal terminal : terminals) {
      terminal.streams().forEach(stream -> streams.put(stream, settings.stream(stream)));
    }
    for (SingleCurrent single :
        ((ZoneSettings) scheme).scheme().singleCurrents(terminals).values()) {
      streams.put(single.streamName(), settings.stream(single.streamName()));
    }
    usedStreams.addAll(streams.keySet());
    double historySeconds =
        settings.recorder().beforeSeconds() + settings.recorder().afterSeconds() + SPARE_SECONDS;
    Function<Map<String, Status>, ZonePlan> plan =
        inputs ->
            new ZonePlan(
                settings.name(),
                name,
                scheme,
                streams,
                sampling,
                List.copyOf(terminals),
                inputs,
                historySeconds);
    plans.add(plan.apply(inputsOf(plan.apply(Map.of()))));
  }

  /**
   * The order numbers the LGOS nodes: the zone's functions, the positions, the terminals'
   * functions.
   */
  private static Map<String, Status> inputsOf(ZonePlan plan) {
    Map<String, Status> inputs = new LinkedHashMap<>();
    Map<String, Status> oneEnded = new LinkedHashMap<>();
    for (Declaration function : plan.declarations()) {
      Map<String, Status> into = function.terminal() == Declaration.ZONE ? inputs : oneEnded;
      function.inputs().forEach((name, status) -> into.put(name, (Status) status));
    }
    for (Terminal terminal : plan.terminals()) {
      if (terminal.position() != null) {
        inputs.put(terminal.positionInput(), terminal.position());
      }
    }
    inputs.putAll(oneEnded);
    return inputs;
  }

  private Sampling usualSampling() {
    return new Sampling(settings.nominalHertz(), 80, settings.rotation());
  }

  /** Where protection needs no voltages, they are measured only if the stream has them. */
  static List<String> present(
      Map<String, StreamSettings> streams, String stream, List<String> voltages) {
    List<String> known = Objects.requireNonNull(streams.get(stream)).channelsOfKind(false);
    return Polarity.channels(voltages).stream()
            .allMatch(channel -> known.stream().anyMatch(channel::equalsIgnoreCase))
        ? voltages
        : List.of();
  }
}
