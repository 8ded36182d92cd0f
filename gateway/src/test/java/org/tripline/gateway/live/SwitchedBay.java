package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Scada;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.testing.Ports;

/**
 * The whole gateway of examples/control.yaml, with an I/O unit at L1 that obeys the command message
 * and publishes the breaker's position. Its time passes only while a test waits.
 */
final class SwitchedBay implements AutoCloseable {
  static final String POSITION = "L1/XCBR1.Pos";

  private static final double STEP_SECONDS = 0.02;
  private static final int TRAVEL_STEPS = 3;

  final Rig rig;
  final int mmsPort;
  final int iecPort;

  /** Each pulse that the I/O unit has heard. */
  final List<String> pulses = new ArrayList<>();

  boolean closed = true;
  boolean local;
  boolean earthed;
  boolean jammed;
  double lineDegrees;

  private final String text;
  private final GoosePublisher unit;
  private final GoosePublisher coupler;
  private boolean target = true;
  private int travelSteps;
  private long nowNanos;

  SwitchedBay(Path folder, String controls) throws IOException {
    mmsPort = Ports.free();
    iecPort = Ports.free();
    text =
        Rigs.text("control")
                .replace("wait: 10 s", "wait: 2 s")
                .replace("      check:", "      select_timeout: 60 s\n      check:")
            + "mms: {port: %d, controls: %s}\n".formatted(mmsPort, controls)
            + "iec104: {port: %d, controls: %s}\n".formatted(iecPort, controls);
    rig = new Rig(Rigs.settings(text), folder);
    Link port = rig.attach();
    unit = publisher("L1IO", port);
    coupler = publisher("BCIO", port);
    GooseFrame goose = new GooseFrame();
    port.receiveWith(
        (frame, length, nanos) -> {
          if (goose.wrap(frame, length)
              && goose.goId().equals("L1-control")
              && goose.sqNum() == 0
              && goose.booleans() != 0) {
            target = goose.booleans() == 2;
            travelSteps = TRAVEL_STEPS;
            pulses.add(target ? "close" : "open");
          }
        });
    pass(0.4);
  }

  private static GoosePublisher publisher(String device, Link port) {
    String name = device + "/LLN0$GO$status";
    Destination to = new Destination(MacAddress.parse("01-0C-CD-01-01-FF"), 1, 0, 4);
    return new GoosePublisher(new ControlBlock(name, name, name, 1, to, 7, 0, 1_000_000_000), port);
  }

  void pass(double seconds) {
    for (long step = Math.round(seconds / STEP_SECONDS); step > 0; step--) {
      if (--travelSteps == 0 && !jammed) {
        closed = target;
      }
      publish(unit, (closed ? 1 : 0) | (local ? 1 << 2 : 0) | 1 << 4 | (earthed ? 1 << 6 : 0));
      publish(coupler, 0);
      rig.play(
          stream ->
              (at, values) -> {
                double ahead = stream.equals("LineVT") ? Math.toRadians(lineDegrees) : 0;
                for (int phase = 0; phase < 3; phase++) {
                  double radians = 100 * Math.PI * at + ahead - phase * 2 * Math.PI / 3;
                  values[4 + phase] = 110e3 * Math.sqrt(2.0 / 3) * Math.sin(radians);
                }
              },
          STEP_SECONDS);
      nowNanos += Math.round(STEP_SECONDS * 1e9);
    }
  }

  /** A new state at each step, repeated until its time to live outlasts the step. */
  private void publish(GoosePublisher publisher, int states) {
    publisher.publish(states, true, nowNanos, true, nowNanos);
    publisher.poll(nowNanos + 2_000_000);
    publisher.poll(nowNanos + 6_000_000);
    publisher.poll(nowNanos + 14_000_000);
  }

  /** Plays while a client does its part. */
  <T> T during(Callable<T> work) throws ExecutionException, InterruptedException {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task, "client").start();
    until(task::isDone);
    return task.get();
  }

  void until(BooleanSupplier done) {
    for (int steps = 0; !done.getAsBoolean(); steps++) {
      assertThat(steps).as("steps waited").isLessThan(3000);
      pass(STEP_SECONDS);
      LockSupport.parkNanos(2_000_000);
    }
  }

  boolean reload(String from, String to) {
    return rig.gateway().reload(() -> Rigs.settings(text.replace(from, to)));
  }

  int address(String point) {
    Scada scada = rig.gateway().view().scada();
    Model model = scada.station().model();
    return new AddressMap(model, scada.settings().iec104())
        .of(model.point(point).orElseThrow())
        .get(0)
        .address();
  }

  /** Such as "select done" or "operate interlocked". */
  List<String> steps() {
    return Rigs.entries(rig, "control").stream()
        .map(Entry::fields)
        .map(fields -> fields.get("step") + " " + fields.get("outcome"))
        .toList();
  }

  @Override
  public void close() {
    rig.close();
  }
}
