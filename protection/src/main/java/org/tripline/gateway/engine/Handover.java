package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.settings.Cts;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.Subscription;

/**
 * The change from one lineup to the next, which the loop itself times. A changed zone first runs as
 * the understudy of the one that it replaces: it takes every sample and trips nothing, while the
 * old zone goes on protecting. It takes command once it is armed and no event is under way. So no
 * sample goes unguarded, and no zone decides on an event whose start it has not seen.
 *
 * <p>It is built off the loop, and allocates nothing on it.
 */
final class Handover {
  /** By then an understudy has seen all that the old zone still remembers. */
  private static final long LONGEST_NANOS = 2_000_000_000;

  /** Long enough for a fault's report, and for the filters to forget it. */
  private static final long QUIET_NANOS = 100_000_000;

  /** The old zones and the new together. */
  final Roster roster;

  private final Zone[] outgoing;
  private final Succession[] successions;

  /** The outgoing zones that have no successor. */
  private final Zone[] removed;

  /** The earlier zones are all those that may still be running, the eldest first. */
  Handover(List<Zone> earlier, List<Zone> next) {
    List<Zone> leaving = earlier.stream().filter(zone -> !next.contains(zone)).toList();
    Map<StreamSpec, Subscription> streams = new HashMap<>();
    earlier.forEach(
        zone -> zone.streams().forEach(stream -> streams.putIfAbsent(stream.spec(), stream)));
    List<Zone> incoming =
        next.stream().filter(zone -> zone.role() == Zone.Role.UNDERSTUDY).toList();
    Map<Zone, List<Zone>> successors = new HashMap<>();
    leaving.forEach(old -> successors.put(old, successorsOf(old, incoming)));
    outgoing = leaving.toArray(Zone[]::new);
    successions =
        incoming.stream()
            .map(
                zone ->
                    new Succession(
                        zone,
                        leaving.stream()
                            .filter(old -> successors.getOrDefault(old, List.of()).contains(zone))
                            .toList(),
                        streams))
            .toArray(Succession[]::new);
    removed =
        leaving.stream()
            .filter(old -> successors.getOrDefault(old, List.of()).isEmpty())
            .toArray(Zone[]::new);
    roster = new Roster(Stream.concat(leaving.stream(), next.stream()).toList());
  }

  /** Those with its name or one of its breakers; if all was renamed, those on the same CTs. */
  private static List<Zone> successorsOf(Zone old, List<Zone> incoming) {
    List<Zone> named = incoming.stream().filter(zone -> replaces(zone, old)).toList();
    return named.isEmpty()
        ? incoming.stream().filter(zone -> cts(zone).equals(cts(old))).toList()
        : named;
  }

  private static Set<List<String>> cts(Zone zone) {
    return IntStream.range(0, zone.terminals.length)
        .mapToObj(terminal -> cts(zone, terminal))
        .collect(Collectors.toSet());
  }

  /** A terminal's currents by what they are on the wire, whatever the settings call them. */
  private static List<String> cts(Zone zone, int terminal) {
    List<String> all = new ArrayList<>();
    for (Cts set : zone.plan.terminals().get(terminal).ctSets()) {
      StreamSettings stream = zone.plan.stream(set.stream());
      String svId = Objects.requireNonNullElse(stream.svId(), set.stream());
      set.channels().forEach(channel -> all.add(stream.indexOf(channel) + " of " + svId));
    }
    return all;
  }

  private static boolean replaces(Zone zone, Zone old) {
    return zone.plan.name().equals(old.plan.name())
        || Stream.of(zone.links)
            .anyMatch(
                link -> Stream.of(old.links).anyMatch(other -> other.breaker == link.breaker));
  }

  /**
   * The outgoing zones that still protect, or still follow a breaker's trip. Any thread may ask.
   */
  List<Zone> unfinished() {
    return Stream.of(outgoing)
        .filter(
            zone ->
                zone.role() != Zone.Role.RETIRED
                    || Stream.of(zone.links)
                        .anyMatch(link -> link.breaker.belongsTo(link.ownership)))
        .toList();
  }

  void begin() {
    for (Zone zone : outgoing) {
      if (zone.role() == Zone.Role.UNDERSTUDY) {
        zone.assume(Zone.Role.RETIRED);
      }
    }
    for (Zone zone : removed) {
      zone.assume(Zone.Role.RETIRED);
    }
    for (Succession succession : successions) {
      succession.begin();
    }
  }

  /** Returns whether it is over. */
  boolean advance() {
    boolean over = true;
    for (Succession succession : successions) {
      over &= succession.advance();
    }
    for (int i = 0; over && i < outgoing.length; i++) {
      for (TripLink link : outgoing[i].links) {
        if (link.breaker.belongsTo(link.ownership) && link.tripping()) {
          return false;
        }
      }
    }
    for (int i = 0; over && i < outgoing.length; i++) {
      outgoing[i].assume(Zone.Role.RETIRED);
      for (TripLink link : outgoing[i].links) {
        if (link.breaker.belongsTo(link.ownership)) {
          link.breaker.abandon();
        }
      }
    }
    return over;
  }

  /** One new zone, and those that it replaces. */
  private static final class Succession {
    private final Zone zone;
    private final Predecessor[] predecessors;
    private final Runnable[] streamTakeOvers;
    private long busyNanos;

    Succession(Zone zone, List<Zone> replaced, Map<StreamSpec, Subscription> streams) {
      this.zone = zone;
      predecessors =
          replaced.stream().map(old -> new Predecessor(old, zone)).toArray(Predecessor[]::new);
      List<Runnable> takeOvers = new ArrayList<>();
      for (Subscription stream : zone.streams()) {
        Subscription before = streams.get(stream.spec());
        if (before != null) {
          takeOvers.add(() -> stream.takeOver(before));
        }
      }
      streamTakeOvers = takeOvers.toArray(Runnable[]::new);
      zone.principal =
          replaced.stream()
              .filter(old -> old.role() == Zone.Role.IN_COMMAND)
              .findFirst()
              .orElse(null);
      zone.followsWatched = replaced.stream().anyMatch(old -> old.settled() || old.followsWatched);
    }

    void begin() {
      busyNanos = zone.outputs.nowNanos;
      for (int i = 0; !zone.started() && i < streamTakeOvers.length; i++) {
        streamTakeOvers[i].run();
      }
    }

    /** Returns whether the new zone is in command. */
    boolean advance() {
      if (zone.role() == Zone.Role.UNDERSTUDY && isDue()) {
        for (Predecessor predecessor : predecessors) {
          predecessor.handOver();
        }
        zone.assume(Zone.Role.IN_COMMAND);
      }
      return zone.role() != Zone.Role.UNDERSTUDY;
    }

    private boolean isDue() {
      for (TripLink link : zone.links) {
        if (!link.breaker.canPassTo(link.ownership)) {
          return false;
        }
      }
      // An old zone must not act under a mode that came with its replacement.
      boolean atOnce = false;
      boolean covered = false;
      boolean oldArmed = false;
      boolean busy = false;
      for (Predecessor predecessor : predecessors) {
        Zone old = predecessor.zone;
        if (old.role() == Zone.Role.IN_COMMAND) {
          covered = true;
          atOnce |= old.startsAfresh();
          oldArmed |= old.ready();
          busy |= old.busy();
        }
      }
      long nowNanos = zone.outputs.nowNanos;
      busyNanos = busy ? nowNanos : busyNanos;
      if (atOnce || !covered || zone.ageNanos() >= LONGEST_NANOS) {
        return true;
      }
      // Whichever of the two alone can trip has the command.
      return oldArmed == zone.ready()
          ? zone.settled() && nowNanos - busyNanos >= QUIET_NANOS
          : zone.ready();
    }
  }

  /** An old zone, and what a new one keeps of it. */
  private static final class Predecessor {
    private final Zone zone;
    private final Runnable[] timersAndLatches;
    private final Runnable[] stateNumbers;

    Predecessor(Zone old, Zone next) {
      zone = old;
      List<Runnable> kept = new ArrayList<>();
      for (Zone.Running function : next.running) {
        old.running.stream()
            .filter(before -> before.declaration().name().equals(function.declaration().name()))
            .filter(
                before ->
                    samePlace(
                        next,
                        function.declaration().terminal(),
                        old,
                        before.declaration().terminal()))
            .forEach(before -> kept.add(() -> takeOver(function.stage(), before.stage())));
      }
      for (int i = 0; i < next.terminals.length; i++) {
        for (int j = 0; j < old.terminals.length; j++) {
          TerminalRunner terminal = next.terminals[i];
          TerminalRunner before = old.terminals[j];
          if (samePlace(next, i, old, j)) {
            kept.add(() -> terminal.takeOver(before));
          }
        }
      }
      for (SidesTap tap : next.taps) {
        old.taps.stream()
            .filter(before -> before.group.inputs().equals(tap.group.inputs()))
            .forEach(before -> kept.add(() -> tap.skew.takeOver(before.skew)));
      }
      for (SampleFeed feed : next.feeds) {
        if (old.feeds.stream().noneMatch(before -> before.wiring.equals(feed.wiring))) {
          kept.add(feed::interrupt);
        }
      }
      timersAndLatches = kept.toArray(Runnable[]::new);
      List<Runnable> numbers = new ArrayList<>();
      for (MessageSender sender : next.senders) {
        Stream.of(old.senders)
            .filter(
                before ->
                    before.publisher.block().gocbRef().equals(sender.publisher.block().gocbRef()))
            .forEach(before -> numbers.add(() -> sender.publisher.follow(before.publisher)));
      }
      stateNumbers = numbers.toArray(Runnable[]::new);
    }

    private static void takeOver(Stage next, Stage before) {
      next.takeOver(next instanceof GroupedStage ? before : GroupedStage.activeOf(before));
    }

    private static boolean samePlace(Zone next, int terminal, Zone old, int oldTerminal) {
      if (terminal == Declaration.ZONE || oldTerminal == Declaration.ZONE) {
        return terminal == oldTerminal;
      }
      return next.plan.nameOf(terminal).equals(old.plan.nameOf(oldTerminal))
          || cts(next, terminal).equals(cts(old, oldTerminal));
    }

    void handOver() {
      if (zone.role() == Zone.Role.IN_COMMAND) {
        for (Runnable step : timersAndLatches) {
          step.run();
        }
        for (Runnable step : stateNumbers) {
          step.run();
        }
        zone.assume(Zone.Role.RETIRED);
      }
    }
  }
}
