package org.tripline.gateway.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tripline.ethernet.Link;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Store;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.monitor.Chatter;
import org.tripline.gateway.monitor.Guard;
import org.tripline.gateway.monitor.LinkMonitor;
import org.tripline.gateway.monitor.Monitor;
import org.tripline.gateway.recorder.RecordFolder;
import org.tripline.gateway.recorder.Recorder;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.StoredGroup;
import org.tripline.gateway.station.StoredModes;
import org.tripline.gateway.station.Version;
import org.tripline.gateway.web.StationView;

/**
 * The whole gateway behind its links. Its owner runs each protection on a loop, and calls {@link
 * #look} about every 10 ms from one other thread, to which the remaining methods also belong.
 */
public final class Gateway implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
  static final String SETTINGS_ALARM = "settings";
  private static final String STOPPED = "stopped";
  private static final int LIMIT_WAITING_ALARMS = 10_000;

  private final BlockingQueue<Monitor.Raised> raised =
      new LinkedBlockingQueue<>(LIMIT_WAITING_ALARMS);
  private final AtomicLong lostAlarms = new AtomicLong();
  private final Alarms alarms = new Alarms(this::raise);
  private final Chatter chatter = new Chatter();
  private final Guard guard = new Guard();
  private final Metrics metrics = new Metrics();
  private final LinkMonitor linkMonitor = new LinkMonitor();
  private final Store store;
  private final Recorder recorder;
  private final Loops loops;
  private final @Nullable LinkWatch linkWatch;
  private final Setup.Lasting lasting;
  private final long startsAfter;
  private volatile Setup setup;

  /**
   * There is a link for each loop. The first is a {@link RoutedLink} if it reaches other gateways.
   */
  public Gateway(SettingsFile file, Path dataFolder, List<Link> links, LongSupplier epochNanos) {
    Settings settings = file.settings();
    store =
        new Store(
            dataFolder, settings.journal().sizeBytes(), settings.journal().buffer(), LOG::warn);
    startsAfter = store.journal().newest();
    RecordFolder records = new RecordFolder(dataFolder);
    recorder =
        new Recorder(store.folder().isPresent() ? records : null, settings.recorder(), alarms);
    StoredGroup.loss(store.marks(), settings)
        .ifPresent(text -> alarms.set(SETTINGS_ALARM, text, ""));
    Operation operation = StoredModes.operation(store.marks(), settings, settings.simulation());
    loops = new Loops(links, operation, epochNanos);
    loops.run(file);
    linkWatch = links.get(0) instanceof RoutedLink routed ? new LinkWatch(routed) : null;
    lasting =
        new Setup.Lasting(
            store,
            records.path(),
            recorder,
            alarms,
            new HashMap<>(),
            guard,
            loops,
            metrics::text,
            this::links);
    setup = new Setup(file, operation, lasting, null, started(file, store.journal()));
    Addresses.remember(settings, store.marks(), alarms);
    Counters.register(metrics, lasting);
    if (linkWatch != null) {
      new LinkCounters(metrics, this::links).register();
    }
    store.start(alarms);
    setup.services.look();
  }

  /** An orderly stop is the last thing that a run journals. */
  private static Report started(SettingsFile file, Journal journal) {
    Optional<Entry> cutOff =
        journal.after(0, Integer.MAX_VALUE).stream()
            .reduce((earlier, later) -> later)
            .filter(last -> !last.type().equals(STOPPED));
    Report report =
        Report.of(
            "started, with settings "
                + file.sha256()
                + cutOff
                    .map(
                        last ->
                            ". The last run did not stop in order, as in a power cut or a crash; its last event was at "
                                + last.time().instant())
                    .orElse(""),
            "type",
            "started",
            "version",
            Version.number(),
            "sha256",
            file.sha256());
    cutOff.ifPresent(last -> report.fields().put("unclean", true));
    return report;
  }

  public Loops loops() {
    return loops;
  }

  /** How the routed links stood at the last look. Any thread may ask. */
  public List<LinkWatch.LinkState> links() {
    return linkWatch == null ? List.of() : linkWatch.states();
  }

  public Alarms alarms() {
    return alarms;
  }

  /** Starts copying this run's events to the log. Close it after the gateway. */
  public EventLog log() {
    return new EventLog(store.journal(), startsAfter);
  }

  Metrics metrics() {
    return metrics;
  }

  /** Any thread may ask. */
  public StationView view() {
    return setup.overview;
  }

  /**
   * The same, as it was released.
   *
   * @deprecated use {@link #view}
   */
  @Deprecated
  public org.tripline.gateway.monitor.Overview overview() {
    StationView view = view();
    return new org.tripline.gateway.monitor.Overview(
        view.scada(),
        view.sha256(),
        view.zones(),
        view.estimate(),
        view.metrics(),
        view.loopsAlive());
  }

  /** Returns whether every loop has ticked since the last look that said so. */
  public boolean look(long nowNanos) {
    boolean ticked = loops.haveTicked();
    guard.run(() -> inspect(nowNanos));
    guard.inspect(alarms, nowNanos);
    guard.run(() -> setup.look(loops.drainNotices(), chatter.filter(drainAlarms(), nowNanos)));
    if (linkWatch != null) {
      guard.run(
          () ->
              linkMonitor.look(
                  setup.overview.scada().station(), links(), loops.areAlive(), nowNanos));
    }
    return ticked;
  }

  private void inspect(long nowNanos) {
    store.inspect(alarms, System.nanoTime());
    if (linkWatch != null) {
      linkWatch.look(alarms, nowNanos);
    }
    Operation operation = setup.controls.operation();
    alarms.look(
        loops.zones(),
        loops.areAlive()
            ? alarms.of(StationView.BUS_ALARM).map(Alarms.Alarm::text).orElse(null)
            : "a protection loop is not running",
        nowNanos);
    alarms.set(
        "mode",
        operation.mode() == Mode.ON
            ? null
            : "it is "
                + operation.mode().word()
                + ", so no relay in service gets a trip. Set Mod to on when the work is done",
        "on");
    alarms.set(
        "simulation",
        operation.simulation() ? "it is on: frames from a test set will trip" : null,
        "off");
    alarms.watch(
        "event queue",
        loops.lostNotices() + lostAlarms.get() + setup.monitor.lostRows(),
        "events or samples came faster than they could be looked at, and some are missing. Give the gateway more processor time",
        nowNanos);
  }

  private List<Monitor.Raised> drainAlarms() {
    List<Monitor.Raised> changes = new ArrayList<>();
    raised.drainTo(changes);
    return changes;
  }

  /** Whether a reload now would cut into a trip, a command, a record or the reload before. */
  public boolean isBusy() {
    return setup.monitor.isBusy() || setup.controls.switching().isBusy() || loops.isHandingOver();
  }

  /** Puts other settings in force. If they cannot be, the old ones stay, and an alarm says why. */
  public boolean reload(Supplier<SettingsFile> reader) {
    return reload(reader, settings -> {});
  }

  /** The subscriber lets the new zones' frames in, before the servers take their time to stop. */
  boolean reload(Supplier<SettingsFile> reader, Consumer<Settings> subscriber) {
    Setup before = setup;
    Setup after = Reload.of(before, lasting, reader, subscriber);
    setup = after;
    return after != before;
  }

  private void raise(Alarms.Alarm alarm) {
    if (!raised.offer(new Monitor.Raised(alarm, Stamp.now()))) {
      lostAlarms.incrementAndGet();
    }
  }

  /** Finishes the records, and writes the journal out. The loops must have stopped. */
  @Override
  public void close() {
    setup.monitor.look(loops.drainNotices(), drainAlarms());
    setup.monitor.totals().store();
    setup.controls.switching().close();
    setup.monitor.finishRecords();
    recorder.close();
    // This look finds the records that were made, or the alarm that says why not.
    setup.monitor.look(List.of(), drainAlarms());
    setup
        .overview
        .scada()
        .station()
        .report(
            Stamp.now(),
            Report.of("stopped: " + Counters.summary(loops), "type", STOPPED),
            Map.of());
    setup.close();
    store.close();
  }
}
