package org.tripline.gateway.settings;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.gateway.yaml.Unit;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.feeder.SchemeSettings;
import org.tripline.logic.overcurrent.Curve;
import org.tripline.logic.overcurrent.Overcurrent;

/** A radial feeder, which may have generation along it. */
public record Feeder(
    @Setting(doc = CtRatio.DOC) CtRatio ct,
    @Setting(
            doc =
                "The rated phase-to-phase voltage. With it, VA, VB and VC of each stream are measured, and the infeed reports dips.",
            unit = Unit.VOLTS,
            min = 100,
            max = 1.5e6)
        @Nullable Double voltageVolts,
    @Setting(doc = "The bus that the grid feeds.") String bus,
    @Setting(doc = "The name of the CTs that measure from the grid into that bus.") String infeed,
    @Setting(doc = "The sections, by name.") Map<String, Section> sections,
    @Setting(
            doc =
                "By infeed or breaker, for those whose currents are not IA, IB and IC of the stream of the same name.")
        Map<String, Cts> cts,
    @Setting(doc = "By breaker, for trip messages that differ from the defaults.")
        Map<String, GooseSettings> goose,
    @Setting(
            doc =
                "To share the feeder: by each gateway's name, the infeed and breakers that it has. Every gateway gets the same list.")
        Map<String, Share> gateways,
    @Setting(
            doc = "The phase current that shows a fault; by default 150 % of the CT rating.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e5)
        @Nullable Double pickupAmps,
    @Setting(
            doc = "The residual current that does; by default 30 % of the CT rating.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e5)
        @Nullable Double earthPickupAmps,
    @Setting(
            doc = "The negative-sequence current that does; by default 50 % of the CT rating.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e5)
        @Nullable Double negativePickupAmps,
    @Setting(
            doc = "What directions are measured against. bus_voltage reads the infeed's voltages.",
            orElse = "infeed_current")
        Reference reference,
    @Setting(
            doc = "Which positive-sequence current gives the direction.",
            orElse = "fault_component")
        Quantity quantity,
    @Setting(
            doc =
                "Whether streams that report only a local clock (smpSynch 1) are known to follow the same one.",
            orElse = "false")
        boolean sharedLocalClock,
    @Setting(
            doc = "The half-width of the forward and reverse sectors.",
            unit = Unit.DEGREES,
            orElse = "60 deg",
            min = 32,
            max = 85)
        double sectorDegrees,
    @Setting(
            doc =
                "The delay of backup overcurrent on a last section, and what each section before it adds.",
            unit = Unit.SECONDS,
            orElse = "200 ms",
            min = 0.1,
            max = 2)
        double gradingSeconds,
    @Setting(doc = "The VTs' ratio, such as 500 kV/100 V. A stream of secondary values needs it.")
        @Nullable VtRatio vt,
    @Setting(
            doc = "The infeed's channels for the bus voltages. A minus reverses one.",
            orElse = "[VA, VB, VC]")
        List<String> voltages,
    @Setting(doc = "The stream that carries them, if not that of the infeed's currents.")
        @Nullable String voltageStream,
    @Setting(doc = Description.DOC) @Nullable String description,
    @Setting(doc = "By breaker, for those that have a position or take commands.")
        Map<String, FeederBreaker> breakers,
    @Setting(doc = "For a neutral that is isolated, or earthed through a coil. It needs voltage.")
        @Nullable EarthFaults earthFaults)
    implements ZoneSettings {
  static final List<String> VOLTAGES = List.of("VA", "VB", "VC");

  private static final int LIMIT_SECTIONS = 64;
  private static final double DISTURBANCE_OF_RATING = 0.08;

  /** Each has three BOOLEANs in its gateway's message. */
  private static final int LIMIT_SHARED_RELAYS = 10;

  /** How long the scheme waits for a late stream. */
  public static final long WAIT_NANOS = 10_000_000;

  public enum Reference {
    INFEED_CURRENT,
    BUS_VOLTAGE
  }

  public enum Quantity {
    FAULT_COMPONENT,
    TOTAL
  }

  /** A line or cable between two buses. Each breaker measures from its bus into the section. */
  public record Section(
      @Setting(doc = "The bus on the grid's side.") String from,
      @Setting(doc = "The bus on the far side.") String to,
      @Setting(doc = "The breaker at from.") String head,
      @Setting(
              doc = "The breaker at to. It is needed if there is generation at or beyond that bus.")
          @Nullable String tail) {}

  /** One gateway's part of a shared feeder. */
  public record Share(
      @Setting(doc = "The infeed and breakers whose currents it takes; at most 10.")
          List<String> has,
      @Setting(
              doc =
                  "Its message to the other gateways. Its conf_rev is not used: that follows from the topology.",
              orElse = "{}")
          GooseSettings goose) {}

  public Feeder {
    Description.require(description);
    InvalidSetting.unless(
        voltages.size() == 3, "give three channels, such as [VA, VB, VC].", "voltages");
    InvalidSetting.unless(
        voltageStream == null || voltageVolts != null || reference == Reference.BUS_VOLTAGE,
        "no voltages are read. Set voltage or reference, or remove this key.",
        "voltage_stream");
    InvalidSetting.unless(
        !sections.isEmpty() && sections.size() <= LIMIT_SECTIONS,
        "give 1 to " + LIMIT_SECTIONS + " sections.",
        "sections");
    Set<String> buses = new HashSet<>(Set.of(bus));
    sections.forEach(
        (name, section) -> {
          InvalidSetting.unless(
              buses.contains(section.from()),
              "bus '"
                  + section.from()
                  + "' is not fed by any section above this one. List the sections from the grid outwards.",
              "sections",
              name,
              "from");
          InvalidSetting.unless(
              buses.add(section.to()),
              "bus '" + section.to() + "' is fed twice. The feeder must be radial.",
              "sections",
              name,
              "to");
        });
    List<String> relays = relays(infeed, sections);
    InvalidSetting.unless(
        Set.copyOf(relays).size() == relays.size(),
        "two breakers have one name. Rename one.",
        "sections");
    cts.keySet()
        .forEach(
            name ->
                InvalidSetting.unless(
                    relays.contains(name),
                    "is not on this feeder. " + Spelling.hint(name, relays),
                    "cts",
                    name));
    goose
        .keySet()
        .forEach(
            name ->
                InvalidSetting.unless(
                    relays.indexOf(name) > 0,
                    "is no breaker of this feeder. " + Spelling.hint(name, relays),
                    "goose",
                    name));
    breakers
        .keySet()
        .forEach(
            name ->
                InvalidSetting.unless(
                    relays.indexOf(name) > 0,
                    "is no breaker of this feeder. " + Spelling.hint(name, relays),
                    "breakers",
                    name));
    if (earthFaults != null) {
      requireFit(earthFaults, voltageVolts != null, !gateways.isEmpty(), relays);
    }
    List<String> shared =
        gateways.values().stream().flatMap(share -> share.has().stream()).sorted().toList();
    InvalidSetting.unless(
        gateways.isEmpty() || shared.equals(relays.stream().sorted().toList()),
        "give each of " + relays + " to exactly one gateway.",
        "gateways");
    gateways.forEach(
        (name, share) ->
            InvalidSetting.unless(
                !share.has().isEmpty() && share.has().size() <= LIMIT_SHARED_RELAYS,
                "give it 1 to " + LIMIT_SHARED_RELAYS + " names.",
                "gateways",
                name));
  }

  private static void requireFit(
      EarthFaults earthFaults, boolean hasVoltage, boolean shared, List<String> relays) {
    InvalidSetting.unless(
        hasVoltage,
        "it needs the bus's voltages. Give the feeder its rated voltage, such as voltage: 10.5 kV.",
        "earth_faults");
    InvalidSetting.unless(
        !shared,
        "it compares the samples of all the feeder's relays, which gateways that share a feeder do not exchange. Give the whole feeder to one gateway, or remove this key.",
        "earth_faults");
    for (String name : earthFaults.coreBalance().keySet()) {
      InvalidSetting.unless(
          relays.contains(name),
          "is not on this feeder. " + Spelling.hint(name, relays),
          "earth_faults",
          "core_balance",
          name);
    }
  }

  /** With no protection for a resonant or isolated neutral. */
  public Feeder(
      CtRatio ct,
      @Nullable Double voltageVolts,
      String bus,
      String infeed,
      Map<String, Section> sections,
      Map<String, Cts> cts,
      Map<String, GooseSettings> goose,
      Map<String, Share> gateways,
      @Nullable Double pickupAmps,
      @Nullable Double earthPickupAmps,
      @Nullable Double negativePickupAmps,
      Reference reference,
      Quantity quantity,
      boolean sharedLocalClock,
      double sectorDegrees,
      double gradingSeconds,
      @Nullable VtRatio vt,
      List<String> voltages,
      @Nullable String voltageStream,
      @Nullable String description,
      Map<String, FeederBreaker> breakers) {
    this(
        ct,
        voltageVolts,
        bus,
        infeed,
        sections,
        cts,
        goose,
        gateways,
        pickupAmps,
        earthPickupAmps,
        negativePickupAmps,
        reference,
        quantity,
        sharedLocalClock,
        sectorDegrees,
        gradingSeconds,
        vt,
        voltages,
        voltageStream,
        description,
        breakers,
        null);
  }

  /** With its voltages as VA, VB and VC beside the currents. */
  public Feeder(
      double ctAmps,
      @Nullable Double voltageVolts,
      String bus,
      String infeed,
      Map<String, Section> sections,
      Map<String, Cts> cts,
      Map<String, GooseSettings> goose,
      Map<String, Share> gateways,
      @Nullable Double pickupAmps,
      @Nullable Double earthPickupAmps,
      @Nullable Double negativePickupAmps,
      Reference reference,
      Quantity quantity,
      boolean sharedLocalClock,
      double sectorDegrees,
      double gradingSeconds) {
    this(
        new CtRatio(ctAmps, null),
        voltageVolts,
        bus,
        infeed,
        sections,
        cts,
        goose,
        gateways,
        pickupAmps,
        earthPickupAmps,
        negativePickupAmps,
        reference,
        quantity,
        sharedLocalClock,
        sectorDegrees,
        gradingSeconds,
        null,
        VOLTAGES,
        null,
        null,
        Map.of());
  }

  public double ctAmps() {
    return ct.ctAmps();
  }

  /** A relay's terminal, as yet with no trip. */
  Terminal terminal(String relay, Map<String, StreamSettings> streams) {
    boolean isInfeed = relay.equals(infeed);
    boolean withVoltages = !voltagesOf(relay).isEmpty() || voltageVolts != null;
    String stream = voltageStreamOf(relay);
    FeederBreaker own = breakers.getOrDefault(relay, FeederBreaker.PLAIN);
    return new Terminal(
        relay,
        List.of(ctsOf(relay)),
        withVoltages
            ? ZonePlanner.present(streams, stream, isInfeed ? voltages : VOLTAGES)
            : List.of(),
        ctAmps(),
        isInfeed || own.checksVoltages() ? voltageVolts : null,
        null,
        own.position(),
        own.functions(),
        stream,
        null,
        null);
  }

  String voltageStreamOf(String relay) {
    return voltageStream != null && relay.equals(infeed) ? voltageStream : ctsOf(relay).stream();
  }

  @Override
  public Scheme scheme() {
    return new FeederScheme(this);
  }

  /** The infeed, then every breaker. */
  public List<String> relays() {
    return relays(infeed, sections);
  }

  private static List<String> relays(String infeed, Map<String, Section> sections) {
    return Stream.concat(
            Stream.of(infeed),
            sections.values().stream()
                .flatMap(
                    section ->
                        Stream.concat(
                            Stream.of(section.head()), Stream.ofNullable(section.tail()))))
        .toList();
  }

  /** Those that the named gateway has. */
  public List<String> relaysOf(String gateway) {
    Share share = gateways.get(gateway);
    return relays().stream()
        .filter(relay -> gateways.isEmpty() || (share != null && share.has().contains(relay)))
        .toList();
  }

  public Cts ctsOf(String relay) {
    return cts.getOrDefault(relay, new Cts(relay, List.of("IA", "IB", "IC"), false));
  }

  /** The voltage channels that are read with a relay's currents. */
  public List<String> voltagesOf(String relay) {
    return reference == Reference.BUS_VOLTAGE && relay.equals(infeed) ? voltages : List.of();
  }

  GooseSettings gooseOf(String breaker) {
    return goose.getOrDefault(breaker, GooseSettings.DEFAULTS);
  }

  /** The head of the section whose tail this relay is. */
  public Optional<String> headOfTail(String relay) {
    return sections.values().stream()
        .filter(section -> relay.equals(section.tail()))
        .map(Section::head)
        .findFirst();
  }

  /** The relays that block a head: its tail, or else the heads of the sections that follow. */
  public List<String> blockers(String relay) {
    return headed(relay).stream()
        .flatMap(
            section ->
                section.tail() != null
                    ? Stream.of(section.tail())
                    : after(section).map(Section::head))
        .toList();
  }

  /** Time-graded overcurrent, which only heads have. */
  public Optional<Overcurrent.Settings> backup(String relay) {
    return headed(relay)
        .map(
            section ->
                new Overcurrent.Settings(
                    Double.POSITIVE_INFINITY,
                    phaseAmps(),
                    earthAmps(),
                    Curve.DEFINITE_TIME,
                    gradingSeconds * depth(section)));
  }

  public SchemeSettings scheme(String gateway) {
    List<String> all = relays();
    List<String> local = relaysOf(gateway);
    List<SchemeSettings.Relay> relays =
        all.stream()
            .map(
                relay ->
                    new SchemeSettings.Relay(
                        local.contains(relay),
                        headed(relay).isPresent(),
                        blockers(relay).stream().map(all::indexOf).toList()))
            .toList();
    return new SchemeSettings(
        relays,
        phaseAmps(),
        earthAmps(),
        Objects.requireNonNullElse(negativePickupAmps, 0.5 * ctAmps()),
        DISTURBANCE_OF_RATING * ctAmps(),
        sectorDegrees,
        reference == Reference.BUS_VOLTAGE,
        quantity == Quantity.TOTAL);
  }

  /** A gateway's message to the others. Gateways whose topologies differ get different confRevs. */
  public ControlBlock shareBlock(String feeder, String gateway) {
    String topology =
        relays().stream().map(relay -> relay + blockers(relay)).toList()
            + " "
            + relaysOf(gateway)
            + reference
            + quantity;
    int number = 1 + List.copyOf(gateways.keySet()).indexOf(gateway);
    return Objects.requireNonNull(gateways.get(gateway))
        .goose()
        .schemeBlock(
            gateway + feeder, number, topology.hashCode() >>> 1, 3 * relaysOf(gateway).size() + 1);
  }

  private double phaseAmps() {
    return Objects.requireNonNullElse(pickupAmps, 1.5 * ctAmps());
  }

  private double earthAmps() {
    return Objects.requireNonNullElse(earthPickupAmps, 0.3 * ctAmps());
  }

  private Optional<Section> headed(String relay) {
    return sections.values().stream().filter(section -> section.head().equals(relay)).findFirst();
  }

  private Stream<Section> after(Section section) {
    return sections.values().stream().filter(next -> next.from().equals(section.to()));
  }

  private int depth(Section section) {
    return 1 + after(section).mapToInt(this::depth).max().orElse(0);
  }
}
