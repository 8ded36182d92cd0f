package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.SvSubscriber;

/**
 * The whole trip path of some zones: frames in from a link, GOOSE out on it. Live input, replay and
 * tests all run this. It belongs to one thread, on which it allocates only a fault's report. Other
 * threads ask for changes, which it takes up at its next {@link #poll}.
 */
public final class Protection implements FrameHandler {
  /** With no frame at all for this long, it is the gateway that is cut off or held up. */
  private static final long DEAF_NANOS = 20_000_000;

  /** Zones that are ready to run together. */
  public static final class Lineup {
    private final Roster roster;

    /** Null once the earlier zones are gone, which frees their memory. */
    private volatile @Nullable Handover handover;

    private Lineup(List<Zone> zones, @Nullable Handover handover) {
      roster = new Roster(zones);
      this.handover = handover;
    }

    public List<Zone> zones() {
      return List.of(roster.zones);
    }
  }

  private final Outputs outputs;
  private final boolean awaitsInputs;
  private final GooseFrame goose = new GooseFrame();
  private Lineup lineup = new Lineup(List.of(), null);
  private Operation operation;
  private volatile Roster running = lineup.roster;
  private volatile Lineup wantedLineup = lineup;
  private volatile Operation wantedOperation;
  private long polls;
  private long heardNanos;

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
    this(
        plans,
        operation,
        link,
        epochNanos,
        (event, stamp, mode) -> notices.accept(Notice.of(event, stamp, mode)),
        true);
  }

  /**
   * One whose notices need no allocation.
   *
   * @param awaitsInputs false where no other device's GOOSE is to be expected, as in a replay
   */
  public Protection(
      List<ZonePlan> plans,
      Operation operation,
      Link link,
      LongSupplier epochNanos,
      NoticeSink notices,
      boolean awaitsInputs) {
    this.operation = operation;
    this.awaitsInputs = awaitsInputs;
    wantedOperation = operation;
    outputs = new Outputs(link, epochNanos, notices);
    wantedLineup = prepare(plans);
    link.receiveWith(this);
  }

  /**
   * Builds zones for the plans, and keeps those that are unchanged. Any one thread may call it. The
   * result follows on the lineup that was last requested.
   */
  @SuppressWarnings("deprecation")
  public Lineup prepare(List<ZonePlan> plans) {
    Lineup present = wantedLineup;
    Handover underWay = present.handover;
    List<Zone> earlier = new ArrayList<>(underWay == null ? List.of() : underWay.unfinished());
    earlier.addAll(present.zones());
    Fixtures fixtures = new Fixtures(earlier, plans, outputs, awaitsInputs);
    List<Zone> zones =
        plans.stream()
            .map(
                plan ->
                    present.zones().stream()
                        .filter(zone -> zone.plan.equals(plan))
                        .findFirst()
                        .orElseGet(() -> LineZone.orPlain(plan, fixtures)))
            .toList();
    return new Lineup(zones, new Handover(earlier, zones));
  }

  public void request(Lineup prepared) {
    wantedLineup = prepared;
  }

  public void request(Operation wanted) {
    wantedOperation = wanted;
  }

  /** Whether zones of earlier settings may still be running. Any thread may ask. */
  public boolean isHandingOver() {
    return wantedLineup.handover != null;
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
    Roster roster = running;
    if (nowNanos - heardNanos > DEAF_NANOS) {
      roster.excuseSilence();
    }
    heardNanos = nowNanos;
    if (goose.wrap(frame, length)) {
      outputs.atNoSample();
      roster.offer(goose);
    } else {
      roster.subscriber.onFrame(frame, length, nowNanos);
    }
  }

  /** Runs the timers. Call it about once a millisecond. */
  @SuppressWarnings("ReferenceEquality") // comparing maps would allocate, and a repeat does no harm
  public void poll(long nowNanos) {
    polls++;
    outputs.ticks++;
    outputs.nowNanos = nowNanos;
    outputs.readClock();
    outputs.atNoSample();
    // In this order, a mode is never seen without the settings that were requested before it.
    Operation wanted = wantedOperation;
    Lineup next = wantedLineup;
    if (next != lineup || wanted != operation) {
      change(next, wanted);
    }
    Handover handover = lineup.handover;
    if (handover != null && handover.advance()) {
      run(lineup.roster);
      lineup.handover = null;
    }
    if (nowNanos - heardNanos > DEAF_NANOS) {
      running.excuseSilence();
    }
    running.pollInputs();
    running.pollSamplesAndTrips(nowNanos);
  }

  private void change(Lineup next, Operation wanted) {
    Handover handover = next.handover;
    if (next != lineup) {
      lineup = next;
      run(handover == null ? next.roster : handover.roster);
      if (handover != null) {
        handover.begin();
      }
    }
    operation = wanted;
    running.operate(wanted);
  }

  private void run(Roster next) {
    next.succeed(running);
    running = next;
  }

  public List<Zone> zones() {
    return wantedLineup.zones();
  }

  /**
   * The zones that are lines.
   *
   * @deprecated use {@link #zones}, and each one's functions
   */
  @Deprecated
  public List<LineZone> lines() {
    return zones().stream().filter(LineZone.class::isInstance).map(LineZone.class::cast).toList();
  }

  /** That of the zones which run now, or before the first tick of those which will. */
  public SvSubscriber subscriber() {
    return polls == 0 ? wantedLineup.roster.subscriber : running.subscriber;
  }
}
