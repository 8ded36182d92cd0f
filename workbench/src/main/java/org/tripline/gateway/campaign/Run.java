package org.tripline.gateway.campaign;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.settings.Terminal;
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
  private final InProcessBus bus = new InProcessBus();
  private final Link network = bus.attach();
  private final Link port = bus.attach();
  private final Queue<byte[]> kernel = new ArrayDeque<>();
  private final GooseFrame goose = new GooseFrame();
  private final Map<String, String> breakerOfBlock = new HashMap<>();
  private final Judge judge;
  private final Protection protection;
  private final Tape tape;
  private long nowNanos;
  private long wallStepNanos;
  private long row;
  private boolean down;
  private boolean stalled;

  Run(Script script, SplittableRandom random) {
    this.script = script;
    this.random = random;
    Scene scene = script.scene();
    judge =
        new Judge(
            scene.breakers,
            script.nanos(script.goodTick()),
            script.nanos(scene.samplesIn(Scene.FAULT_SECONDS)));
    for (Terminal terminal : scene.plan.terminals()) {
      if (terminal.trip() != null) {
        breakerOfBlock.put(terminal.trip().block().gocbRef(), terminal.name());
      }
    }
    network.receiveWith(this::hear);
    protection =
        new Protection(
            List.of(scene.plan),
            scene.settings.operation(),
            this,
            () -> EPOCH_NANOS + script.nanos(script.firstCount()) + nowNanos + wallStepNanos,
            notice -> {
              if (notice.event() instanceof Event.Trip trip) {
                judge.decided(trip.breaker(), trip.cause().code(), nowNanos);
              }
            });
    tape = protection.zones().get(0).tape();
  }

  Campaign.Result play(long seed) {
    Scene scene = script.scene();
    String zone = scene.plan.title();
    Alarms alarms =
        new Alarms(
            alarm -> {
              if (alarm.source().equals(zone)) {
                judge.alarm(alarm.active());
              }
            });
    Wire wire = new Wire(script, random, this::arrive);
    Trouble[] troubles = script.troubles().toArray(Trouble[]::new);
    int first = script.firstTick();
    int last = scene.samplesIn(Scene.FAULT_SECONDS + Scene.TRIP_SECONDS);
    long pollNanos = script.nanos(first);
    long lookNanos = pollNanos + random.nextLong(LOOK_NANOS);
    for (int tick = first; tick < last && !judge.finished(); tick++) {
      nowNanos = script.nanos(tick);
      bus.setTime(nowNanos);
      suffer(troubles, tick);
      if (!stalled && !kernel.isEmpty()) {
        catchUp();
      }
      wire.carry(tick);
      if (stalled) {
        judge.excuse(nowNanos);
      } else if (nowNanos >= pollNanos) {
        pollNanos = nowNanos + POLL_NANOS;
        poll();
      }
      if (nowNanos >= lookNanos) {
        lookNanos += LOOK_NANOS;
        alarms.look(protection.zones(), nowNanos);
      }
      judge.tick(nowNanos);
    }
    Map<Campaign.Failure, String> failures = judge.verdict(nowNanos);
    return new Campaign.Result(seed, script, judge.blocks(), judge.recoveryMillis(), failures);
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
    network.send(frame, frame.length);
    readTape();
  }

  private void poll() {
    protection.poll(nowNanos);
    readTape();
  }

  private void readTape() {
    for (long end = tape.end(); row < end; row++) {
      judge.sample(!Signal.BLOCKED.isIn(tape.word(row, 0)), nowNanos);
    }
  }

  private void hear(byte[] frame, int length, long nanos) {
    if (goose.wrap(frame, length) && goose.booleans() != 0) {
      judge.heard(Objects.requireNonNull(breakerOfBlock.get(goose.gocbRef())), nanos);
    }
  }

  @Override
  public MacAddress address() {
    return port.address();
  }

  @Override
  public void receiveWith(FrameHandler handler) {
    port.receiveWith(handler);
  }

  @Override
  public boolean send(byte[] frame, int length) {
    return !down && port.send(frame, length);
  }

  @Override
  public long kernelDrops() {
    return 0;
  }
}
