package org.tripline.gateway.settings;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Derived;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.gateway.yaml.YamlDocument;
import org.tripline.goose.ControlBlock;
import org.tripline.input.UserFiles;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.StreamSpec;

/** The whole settings file. */
public record Settings(
    @Setting(
            doc = "The version of this file's format.",
            orElse = "1",
            min = 1,
            max = Settings.VERSION)
        int version,
    @Setting(
            doc = "The gateway's IED name, which starts each GOOSE reference.",
            orElse = "Tripline")
        String name,
    @Setting(doc = "The nominal frequency: 50 Hz or 60 Hz.", key = "frequency", unit = Unit.HERTZ)
        double nominalHertz,
    @Setting(doc = "The process-bus interface, unless --interface names one.", key = "interface")
        @Nullable String interfaceName,
    @Setting(doc = "The interface on LAN B of a PRP network; interface is then LAN A.")
        @Nullable String prpInterface,
    @Setting(
            doc =
                "The mode at the start. A mode that was commanded outlasts a restart, until this changes.",
            orElse = "on")
        Mode mode,
    @Setting(
            doc =
                "LPHD.Sim at the start: whether a stream changes over to frames marked as simulated. Never in service.",
            orElse = "false")
        boolean simulation,
    @Setting(doc = "The sampled-value streams, by name.") Map<String, StreamSettings> streams,
    @Setting(doc = "The protected lines, by name.") Map<String, Line> lines,
    @Setting(doc = "The protected feeders, by name.") Map<String, Feeder> feeders,
    @Setting(doc = "Bays with one-ended overcurrent, or with measurement alone, by name.")
        Map<String, Bay> bays,
    @Setting(doc = "The protected busbars, by name.") Map<String, Busbar> busbars,
    @Setting(doc = "The protected transformers, by name.") Map<String, Transformer> transformers,
    @Setting(
            doc =
                "Where the journal and the records go. By default the service's state folder, or else ~/.local/state/tripline/NAME.")
        @Nullable Path dataFolder,
    @Setting(doc = "The journal of events.", orElse = "{}") JournalSettings journal,
    @Setting(doc = "The disturbance recorder.", orElse = "{}") RecorderSettings recorder,
    @Setting(
            doc = "How far a measurand must move to be reported, as a share of its rated value.",
            unit = Unit.FRACTION,
            orElse = "0.5 %",
            min = 1e-4,
            max = 0.2)
        double deadbandFraction,
    @Setting(doc = "The MMS server; off if left out.") @Nullable MmsSettings mms,
    @Setting(doc = "The IEC 60870-5-104 server; off if left out.") @Nullable Iec104Settings iec104,
    @Setting(doc = "The web page, /metrics and /health; off if left out.")
        @Nullable WebSettings web,
    @Setting(doc = "How the protection loops are run.", orElse = "{}") RealtimeSettings realtime,
    @Setting(doc = "The network model, for live estimates of the margin and of sags.")
        @Nullable GridSettings grid,
    @Setting(
            doc =
                "Whether each zone has a mode of its own, so that one can be tested while the rest protect. If not, a command to any LLN0.Mod sets the whole gateway's.",
            orElse = "false")
        boolean zoneModes,
    @Setting(
            doc =
                "The order in which the grid's phases peak. Poles and faults keep the names of their true phases.",
            orElse = "abc")
        Rotation rotation,
    @Setting(doc = "Routed links to other gateways, by name.") Map<String, LinkSettings> links,
    @Setting(doc = "The user's own logic: named conditions with timers and latches.", orElse = "{}")
        LogicSettings logic,
    @Setting(doc = "Further groups of protection settings, to be switched in service.")
        @Nullable SettingGroups settingGroups,
    @Derived List<WrittenLine> linkedLines) {
  static final int VERSION = 1;
  private static final int LIMIT_STREAMS = 512;
  static final int LIMIT_ZONES = 256;
  private static final int LIMIT_LINKS = 32;

  public Settings {
    CrossChecks.requireName(name, "name");
    InvalidSetting.unless(
        nominalHertz == 50 || nominalHertz == 60, "must be 50 Hz or 60 Hz.", "frequency");
    int zones = lines.size() + feeders.size() + bays.size() + busbars.size() + transformers.size();
    InvalidSetting.unless(
        zones > 0 && zones <= LIMIT_ZONES,
        "give 1 to " + LIMIT_ZONES + " lines, feeders or bays, with the busbars and transformers.",
        "lines");
    InvalidSetting.unless(
        streams.size() <= LIMIT_STREAMS, "give at most " + LIMIT_STREAMS + " streams.", "streams");
    InvalidSetting.unless(
        links.size() <= LIMIT_LINKS, "give at most " + LIMIT_LINKS + " links.", "links");
    FarEnds far =
        new FarEnds(name, nominalHertz, links, SclReferences.resolve(streams, nominalHertz), lines);
    linkedLines = linkedLines.isEmpty() ? WrittenLine.ofLinked(lines, streams) : linkedLines;
    streams = far.streams;
    lines = Collections.unmodifiableMap(far.lines);
    InvalidSetting.unless(
        prpInterface == null || !prpInterface.equals(interfaceName),
        "must be another interface than the one of LAN A.",
        "prp_interface");
    CrossChecks checks = new CrossChecks(streams, nominalHertz);
    lines.forEach(checks::line);
    feeders.forEach((feederName, feeder) -> checks.feeder(feederName, feeder, name));
    bays.forEach(checks::bay);
    busbars.forEach((busbarName, busbar) -> checks.unit("busbars", busbarName, busbar));
    transformers.forEach((unitName, unit) -> checks.unit("transformers", unitName, unit));
    bays.forEach(checks::alsoTrips);
    streams = checks.scaledStreams();
    CrossChecks.requireOwnPorts(mms, iec104, web);
    if (grid != null) {
      checks.grid(grid, lines);
    }
  }

  /** With one mode for the whole gateway, and ABC rotation. */
  public Settings(
      int version,
      String name,
      double nominalHertz,
      @Nullable String interfaceName,
      @Nullable String prpInterface,
      Mode mode,
      boolean simulation,
      Map<String, StreamSettings> streams,
      Map<String, Line> lines,
      Map<String, Feeder> feeders,
      Map<String, Bay> bays,
      @Nullable Path dataFolder,
      JournalSettings journal,
      RecorderSettings recorder,
      double deadbandFraction,
      @Nullable MmsSettings mms,
      @Nullable Iec104Settings iec104,
      @Nullable WebSettings web,
      RealtimeSettings realtime,
      @Nullable GridSettings grid) {
    this(
        version,
        name,
        nominalHertz,
        interfaceName,
        prpInterface,
        mode,
        simulation,
        streams,
        lines,
        feeders,
        bays,
        Map.of(),
        Map.of(),
        dataFolder,
        journal,
        recorder,
        deadbandFraction,
        mms,
        iec104,
        web,
        realtime,
        grid,
        false,
        Rotation.ABC,
        Map.of(),
        LogicSettings.NONE,
        null,
        List.of());
  }

  public static Settings load(Path file) {
    return parse(file, YamlDocument.text(file, UserFiles.bytes(file, YamlDocument.LIMIT_BYTES)));
  }

  public static Settings parse(Path file, String text) {
    YamlDocument document = new YamlDocument(file, text);
    // Before the keys are checked, since a later format may have others.
    if (document
        .topLevel("version")
        .filter(given -> given.matches("\\d{1,9}") && Integer.parseInt(given) > VERSION)
        .isPresent()) {
      throw document.refusal(
          new InvalidSetting("this file is for a later Tripline. Upgrade Tripline.", "version"));
    }
    Settings settings = document.bind(Settings.class);
    try {
      // Default addresses follow from the whole file, so this cannot be checked any sooner.
      List<ZonePlan> plans = settings.zones();
      SignalBlock.requireDistinct(plans);
      FarEnds.requireOwnStreams(plans);
      LogicPlanner.requireRules(settings, plans);
    } catch (InvalidSetting problem) {
      throw document.refusal(problem);
    }
    SettingGroups groups = settings.settingGroups();
    return groups == null
        ? settings
        : document.bind(
            Settings.class, Map.of("others", GroupReader.read(document, settings, groups)));
  }

  /** The setting groups in the order of their numbers; none if the file has none. */
  public List<String> groupNames() {
    return settingGroups == null ? List.of() : settingGroups.names();
  }

  /** These settings, then the whole of each further setting group's. */
  public List<Settings> byGroup() {
    return Stream.concat(
            Stream.of(this),
            settingGroups == null ? Stream.empty() : settingGroups.others().stream())
        .toList();
  }

  /** In the order of the file. */
  public List<StreamSpec> streamSpecs() {
    return streams.keySet().stream().map(this::streamSpec).toList();
  }

  /** Those that are on the process bus, and so not of other gateways' ends. */
  public List<StreamSpec> busStreamSpecs() {
    return streams.keySet().stream()
        .filter(key -> !stream(key).isFromLink())
        .map(this::streamSpec)
        .toList();
  }

  public StreamSpec streamSpec(String streamName) {
    return stream(streamName).spec(streamName, nominalHertz);
  }

  public StreamSettings stream(String streamName) {
    return Objects.requireNonNull(streams.get(streamName));
  }

  /** The rate that a line's streams are brought to: 4800 if they all have it, else 80 a cycle. */
  public Sampling sampling(Line line) {
    return sampling(
        line.ends().entrySet().stream()
            .map(end -> end.getValue().terminal(end.getKey(), line.voltageVolts(), streams))
            .toList());
  }

  Sampling sampling(List<Terminal> terminals) {
    boolean allAt4800 =
        terminals.stream()
            .flatMap(Terminal::streams)
            .allMatch(streamName -> Objects.equals(stream(streamName).samplesPerSecond(), 4800));
    return new Sampling(nominalHertz, allAt4800 ? (int) (4800 / nominalHertz) : 80, rotation);
  }

  /** The busbars, then the transformers. */
  Map<String, UnitSettings> units() {
    Map<String, UnitSettings> all = new LinkedHashMap<>(busbars);
    all.putAll(transformers);
    return all;
  }

  /** The lines, feeders, bays, busbars and transformers, then the system zone. */
  public List<ZonePlan> zones() {
    return ZonePlanner.plan(this);
  }

  public Operation operation() {
    return new Operation(mode, simulation);
  }

  /** Every breaker's trip message, by the breaker's name. */
  public Map<String, ControlBlock> tripBlocks() {
    Map<String, ControlBlock> blocks = new LinkedHashMap<>();
    for (Terminal terminal : terminals()) {
      if (terminal.trip() != null) {
        blocks.put(terminal.name(), terminal.trip().block());
      }
    }
    return blocks;
  }

  /** The close messages, by breaker. */
  public Map<String, ControlBlock> closeBlocks() {
    Map<String, ControlBlock> blocks = new LinkedHashMap<>();
    for (Terminal terminal : terminals()) {
      terminal.closeBlock().ifPresent(block -> blocks.put(terminal.name(), block));
    }
    return blocks;
  }

  /** The command messages, by breaker. */
  public Map<String, ControlBlock> commandBlocks() {
    Map<String, ControlBlock> blocks = new LinkedHashMap<>();
    for (Terminal terminal : terminals()) {
      if (terminal.commands() != null) {
        blocks.put(terminal.name(), terminal.commands());
      }
    }
    return blocks;
  }

  /** The messages of the user logic. */
  public List<ControlBlock> ruleBlocks() {
    return zones().stream().flatMap(zone -> zone.logic().messages().stream()).toList();
  }

  /** Each once, as its own zone has it. */
  public List<Terminal> terminals() {
    return zones().stream().flatMap(zone -> zone.ownTerminals().stream()).toList();
  }

  /** Whether some input has no set address, so that all multicast must be let in. */
  public boolean needsEveryGroup() {
    return streams.values().stream().anyMatch(stream -> stream.mac() == null)
        || zones().stream()
            .anyMatch(zone -> !zone.gooseInputs().isEmpty() || !zone.peers().isEmpty());
  }

  /** The other gateway that has this end of a line; empty if it is this one's. */
  public Optional<String> gatewayOf(String end) {
    return lines.values().stream()
        .map(line -> line.ends().get(end))
        .filter(Objects::nonNull)
        .map(End::gateway)
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** For a record that one of these zones made, the settings of that zone alone; else these. */
  public Settings forRecordFrom(String station) {
    for (ZonePlan zone : zones()) {
      if (!zone.isSystem() && zone.station().equals(station)) {
        Map<String, StreamSettings> own = new LinkedHashMap<>(zone.streams());
        own.replaceAll((key, stream) -> stream.asRecorded());
        return new Settings(
            version,
            name,
            nominalHertz,
            interfaceName,
            prpInterface,
            mode,
            simulation,
            own,
            only(lines, zone),
            only(feeders, zone),
            baysFor(zone),
            only(busbars, zone),
            only(transformers, zone),
            dataFolder,
            journal,
            recorder,
            deadbandFraction,
            null,
            null,
            null,
            realtime,
            null,
            zoneModes,
            rotation,
            links,
            LogicSettings.NONE,
            null,
            linkedLines);
      }
    }
    return this;
  }

  private Map<String, Bay> baysFor(ZonePlan zone) {
    Map<String, Bay> needed = new LinkedHashMap<>();
    only(bays, zone).forEach((bayName, bay) -> needed.put(bayName, bay.alone()));
    if (zone.scheme() instanceof UnitSettings unit) {
      unit.loans()
          .forEach(
              loan ->
                  needed.put(loan.breaker(), loan.lenderOf(zone.terminals().get(needed.size()))));
    }
    return needed;
  }

  private static <T> Map<String, T> only(Map<String, T> all, ZonePlan zone) {
    T scheme = all.get(zone.name());
    return scheme == null ? Map.of() : Map.of(zone.name(), scheme);
  }
}
