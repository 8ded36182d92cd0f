package org.tripline.gateway.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.tripline.ethernet.BerWriter;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Scada;
import org.tripline.goose.GooseFrame;
import org.tripline.testing.Ports;

/**
 * The whole gateway of examples/control.yaml, with an I/O unit at L1 that obeys the command message
 * and publishes the breaker's position as a double point. Its time passes only while a test waits.
 */
final class SwitchedBay implements AutoCloseable {
  static final String POSITION = "L1/XCBR1.Pos";

  private static final double STEP_SECONDS = 0.02;
  private static final int TRAVEL_STEPS = 4;
  private static final String GOOD = "8403030000";
  private static final Destination TO =
      new Destination(MacAddress.parse("01-0C-CD-01-01-FF"), 1, 0, 4);

  final Rig rig;
  final int mmsPort;
  final int iecPort;

  /** Each pulse that the I/O unit has heard. */
  final List<String> pulses = new ArrayList<>();

  boolean closed = true;
  boolean local;
  boolean earthed;
  boolean jammed;
  boolean sticks;
  double lineDegrees;

  private final String text;
  private final Link port;
  private boolean target = true;
  private int travelSteps;
  private int stNum;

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
    port = rig.attach();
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

  void pass(double seconds) {
    for (long step = Math.round(seconds / STEP_SECONDS); step > 0; step--) {
      if (--travelSteps == 0 && !jammed) {
        closed = target;
      }
      boolean travels = sticks ? !pulses.isEmpty() : travelSteps > 0 && !jammed;
      publish("L1IO", travels ? 0 : closed ? 2 : 1, local, true, earthed);
      publish("BCIO", 1, false, false);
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
    }
  }

  /** Each member is followed by its quality. */
  private void publish(String device, int position, boolean... switches) {
    StringBuilder data = new StringBuilder("840206%02x".formatted(position << 6) + GOOD);
    for (boolean on : switches) {
      data.append(on ? "830101" : "830100").append(GOOD);
    }
    BerWriter pdu = new BerWriter();
    pdu.octets(0xAB, HexFormat.of().parseHex(data));
    pdu.unsigned(0x88, 1);
    pdu.unsigned(0x86, 0);
    pdu.unsigned(0x85, ++stNum);
    pdu.fixed(0x84, 8, 0);
    pdu.unsigned(0x81, 2000);
    pdu.octets(0x80, (device + "/LLN0$GO$status").getBytes(UTF_8));
    pdu.enclose(0x61, 0);
    byte[] frame = new byte[Link.LARGEST_FRAME_BYTES];
    port.send(frame, pdu.toFrame(frame, TO, TO.mac(), FrameHeader.GOOSE, false));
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
