package org.tripline.gateway.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.gateway.yaml.Unit;
import org.tripline.gateway.yaml.YamlDocument;
import org.tripline.goose.ControlBlock;
import org.tripline.input.UserFiles;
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
            doc = "Whether a stream changes over to frames marked as simulated. Never in service.",
            orElse = "false")
        boolean simulation,
    @Setting(doc = "The sampled-value streams, by name.") Map<String, StreamSettings> streams,
    @Setting(doc = "The protected lines, by name.") Map<String, Line> lines,
    @Setting(doc = "The protected feeders, by name.") Map<String, Feeder> feeders) {
  static final int VERSION = 1;
  private static final int LIMIT_STREAMS = 512;
  private static final int LIMIT_LINES = 256;

  public Settings {
    requireName(name, "name");
    InvalidSetting.unless(
        nominalHertz == 50 || nominalHertz == 60, "must be 50 Hz or 60 Hz.", "frequency");
    InvalidSetting.unless(
        lines.size() + feeders.size() > 0 && lines.size() + feeders.size() <= LIMIT_LINES,
        "give 1 to " + LIMIT_LINES + " lines or feeders.",
        "lines");
    InvalidSetting.unless(
        streams.size() <= LIMIT_STREAMS, "give at most " + LIMIT_STREAMS + " streams.", "streams");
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
    Set<String> goIds = new HashSet<>();
    Set<String> breakers = new HashSet<>();
    lines.forEach(
        (lineName, line) -> {
          requireName(lineName, "lines", lineName);
          Set<String> cts = new HashSet<>();
          line.ends()
              .forEach(
                  (endName, end) -> {
                    String[] place = {"lines", lineName, "ends", endName};
                    requireName(endName, place);
                    InvalidSetting.unless(
                        breakers.add(endName),
                        "another line has a breaker of this name. Rename one.",
                        place);
                    InvalidSetting.unless(
                        goIds.add(end.goose().goId(endName)),
                        "another breaker has this go_id. Change one.",
                        place);
                    for (Cts set : end.ctSets(endName)) {
                      requireChannels(streams, set.stream(), set.currents(), true, place);
                      set.currents()
                          .forEach(
                              channel ->
                                  InvalidSetting.unless(
                                      cts.add(
                                          set.stream() + "\n" + channel.toUpperCase(Locale.ROOT)),
                                      "channel "
                                          + channel
                                          + " of stream "
                                          + set.stream()
                                          + " is used twice on this line. Name each CT once.",
                                      place));
                    }
                    if (line.compensates()) {
                      requireChannels(
                          streams, end.streamName(endName), end.voltages(), false, place);
                    }
                  });
        });
    feeders.forEach(
        (feederName, feeder) -> {
          String[] place = {"feeders", feederName};
          requireName(feederName, place);
          feeder
              .gateways()
              .keySet()
              .forEach(gateway -> requireName(gateway, "feeders", feederName, "gateways", gateway));
          InvalidSetting.unless(
              !feeder.relaysOf(name).isEmpty(),
              "this gateway is named '"
                  + name
                  + "', which is not listed here. Set name to one of "
                  + feeder.gateways().keySet()
                  + ".",
              "feeders",
              feederName,
              "gateways");
          for (String relay : feeder.relaysOf(name)) {
            requireName(relay, place);
            boolean unique =
                relay.equals(feeder.infeed())
                    || (breakers.add(relay) && goIds.add(feeder.gooseOf(relay).goId(relay)));
            InvalidSetting.unless(
                unique,
                "breaker " + relay + " has the name or go_id of another. Change one.",
                place);
            requireChannels(
                streams, feeder.ctsOf(relay).stream(), feeder.ctsOf(relay).currents(), true, place);
            requireChannels(
                streams, feeder.ctsOf(relay).stream(), feeder.voltagesOf(relay), false, place);
          }
        });
  }

  public static Settings load(Path file) {
    return parse(file, UserFiles.text(file, YamlDocument.LIMIT_BYTES));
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
    return document.bind(Settings.class);
  }

  /** In the order of the file. */
  public List<StreamSpec> streamSpecs() {
    return streams.entrySet().stream()
        .map(named -> named.getValue().spec(named.getKey(), nominalHertz))
        .toList();
  }

  public StreamSettings stream(String streamName) {
    return Objects.requireNonNull(streams.get(streamName));
  }

  /** The rate that a line's streams are brought to: 4800 if they all have it, else 80 a cycle. */
  public Sampling sampling(Line line) {
    boolean allAt4800 =
        line.ends().entrySet().stream()
            .flatMap(end -> end.getValue().ctSets(end.getKey()).stream())
            .allMatch(cts -> Objects.equals(stream(cts.stream()).samplesPerSecond(), 4800));
    return new Sampling(nominalHertz, allAt4800 ? (int) (4800 / nominalHertz) : 80);
  }

  /** Every breaker's trip message, by the breaker's name. */
  public Map<String, ControlBlock> tripBlocks() {
    Map<String, ControlBlock> blocks = new LinkedHashMap<>();
    lines.forEach(
        (lineName, line) ->
            line.ends()
                .forEach(
                    (breaker, end) ->
                        blocks.put(
                            breaker,
                            end.goose().block(name + lineName, breaker, blocks.size() + 1))));
    // Numbered through the whole feeder, so that gateways which share it take different addresses.
    int number = blocks.size();
    for (Map.Entry<String, Feeder> named : feeders.entrySet()) {
      Feeder feeder = named.getValue();
      List<String> own = feeder.relaysOf(name);
      for (String breaker : feeder.relays().stream().skip(1).toList()) {
        number++;
        if (own.contains(breaker)) {
          blocks.put(
              breaker, feeder.gooseOf(breaker).block(name + named.getKey(), breaker, number));
        }
      }
    }
    return blocks;
  }

  /** Every set of CTs that this gateway reads. */
  public List<Cts> ctSets() {
    return Stream.concat(
            lines.values().stream()
                .flatMap(line -> line.ends().entrySet().stream())
                .flatMap(end -> end.getValue().ctSets(end.getKey()).stream()),
            feeders.values().stream()
                .flatMap(feeder -> feeder.relaysOf(name).stream().map(feeder::ctsOf)))
        .toList();
  }

  /** Whether some input has no set address, so that all multicast must be let in. */
  public boolean needsEveryGroup() {
    return streams.values().stream().anyMatch(stream -> stream.mac() == null)
        || lines.values().stream().anyMatch(Line::hasGooseInputs)
        || feeders.values().stream().anyMatch(feeder -> !feeder.gateways().isEmpty());
  }

  public ControlBlock tripBlock(String breaker) {
    return Objects.requireNonNull(tripBlocks().get(breaker));
  }

  private static void requireName(String name, String... place) {
    InvalidSetting.unless(
        name.matches("[A-Za-z][A-Za-z0-9_]{0,23}"),
        "'"
            + name
            + "' cannot be part of an IEC 61850 reference. Use a letter, then up to 23 letters, digits or underscores.",
        place);
  }

  private static void requireChannels(
      Map<String, StreamSettings> streams,
      String name,
      List<String> channels,
      boolean currents,
      String... place) {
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
    for (String channel : channels) {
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
}
