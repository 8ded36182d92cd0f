package org.tripline.gateway.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.station.LinkPoints;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;

/**
 * Keeps the points of the routed links up to date. It belongs to the monitor's thread, and outlasts
 * a reload.
 */
public final class LinkMonitor {
  /** The first hellos take this long to be answered. */
  private static final long STARTING_NANOS = 300_000_000;

  /** As the alarms have it: a count that has stood still for this long is over. */
  private static final long QUIET_NANOS = 1_000_000_000;

  /**
   * Trouble is told at once, and its end no more often than this, or flapping would fill the
   * journal.
   */
  private static final long RECOVERY_NANOS = 10_000_000_000L;

  private record Count(long bad, long quietFromNanos) {}

  private final Map<String, Count> counts = new HashMap<>();
  private final Map<Point.Place, Boolean> toldWell = new HashMap<>();
  private final Map<Point.Place, Long> recoveredNanos = new HashMap<>();
  private boolean started;
  private long startNanos;

  /** While the loop is not running its figures stand still, so every point is made invalid. */
  public void look(
      Station station, List<LinkWatch.LinkState> links, boolean running, long nowNanos) {
    startNanos = started ? startNanos : nowNanos;
    started = true;
    if (nowNanos - startNanos >= STARTING_NANOS) {
      Look look = new Look(station, running, nowNanos);
      links.forEach(
          link -> look.at(link, Objects.requireNonNull(station.model().links().get(link.name()))));
    }
  }

  private boolean isQuiet(LinkWatch.LinkState link, long nowNanos) {
    Count count = counts.getOrDefault(link.name(), new Count(0, nowNanos));
    if (link.badDatagrams() > count.bad()) {
      count = new Count(link.badDatagrams(), nowNanos + QUIET_NANOS);
      counts.put(link.name(), count);
    }
    return nowNanos - count.quietFromNanos() >= 0;
  }

  private boolean steadied(Point point, boolean well, long nowNanos) {
    if (well && !toldWell.getOrDefault(point.place(), true)) {
      Long before = recoveredNanos.get(point.place());
      if (before != null && nowNanos - before < RECOVERY_NANOS) {
        return false;
      }
      recoveredNanos.put(point.place(), nowNanos);
    }
    toldWell.put(point.place(), well);
    return well;
  }

  private final class Look {
    private final Station station;
    private final boolean running;
    private final long nowNanos;
    private final Stamp time = Stamp.now();

    Look(Station station, boolean running, long nowNanos) {
      this.station = station;
      this.running = running;
      this.nowNanos = nowNanos;
    }

    void at(LinkWatch.LinkState link, LinkPoints points) {
      boolean quiet = steadied(points.bad(), isQuiet(link, nowNanos), nowNanos);
      tell(points.bad(), !quiet, quiet ? "no bad datagrams" : "bad datagrams");
      measure(points.badCount(), (double) link.badDatagrams());
      for (LinkWatch.GatewayState gateway : link.gateways()) {
        LinkPoints.Far far = Objects.requireNonNull(points.gateways().get(gateway.name()));
        tellAlive(far.alive(), gateway.alive());
        for (LinkWatch.PathState path : gateway.paths()) {
          LinkPoints.Channel channel = Objects.requireNonNull(far.paths().get(path.name()));
          tellAlive(channel.alive(), path.alive());
          measure(channel.delayMillis(), 1e3 * path.delaySeconds());
          measure(channel.jitterMillis(), 1e3 * path.jitterSeconds());
          measure(channel.lossPercent(), path.alive() ? 100 * path.lossFraction() : Double.NaN);
        }
      }
    }

    private void measure(Point point, double number) {
      station.measure(point, running ? number : Double.NaN, 0, time);
    }

    private void tellAlive(Point point, boolean aliveNow) {
      boolean alive = steadied(point, aliveNow, nowNanos);
      tell(point, alive, alive ? "alive" : "dead");
    }

    private void tell(Point point, boolean on, String word) {
      double number = running ? (on ? 1 : 0) : Double.NaN;
      if (station.isNews(point, number)) {
        String source = point.place().group();
        String state = running ? word : "unknown";
        station.report(
            time,
            Report.of(source + ": " + state, "type", "link", "source", source, "state", state),
            Map.of(point, number));
      }
    }
  }
}
