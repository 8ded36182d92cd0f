package org.tripline.gateway.link;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Alarms;

/**
 * Tells how the links stand, and raises their alarms. One thread looks, about every 10 ms; any may
 * read what it found.
 */
public final class LinkWatch {
  /** Loss is told over this long. */
  private static final long PERIOD_MICROS = 1_000_000;

  /** The first hellos take this long to be answered. */
  private static final long STARTING_MICROS = 300_000;

  private static final double LOSSY = 0.01;
  private static final double FEWEST_LOST = 3;

  /**
   * What one path brings from one gateway.
   *
   * @param delaySeconds from there to here; NaN, as the jitter is, while nothing arrives
   * @param lossFraction of the last second
   * @param lost since the start, as {@code received} is
   * @param trouble null if it is well
   */
  public record PathState(
      String name,
      boolean alive,
      double delaySeconds,
      double jitterSeconds,
      double lossFraction,
      long received,
      long lost,
      @Nullable String trouble) {}

  /** Another gateway. The round trip is the fastest, and NaN while it is not heard. */
  public record GatewayState(
      String name, boolean alive, double roundTripSeconds, List<PathState> paths) {}

  /**
   * One link.
   *
   * @param sendFailures by path, as {@code kernelDrops} is
   */
  public record LinkState(
      String name,
      List<GatewayState> gateways,
      Map<Refusal, Long> refused,
      long sendingKeyId,
      Map<String, Long> sendFailures,
      Map<String, Long> kernelDrops) {
    /** The refusals that raise an alarm, since the start. */
    public long badDatagrams() {
      return refused.entrySet().stream()
          .filter(count -> count.getKey().isBad())
          .mapToLong(Map.Entry::getValue)
          .sum();
    }
  }

  /** One path's counts at the start of a period, and its loss in the one before. */
  private record Period(long startMicros, long received, long lost, double loss, boolean lossy) {}

  private final RoutedLink link;
  private final Map<Arrivals, Period> periods = new HashMap<>();

  /** When each path was last too slow. Its alarm outlasts that, or jitter would make it chatter. */
  private final Map<Arrivals, Long> slowMicros = new HashMap<>();

  private volatile List<LinkState> states = List.of();

  public LinkWatch(RoutedLink link) {
    this.link = link;
  }

  /** The source of the alarm for a gateway that is not heard at all. */
  public static String titleOf(String gateway) {
    return "link to " + gateway;
  }

  public static String titleOf(String gateway, String path) {
    return titleOf(gateway) + " path " + path;
  }

  /** As of the last look. */
  public List<LinkState> states() {
    return states;
  }

  public void look(Alarms alarms, long nowNanos) {
    // By the loop's own time, so that a stall of the loop is not taken for silence.
    long nowMicros = link.time.micros();
    states = Stream.of(link.trunks).map(trunk -> stateOf(trunk, nowMicros)).toList();
    for (int i = 0; nowMicros >= STARTING_MICROS && i < link.trunks.length; i++) {
      raise(link.trunks[i], states.get(i), alarms, nowMicros, nowNanos);
    }
  }

  private static void raise(
      Trunk trunk, LinkState state, Alarms alarms, long nowMicros, long nowNanos) {
    state
        .refused()
        .forEach(
            (why, count) -> {
              if (!why.advice().isEmpty()) {
                alarms.watch(
                    "link " + trunk.name + " " + why.word().replace('_', ' '),
                    count,
                    why.advice(),
                    nowNanos);
              }
            });
    state
        .kernelDrops()
        .forEach(
            (path, count) ->
                alarms.watch(
                    "link " + trunk.name + " socket " + path,
                    count,
                    "the kernel drops datagrams. Look for a flood, or give the gateway a free core",
                    nowNanos));
    for (int i = 0; i < trunk.gateways.length; i++) {
      GatewayState far = state.gateways().get(i);
      alarms.set(
          titleOf(far.name()), far.alive() ? null : silence(trunk.gateways[i], nowMicros), "good");
      alarms.set(
          titleOf(far.name()) + " name",
          nowMicros - trunk.gateways[i].twinMicros < PERIOD_MICROS
              ? "two gateways answer by that name, and only the first is believed. Give each its own name"
              : null,
          "good");
      for (PathState path : far.paths()) {
        // The gateway's own alarm says it all while no path is alive.
        if (far.alive()) {
          alarms.set(titleOf(far.name(), path.name()), path.trouble(), "good");
        }
      }
    }
  }

  private static String silence(FarGateway far, long nowMicros) {
    return nowMicros - far.unprovenMicros < PERIOD_MICROS
        ? "it is heard, but does not answer within 100 ms. Check send_to here, listen and with there, and the delay of the paths"
        : "nothing of it arrives on any path. Check that it runs, its name, its send_to, and the network";
  }

  @SuppressWarnings("EnumOrdinal")
  private LinkState stateOf(Trunk trunk, long nowMicros) {
    Map<Refusal, Long> refused = new EnumMap<>(Refusal.class);
    Stream.of(Refusal.values()).forEach(why -> refused.put(why, trunk.refused[why.ordinal()]));
    Map<String, Long> failures = new LinkedHashMap<>();
    Map<String, Long> drops = new LinkedHashMap<>();
    for (int path = 0; path < trunk.pathNames.size(); path++) {
      failures.put(trunk.pathNames.get(path), trunk.outbound.failures[path]);
      drops.put(trunk.pathNames.get(path), trunk.kernelDrops[path]);
    }
    return new LinkState(
        trunk.name,
        Stream.of(trunk.gateways).map(far -> stateOf(trunk, far, nowMicros)).toList(),
        refused,
        trunk.terms.envelope.sendingKeyId(),
        failures,
        drops);
  }

  private GatewayState stateOf(Trunk trunk, FarGateway far, long nowMicros) {
    boolean alive = far.isAlive(nowMicros);
    return new GatewayState(
        far.name,
        alive,
        alive ? far.clock.roundTripMicros() / 1e6 : Double.NaN,
        IntStream.range(0, far.paths.length)
            .mapToObj(
                path ->
                    stateOf(
                        trunk.pathNames.get(path), trunk.terms, far, far.paths[path], nowMicros))
            .toList());
  }

  private PathState stateOf(
      String name, Terms terms, FarGateway far, Arrivals path, long nowMicros) {
    Period period = periodOf(path, nowMicros);
    if (!path.isAlive(nowMicros)) {
      return new PathState(
          name,
          false,
          Double.NaN,
          Double.NaN,
          1,
          path.received,
          path.lost,
          "nothing arrives on it within 100 ms. Check its listen here, its send_to there, and its network");
    }
    double delayMicros = far.delayMicros(path);
    if (delayMicros > Math.min(terms.waitMicros, terms.oldestBlockMicros)) {
      slowMicros.put(path, nowMicros);
    }
    Long slow = slowMicros.get(path);
    String trouble =
        period.lossy() ? "it loses over 1 % of the datagrams. Check its network" : null;
    return new PathState(
        name,
        true,
        delayMicros / 1e6,
        path.jitterMicros / 1e6,
        period.loss(),
        path.received,
        path.lost,
        slow != null && nowMicros - slow < PERIOD_MICROS ? tooSlow(terms) : trouble);
  }

  private static String tooSlow(Terms terms) {
    return terms.waitMicros <= terms.oldestBlockMicros
        ? "its delay is above remote_wait, so the differential cannot rely on it. Raise that, or find a faster path"
        : "it is too slow for the blocking scheme, which ignores what it brings. Set wait 15 ms above its delay, and remote_wait above it too, or find a faster path";
  }

  private Period periodOf(Arrivals path, long nowMicros) {
    Period period = periods.computeIfAbsent(path, key -> new Period(nowMicros, 0, 0, 0, false));
    if (nowMicros - period.startMicros() >= PERIOD_MICROS) {
      double lost = (double) Math.max(0, path.lost - period.lost());
      double loss = lost / Math.max(1, lost + (double) (path.received - period.received()));
      period =
          new Period(
              nowMicros, path.received, path.lost, loss, loss > LOSSY && lost >= FEWEST_LOST);
      periods.put(path, period);
    }
    return period;
  }
}
