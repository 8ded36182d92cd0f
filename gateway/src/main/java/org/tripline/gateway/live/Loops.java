package org.tripline.gateway.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.tripline.ethernet.Link;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Routes;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.input.BadInputException;

/** Shares the zones out among the protection loops. A zone stays on its loop through a reload. */
public final class Loops {
  private static final long ALIVE_NANOS = 1_000_000_000;

  private final List<Protection> protections = new ArrayList<>();
  private final List<NoticeQueue> queues = new ArrayList<>();
  private final Placement placement;
  private final Link first;
  private final long[] polls;
  private volatile long allPolledNanos = System.nanoTime();
  private volatile List<Zone> zones = List.of();

  /** Each link gets a protection, which its caller must run. */
  Loops(List<Link> links, Operation operation, LongSupplier epochNanos) {
    first = links.get(0);
    polls = new long[links.size()];
    placement = new Placement(links.size());

    for (Link link : links) {
      NoticeQueue queue = new NoticeQueue();
      queues.add(queue);
      protections.add(new Protection(List.of(), operation, link, epochNanos, queue, true));
    }
  }

  public List<Protection> protections() {
    return protections;
  }

  /** In the order of the settings. */
  public List<Zone> zones() {
    return zones;
  }

  /** The loops take the zones up at their next tick. Returns the names of those that were kept. */
  List<String> run(SettingsFile file) {
    List<ZonePlan> plans = file.settings().zones();
    List<List<ZonePlan>> shares = placement.share(plans, Routes.of(file.settings()).zones());
    List<Protection.Lineup> lineups =
        IntStream.range(0, shares.size())
            .mapToObj(loop -> protections.get(loop).prepare(shares.get(loop)))
            .toList();
    List<Zone> before = zones;
    // A trip that comes after this is safe too, but its event would be recorded in two halves.
    for (Zone zone : before) {
      if (zone.tripping() && zone.behaviour().sendsTrips() && !plans.contains(zone.plan())) {
        throw new BadInputException(
            zone.plan().title() + " is tripping. Reload when it has reset.");
      }
    }
    if (first instanceof RoutedLink routed) {
      routed.follow(file.settings(), file.keys());
    }
    placement.keep(shares);
    zones =
        lineups.stream()
            .flatMap(lineup -> lineup.zones().stream())
            .sorted(Comparator.comparingInt(zone -> plans.indexOf(zone.plan())))
            .toList();
    IntStream.range(0, shares.size())
        .forEach(loop -> protections.get(loop).request(lineups.get(loop)));
    return zones.stream()
        .filter(zone -> before.contains(zone) && !zone.plan().isSystem())
        .map(zone -> zone.plan().name())
        .toList();
  }

  void operate(Operation wanted) {

    protections.forEach(protection -> protection.request(wanted));
  }

  boolean isHandingOver() {
    return protections.stream().anyMatch(Protection::isHandingOver);
  }

  List<Notice> drainNotices() {
    List<Notice> notices = new ArrayList<>();
    queues.forEach(queue -> queue.drainTo(notices));
    return notices;
  }

  long lostNotices() {
    return queues.stream().mapToLong(NoticeQueue::lost).sum();
  }

  /** Returns whether every loop has ticked since this last returned true. */
  boolean haveTicked() {
    if (IntStream.range(0, polls.length)
        .anyMatch(loop -> protections.get(loop).polls() == polls[loop])) {
      return false;
    }
    Arrays.setAll(polls, loop -> protections.get(loop).polls());
    allPolledNanos = System.nanoTime();
    return true;
  }

  boolean areAlive() {
    return System.nanoTime() - allPolledNanos < ALIVE_NANOS;
  }
}
