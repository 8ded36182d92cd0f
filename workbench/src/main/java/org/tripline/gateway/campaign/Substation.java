package org.tripline.gateway.campaign;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.settings.Terminal;
import org.tripline.goose.GooseFrame;
import org.tripline.testset.inject.Wan;

/** One end of a linked line: its merging unit, its process bus, its gateway and its judge. */
final class Substation {
  private static final long POLL_NANOS = 1_000_000;
  private static final long LOOK_NANOS = 10_000_000;

  final Judge judge;
  final List<Wan.Port> ports;

  private final LinkScript script;
  private final Script bus;
  private final int end;
  private final LinkedEnds ends;
  private final Keys bothKeys;
  private final Wan wan;
  private final SplittableRandom random;
  private final Kernel kernel;
  private final Kernel.Socket busSocket;
  private final List<Kernel.Socket> pathSockets;
  private final Wire wire;
  private final GooseFrame goose = new GooseFrame();
  private LinkedEnds.End own;
  private Keys keys;
  private RoutedLink link;
  private Protection protection;
  private Alarms alarms;
  private Zone acting;
  private long row;
  private long wallStepNanos;
  private long pollNanos;
  private long lookNanos;

  /** Both keys are the one in use and that of a rollover. */
  Substation(
      LinkScript script,
      int end,
      LinkedEnds ends,
      Keys bothKeys,
      Wan wan,
      SplittableRandom random) {
    this.script = script;
    this.end = end;
    this.ends = ends;
    this.bothKeys = bothKeys;
    this.wan = wan;
    this.random = random;
    bus = script.buses().get(end);
    judge =
        new Judge(
            Set.of(LinkedEnds.NAMES.get(end)),
            script.nanos(script.goodTick()),
            script.nanos(script.scene().samplesIn(Scene.FAULT_SECONDS)),
            LinkScript.RECOVERY_SECONDS);
    own = ends.of(script.build(), end, false);
    keys = ends.keys;
    kernel = new Kernel(wan::nowNanos, this::readTape);
    busSocket = kernel.onBus(this::hear);
    ports = Stream.generate(wan::port).limit(script.build().paths()).toList();
    pathSockets = ports.stream().map(kernel::onPath).toList();
    wire = new Wire(bus, 1 << end, random, busSocket::arrive);
    lookNanos = wan.nowNanos() + random.nextLong(LOOK_NANOS);
    start();
  }

  /** Nothing is kept from before, but the files. */
  private void start() {
    LongSupplier clock =
        () -> Run.EPOCH_NANOS + bus.nanos(bus.firstCount()) + wan.nowNanos() + wallStepNanos;
    link =
        new RoutedLink(
            busSocket,
            own.settings(),
            keysByLink(),
            (name, path) -> pathSockets.get(LinkedEnds.PATHS.indexOf(path)),
            clock);
    protection =
        new Protection(
            List.of(own.plan()),
            own.settings().operation(),
            link,
            clock,
            notice -> {
              if (notice.event() instanceof Event.Trip trip) {
                judge.decided(trip.breaker(), trip.cause().code(), wan.nowNanos());
              }
            });
    String zone = own.plan().title();
    alarms =
        new Alarms(
            alarm -> {
              if (alarm.source().equals(zone)) {
                judge.alarm(alarm.active());
              }
            });
    acting = protection.zones().get(0);
    row = 0;
    judge.started(wan.nowNanos());
  }

  private Map<String, Keys> keysByLink() {
    return Map.of(LinkedEnds.NAMES.get(1 - end), keys);
  }

  void play(int tick) {
    long nowNanos = wan.nowNanos();
    boolean wasStalled = kernel.stalled;
    suffer(tick);
    boolean running = !kernel.stalled && !kernel.dead;
    if (wasStalled && running) {
      // The loop may wake at its timer or at a socket.
      if (random.nextBoolean()) {
        poll();
      }
      kernel.catchUp(random);
    }
    wire.carry(tick);
    if (!running) {
      judge.excuse(nowNanos);
    } else if (nowNanos >= pollNanos) {
      pollNanos = nowNanos + POLL_NANOS;
      poll();
    }
    if (nowNanos >= lookNanos) {
      lookNanos += LOOK_NANOS;
      alarms.look(protection.zones(), nowNanos);
    }
    if (!kernel.dead) {
      judge.tick(nowNanos);
    }
  }

  private void suffer(int tick) {
    busSocket.down = false;
    kernel.stalled = false;
    for (Trouble trouble : bus.troubles()) {
      if (trouble.strikes(end, tick)) {
        switch (trouble.kind()) {
          case LINK_DOWN -> busSocket.down = true;
          case STALL -> kernel.stalled = true;
          case WALL_CLOCK_STEP -> wallStepNanos = (long) (trouble.size() * 1e9);
          default -> {}
        }
      }
    }
    for (LinkTrouble trouble : script.troubles()) {
      boolean here = trouble.end() == end;
      switch (trouble.kind()) {
        case RESTART -> {
          kernel.dead = here && trouble.lasts(tick);
          if (here && tick == trouble.to()) {
            start();
          }
        }
        case RELOAD -> {
          if (here && tick == trouble.from()) {
            own = ends.of(script.build(), end, true);
            reload();
          }
        }
        case KEY_ROLLOVER -> {
          if (tick == trouble.at(here ? 0 : 0.25)) {
            keys = bothKeys;
            reload();
          } else if (tick == trouble.at(here ? 0.8 : 1)) {
            keys = bothKeys.without(ends.keys.all().get(0).id());
            reload();
          }
        }
        default -> {}
      }
    }
  }

  private void reload() {
    link.follow(own.settings(), keysByLink());
    protection.request(protection.prepare(List.of(own.plan())));
  }

  private void poll() {
    link.poll(wan.nowNanos());
    protection.poll(wan.nowNanos());
    readTape();
    if (!protection.isHandingOver() && !acting.equals(protection.zones().get(0))) {
      acting = protection.zones().get(0);
      row = acting.tape().end();
    }
  }

  private void readTape() {
    Tape tape = acting.tape();
    for (long last = tape.end(); row < last; row++) {
      judge.sample(!Signal.BLOCKED.isIn(tape.word(row, 0)), wan.nowNanos());
    }
  }

  /** Any other order on the bus than its own breaker's trip is a false trip. */
  private boolean hear(byte[] frame, int length) {
    if (goose.wrap(frame, length) && goose.booleans() != 0) {
      Terminal terminal = own.plan().terminals().get(end);
      String ownBlock = Objects.requireNonNull(terminal.trip()).block().gocbRef();
      judge.heard(
          goose.gocbRef().equals(ownBlock) ? terminal.name() : goose.gocbRef(), wan.nowNanos());
    }
    return true;
  }
}
