package org.tripline.gateway.settings;

import static org.tripline.gateway.yaml.YamlText.escaped;
import static org.tripline.gateway.yaml.YamlText.plain;
import static org.tripline.gateway.yaml.YamlText.quoted;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;

/** Writes a commented settings file for an engineer to go on from. */
public final class Draft {
  /** Stands for what is not known. No setting accepts it, so none can be overlooked. */
  private static final String BLANK = "FILL_IN";

  /**
   * One stream. Its ratings are null where they are not known.
   *
   * @param name what it would like to be called
   * @param notes what was assumed
   * @param channelRemarks one for each channel
   */
  public record Entry(
      String name,
      String remark,
      Collection<String> notes,
      StreamSettings stream,
      List<String> channelRemarks,
      @Nullable Double ctAmps,
      @Nullable Double ratedVolts) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final StringBuilder yaml = new StringBuilder();

  public Draft(String origin, int hertz, List<Entry> streams) {
    if (streams.size() > Settings.LIMIT_ZONES) {
      throw new BadInputException(
          "more than " + Settings.LIMIT_ZONES + " streams. Choose with --stream.");
    }
    add("# " + escaped(origin) + ". After any change, run: tripline check --config FILE");
    add("version: 1\nfrequency: " + hertz + " Hz");
    add("zone_modes: true  # one zone can be tested while the rest protect\n\nstreams:");
    for (Entry entry : streams) {
      String name = entry.name();
      for (int n = 2; entries.putIfAbsent(name, entry) != null; n++) {
        name = entry.name() + "_" + n;
      }
      stream(name, entry);
    }
  }

  private void stream(String name, Entry entry) {
    StreamSettings stream = entry.stream();
    add("  " + quoted(name) + ":  # " + escaped(entry.remark()));
    entry.notes().forEach(note -> add("    # Note: " + escaped(note)));
    key("sv_id", quoted(Objects.requireNonNullElse(stream.svId(), name)));
    key("appid", stream.appid() == null ? null : "0x%04X".formatted(stream.appid()));
    key("mac", stream.mac());
    key("conf_rev", stream.confRev());
    key("samples_per_second", stream.samplesPerSecond());
    key("current_scale", plain(stream.currentScaleAmps()) + " A");
    key("voltage_scale", plain(stream.voltageScaleVolts()) + " V");
    add("    channels:");
    for (int i = 0; i < stream.channels().size(); i++) {
      add(
          "      - "
              + quoted(stream.channels().get(i))
              + "  # "
              + escaped(entry.channelRemarks().get(i)));
    }
  }

  /** The file, with the two streams as the ends of a line. */
  public String withLine() {
    add(
        "\n# Replace each "
            + BLANK
            + ", and check that the two streams measure the ends of one line.");
    add("lines:\n  Line1:");
    key(
        "voltage",
        orBlank(entries.values().iterator().next().ratedVolts(), " V")
            + "  # phase to phase, such as 220 kV");
    key("length", BLANK + "  # such as 80 km");
    add(
        "    # Without these two, the line is protected on currents alone, and faults are not located.");
    for (String sequence : List.of("positive", "zero")) {
      key("# " + sequence, "{r: ... ohm/km, l: ... mH/km, c: ... nF/km}");
    }
    add("    ends:");
    int end = 0;
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      add("      End" + ++end + ":\n        stream: " + quoted(named.getKey()));
      add("        ct: " + orBlank(named.getValue().ctAmps(), " A") + "  # the primary rating");
    }
    return yaml.toString();
  }

  /** The file, with a bay for each stream that has three phase currents. */
  public String withBays(Consumer<String> warnings) {
    add("\n# A bay only measures until it is given an overcurrent pickup.\nbays:");
    List<String> names =
        entries.entrySet().stream()
            .filter(named -> hasPhases(named.getValue(), "I"))
            .map(Map.Entry::getKey)
            .toList();
    if (names.isEmpty()) {
      warnings.accept(
          "no stream is known to have IA, IB and IC. Name the channels, and replace "
              + BLANK
              + ".");
      add("  Bay1:");
      key("stream", BLANK);
    }
    for (int i = 0; i < names.size(); i++) {
      Entry entry = Objects.requireNonNull(entries.get(names.get(i)));
      add("  Bay" + (i + 1) + ":");
      key("stream", quoted(names.get(i)));
      key("ct", entry.ctAmps() == null ? null : orBlank(entry.ctAmps(), " A"));
      if (hasPhases(entry, "V")) {
        key("voltage", entry.ratedVolts() == null ? null : orBlank(entry.ratedVolts(), " V"));
      } else {
        key("voltages", "[]");
      }
      key("# overcurrent", "{instantaneous: " + BLANK + " A, pickup: " + BLANK + " A}");
    }
    return yaml.toString();
  }

  private static boolean hasPhases(Entry entry, String letter) {
    return entry.stream().channels().containsAll(List.of(letter + "A", letter + "B", letter + "C"));
  }

  private static String orBlank(@Nullable Double value, String unit) {
    return value == null ? BLANK : plain(value) + unit;
  }

  private void key(String key, @Nullable Object value) {
    if (value != null) {
      add("    " + key + ": " + value);
    }
  }

  private void add(String lines) {
    yaml.append(lines).append('\n');
  }
}
