package org.tripline.gateway.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.LineFault;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.monitor.Monitor;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.station.GridPoints;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.yaml.Unit;
import org.tripline.grid.Grid;
import org.tripline.grid.Margin;
import org.tripline.grid.OutageRanking;
import org.tripline.input.BadInputException;

/** Renews the margin, and estimates the sags of each located fault, on a thread of its own. */
public final class Estimator implements AutoCloseable {
  public static final String ALARM = "grid estimate";
  public static final String LOW_ALARM = "grid margin";

  private static final long LOOK_MILLIS = 50;

  /** Inputs need this long after a start before their absence is worth an alarm. */
  private static final long SETTLING_NANOS = 3_000_000_000L;

  private static final int LIMIT_WAITING_FAULTS = 256;

  /**
   * A margin, and what it was worked out for.
   *
   * @param contingencies null unless the settings ask for them and they are known
   */
  public record Estimate(
      Stamp time, Margin margin, Set<String> openBranches, @Nullable Contingencies contingencies) {
    public Estimate(Stamp time, Margin margin, Set<String> openBranches) {
      this(time, margin, openBranches, null);
    }
  }

  /** A fault, and the network as it stood before its breakers moved. */
  private record Waiting(Monitor.Located located, Network.State before) {}

  private final Network network;
  private final List<Zone> tiedLines;
  private final Map<String, Network.State> beforeTrip = new HashMap<>();
  private final Station station;
  private final GridPoints points;
  private final Alarms alarms;
  private final NetworkInputs inputs;
  private final @Nullable ContingencyWatch watch;
  private final BlockingQueue<Waiting> faults = new ArrayBlockingQueue<>(LIMIT_WAITING_FAULTS);
  private final Thread thread = new Thread(this::run, "estimator");
  private final long startNanos = System.nanoTime();
  private volatile @Nullable Estimate estimate;
  private volatile boolean closed;

  public Estimator(
      Network network,
      Station station,
      Alarms alarms,
      List<Zone> zones,
      List<ZoneMonitor> monitors) {
    this.network = network;
    this.station = station;
    this.alarms = alarms;
    points = station.model().grid().orElseThrow();
    inputs = new NetworkInputs(network.settings, zones, monitors);
    tiedLines =
        zones.stream()
            .filter(
                zone ->
                    zone.plan().lineKm().isPresent()
                        && network.branchOf(zone.plan().name()).isPresent())
            .toList();
    ContingencyWatch.Study study =
        (grid, abandoned) ->
            new OutageRanking(grid, network.settings.qLimits(), Margin.Method.TWO_STAGE)
                .onThisThread(Contingencies.LISTED, abandoned);
    watch =
        station
            .model()
            .contingency()
            .map(its -> new ContingencyWatch(study, station, its, alarms))
            .orElse(null);
    thread.setDaemon(true);
    thread.start();
  }

  /** Empty while it is invalid; the alarm {@link #ALARM} then says why. */
  public Optional<Estimate> estimate() {
    Estimate now = estimate;
    return now == null || watch == null
        ? Optional.ofNullable(now)
        : Optional.of(
            new Estimate(
                now.time(), now.margin(), now.openBranches(), watch.result().orElse(null)));
  }

  /** Takes the notices since the last look, always from one thread, and never waits. */
  public void look(List<Notice> notices) {
    look(notices, List.of());
  }

  /** The same, with the faults that no differential has reported. */
  public void look(List<Notice> notices, List<Monitor.Located> others) {
    if (points.sags().isEmpty() || tiedLines.isEmpty()) {
      return;
    }
    // Read at every look: once a trip shows, other breakers may have moved already.
    Network.State now = inputs.read();
    List<Monitor.Located> all = new ArrayList<>(others);
    for (Notice notice : notices) {
      if (notice.event() instanceof Event.Fault fault) {
        all.add(new Monitor.Located(notice.time(), notice.mode(), LineFault.of(fault)));
      }
    }
    for (Monitor.Located located : all) {
      String line = located.fault().line();
      if (network.branchOf(line).isPresent()
          && !faults.offer(new Waiting(located, beforeTrip.getOrDefault(line, now)))) {
        alarms.set(ALARM, "faults come faster than their sags can be estimated", "");
      }
    }
    tiedLines.stream()
        .filter(line -> !line.tripping())
        .forEach(line -> beforeTrip.put(line.plan().name(), now));
  }

  private void run() {
    Network.State solved = null;
    long dueNanos = startNanos;
    try {
      while (!closed) {
        Waiting next = faults.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null) {
          publish(next.located(), new SagEstimate(network, next.before(), next.located().fault()));
        }
        Network.State state = inputs.read();
        boolean changed =
            solved == null
                || !state.openBranches().equals(solved.openBranches())
                || !Objects.equals(state.stale(), solved.stale());
        if (changed) {
          withdrawContingencies();
        }
        if (changed || state.stale() != null || System.nanoTime() - dueNanos >= 0) {
          dueNanos = System.nanoTime() + Math.round(network.settings.periodSeconds() * 1e9);
          renewMargin(state);
          solved = state;
        }
      }
    } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
      invalidate("it has stopped (" + e + "). Reload the settings");
    }
  }

  private void renewMargin(Network.State state) {
    Stamp time = Stamp.now();
    if (state.stale() != null) {
      invalidate(System.nanoTime() - startNanos < SETTLING_NANOS ? null : state.stale());
      return;
    }
    try {
      Grid grid = network.grid(state, null);
      Margin margin = Margin.of(grid, network.settings.qLimits(), Margin.Method.TWO_STAGE);
      publish(new Estimate(time, margin, state.openBranches()));
      if (watch != null) {
        watch.offer(time, grid, margin.lambda());
      }
    } catch (BadInputException unsolved) {
      invalidate(unsolved.getMessage());
    }
  }

  private void withdrawContingencies() {
    if (watch != null) {
      watch.withdraw();
    }
  }

  private synchronized void publish(Estimate next) {
    if (closed) {
      return;
    }
    Margin margin = next.margin();
    Estimate before = estimate;
    station.renew(points.lambda(), margin.lambda(), next.time());
    station.renew(points.megawatts(), margin.megawatts(), next.time());
    int bus = margin.weakest().get(0).bus();
    boolean low = margin.stableLambda() < network.settings.lowMarginFraction();
    if (before == null
        || !before.openBranches().equals(next.openBranches())
        || station.isNews(points.weakestBus(), bus)
        || station.isNews(points.lowMargin(), low ? 1 : 0)) {
      String text =
          String.format(
              Locale.ROOT,
              "margin %.1f %% (%.1f MW), weakest bus %d%s",
              100 * margin.lambda(),
              margin.megawatts(),
              bus,
              next.openBranches().isEmpty()
                  ? ""
                  : ", without " + String.join(", ", next.openBranches()));
      station.report(
          next.time(),
          Report.of(
              text,
              "type",
              "margin",
              "lambda",
              Report.rounded(margin.lambda(), 6),
              "margin_mw",
              Report.rounded(margin.megawatts(), 2),
              "weakest_bus",
              bus,
              "open",
              List.copyOf(next.openBranches())),
          Map.of(points.weakestBus(), bus, points.lowMargin(), low ? 1 : 0));
    }
    alarms.set(ALARM, null, "valid again");
    alarms.set(
        LOW_ALARM,
        low
            ? "the voltage stability margin is below "
                + Unit.FRACTION.format(network.settings.lowMarginFraction())
                + ". Add reactive support, or shed load"
            : null,
        "no longer low");
    estimate = next;
  }

  private synchronized void invalidate(@Nullable String why) {
    if (closed) {
      return;
    }
    estimate = null;
    withdrawContingencies();
    Stamp time = Stamp.now();
    if (points.lambda().value().valid() || points.weakestBus().value().valid()) {
      station.renew(points.lambda(), Double.NaN, time);
      station.renew(points.megawatts(), Double.NaN, time);
      station.report(
          time,
          Report.of("the margin is not known", "type", "margin"),
          Map.of(points.weakestBus(), Double.NaN, points.lowMargin(), Double.NaN));
    }
    if (why != null) {
      alarms.set(ALARM, "invalid: " + why, "");
    }
  }

  private synchronized void publish(Monitor.Located fault, SagEstimate sags) {
    if (!closed) {
      station.report(fault.time(), fault.mode(), sags.report(), sags.numbers(points));
    }
  }

  /**
   * A study that is under way is left to finish, and its result is dropped. The lock keeps it from
   * raising an alarm that no one would end.
   */
  @Override
  public synchronized void close() {
    closed = true;
    if (watch != null) {
      watch.close();
    }
    alarms.endForReload(ALARM);
    alarms.endForReload(LOW_ALARM);
  }
}
