package org.tripline.gateway.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.station.ContingencyPoints;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.grid.Grid;
import org.tripline.grid.Outage;

/**
 * Keeps the worst contingency up to date, on one thread of its own. The estimator hands it each
 * network that it has solved, and never waits for a study: the lock is not held during one.
 */
final class ContingencyWatch implements AutoCloseable {
  static final String ALARM = "grid contingency";

  /** A study is stale once the intact network's greatest load, 1+λ, has moved by this part. */
  private static final double STALE_DRIFT = 0.02;

  /** Ranks the outages, or throws {@link CancellationException} once it is abandoned. */
  interface Study {
    List<Outage> rank(Grid grid, BooleanSupplier abandoned);
  }

  /** A network as it was measured, and its margin with no further outage. */
  private record Job(Stamp time, Grid grid, double lambda) {}

  private final Study study;
  private final Station station;
  private final ContingencyPoints points;
  private final Alarms alarms;
  private @Nullable Job waiting;
  private volatile @Nullable Job running;
  private @Nullable Job shown;
  private volatile @Nullable Contingencies result;
  private long restUntilNanos = System.nanoTime();
  private boolean closed;

  ContingencyWatch(Study study, Station station, ContingencyPoints points, Alarms alarms) {
    this.study = study;
    this.station = station;
    this.points = points;
    this.alarms = alarms;
    Thread thread = new Thread(this::run, "contingencies");
    thread.setDaemon(true);
    thread.start();
  }

  Optional<Contingencies> result() {
    return Optional.ofNullable(result);
  }

  /** The network's newest state, in the same topology unless {@link #withdraw} came between. */
  synchronized void offer(Stamp time, Grid grid, double lambda) {
    if (hasDrifted(running, lambda)) {
      running = null;
    }
    if (hasDrifted(shown, lambda)) {
      invalidate();
    }
    waiting = new Job(time, grid, lambda);
    notifyAll();
  }

  private static boolean hasDrifted(@Nullable Job job, double lambda) {
    return job != null && Math.abs(lambda - job.lambda()) > STALE_DRIFT * (1 + job.lambda());
  }

  /** The topology has changed or is not known: abandons the study, and makes the result invalid. */
  synchronized void withdraw() {
    waiting = null;
    running = null;
    invalidate();
  }

  private void run() {
    try {
      for (Job job = next(); job != null; job = next()) {
        work(job);
      }
    } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
      stopped(e);
    }
  }

  /** Null once closed. */
  private synchronized @Nullable Job next() throws InterruptedException {
    while (!closed) {
      long restNanos = result == null ? 0 : restUntilNanos - System.nanoTime();
      if (waiting == null) {
        wait();
      } else if (restNanos > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, restNanos);
      } else {
        running = waiting;
        waiting = null;
        return running;
      }
    }
    return null;
  }

  private void work(Job job) {
    long startNanos = System.nanoTime();
    try {
      List<Outage> ranked = study.rank(job.grid(), () -> running == null);
      publish(job, Contingencies.of(job.time(), ranked), System.nanoTime() - startNanos);
    } catch (CancellationException abandoned) {
      // The next network is waiting, or will be offered when it is known.
    }
  }

  private synchronized void publish(Job job, Contingencies next, long tookNanos) {
    if (running == null) {
      return;
    }
    running = null;
    // While a result stands, renewing it takes at most half of a core.
    restUntilNanos = System.nanoTime() + tookNanos;
    station.renew(points.lambda(), next.lambda(), next.time());
    station.renew(points.megawatts(), next.megawatts(), next.time());
    Map<Point, Double> statuses = next.statuses(points);
    if (result == null
        || statuses.entrySet().stream().anyMatch(s -> station.isNews(s.getKey(), s.getValue()))) {
      station.report(Stamp.now(), next.report(), statuses);
    }
    shown = job;
    result = next;
  }

  private void invalidate() {
    shown = null;
    result = null;
    if (!closed && (points.lambda().value().valid() || points.fromBus().value().valid())) {
      Stamp time = Stamp.now();
      station.renew(points.lambda(), Double.NaN, time);
      station.renew(points.megawatts(), Double.NaN, time);
      station.report(time, Contingencies.unknownReport(), Contingencies.unknown(points));
    }
  }

  private synchronized void stopped(Throwable why) {
    withdraw();
    if (!closed) {
      alarms.set(ALARM, "invalid: the study has stopped (" + why + "). Reload the settings", "");
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    running = null;
    alarms.endForReload(ALARM);
    notifyAll();
  }
}
