package org.tripline.gateway.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.input.BadInputException;

/**
 * Says which loop runs each zone. Zones that share a breaker or the user logic go on one, and
 * neither a zone nor a breaker ever moves, since its state belongs to its loop's thread.
 */
final class Placement {
  private final int loops;
  private Map<String, Integer> loopOfPart = Map.of();

  Placement(int loops) {
    this.loops = loops;
  }

  /**
   * The plans of each loop, in the order of the settings. It changes nothing.
   *
   * @param linked the zones that use a routed link, whose sockets the first loop has
   */
  List<List<ZonePlan>> share(List<ZonePlan> plans, Set<String> linked) {
    Map<String, Integer> loopOfZone = new HashMap<>();
    int[] streams = new int[loops];
    for (List<ZonePlan> group : groups(plans)) {
      List<Integer> held =
          group.stream()
              .flatMap(Placement::parts)
              .map(loopOfPart::get)
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      if (held.size() > 1) {
        throw new BadInputException(
            group.stream().map(ZonePlan::title).collect(Collectors.joining(" and "))
                + "  would join breakers or user logic that are on different loops now, which needs a restart.");
      }
      boolean needsFirst = group.stream().anyMatch(plan -> linked.contains(plan.name()));
      if (needsFirst && !held.isEmpty() && held.get(0) != 0) {
        throw new BadInputException(
            group.get(0).title()
                + " would have to move to the loop that has the links, which needs a restart.");
      }
      int loop =
          held.isEmpty()
              ? IntStream.range(0, needsFirst ? 1 : loops)
                  .boxed()
                  .min(Comparator.comparingInt(each -> streams[each]))
                  .orElseThrow()
              : held.get(0);
      for (ZonePlan plan : group) {
        loopOfZone.put(plan.name(), loop);
        streams[loop] += plan.streams().size();
      }
    }
    return IntStream.range(0, loops)
        .mapToObj(
            loop ->
                plans.stream()
                    .filter(plan -> Objects.equals(loopOfZone.get(plan.name()), loop))
                    .toList())
        .toList();
  }

  /** Notes the shares that have been put in force. */
  void keep(List<List<ZonePlan>> shares) {
    Map<String, Integer> now = new HashMap<>(loopOfPart);
    IntStream.range(0, loops)
        .forEach(
            loop ->
                shares.get(loop).stream()
                    .flatMap(Placement::parts)
                    .forEach(part -> now.put(part, loop)));
    loopOfPart = now;
  }

  private static Stream<String> parts(ZonePlan plan) {
    return Stream.concat(Stream.of("zone " + plan.name()), plan.breakers().stream());
  }

  /** Two zones that have any of these in common must run on one loop. */
  private static List<String> ties(ZonePlan plan) {
    return Stream.of(
            parts(plan),
            plan.logic().breakers().stream(),
            plan.logic().signals().stream().map(signal -> "zone " + signal.zone()),
            Stream.of("zone " + ZonePlan.SYSTEM).limit(plan.ruleInputs().size()))
        .flatMap(some -> some)
        .toList();
  }

  private static List<List<ZonePlan>> groups(List<ZonePlan> plans) {
    List<List<ZonePlan>> groups = new ArrayList<>();
    for (ZonePlan plan : plans) {
      List<String> ties = ties(plan);
      List<ZonePlan> joined = new ArrayList<>();
      for (Iterator<List<ZonePlan>> each = groups.iterator(); each.hasNext(); ) {
        List<ZonePlan> group = each.next();
        if (group.stream().anyMatch(other -> !Collections.disjoint(ties(other), ties))) {
          joined.addAll(group);
          each.remove();
        }
      }
      joined.add(plan);
      groups.add(joined);
    }
    return groups;
  }
}
