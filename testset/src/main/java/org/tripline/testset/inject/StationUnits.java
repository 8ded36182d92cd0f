package org.tripline.testset.inject;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.LongSupplier;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.testset.transients.StationBreaker;
import org.tripline.testset.transients.Substation;

/**
 * The process-bus devices of a simulated {@link Substation}. Each breaker has a merging unit, and
 * an I/O unit that obeys its trip and close messages and publishes its position and its
 * disconnectors. It belongs to one thread, and the plant's time passes as its waveforms are read.
 */
public final class StationUnits {
  /** From a command to the parting or the meeting of the contacts. */
  private static final double OPENING_SECONDS = 0.04;

  private static final double CLOSING_SECONDS = 0.06;
  private static final int SAMPLES_A_POLL = 4;
  private static final long HEARTBEAT_NANOS = 1_000_000_000;
  private static final long FIRST_MAC = 0x010C_CD01_0200L;
  private static final int FIRST_APPID = 0x0200;
  private static final String CLOSE = "-close";

  /**
   * A trip or a close that a breaker has received.
   *
   * @param poles a bit mask in which A is 1
   * @param seconds the plant's time
   */
  public record Command(String breaker, boolean closes, int poles, double seconds) {}

  private record IoUnit(StationBreaker breaker, GoosePublisher publisher) {}

  private final Substation plant;
  private final LongSupplier clockNanos;
  private final LongSupplier epochNanos;
  private final GooseStopwatch heard;
  private final GooseFrame frame = new GooseFrame();
  private final List<IoUnit> units = new ArrayList<>();
  private final List<Command> commands = new ArrayList<>();
  private final long[] samplesRead;
  private double[] sample = {};
  private long samples;

  /**
   * @param obeyed trip and close messages with the default goIDs
   * @param clockNanos times the repeats of the positions
   */
  public StationUnits(
      Substation plant,
      Collection<ControlBlock> obeyed,
      Link link,
      LongSupplier clockNanos,
      LongSupplier epochNanos) {
    this.plant = plant;
    this.clockNanos = clockNanos;
    this.epochNanos = epochNanos;
    heard = new GooseStopwatch(obeyed);
    for (String name : plant.breakers()) {
      StationBreaker breaker = plant.breaker(name);
      int number = units.size() + 1;
      ControlBlock block =
          new ControlBlock(
              name + "IO/LLN0$GO$status",
              name + "IO/LLN0$status",
              name + "-status",
              1,
              new Destination(new MacAddress(FIRST_MAC + number), FIRST_APPID + number, 0, 4),
              1 + breaker.disconnectors(),
              0,
              HEARTBEAT_NANOS);
      units.add(new IoUnit(breaker, new GoosePublisher(block, link)));
    }
    samplesRead = new long[units.size()];
  }

  /** Give it every frame that the gateway sends. */
  public void hear(byte[] bytes, int length, long nowNanos) {
    if (frame.wrap(bytes, length)) {
      heard.hear(frame, nowNanos).ifPresent(this::obey);
    }
  }

  /** Each reading gives that stream's next sample, whatever the time. */
  public MergingUnits.Waveform waveform(String stream) {
    int unit = plant.breakers().indexOf(stream);
    return (seconds, values) -> {
      if (samplesRead[unit]++ == samples) {
        advance();
      }
      System.arraycopy(sample, unit * values.length, values, 0, values.length);
    };
  }

  /** Those that have come since the last call. */
  public List<Command> takeCommands() {
    List<Command> taken = List.copyOf(commands);
    commands.clear();
    return taken;
  }

  private void obey(GooseStopwatch.Trip message) {
    String name = message.goId().substring(0, message.goId().lastIndexOf('-'));
    boolean closes = message.goId().endsWith(CLOSE);
    if (closes) {
      plant.breaker(name).close(message.poles(), CLOSING_SECONDS);
    } else {
      plant.breaker(name).open(message.poles(), OPENING_SECONDS);
    }
    commands.add(new Command(name, closes, message.poles(), plant.seconds()));
  }

  private void advance() {
    sample = plant.next();
    if (samples++ % SAMPLES_A_POLL == 0) {
      units.forEach(this::publish);
    }
  }

  private void publish(IoUnit unit) {
    // The position stays closed through a single-pole dead time.
    int states = unit.breaker().closedPoles() == 0 ? 0 : 1;
    for (int section = 0; section < unit.breaker().disconnectors(); section++) {
      states |= unit.breaker().isJoined(section) ? 2 << section : 0;
    }
    long nowNanos = clockNanos.getAsLong();
    if (unit.publisher().isNews(states, true)) {
      unit.publisher().publish(states, true, epochNanos.getAsLong(), true, nowNanos);
    }
    unit.publisher().poll(nowNanos);
  }
}
