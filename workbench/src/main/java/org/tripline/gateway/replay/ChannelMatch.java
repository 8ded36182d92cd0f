package org.tripline.gateway.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.comtrade.Recording.Analog;
import org.tripline.gateway.settings.Cts;
import org.tripline.gateway.settings.ReplaySettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.input.BadInputException;

/**
 * Finds the record's channel for each channel of a stream: by the stream's replay lists, else by
 * its own name, else by its terminal's name, and failing all names by the terminals' order.
 *
 * <p>A record stands for what the merging units send. A terminal's polarity and phase order are
 * therefore not undone, or a mistake in them would cancel itself and pass every test.
 */
final class ChannelMatch {
  /** The ends of a simulated line. They may go to any two terminals. */
  private static final List<String> SIMULATED = List.of("m", "n");

  /** No ratio makes a current or a voltage of these, unless it is one already. */
  private static final String OTHER_QUANTITY = "(?i)[AV]|[km]?(w|var|va|hz|ohms?)|Ω|deg\\w*|°|rad";

  private record Slot(String stream, int index) {}

  private final Settings settings;
  private final List<Playback.Source> sources;
  private final List<ZonePlan> zones;
  private final boolean withFarEnds;
  private final Map<Slot, Analog> matched = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Only these zones' streams are played, and if so told, only those of this gateway's own ends.
   */
  ChannelMatch(
      Settings settings,
      List<Playback.Source> sources,
      List<ZonePlan> wanted,
      boolean withFarEnds) {
    this.withFarEnds = withFarEnds;
    this.settings = settings;
    this.sources = sources;
    zones = new ArrayList<>(wanted);
    for (String stream : streams()) {
      matchStream(stream, true);
      matchStream(stream, false);
    }
    terminals().forEach(this::matchByName);
    for (Playback.Source source : sources) {
      if (matched.keySet().stream().noneMatch(slot -> sourceOf(slot.stream()).equals(source))) {
        matchInOrder(source);
      }
    }
    terminals().forEach(terminal -> terminal.ctSets().forEach(this::require));
    streams().forEach(this::requireUnits);
  }

  /** Those that are played, in the order of the settings. */
  List<String> streams() {
    return settings.streams().keySet().stream()
        .filter(name -> zones.stream().anyMatch(zone -> zone.streams().containsKey(name)))
        .filter(name -> withFarEnds || !settings.stream(name).isFromLink())
        .toList();
  }

  @Nullable Analog of(String stream, int index) {
    return matched.get(new Slot(stream, index));
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  Playback.Source sourceOf(String stream) {
    return sources.get(Math.min(settings.stream(stream).replay().file(), sources.size()) - 1);
  }

  private void matchStream(String stream, boolean currents) {
    List<String> own = settings.stream(stream).channelsOfKind(currents);
    List<String> listed = listed(stream, currents);
    if (listed.isEmpty()) {
      own.forEach(
          channel ->
              named(stream, channel).ifPresent(found -> matched.put(slot(stream, channel), found)));
      return;
    }
    List<Analog> found = new ArrayList<>();
    for (String wanted : listed) {
      List<Analog> alike = sourceOf(stream).recording().find(wanted);
      if (alike.size() != 1) {
        throw refusal(stream, wanted, alike.size());
      }
      found.add(alike.get(0));
    }
    List<String> names = found.stream().map(Analog::name).toList();
    List<String> inOrder = own.subList(0, found.size());
    List<String> targets = byPhase(names, own).orElse(inOrder);
    if (!PhaseName.phases(inOrder).matches("(ABCN?)*(AB?)?|\\?*")) {
      notes.add(
          "stream "
              + stream
              + " takes "
              + String.join(", ", targets)
              + " from "
              + String.join(", ", names)
              + ".");
    }
    for (int i = 0; i < found.size(); i++) {
      matched.put(slot(stream, targets.get(i)), found.get(i));
    }
  }

  /** A list in the order A, B, C goes to those phases. Any other order is meant as it stands. */
  private static Optional<List<String>> byPhase(List<String> names, List<String> own) {
    String phases = PhaseName.phases(names);
    if (!phases.matches("(ABCN?)+")) {
      return Optional.empty();
    }
    List<String> free = new ArrayList<>(own);
    List<String> targets = new ArrayList<>();
    for (int i = 0; i < phases.length(); i++) {
      int at = PhaseName.phases(free).indexOf(phases.charAt(i));
      if (at < 0) {
        return Optional.empty();
      }
      targets.add(free.remove(at));
    }
    return Optional.of(targets);
  }

  private Optional<Analog> named(String stream, String channel) {
    Recording recording = sourceOf(stream).recording();
    String wanted = stream + " " + channel;
    List<Analog> found = recording.find(wanted);
    if (found.size() < 2) {
      return found.stream().findFirst();
    }
    // Streams such as "a,b" and "a b" get one name in the gateway's own record, in their order.
    List<Slot> namesakes = new ArrayList<>();
    zones.stream()
        .filter(zone -> zone.station().equals(recording.station()))
        .flatMap(zone -> zone.streams().entrySet().stream())
        .forEach(
            other ->
                other.getValue().channels().stream()
                    .filter(
                        each ->
                            Recording.fold(other.getKey() + " " + each)
                                .equals(Recording.fold(wanted)))
                    .forEach(each -> namesakes.add(slot(other.getKey(), each))));
    int at = namesakes.indexOf(slot(stream, channel));
    if (namesakes.size() != found.size() || at < 0) {
      throw refusal(stream, wanted, found.size());
    }
    return Optional.of(found.get(at));
  }

  private void matchByName(Terminal terminal) {
    if (!listed(terminal.stream(), true).isEmpty()) {
      return;
    }
    Recording recording = sourceOf(terminal.stream()).recording();
    if (isFed(terminal.ctSets().get(0))) {
      feedVoltages(terminal, recording, Recording.fold(terminal.stream()));
      return;
    }
    for (String name : List.of(terminal.name(), terminal.stream())) {
      if (feed(terminal, recording, Recording.fold(name))) {
        return;
      }
    }
  }

  private void matchInOrder(Playback.Source source) {
    Recording recording = source.recording();
    List<String> sets =
        recording.analogs().stream()
            .flatMap(channel -> PhaseName.of(channel.name()).stream())
            .map(PhaseName::set)
            .distinct()
            .filter(set -> !threePhases(recording, set, true).isEmpty())
            .toList();
    if (sets.size() != hungry(terminals(), source) && !sets.equals(SIMULATED)) {
      return;
    }
    Deque<String> left = new ArrayDeque<>(sets);
    for (ZonePlan zone : zones) {
      if (hungry(terminalsOf(zone), source) <= left.size()) {
        for (Terminal terminal : terminalsOf(zone)) {
          if (hungry(List.of(terminal), source) > 0) {
            feed(terminal, recording, left.remove());
          }
        }
      }
    }
    List<ZonePlan> unfed =
        zones.stream().filter(zone -> hungry(terminalsOf(zone), source) > 0).toList();
    if (!unfed.isEmpty() && left.size() < sets.size()) {
      zones.removeAll(unfed);
      notes.add(
          "the record has nothing left for "
              + unfed.stream().map(ZonePlan::title).collect(Collectors.joining(", "))
              + ".");
    }
  }

  /** How many sets of three currents these terminals still need from that source. */
  private long hungry(List<Terminal> terminals, Playback.Source source) {
    return terminals.stream()
        .map(terminal -> terminal.ctSets().get(0))
        .filter(cts -> sourceOf(cts.stream()).equals(source) && !isFed(cts))
        .map(cts -> slots(cts.stream(), cts.channels()))
        .distinct()
        .count();
  }

  /** Returns whether the record has that set to spare. */
  private boolean feed(Terminal terminal, Recording recording, String set) {
    Cts first = terminal.ctSets().get(0);
    List<Analog> currents = threePhases(recording, set, true);
    if (currents.isEmpty() || currents.stream().anyMatch(matched::containsValue)) {
      return false;
    }
    put(first.stream(), first.channels(), currents);
    // The record has the terminal's whole current, so a second breaker carries none.
    Analog none = new Analog("", "A", 0, new double[recording.seconds().length]);
    terminal
        .ctSets()
        .forEach(
            cts ->
                slots(cts.stream(), cts.channels())
                    .forEach(slot -> matched.putIfAbsent(slot, none)));
    feedVoltages(terminal, recording, set);
    notes.add(
        terminal.name()
            + " takes "
            + currents.stream().map(Analog::name).collect(Collectors.joining(", "))
            + (first.reversed()
                ? ". It is set as reversed; if the record is not, add 'replay: {reversed: true}' to its stream."
                : "."));
    return true;
  }

  private void feedVoltages(Terminal terminal, Recording recording, String set) {
    String stream = terminal.voltageStream();
    if (!terminal.voltages().isEmpty()
        && listed(stream, false).isEmpty()
        && sourceOf(stream).equals(sourceOf(terminal.stream()))) {
      List<Analog> voltages = threePhases(recording, set, false);
      // Another stream may share them, but a second set of VTs in this one is not the first.
      if (!voltages.isEmpty()
          && matched.entrySet().stream()
              .noneMatch(
                  one ->
                      one.getKey().stream().equals(stream) && voltages.contains(one.getValue()))) {
        put(stream, terminal.voltageChannels(), voltages);
      }
    }
  }

  /** Each channel gets the phase that its name says, or else that of its place in the list. */
  private void put(String stream, List<String> channels, List<Analog> abc) {
    String said = PhaseName.phases(channels);
    String phases = said.contains("A") && said.contains("B") && said.contains("C") ? said : "ABC";
    for (int i = 0; i < 3; i++) {
      matched.putIfAbsent(slot(stream, channels.get(i)), abc.get(phases.charAt(i) - 'A'));
    }
  }

  /** Phases A, B and C of a set; empty unless it has one of each. */
  private static List<Analog> threePhases(Recording recording, String set, boolean currents) {
    List<Analog> abc = new ArrayList<>();
    for (char phase = 'A'; phase <= 'C'; phase++) {
      Optional<PhaseName> wanted = Optional.of(new PhaseName(set, currents, phase));
      List<Analog> found =
          recording.analogs().stream()
              .filter(channel -> PhaseName.of(channel.name()).equals(wanted))
              .toList();
      if (found.size() != 1) {
        return List.of();
      }
      abc.add(found.get(0));
    }
    return abc;
  }

  /** What a replay list leaves out is meant to be sent as invalid. */
  private void require(Cts cts) {
    for (String channel : cts.channels()) {
      if (!matched.containsKey(slot(cts.stream(), channel))
          && listed(cts.stream(), true).isEmpty()) {
        throw refusal(cts.stream(), cts.stream() + " " + channel, 0);
      }
    }
  }

  /** A unit that is not understood is taken only where the settings' ratio gives it a size. */
  private void requireUnits(String stream) {
    ReplaySettings replay = settings.stream(stream).replay();
    requireUnit(stream, true, replay.currentRatio());
    requireUnit(stream, false, replay.voltageRatio());
  }

  private void requireUnit(String stream, boolean currents, double ratio) {
    String unit = currents ? "A" : "V";
    String kind = currents ? "current" : "voltage";
    String place = "streams." + stream + ".replay";
    for (String channel : settings.stream(stream).channelsOfKind(currents)) {
      Analog found = matched.get(slot(stream, channel));
      if (found == null || found.unit().equals(unit)) {
        continue;
      }
      String said =
          "channel '"
              + found.name()
              + (found.unit().isEmpty() ? "' has no unit" : "' is in '" + found.unit() + "'");
      if (found.unit().matches(OTHER_QUANTITY)) {
        throw new BadInputException(
            sourceOf(stream).file(),
            "%s, so it is no %s. List the channels with 'tripline record', and give the right ones under %s in the settings."
                .formatted(said, kind, place));
      }
      if (ratio == 1) {
        throw new BadInputException(
            sourceOf(stream).file(),
            "%s, so its size as a %s is unknown. Write %s or k%s as its unit in the CFG if it is one of those, or give the %s of one unit as %s.%s_ratio in the settings."
                .formatted(said, kind, unit, unit, currents ? "amperes" : "volts", place, kind));
      }
      notes.add(said + ", so " + kind + "_ratio alone gives its size.");
    }
  }

  private boolean isFed(Cts cts) {
    return matched.keySet().containsAll(slots(cts.stream(), cts.channels()));
  }

  private List<Terminal> terminals() {
    return zones.stream().flatMap(zone -> terminalsOf(zone).stream()).toList();
  }

  private List<Terminal> terminalsOf(ZonePlan zone) {
    return zone.terminals().stream().filter(terminal -> withFarEnds || !terminal.isFar()).toList();
  }

  private List<String> listed(String stream, boolean currents) {
    ReplaySettings replay = settings.stream(stream).replay();
    return currents ? replay.currents() : replay.voltages();
  }

  private List<Slot> slots(String stream, List<String> channels) {
    return channels.stream().map(channel -> slot(stream, channel)).toList();
  }

  private Slot slot(String stream, String channel) {
    return new Slot(stream, settings.stream(stream).indexOf(channel));
  }

  private BadInputException refusal(String stream, String wanted, int found) {
    return new BadInputException(
        sourceOf(stream).file(),
        "has "
            + (found == 0 ? "no channel '" : "several channels named '")
            + wanted
            + "'. List its channels with 'tripline record', and give their numbers under streams."
            + stream
            + ".replay in the settings.");
  }
}
