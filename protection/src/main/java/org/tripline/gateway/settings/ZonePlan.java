package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.line.Differential;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Cause;
import org.tripline.sv.StreamSpec;

/**
 * Everything in the settings that one zone depends on. A zone whose plan is equal after a reload
 * keeps running.
 *
 * @param scheme its settings, such as a {@link Line} or a {@link Bay}; null for the system zone,
 *     which only watches the streams and inputs that no other zone has
 * @param inputs other devices' statuses, by what they mean here
 * @param historySeconds how long its samples are kept for the recorder
 * @param logic the system zone has it
 * @param groups all else is of the first setting group
 */
public record ZonePlan(
    String gateway,
    String name,
    @Nullable Record scheme,
    Map<String, StreamSettings> streams,
    Sampling sampling,
    List<Terminal> terminals,
    Map<String, Status> inputs,
    double historySeconds,
    LogicPlan logic,
    ZoneGroups groups) {
  public static final String SYSTEM = "System";
  public static final String GRID = "Grid";
  public static final String BLOCK_INPUT = Differential.BLOCK_INPUT;
  public static final String TRANSFER_TRIP_INPUT = "transfer trip";

  /** With no user logic. */
  public ZonePlan(
      String gateway,
      String name,
      @Nullable Record scheme,
      Map<String, StreamSettings> streams,
      Sampling sampling,
      List<Terminal> terminals,
      Map<String, Status> inputs,
      double historySeconds) {
    this(
        gateway,
        name,
        scheme,
        streams,
        sampling,
        terminals,
        inputs,
        historySeconds,
        LogicPlan.NONE,
        ZoneGroups.NONE);
  }

  ZonePlan with(ZoneGroups own) {
    return new ZonePlan(
        gateway, name, scheme, streams, sampling, terminals, inputs, historySeconds, logic, own);
  }

  /** This plan, then that of each further setting group. */
  public List<ZonePlan> byGroup() {
    return Stream.concat(Stream.of(this), groups.others().stream()).toList();
  }

  /** Those of its inputs that other devices send. */
  public Map<String, Status> gooseInputs() {
    Map<String, Status> heard = new LinkedHashMap<>(inputs);
    heard.values().removeIf(status -> status.rule() != null);
    return heard;
  }

  /** The rule of the user logic behind each of the others. */
  public Map<String, String> ruleInputs() {
    Map<String, String> rules = new LinkedHashMap<>();
    inputs.forEach(
        (input, status) ->
            Optional.ofNullable(status.rule()).ifPresent(rule -> rules.put(input, rule)));
    return rules;
  }

  public static String reactorInput(String end) {
    return Differential.reactorInput(end);
  }

  /** What its kind of zone is made of. */
  public Scheme design() {
    return scheme == null ? new SystemScheme() : ((ZoneSettings) scheme).scheme();
  }

  /** The system zone has no terminal, and shares the gateway's own logical device. */
  public boolean isSystem() {
    return scheme == null;
  }

  /** Those of the zone as a whole, then each terminal's. */
  public List<ProtectionFunction> functions() {
    List<ProtectionFunction> all = new ArrayList<>(design().functions(this));
    for (int number = 0; number < terminals.size(); number++) {
      all.addAll(terminals.get(number).functionsAt(number, sampling));
    }
    return all;
  }

  public List<Declaration> declarations() {
    return functions().stream().map(ProtectionFunction::declaration).toList();
  }

  /** Those by which its functions or its user logic can trip, in any setting group. */
  public List<Cause> causes() {
    return Stream.concat(
            byGroup().stream()
                .flatMap(group -> group.declarations().stream())
                .flatMap(function -> function.causes().stream()),
            Stream.of(LogicPlan.CAUSE).limit(logic.breakers().size()))
        .distinct()
        .toList();
  }

  /** The length along which one of its functions locates faults, if any does. */
  public Optional<Double> locatesOverKm() {
    return declarations().stream()
        .map(Declaration::locatesOverKm)
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** The length of which a fault's location is a fraction: a leg's, or else the line's. */
  public double locatedOverKm(OptionalInt leg) {
    LineSite site = terminals.get(leg.orElse(0)).line();
    return site == null ? Double.NaN : site.tee() == null ? site.lengthKm() : site.tee().legKm();
  }

  /** Its length, if it is a line; with three ends, the shorter way from the first. */
  public Optional<Double> lineKm() {
    return terminals.stream()
        .map(Terminal::line)
        .filter(Objects::nonNull)
        .map(LineSite::lengthKm)
        .findFirst();
  }

  /** The whole messages that it hears from other gateways. */
  public List<Declaration.Link> links() {
    return declarations().stream().flatMap(function -> function.links().stream()).toList();
  }

  /** The name of a terminal, or for {@link Declaration#ZONE} its own. */
  public String nameOf(int terminal) {
    return terminal == Declaration.ZONE ? name : terminals.get(terminal).name();
  }

  /** Those that it measures and reports: all of them, or in a busbar or a transformer none. */
  public List<Terminal> ownTerminals() {
    return terminals.stream().filter(terminal -> !terminal.isBorrowed()).toList();
  }

  /** The streams that no other terminal reads. */
  public List<String> streamsOnlyOf(int terminal) {
    Terminal own = terminals.get(terminal);
    return own.streams()
        .filter(
            stream ->
                terminals.stream()
                    .allMatch(
                        other -> other.equals(own) || other.streams().noneMatch(stream::equals)))
        .toList();
  }

  /** The names of its own breakers, then of the others that it trips. */
  public List<String> breakers() {
    return Stream.concat(
            terminals.stream().filter(Terminal::canBeTripped).map(Terminal::name),
            design().alsoTrips().stream())
        .toList();
  }

  /** Its breakers' trips, closes and commands, then its functions' own. */
  public List<ControlBlock> messages() {
    return Stream.of(
            terminals.stream()
                .map(Terminal::trip)
                .filter(Objects::nonNull)
                .map(Terminal.Trip::block),
            terminals.stream().flatMap(terminal -> terminal.closeBlock().stream()),
            terminals.stream().map(Terminal::commands).filter(Objects::nonNull),
            declarations().stream().flatMap(function -> function.sends().stream()),
            logic.messages().stream())
        .flatMap(some -> some)
        .toList();
  }

  Map<String, Scheme.Addressing> addressingOfTrips(Function<String, Scheme.Addressing> ofBreaker) {
    Map<String, Scheme.Addressing> all = new HashMap<>();
    for (Terminal terminal : terminals) {
      Commanding commanding = terminal.commanding();
      if (commanding != null && terminal.commands() != null) {
        // A feeder lists its trip messages by breaker, and its controls under breakers.
        String place =
            ofBreaker
                .apply(terminal.name())
                .place()
                .replaceFirst("goose$", Commanding.KEY + ".goose")
                .replaceFirst("^(feeders\\.\\w+)\\.goose(\\.\\w+)$", "$1.breakers$2.control.goose");
        all.put(terminal.commands().gocbRef(), new Scheme.Addressing(place, commanding.goose()));
      }
      if (terminal.trip() != null) {
        Scheme.Addressing ofTrip = ofBreaker.apply(terminal.name());
        all.put(terminal.trip().block().gocbRef(), ofTrip);
        Terminal.Close close = terminal.trip().close();
        if (close != null) {
          String place = ofTrip.place().replaceFirst("goose$", Closing.KEY + ".goose");
          all.put(close.block().gocbRef(), new Scheme.Addressing(place, close.closing().goose()));
        }
      }
    }
    return all;
  }

  /** How alarms name it, such as "line MN". */
  public String title() {
    return isSystem() ? design().kind() : design().kind() + " " + name;
  }

  /** The station name in its records. */
  public String station() {
    return gateway + " " + name;
  }

  public String inputTitle(String input) {
    return title() + " input " + input;
  }

  public static String streamTitle(String stream) {
    return "stream " + stream;
  }

  /** The other gateways that it hears. */
  public List<String> peers() {
    return links().stream().map(Declaration.Link::peer).toList();
  }

  public String peerTitle(String peer) {
    return title() + " link to " + peer;
  }

  public List<StreamSpec> streamSpecs() {
    return streams.entrySet().stream()
        .map(named -> named.getValue().spec(named.getKey(), sampling.nominalHertz()))
        .toList();
  }

  public StreamSettings stream(String streamName) {
    return Objects.requireNonNull(streams.get(streamName));
  }
}
