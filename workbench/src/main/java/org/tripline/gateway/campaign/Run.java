package org.tripline.gateway.campaign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.goose.GooseFrame;

/**
 * Plays one script through the whole trip path. It stands in for the gateway's kernel and clocks.
 */
final class Run implements Link {
  private static final long POLL_NANOS = 1_000_000;
  private static final long LOOK_NANOS = 10_000_000;
  static final long EPOCH_NANOS = 1_800_000_000_000_000_000L;
  private static final int KERNEL_FRAMES = 16_384;

  private final Script script;
  private final SplittableRandom random;
  private final Queue<byte[]> kernel = new ArrayDeque<>();
  private final GooseFrame goose = new GooseFrame();
  private final Wire wire;
  private final Protection protection;

  /** It judges the orders to the breakers, and each watch has one for its zone's blocks. */
  private final Judge judge;

  private final ZoneWatch[] watches;
  private FrameHandler gateway = (frame, length, nanos) -> {};
  private long nowNanos;
  private long wallStepNanos;
  private boolean down;
  private boolean stalled;

  Run(Script script, SplittableRandom random) {
    this.script = script;
    this.random = random;
    Scene scene = script.scene();
    long goodNanos = script.nanos(script.goodTick());
    long faultNanos = script.nanos(scene.samplesIn(Scene.FAULT_SECONDS));
    judge = new Judge(scene.story.breakers, goodNanos, faultNanos);
    scene.story.closesFromSeconds.forEach(
        (breaker, from) -> judge.allowClose(breaker, (long) (from * 1e9)));
    Story.Span earlier = scene.story.earlierFault;
    if (earlier != null) {
      judge.allowTrips(
          (long) (earlier.fromSeconds() * 1e9),
          script.nanos(script.arrivedBy(scene.samplesIn(earlier.toSeconds()))));
    }
    wire = new Wire(script, random, this::arrive);
    protection =
        new Protection(
            scene.plans,
            scene.settings.operation(),
            this,
            () -> EPOCH_NANOS + script.nanos(script.firstCount()) + nowNanos + wallStepNanos,
            notice -> {
              if (notice.event() instanceof Event.Trip trip) {
                judge.decided(trip.breaker(), trip.cause().code(), nowNanos);
              }
            });
    watches =
        IntStream.range(0, scene.plans.size())
            .filter(zone -> !scene.plans.get(zone).isSystem())
            .mapToObj(
                zone -> new ZoneWatch(protection, zone, new Judge(Set.of(), goodNanos, faultNanos)))
            .toArray(ZoneWatch[]::new);
  }

  Campaign.Result play(long seed) {
    Scene scene = script.scene();
    Alarms alarms = new Alarms(this::tell);
    Operators operators = new Operators(script, protection);
    Devices devices = new Devices(scene, wire);
    Trouble[] troubles = script.troubles().toArray(Trouble[]::new);
    int first = script.firstTick();
    int last = scene.samplesIn(Scene.FAULT_SECONDS + scene.story.tripSeconds);
    long pollNanos = script.nanos(first);
    long devicesNanos = pollNanos;
    long lookNanos = pollNanos + random.nextLong(LOOK_NANOS);
    for (ZoneWatch watch : watches) {
      watch.judge.started(pollNanos);
    }
    for (int tick = first; tick < last && !judge.finished(); tick++) {
      nowNanos = script.nanos(tick);
      suffer(troubles, tick);
      operators.act(tick);
      if (!stalled && !kernel.isEmpty()) {
        catchUp();
      }
      if (nowNanos >= devicesNanos) {
        devicesNanos += POLL_NANOS;
        devices.poll(nowNanos);
      }
      wire.carry(tick);
      if (!stalled && nowNanos >= pollNanos) {
        pollNanos = nowNanos + POLL_NANOS;
        poll();
      }
      if (nowNanos >= lookNanos) {
        lookNanos += LOOK_NANOS;
        alarms.look(protection.zones(), nowNanos);
      }
      judge.tick(nowNanos);
      for (ZoneWatch watch : watches) {
        if (stalled) {
          watch.judge.excuse(nowNanos);
        }
        watch.judge.tick(nowNanos);
      }
    }
    return result(seed);
  }

  /** How many close commands the gateway has sent. */
  int closes() {
    return judge.closes();
  }

  private Campaign.Result result(long seed) {
    Map<Campaign.Failure, String> failures = judge.verdict(nowNanos);
    if (script.scene().story.relearns
        && script.changes().stream().anyMatch(change -> change.kind() == Change.Kind.MODE_CHANGE)) {
      failures.remove(Campaign.Failure.MISSED_FAULT);
    }
    int blocks = 0;
    double recoveryMillis = 0;
    for (ZoneWatch watch : watches) {
      watch
          .judge
          .verdict(nowNanos)
          .forEach((failure, what) -> failures.putIfAbsent(failure, watch.title() + ", " + what));
      blocks += watch.judge.blocks();
      recoveryMillis = Math.max(recoveryMillis, watch.judge.recoveryMillis());
    }
    return new Campaign.Result(seed, script, blocks, recoveryMillis, failures);
  }

  private void tell(Alarms.Alarm alarm) {
    for (ZoneWatch watch : watches) {
      if (alarm.source().equals(watch.title())) {
        watch.judge.alarm(alarm.active());
      }
    }
  }

  private void suffer(Trouble[] troubles, int tick) {
    down = false;
    stalled = false;
    for (Trouble trouble : troubles) {
      if (trouble.strikes(0, tick)) {
        switch (trouble.kind()) {
          case LINK_DOWN -> down = true;
          case STALL -> stalled = true;
          case WALL_CLOCK_STEP -> wallStepNanos = (long) (trouble.size() * 1e9);
          default -> {}
        }
      }
    }
  }

  /** The loop may wake at its timer or at its socket, and the backlog takes no time. */
  private void catchUp() {
    if (random.nextBoolean()) {
      poll();
    }
    while (!kernel.isEmpty()) {
      deliver(kernel.remove());
    }
  }

  private void arrive(byte[] frame) {
    if (!down && !stalled) {
      deliver(frame);
    } else if (!down && kernel.size() < KERNEL_FRAMES) {
      kernel.add(frame.clone());
    }
  }

  private void deliver(byte[] frame) {
    gateway.onFrame(frame, frame.length, nowNanos);
    readTapes();
  }

  private void poll() {
    protection.poll(nowNanos);
    readTapes();
    for (ZoneWatch watch : watches) {
      watch.follow(protection);
    }
  }

  private void readTapes() {
    for (ZoneWatch watch : watches) {
      watch.read(nowNanos);
    }
  }

  @Override
  public MacAddress address() {
    return new MacAddress(0x02_00_00_00_02_00L);
  }

  @Override
  public void receiveWith(FrameHandler handler) {
    gateway = handler;
  }

  @Override
  public boolean send(byte[] frame, int length) {
    if (!down && goose.wrap(frame, length)) {
      hear(frame, length);
    }
    return !down;
  }

  private void hear(byte[] frame, int length) {
    Scene scene = script.scene();
    boolean on = goose.booleans() != 0;
    if (!on && !scene.story.hearsItself && scene.story.earlierFault == null) {
      return;
    }
    String gocbRef = goose.gocbRef();
    String tripped = scene.trippedBy.get(gocbRef);
    String closed = scene.closedBy.get(gocbRef);
    if (tripped != null && on) {
      judge.heard(tripped, nowNanos);
    } else if (tripped != null) {
      judge.reset(tripped);
    } else if (closed != null && on) {
      judge.closed(closed, nowNanos);
    } else if (closed == null && scene.story.hearsItself) {
      String bytes = new String(frame, 0, length, ISO_8859_1);
      wire.post(gocbRef.hashCode() & 1, bytes.replace(Story.NEAR, Story.FAR).getBytes(ISO_8859_1));
    }
  }

  @Override
  public long kernelDrops() {
    return 0;
  }
}
