package org.tripline.gateway.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.logic.user.Truth;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.Subscription;
import org.tripline.testset.inject.MergingUnits;

/** Runs the whole trip path over the in-process bus, on a record's time and as fast as it can. */
public final class Replay {
  private static final long TICK_NANOS = 1_000_000;

  /** A capture may pause for days; timers have all run out long before. */
  private static final long LONGEST_GAP_NANOS = 10_000_000_000L;

  /** For all zones together: 32 MB, or about a minute of one line. */
  private static final int MOST_TRACED_VALUES = 8_000_000;

  /** Something that happened, at a time from the record's first sample. */
  public record Moment(double seconds, Report report) {}

  private final InProcessBus bus = new InProcessBus();
  private final Link sender = bus.attach();
  private final Protection protection;
  private final Alarms alarms;
  private final List<Faults> faults;
  private final List<Moment> moments = new ArrayList<>();
  private final Set<String> rulesOn = new HashSet<>();
  private Runnable afterEach = () -> {};
  private DoubleConsumer beforeTick = at -> {};
  private DoubleSupplier seconds;
  private double lastTripSeconds = Double.NEGATIVE_INFINITY;
  private long nowNanos;
  private long tickNanos;
  private long firstNanos = Long.MIN_VALUE;

  public Replay(Settings settings) {
    seconds = () -> nowNanos / 1e9;
    // A replay shows what the elements decide, so no mode holds them back.
    Operation operation =
        new Operation(settings.mode().isTest() ? Mode.TEST : Mode.ON, settings.simulation());
    protection =
        new Protection(
            settings.zones(),
            operation,
            bus.attach(),
            () -> nowNanos,
            (event, stamp, mode) -> note(event),
            false);
    alarms = new Alarms(alarm -> note(Report.of(alarm)));
    faults = zones().stream().map(zone -> new Faults(zone, this::note)).toList();
  }

  /** Keeps what each zone's functions see: sample by sample, or thinned if the record is long. */
  public List<Trace> trace() {
    return trace(Window.ALL);
  }

  List<Trace> trace(Window window) {
    List<Zone> zones = zones();
    return zones.stream()
        .map(
            zone ->
                new Trace(zone, () -> nowNanos / 1e9, window, MOST_TRACED_VALUES / zones.size()))
        .toList();
  }

  /** Follows every function's starts and decisions, and how near each element comes. */
  public Explanation explain() {
    return new Explanation(zones(), () -> seconds.getAsDouble(), () -> lastTripSeconds);
  }

  private List<Zone> zones() {
    return protection.zones().stream().filter(zone -> !zone.plan().isSystem()).toList();
  }

  /** Makes a watcher for each zone, and runs them all after each frame. */
  public <T extends Runnable> List<T> watch(Function<Zone, T> watcher) {
    List<T> watchers = zones().stream().map(watcher).toList();
    afterEach = () -> watchers.forEach(Runnable::run);
    return watchers;
  }

  public List<Moment> play(Playback playback) {
    return play(playback, Double.POSITIVE_INFINITY);
  }

  /** No more than its first seconds. */
  public List<Moment> play(Playback playback, double mostSeconds) {
    seconds = playback::newestUsedSeconds;
    beforeTick = new RecordedInputs(playback.firstSource(), zones())::showAt;
    return play(playback.mergingUnits(false), Math.min(playback.durationSeconds(), mostSeconds));
  }

  public List<Moment> play(MergingUnits units, double durationSeconds) {
    while (units.nextSeconds() <= durationSeconds + 1e-9) {
      advanceTo(Math.round(units.nextSeconds() * 1e9));
      units.sendNext(sender);
      afterFrame();
    }
    return end();
  }

  public List<Moment> playCapture(Path file, Consumer<String> warnings) {
    List<StreamSpec> streams =
        protection.zones().stream()
            .flatMap(zone -> zone.streams().stream())
            .map(Subscription::spec)
            .toList();
    CapturePlayer player = CapturePlayer.play(file, streams, this::hear, warnings);
    return end().stream().map(player::reword).toList();
  }

  /** Takes one frame that arrived at that time of day. */
  public void hear(byte[] frame, int length, long epochNanos) {
    firstNanos = firstNanos == Long.MIN_VALUE ? epochNanos : firstNanos;
    advanceTo(Math.max(nowNanos, epochNanos - firstNanos));
    sender.send(frame, length);
    afterFrame();
  }

  private void advanceTo(long nanos) {
    for (tickNanos = Math.max(tickNanos, nanos - LONGEST_GAP_NANOS);
        tickNanos < nanos;
        tickNanos += TICK_NANOS) {
      nowNanos = tickNanos;
      bus.setTime(nowNanos);
      beforeTick.accept(nowNanos / 1e9);
      protection.poll(nowNanos);
      alarms.look(protection.zones(), nowNanos);
    }
    nowNanos = nanos;
    bus.setTime(nanos);
  }

  private void afterFrame() {
    afterEach.run();
    faults.forEach(Faults::follow);
  }

  private List<Moment> end() {
    faults.forEach(Faults::finish);
    note(Report.of("end", "type", "end"));
    return List.copyOf(moments);
  }

  private void note(Event event) {
    if (event instanceof Event.Trip) {
      lastTripSeconds = seconds.getAsDouble();
    }
    // A rule is worth telling of only once it has come on.
    if (event instanceof Event.Rule rule
        && !(rule.truth() == Truth.ON ? rulesOn.add(rule.name()) : rulesOn.remove(rule.name()))) {
      return;
    }
    if (!(event instanceof Event.Reset || event instanceof Event.CloseEnded)) {
      note(Report.of(event));
    }
  }

  private void note(Report report) {
    moments.add(new Moment(seconds.getAsDouble(), report));
  }
}
