package org.tripline.gateway.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Scheme;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.SignalBlock;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.ControlBlock;
import org.tripline.input.BadInputException;

/**
 * Guards the addresses that GOOSE messages take by default. Those follow from a breaker's number in
 * the file, so adding a zone can move them away from their subscribers, and onto another breaker's.
 */
final class Addresses {
  static final String ALARM = "settings addresses";

  private static final String MARK = "GOOSE address of ";
  private static final int APPID_BITS = 16;

  /**
   * One message that the gateway sends.
   *
   * @param name what stays the same when its zone is renamed
   */
  private record Message(String name, Destination to, Scheme.Addressing set) {
    /** The MAC address, then the APPID. */
    long packed() {
      return to.mac().bits() << APPID_BITS | to.appId();
    }

    boolean hasMovedByDefault(long before) {
      return (set.settings().mac() == null && to.mac().bits() != before >>> APPID_BITS)
          || (set.settings().appid() == null && to.appId() != (before & 0xFFFF));
    }

    boolean isDefault() {
      return set.settings().mac() == null || set.settings().appid() == null;
    }
  }

  private Addresses() {}

  /** Refuses a reload that would move a default address, or give one that is in use. */
  static void requireKept(Settings old, Settings next) {
    Map<String, Long> before = new HashMap<>();
    messages(old).forEach(message -> before.put(message.name(), message.packed()));
    List<Message> all = messages(next);
    String trouble = moves(all, before);
    for (int i = 0; trouble == null && i < all.size(); i++) {
      Message added = all.get(i);
      if (!before.containsKey(added.name()) && added.isDefault()) {
        trouble =
            all.stream()
                .filter(
                    other -> before.containsKey(other.name()) && other.packed() == added.packed())
                .map(
                    other ->
                        added.name()
                            + " would take the GOOSE address of "
                            + other.name()
                            + ". Give it an appid and a mac of its own under "
                            + added.set().place())
                .findFirst()
                .orElse(null);
      }
    }
    if (trouble != null) {
      throw new BadInputException(trouble + ".");
    }
  }

  /**
   * Stores the addresses. A start cannot be refused, so one that has moved since raises an alarm.
   */
  static void remember(Settings settings, Marks marks, Alarms alarms) {
    Map<String, Long> before = new HashMap<>();
    for (String mark : marks.namesStarting(MARK)) {
      before.put(mark.substring(MARK.length()), marks.get(mark, 0));
      marks.remove(mark);
    }
    List<Message> all = messages(settings);
    all.forEach(message -> marks.put(MARK + message.name(), message.packed()));
    String moved = moves(all, before);
    alarms.set(
        ALARM,
        moved == null
            ? null
            : moved + ". If its subscribers have been changed too, a reload ends this alarm",
        "ended by the reload");
  }

  private static @Nullable String moves(List<Message> all, Map<String, Long> before) {
    List<String> cures = new ArrayList<>();
    for (Message message : all) {
      Long earlier = before.get(message.name());
      if (earlier != null && message.hasMovedByDefault(earlier)) {
        cures.add(
            String.format(
                Locale.ROOT,
                "%s: {appid: 0x%04X, mac: %s}",
                message.set().place(),
                earlier & 0xFFFF,
                new MacAddress(earlier >>> APPID_BITS)));
      }
    }
    return cures.isEmpty()
        ? null
        : "these settings move "
            + cures.size()
            + " default GOOSE address(es) away from their subscribers. Give each new breaker an address of its own, and keep the others by setting "
            + String.join("; ", cures);
  }

  private static List<Message> messages(Settings settings) {
    List<Message> all = new ArrayList<>();
    for (ZonePlan plan : settings.zones()) {
      Map<String, Scheme.Addressing> addressing = plan.design().addressing(plan);
      List<ControlBlock> blocks = new ArrayList<>(plan.messages());
      for (SignalBlock own : SignalBlock.of(plan)) {
        blocks.remove(own.block());
        all.add(
            new Message(
                "teleprotection of " + own.end(), own.block().destination(), own.addressing()));
      }
      for (ControlBlock block : blocks) {
        all.add(
            new Message(
                nameOf(block, plan),
                block.destination(),
                Objects.requireNonNull(addressing.get(block.gocbRef()))));
      }
    }
    return all;
  }

  private static String nameOf(ControlBlock block, ZonePlan plan) {
    for (Terminal terminal : plan.terminals()) {
      if (terminal.trip() != null && terminal.trip().block().equals(block)) {
        return "breaker " + terminal.name();
      } else if (terminal.closeBlock().filter(block::equals).isPresent()) {
        return "the close of " + terminal.name();
      } else if (block.equals(terminal.commands())) {
        return "the control of " + terminal.name();
      }
    }
    return plan.isSystem()
        ? block.datSet().substring(block.datSet().indexOf('$') + 1)
        : plan.title();
  }
}
