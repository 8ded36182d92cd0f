package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.goose.ControlBlock;

/**
 * What each link carries. That follows from the zones: the far ends of lines, and the
 * teleprotection and feeder messages of gateways that a link reaches.
 */
public final class Routes {
  /** Without samples, nothing is waited for and no path is too slow. */
  private static final double NO_WAIT = Double.POSITIVE_INFINITY;

  /**
   * The gocbRefs and svIDs on one link.
   *
   * @param takes by gateway, in the link's order
   * @param waitSeconds the least remote_wait of the lines whose samples it carries
   * @param oldestBlocksSeconds by the gocbRef of a blocking signal, how old its frames may be
   */
  public record Load(
      Set<String> gives,
      Map<String, Set<String>> takes,
      double waitSeconds,
      Map<String, Double> oldestBlocksSeconds) {}

  /** What one zone exchanges with one gateway. */
  record Exchange(String gateway, List<String> gives, List<String> takes, double waitSeconds) {}

  private final Map<String, LinkSettings> links;
  private final List<String> gateways = new ArrayList<>();
  private final List<Exchange> exchanges = new ArrayList<>();
  private final Map<String, Double> oldestBlocksSeconds = new HashMap<>();
  private final Set<String> zones = new HashSet<>();

  private Routes(Map<String, LinkSettings> links) {
    this.links = links;
    links.forEach((name, link) -> gateways.addAll(link.gateways(name)));
  }

  public static Routes of(Settings settings) {
    Routes routes = new Routes(settings.links());
    if (!settings.links().isEmpty()) {
      settings.zones().forEach(routes::add);
    }
    return routes;
  }

  private void add(ZonePlan plan) {
    int before = exchanges.size();
    if (plan.scheme() instanceof Line line) {
      exchanges.addAll(new LinkedLine(line, plan).exchanges());
    }
    for (Declaration function : plan.declarations()) {
      List<String> sent = function.sends().stream().map(ControlBlock::gocbRef).toList();
      for (Declaration.Link heard : function.links()) {
        if (gateways.contains(heard.peer())) {
          exchanges.add(
              new Exchange(heard.peer(), sent, List.of(heard.block().gocbRef()), NO_WAIT));
        }
      }
      for (GooseStatus input : function.inputs().values()) {
        String name = ((Status) input).gocbRef();
        if (function.name().equals(Signalling.KEY) && Signalling.isSignal(name)) {
          for (FunctionSettings set : plan.terminals().get(function.terminal()).functions()) {
            if (set instanceof Signalling scheme && Double.isFinite(scheme.oldestSignalSeconds())) {
              oldestBlocksSeconds.merge(name, scheme.oldestSignalSeconds(), Math::min);
            }
          }
          gateways.stream()
              .filter(name::startsWith)
              .max(Comparator.comparingInt(String::length))
              .ifPresent(far -> exchanges.add(new Exchange(far, sent, List.of(name), NO_WAIT)));
        }
      }
    }
    if (exchanges.size() > before) {
      zones.add(plan.name());
    }
  }

  /** The names of those that use a link. */
  public Set<String> zones() {
    return zones;
  }

  public Load load(String link) {
    Set<String> gives = new LinkedHashSet<>();
    Map<String, Set<String>> takes = new LinkedHashMap<>();
    Objects.requireNonNull(links.get(link))
        .gateways(link)
        .forEach(gateway -> takes.put(gateway, new LinkedHashSet<>()));
    double waitSeconds = NO_WAIT;
    for (Exchange exchange : exchanges) {
      Set<String> taken = takes.get(exchange.gateway());
      if (taken != null) {
        taken.addAll(exchange.takes());
        gives.addAll(exchange.gives());
        waitSeconds = Math.min(waitSeconds, exchange.waitSeconds());
      }
    }
    Map<String, Double> blocks = new HashMap<>(oldestBlocksSeconds);
    blocks.keySet().removeIf(name -> takes.values().stream().noneMatch(all -> all.contains(name)));
    return new Load(gives, takes, waitSeconds, blocks);
  }
}
