package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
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
    outgoing = leaving.toArray(Zone[]::new);
    successions =
        next.stream()
            .filter(zone -> zone.role() == Zone.Role.UNDERSTUDY)
            .map(
                zone ->
                    new Succession(
                        zone,
                        leaving.stream().filter(old -> replaces(zone, old)).toList(),
                        streams))
            .toArray(Succession[]::new);
    removed =
        leaving.stream()
            .filter(old -> next.stream().noneMatch(zone -> replaces(zone, old)))
            .toArray(Zone[]::new);
    roster = new Roster(Stream.concat(leaving.stream(), next.stream()).toList());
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

  /**
   * Returns whether it is over.
   *
   * @param atOnce when the old zones start afresh anyway, and must not act under the new mode
   */
  boolean advance(boolean atOnce) {
    boolean over = true;
    for (Succession succession : successions) {
      over &= succession.advance(atOnce);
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
    }

    void begin() {
      busyNanos = zone.outputs.nowNanos;
      for (int i = 0; !zone.started() && i < streamTakeOvers.length; i++) {
        streamTakeOvers[i].run();
      }
    }

    /** Returns whether the new zone is in command. */
    boolean advance(boolean atOnce) {
      if (zone.role() == Zone.Role.UNDERSTUDY && isDue(atOnce)) {
        for (Predecessor predecessor : predecessors) {
          predecessor.handOver();
        }
        zone.assume(Zone.Role.IN_COMMAND);
      }
      return zone.role() != Zone.Role.UNDERSTUDY;
    }

    private boolean isDue(boolean atOnce) {
      for (TripLink link : zone.links) {
        if (!link.breaker.canPassTo(link.ownership)) {
          return false;
        }
      }
      boolean covered = false;
      boolean wouldDisarm = false;
      boolean busy = zone.busy();
      for (Predecessor predecessor : predecessors) {
        Zone old = predecessor.zone;
        if (old.role() == Zone.Role.IN_COMMAND) {
          covered = true;
          wouldDisarm |= old.ready() && !zone.ready();
          busy |= old.busy();
        }
      }
      long nowNanos = zone.outputs.nowNanos;
      busyNanos = busy && zone.settled() ? nowNanos : busyNanos;
      return atOnce
          || !covered
          || zone.ageNanos() >= LONGEST_NANOS
          || (zone.settled() && !wouldDisarm && nowNanos - busyNanos >= QUIET_NANOS);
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
      for (Zone.Running function : next.functions()) {
        old.functions().stream()
            .filter(before -> identity(old, before).equals(identity(next, function)))
            .forEach(before -> kept.add(() -> function.stage().takeOver(before.stage())));
      }
      for (int i = 0; i < next.terminals.length; i++) {
        for (int j = 0; j < old.terminals.length; j++) {
          TerminalRunner terminal = next.terminals[i];
          TerminalRunner before = old.terminals[j];
          if (wiring(next.plan, i).equals(wiring(old.plan, j))) {
            kept.add(() -> terminal.takeOver(before));
          }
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

    private static List<?> identity(Zone zone, Zone.Running function) {
      int own = function.declaration().terminal();
      return List.of(
          function.declaration().name(),
          IntStream.range(0, zone.terminals.length)
              .filter(terminal -> own == Declaration.ZONE || own == terminal)
              .mapToObj(terminal -> wiring(zone.plan, terminal))
              .toList());
    }

    /** What was found on other channels, or with other signs, says nothing about these. */
    private static List<?> wiring(ZonePlan plan, int number) {
      Terminal terminal = plan.terminals().get(number);
      return List.of(terminal.name(), terminal.ctSets(), terminal.voltages());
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
