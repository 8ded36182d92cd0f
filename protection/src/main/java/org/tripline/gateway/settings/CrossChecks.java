package org.tripline.gateway.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.Access;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.StreamSpec;

/** The checks between zones, and between a zone and its streams. */
final class CrossChecks {
  private final Map<String, StreamSettings> streams;
  private final Set<String> zones = new HashSet<>(Set.of(ZonePlan.SYSTEM, ZonePlan.GRID));
  private final Set<String> terminals = new HashSet<>();
  private final Set<String> goIds = new HashSet<>();

  private final Set<String> tripped = new LinkedHashSet<>();
  private final Sampling sampling;
  private final SecondaryValues secondary;
  private final UnitChecks units;

  CrossChecks(Map<String, StreamSettings> streams, double nominalHertz) {
    sampling = new Sampling(nominalHertz, 80);
    this.streams = streams;
    secondary = new SecondaryValues(streams);
    units = new UnitChecks(this, secondary);
    Set<String> identities = new HashSet<>();
    streams.forEach(
        (key, stream) -> {
          StreamSpec spec = stream.spec(key, nominalHertz);
          InvalidSetting.unless(
              spec.svId().getBytes(UTF_8).length <= 129,
              "its svID is longer than 129 bytes. Shorten it.",
              "streams",
              key);
          InvalidSetting.unless(
              identities.add(spec.svId() + "\n" + spec.mac() + spec.appId()),
              "is the same stream as another. Give it its own sv_id, appid or mac.",
              "streams",
              key);
        });
  }

  /** Call it after every zone has been checked. */
  Map<String, StreamSettings> scaledStreams() {
    return secondary.scaledStreams();
  }

  void line(String name, Line line) {
    zone(name, "lines", name);
    Set<String> cts = new HashSet<>();
    line.ends()
        .forEach(
            (breaker, end) -> {
              String[] place = {"lines", name, "ends", breaker};
              breaker(breaker, end.goose(), place);
              for (Cts set : end.ctSets(breaker)) {
                requireChannels(set.stream(), set.currents(), true, place);
                for (String channel : set.channels()) {
                  InvalidSetting.unless(
                      cts.add(set.stream() + "\n" + channel.toUpperCase(Locale.ROOT)),
                      "channel "
                          + channel
                          + " of stream "
                          + set.stream()
                          + " is used twice on this line. Name each CT once.",
                      place);
                }
              }
              if (line.locates()
                  || end.voltageStream() != null
                  || !end.voltages().equals(Feeder.VOLTAGES)) {
                requireChannels(end.voltageStreamName(breaker), end.voltages(), false, place);
              }
              Terminal terminal = line.terminal(breaker, streams);
              functions(terminal, place);
              InvalidSetting.unless(
                  line.hasDifferential()
                      || end.overcurrent().element().isPresent()
                      || terminal.functionsAt(0, sampling).stream()
                          .anyMatch(function -> function.declaration().clearsFaults()),
                  "with one end the line has no differential, and nothing at "
                      + breaker
                      + " trips for a fault. Add the other end, or give this one distance or overcurrent.",
                  "lines",
                  name,
                  "ends");
              secondary.add(terminal, end.ct(), end.vt(), place);
              units.offer(
                  terminal,
                  end.ct(),
                  end.vt(),
                  end.gateway() == null
                      ? null
                      : "this end is in gateway "
                          + end.gateway()
                          + ". Name a breaker of this one.");
              if (end.gateway() == null) {
                tripped.add(breaker);
              }
            });
    line.ends()
        .keySet()
        .forEach(breaker -> requireFit(line, breaker, "lines", name, "ends", breaker));
  }

  private static void requireFit(Line line, String breaker, String... place) {
    List<FunctionSettings> own = Objects.requireNonNull(line.ends().get(breaker)).functions();
    try {
      List<FunctionSettings> far =
          line.ends().entrySet().stream()
              .filter(end -> !end.getKey().equals(breaker))
              .flatMap(end -> end.getValue().functions().stream())
              .toList();
      if (line.hasDifferential()) {
        own.forEach(settings -> settings.requireFit(far));
      }
    } catch (InvalidSetting problem) {
      throw problem.under(place);
    }
  }

  void feeder(String name, Feeder feeder, String gateway) {
    String[] place = {"feeders", name};
    zone(name, place);
    feeder
        .gateways()
        .keySet()
        .forEach(other -> requireName(other, "feeders", name, "gateways", other));
    InvalidSetting.unless(
        !feeder.relaysOf(gateway).isEmpty(),
        "this gateway is named '"
            + gateway
            + "', which is not listed here. Set name to one of "
            + feeder.gateways().keySet()
            + ".",
        "feeders",
        name,
        "gateways");
    for (String relay : feeder.relaysOf(gateway)) {
      breaker(relay, feeder.gooseOf(relay), place);
      if (!relay.equals(feeder.infeed())) {
        tripped.add(relay);
      }
      Cts cts = feeder.ctsOf(relay);
      requireChannels(cts.stream(), cts.currents(), true, place);
      boolean dips = relay.equals(feeder.infeed()) && feeder.voltageVolts() != null;
      requireChannels(
          feeder.voltageStreamOf(relay),
          dips ? feeder.voltages() : feeder.voltagesOf(relay),
          false,
          place);
      functions(feeder.terminal(relay, streams), "feeders", name, "breakers", relay);
      secondary.add(feeder.terminal(relay, streams), feeder.ct(), feeder.vt(), place);
      units.offer(
          feeder.terminal(relay, streams),
          feeder.ct(),
          feeder.vt(),
          relay.equals(feeder.infeed())
              ? "a feeder's infeed has no trip. Add a bay on the same stream, and name that."
              : null);
    }
    singleCurrents(
        feeder.scheme(),
        feeder.relaysOf(gateway).stream().map(relay -> feeder.terminal(relay, streams)).toList(),
        "feeders",
        name);
  }

  void bay(String name, Bay bay) {
    String[] place = {"bays", name};
    zone(name, place);
    breaker(name, bay.goose(), place);
    String stream = bay.cts(name).stream();
    requireChannels(stream, bay.currents(), true, place);
    if (bay.voltageVolts() != null
        || bay.voltageStream() != null
        || !bay.voltages().equals(Feeder.VOLTAGES)) {
      requireChannels(bay.voltageStreamName(name), bay.voltages(), false, place);
    }
    Terminal terminal = bay.terminal(name, streams);
    functions(terminal, place);
    secondary.add(terminal, bay.ct(), bay.vt(), place);
    units.offer(
        terminal,
        bay.ct(),
        bay.vt(),
        bay.ownBreaker() ? null : "this bay has no breaker of its own. Name one that has.");
    InvalidSetting.unless(
        terminal.closing() == null || (bay.ownBreaker() && bay.trips(terminal, sampling)),
        "this bay trips no breaker of its own, so there is none to close. Remove this section.",
        "bays",
        name,
        Closing.KEY);
    InvalidSetting.unless(
        terminal.commanding() == null || bay.ownBreaker(),
        "this bay has no breaker of its own. Remove this section.",
        "bays",
        name,
        Commanding.KEY);
    if (bay.trips(terminal, sampling)) {
      tripped.add(name);
    }
  }

  /** Call it after every line, feeder and bay has been checked. */
  void unit(String section, String name, UnitSettings unit) {
    zone(name, section, name);
    singleCurrents(unit.scheme(), units.borrow(unit, section, name), section, name);
    unit.loans().forEach(loan -> tripped.add(loan.breaker()));
  }

  private void singleCurrents(Scheme scheme, List<Terminal> own, String section, String name) {
    scheme
        .singleCurrents(own)
        .forEach(
            (keys, single) -> {
              String[] place = (section + "." + name + "." + keys).split("\\.", -1);
              requireChannels(single.streamName(), List.of(single.channel()), true, place);
              secondary.add(single, place);
            });
  }

  /** Call it after every zone has been checked. */
  void alsoTrips(String name, Bay bay) {
    String[] place = {"bays", name, "also_trips"};
    InvalidSetting.unless(
        bay.alsoTrips().isEmpty() || bay.trips(bay.terminal(name, streams), sampling),
        "this bay has no function that trips. Give it one, or remove this key.",
        place);
    Set<String> named = new HashSet<>(Set.of(name));
    for (String other : bay.alsoTrips()) {
      if (!tripped.contains(other)) {
        throw new InvalidSetting(
            "'"
                + other
                + "' is no breaker that this gateway trips. "
                + Spelling.hint(other, tripped),
            place);
      }
      InvalidSetting.unless(
          named.add(other), "it trips " + other + " already. Remove that name.", place);
    }
  }

  private void functions(Terminal terminal, String... place) {
    try {
      terminal.functionsAt(0, sampling);
      closing(terminal);
      commanding(terminal);
    } catch (InvalidSetting problem) {
      throw problem.under(place);
    }
  }

  private void closing(Terminal terminal) {
    Closing closing = terminal.closing();
    if (closing == null) {
      return;
    }
    InvalidSetting.unless(
        terminal.ctSets().size() == 1,
        "one close message would close both breakers of this end, even one that was open. Remove this section.",
        Closing.KEY);
    InvalidSetting.unless(
        goIds.add(closing.goose().closeGoId(terminal.name())),
        "another message has this go_id. Change one.",
        Closing.KEY,
        "goose");
    requireAcross(terminal, closing.across(), Closing.KEY);
  }

  private void commanding(Terminal terminal) {
    Commanding commanding = terminal.commanding();
    if (commanding == null) {
      return;
    }
    InvalidSetting.unless(
        terminal.position() != null && terminal.position().rule() == null,
        "a command is confirmed by the breaker's own status. Give position a gocb_ref.",
        Commanding.KEY);
    InvalidSetting.unless(
        terminal.ctSets().size() == 1,
        "one command would move both breakers of this end. Give each a bay with its own control.",
        Commanding.KEY);
    InvalidSetting.unless(
        goIds.add(commanding.goose().commandGoId(terminal.name())),
        "another message has this go_id. Change one.",
        Commanding.KEY,
        "goose");
    requireAcross(terminal, commanding.across(), Commanding.KEY, "check");
  }

  private void requireAcross(Terminal terminal, @Nullable SingleVoltage across, String... place) {
    if (across != null) {
      String stream = across.streamAt(terminal);
      requireChannels(stream, List.of(across.channel()), false, place);
      InvalidSetting.unless(
          !stream.equals(terminal.voltageStream())
              || terminal.voltageChannels().stream()
                  .noneMatch(across.channelName()::equalsIgnoreCase),
          "channel "
              + across.channelName()
              + " is one of the three voltages, so it would always be in synchronism. Name one from the other side of the breaker.",
          place);
    }
  }

  void grid(GridSettings grid, Map<String, Line> lines) {
    grid.branches()
        .forEach(
            (name, branch) -> {
              if (branch.line() != null && !lines.containsKey(branch.line())) {
                throw new InvalidSetting(
                    "there is no such line. " + Spelling.hint(branch.line(), lines.keySet()),
                    "grid",
                    "branches",
                    name,
                    "line");
              }
              Line line = branch.line() == null ? null : lines.get(branch.line());
              InvalidSetting.unless(
                  line == null || !line.hasTee(),
                  "a branch has two ends, and this line has three. Make each leg a branch to a bus at the tee, and give each its breaker under positions in place of line.",
                  "grid",
                  "branches",
                  name,
                  "line");
            });
    grid.loads()
        .forEach(
            (bus, measured) -> {
              for (String terminal : measured) {
                InvalidSetting.unless(
                    terminals.contains(terminal),
                    "'"
                        + terminal
                        + "' is no breaker or bay. "
                        + Spelling.hint(terminal, terminals),
                    "grid",
                    "loads",
                    bus);
              }
            });
  }

  static void requireName(String name, String... place) {
    InvalidSetting.unless(
        name.matches("[A-Za-z][A-Za-z0-9_]{0,23}"),
        "'"
            + name
            + "' cannot be part of an IEC 61850 reference. Use a letter, then up to 23 letters, digits or underscores.",
        place);
  }

  private void zone(String name, String... place) {
    requireName(name, place);
    InvalidSetting.unless(
        zones.add(name), "another zone has this name, or it is System or Grid. Rename it.", place);
  }

  private void breaker(String name, GooseSettings goose, String... place) {
    requireName(name, place);
    InvalidSetting.unless(
        terminals.add(name), "another zone has a breaker named " + name + ". Rename one.", place);
    InvalidSetting.unless(
        goIds.add(goose.goId(name)),
        "another breaker has the go_id of " + name + ". Change one.",
        place);
  }

  void requireChannels(String name, List<String> channels, boolean currents, String... place) {
    StreamSettings stream = streams.get(name);
    if (stream == null) {
      throw new InvalidSetting(
          "there is no stream '"
              + name
              + "' under streams. "
              + Spelling.hint(name, streams.keySet()),
          place);
    }
    List<String> known = stream.channelsOfKind(currents);
    for (String channel : Polarity.channels(channels)) {
      if (known.stream().noneMatch(channel::equalsIgnoreCase)) {
        throw new InvalidSetting(
            "stream '"
                + name
                + "' has no "
                + (currents ? "current '" : "voltage '")
                + channel
                + "'. "
                + Spelling.hint(channel, known),
            place);
      }
    }
  }

  static void requireOwnPorts(@Nullable Access mms, @Nullable Access iec104, @Nullable Access web) {
    String cure = "another server has this address and port. Choose another port.";
    InvalidSetting.unless(!clash(iec104, mms), cure, "iec104", "port");
    InvalidSetting.unless(!clash(web, mms) && !clash(web, iec104), cure, "web", "port");
  }

  private static boolean clash(@Nullable Access one, @Nullable Access other) {
    return one != null
        && other != null
        && one.port() == other.port()
        && one.bind().equals(other.bind());
  }
}
