package org.tripline.gateway.analyse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.comtrade.Recording;
import org.tripline.logic.fault.Waves;

/** Groups a record's channels into three-phase sets: by phase field, by name, and by waveform. */
final class SetFinder {
  private static final double ALIKE = 0.25;

  private final Recording record;
  private final Probe probe;
  private final int quantity;
  private final List<Integer> free;
  private final List<PhaseSet> sets = new ArrayList<>();

  private SetFinder(Recording record, Probe probe, int quantity) {
    this.record = record;
    this.probe = probe;
    this.quantity = quantity;
    free =
        IntStream.range(0, record.analogs().size())
            .filter(
                i ->
                    ChannelNames.quantity(record.analogs().get(i)).equals(OptionalInt.of(quantity)))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** In the order of their channels. Some may carry no wave. */
  static List<PhaseSet> find(Recording record, Probe probe, int quantity) {
    SetFinder finder = new SetFinder(record, probe, quantity);
    ChannelNames.LETTERS.forEach(
        letters -> finder.byName(List.of(letters.split("")), PhaseSet.Form.THREE_PHASES));
    finder.byPhaseField();
    finder.byName(List.of(ChannelNames.DIGITS.split("")), PhaseSet.Form.THREE_PHASES);
    if (quantity == Waves.VOLTS) {
      for (List<String> pair :
          List.of(
              List.of("ab", "bc"),
              List.of("12", "23"),
              List.of("l1l2", "l2l3"),
              List.of("l1-l2", "l2-l3"),
              List.of("21", "32"))) {
        finder.byName(pair, PhaseSet.Form.BETWEEN_PHASES);
      }
    } else {
      finder.byName(List.of("a", "c"), PhaseSet.Form.TWO_PHASES);
    }
    finder.byWaveform();
    finder.sets.sort(Comparator.comparing(set -> set.channels().get(0)));
    return finder.sets;
  }

  /** Names that are the same but for one of these marks, in one place. */
  private void byName(List<String> marks, PhaseSet.Form form) {
    Map<String, Deque<Integer>> named = new HashMap<>();
    free.forEach(i -> named.computeIfAbsent(name(i), key -> new ArrayDeque<>()).add(i));
    for (int first : List.copyOf(free)) {
      String name = name(first);
      String mark = marks.get(0);
      for (int at = name.lastIndexOf(mark);
          at >= 0 && free.contains(first);
          at = name.lastIndexOf(mark, at - 1)) {
        List<Integer> channels = new ArrayList<>();
        for (String each : marks) {
          String sibling = name.substring(0, at) + each + name.substring(at + mark.length());
          named.getOrDefault(sibling, new ArrayDeque<>()).stream()
              .filter(free::contains)
              .findFirst()
              .ifPresent(channels::add);
        }
        // Numbers may as well count bays or sequences.
        boolean numbered = mark.equals("1");
        if (channels.size() == marks.size() && (!numbered || !isUnbalanced(channels))) {
          take(channels, form, "by their names");
        }
      }
    }
  }

  private void byPhaseField() {
    for (int at = 0; at + 3 <= free.size(); at++) {
      List<Integer> channels = new ArrayList<>(free.subList(at, at + 3));
      channels.sort(Comparator.comparing(this::phaseField));
      if (channels.stream().map(this::phaseField).toList().equals(List.of(0, 1, 2))) {
        take(channels, PhaseSet.Form.THREE_PHASES, "by their phase fields");
        at--;
      }
    }
  }

  private void byWaveform() {
    for (int at = 0; at + 3 <= free.size(); at++) {
      List<Integer> channels = List.copyOf(free.subList(at, at + 3));
      if (channels.get(2) - channels.get(0) <= 4 && probe.isBalanced(channels, ALIKE)) {
        take(channels, PhaseSet.Form.THREE_PHASES, "taken for A, B and C by their waves alone");
        at--;
      }
    }
  }

  private boolean isUnbalanced(List<Integer> channels) {
    return !probe.isBalanced(channels, 2 * ALIKE);
  }

  private void take(List<Integer> channels, PhaseSet.Form form, String basis) {
    String name =
        ChannelNames.stem(
            record.analogs().get(channels.get(0)), record.analogs().get(channels.get(1)));
    sets.add(new PhaseSet(quantity, name, List.copyOf(channels), form, basis));
    free.removeAll(channels);
  }

  private String name(int channel) {
    return ChannelNames.plain(record.analogs().get(channel).name());
  }

  private int phaseField(int channel) {
    return ChannelNames.phaseField(record.analogs().get(channel));
  }
}
