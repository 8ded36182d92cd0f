package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.settings.SettingGroups;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;

/**
 * Where each of a zone's signals lies among its bits, as follows from its declarations. Word 0 is
 * the zone's, and each terminal's follows. In those, a label that {@link Signal} has keeps its
 * released bit. Every other output, and then each input, takes the next free place after them.
 */
public final class SignalMap {
  /** A status takes three bits, and four keep them within one word. */
  private static final int BITS_AN_INPUT = 4;

  /**
   * A signal that records and plots show.
   *
   * @param terminal whose it is, or {@link Declaration#ZONE}
   */
  public record Channel(int terminal, String label, int bit) {}

  private final List<Channel> channels = new ArrayList<>();
  private final Map<String, Input> inputs = new HashMap<>();
  private final List<String> tapedInputs;
  private final int tapedWords;
  private int free;

  SignalMap(ZonePlan plan, List<Declaration> functions) {
    free = Integer.SIZE * (1 + plan.terminals().size());
    for (Declaration function : functions) {
      function.outputs().stream()
          .filter(output -> output.kind().isSignal())
          .forEach(output -> add(output.terminal(), output.label()));
    }
    if (functions.stream().anyMatch(function -> function.terminal() == Declaration.ZONE)) {
      add(Declaration.ZONE, Signal.BLOCKED.label());
    }
    for (int terminal = 0; terminal < plan.terminals().size(); terminal++) {
      if (plan.terminals().get(terminal).canBeTripped()) {
        for (Signal signal : EnumSet.range(Signal.TRIP_A, Signal.FAILURE)) {
          add(terminal, signal.label());
        }
      }
    }
    for (int group = 0; group < plan.groups().names().size(); group++) {
      add(Declaration.ZONE, SettingGroups.channelOf(group));
    }
    channels.sort(Comparator.comparingInt(Channel::terminal).thenComparingInt(Channel::bit));
    int outputWords = words();
    free = Integer.SIZE * outputWords;
    for (String name : plan.inputs().keySet()) {
      inputs.put(name, new Input(free));
      free += BITS_AN_INPUT;
    }
    // A busbar's zones follow its disconnectors, so its record is no use without them.
    boolean tapesInputs = plan.terminals().stream().anyMatch(Terminal::isBorrowed);
    tapedInputs = tapesInputs ? List.copyOf(plan.inputs().keySet()) : List.of();
    tapedWords = tapesInputs ? words() : outputWords;
  }

  private void add(int terminal, String label) {
    if (find(terminal, label).isPresent()) {
      throw new IllegalStateException("two outputs are labelled " + label);
    }
    int bit =
        Arrays.stream(Signal.values())
            .filter(signal -> signal.label().equals(label))
            .mapToInt(signal -> signal.bitAt(terminal))
            .findAny()
            .orElseGet(() -> free++);
    channels.add(new Channel(terminal, label, bit));
  }

  /** The zone's, then each terminal's. */
  public List<Channel> channels() {
    return Collections.unmodifiableList(channels);
  }

  /** The inputs that records hold. */
  public List<String> tapedInputs() {
    return tapedInputs;
  }

  /** The signal that shows an input as on, or as off. Neither is set while it is unknown. */
  public Channel inputChannel(String name, boolean on) {
    return new Channel(
        Declaration.ZONE, name + (on ? " on" : " off"), input(name).first() + (on ? 0 : 1));
  }

  public int bit(int terminal, String label) {
    return find(terminal, label)
        .orElseThrow(() -> new IllegalStateException(label + " is not declared"))
        .bit();
  }

  Flag flag(int terminal, String label) {
    return find(terminal, label).map(channel -> new Flag(channel.bit())).orElse(Flag.ABSENT);
  }

  private Optional<Channel> find(int terminal, String label) {
    return channels.stream()
        .filter(channel -> channel.terminal() == terminal && channel.label().equals(label))
        .findAny();
  }

  Input input(String name) {
    return inputs.getOrDefault(name, Input.UNWIRED);
  }

  int words() {
    return (free + Integer.SIZE - 1) / Integer.SIZE;
  }

  /** Those that hold outputs, and the taped inputs. */
  int tapedWords() {
    return tapedWords;
  }
}
