package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.SvSubscriber;

/**
 * The whole trip path of some zones: frames in from a link, GOOSE out on it. Live input, replay and
 * tests all run this. It belongs to one thread, on which it allocates nothing in steady state.
 * Other threads ask for changes, which it takes up at its next {@link #poll}.
 */
public final class Protection implements FrameHandler {
  /** Zones that are ready to run together. */
  public static final class Lineup {
    private final Zone[] zones;
    private final SvSubscriber subscriber;
    private final GoosePublisher[] publishers;

    /** Pairs of a new publisher and the one whose control block it takes over. */
    private final List<GoosePublisher[]> successions = new ArrayList<>();

    private Lineup(List<Zone> zones, GoosePublisher[] before) {
      this.zones = zones.toArray(Zone[]::new);
      subscriber = SvSubscriber.joining(zones.stream().map(zone -> zone.subscriber).toList());
      publishers =
          zones.stream().flatMap(zone -> zone.publishers.stream()).toArray(GoosePublisher[]::new);
      for (GoosePublisher publisher : publishers) {
        Arrays.stream(before)
            .filter(
                old ->
                    old != publisher && old.block().gocbRef().equals(publisher.block().gocbRef()))
            .forEach(old -> successions.add(new GoosePublisher[] {publisher, old}));
      }
    }

    public List<Zone> zones() {
      return List.of(zones);
    }
  }

  private final Outputs outputs;
  private final GooseFrame goose = new GooseFrame();
  private Lineup lineup = new Lineup(List.of(), new GoosePublisher[0]);
  private Operation operation;
  private volatile Lineup wantedLineup = lineup;
  private volatile Operation wantedOperation;
  private long polls;

  /**
   * Runs every zone of the settings. Notices are handed over on its thread, which must not wait.
   */
  public Protection(
      Settings settings, Link link, LongSupplier epochNanos, Consumer<Notice> notices) {
    this(settings.zones(), settings.operation(), link, epochNanos, notices);
  }

  public Protection(
      List<ZonePlan> plans,
      Operation operation,
      Link link,
      LongSupplier epochNanos,
      Consumer<Notice> notices) {
    this.operation = operation;
    wantedOperation = operation;
    outputs = new Outputs(link, epochNanos, notices);
    wantedLineup = prepare(plans);
    link.receiveWith(this);
  }

  /** Builds zones for the plans, and keeps those that are unchanged. Any thread may call it. */
  public Lineup prepare(List<ZonePlan> plans) {
    Lineup present = wantedLineup;
    return new Lineup(
        plans.stream()
            .map(
                plan ->
                    Arrays.stream(present.zones)
                        .filter(zone -> zone.plan.equals(plan))
                        .findFirst()
                        .orElseGet(() -> Zone.of(plan, outputs)))
            .toList(),
        present.publishers);
  }

  public void request(Lineup prepared) {
    wantedLineup = prepared;
  }

  public void request(Operation wanted) {
    wantedOperation = wanted;
  }

  /** How often {@link #poll} has run. Another thread sees a recent value. */
  public long polls() {
    return polls;
  }

  @Override
  public void onFrame(byte[] frame, int length, long nowNanos) {
    if (polls == 0) {
      poll(nowNanos);
    }
    outputs.nowNanos = nowNanos;
    if (goose.wrap(frame, length)) {
      for (Zone zone : lineup.zones) {
        zone.offer(goose);
      }
    } else {
      lineup.subscriber.onFrame(frame, length, nowNanos);
    }
  }

  /** Runs the timers. Call it about once a millisecond. */
  public void poll(long nowNanos) {
    polls++;
    outputs.nowNanos = nowNanos;
    outputs.readClock();
    if (wantedLineup != lineup || !wantedOperation.equals(operation)) {
      change();
    }
    lineup.subscriber.poll(nowNanos);
    for (GoosePublisher publisher : lineup.publishers) {
      publisher.poll(nowNanos);
    }
  }

  private void change() {
    Lineup next = wantedLineup;
    if (next != lineup) {
      next.subscriber.countOn(lineup.subscriber);
      for (GoosePublisher[] pair : next.successions) {
        pair[0].follow(pair[1]);
      }
      lineup = next;
    }
    Operation wanted = wantedOperation;
    // Nothing that a test started may become a real trip.
    boolean afresh =
        !wanted.equals(operation) && (!operation.inService() || wanted.mode() == Mode.OFF);
    operation = wanted;
    outputs.mode = wanted.mode();
    for (Zone zone : lineup.zones) {
      zone.operate(wanted.simulation(), afresh);
    }
  }

  public List<Zone> zones() {
    return wantedLineup.zones();
  }

  public List<LineZone> lines() {
    return zones().stream().filter(LineZone.class::isInstance).map(LineZone.class::cast).toList();
  }

  public SvSubscriber subscriber() {
    return wantedLineup.subscriber;
  }
}
