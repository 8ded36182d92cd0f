package org.tripline.gateway.web;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tripline.gateway.settings.Cts;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;

/** Finds where feeders hang in the station. No key says so, but a CT is in one place only. */
final class Infeeds {
  private Infeeds() {}

  /** By each feeder's infeed, the breaker of another zone that reads the same CT channels. */
  static Map<String, String> breakers(List<ZonePlan> plans) {
    List<Terminal> breakers =
        plans.stream()
            .flatMap(plan -> plan.terminals().stream().filter(each -> !isInfeed(plan, each)))
            .sorted(Comparator.comparing(Terminal::isBorrowed))
            .toList();
    Map<String, String> joined = new LinkedHashMap<>();
    for (ZonePlan plan : plans) {
      for (Terminal infeed : plan.terminals()) {
        if (isInfeed(plan, infeed)) {
          breakers.stream()
              .filter(other -> other.ctSets().stream().anyMatch(set -> reads(infeed, set)))
              .findFirst()
              .ifPresent(other -> joined.put(infeed.name(), other.name()));
        }
      }
    }
    return joined;
  }

  private static boolean isInfeed(ZonePlan plan, Terminal terminal) {
    return terminal.name().equals(plan.design().layout().get("infeed"));
  }

  private static boolean reads(Terminal infeed, Cts other) {
    Cts own = infeed.ctSets().get(0);
    return own.stream().equals(other.stream()) && channels(own).equals(channels(other));
  }

  private static Set<String> channels(Cts set) {
    return set.channels().stream()
        .map(channel -> channel.toUpperCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }
}
