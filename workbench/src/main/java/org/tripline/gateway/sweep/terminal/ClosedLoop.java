package org.tripline.gateway.sweep.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.LineSimulator;

/** A simulated line on the whole trip path: SV frames go in, and its breakers obey the GOOSE. */
final class ClosedLoop {
  /** From the trip to the parting of the contacts. */
  private static final double OPENING_SECONDS = 0.04;

  private static final long TICK_NANOS = 1_000_000;

  final LineSimulator line;
  final List<Order> orders = new ArrayList<>();

  private final InProcessBus bus = new InProcessBus();
  private final Link port = bus.attach();
  private final Protection protection;
  private final MergingUnits units;
  private final GooseFrame goose = new GooseFrame();
  private final int[] trippedPoles = new int[2];
  private double[] sample = {};
  private long nowNanos;
  private long tickNanos;

  ClosedLoop(Trial trial, Settings settings) {
    line = new LineSimulator(trial.scenario);
    units = new MergingUnits(Playback.units(settings, this::waveform), false);
    port.receiveWith((frame, length, nanos) -> hear(frame, length));
    protection = new Protection(settings, bus.attach(), () -> nowNanos, this::note);
  }

  void step() {
    take(line.next());
  }

  Recording record(double seconds) {
    return line.record(seconds, this::take);
  }

  int closedPoles(int end) {
    return IntStream.range(0, 3).filter(phase -> line.closed(end, phase)).map(Poles::of).sum();
  }

  private void take(double[] values) {
    sample = values;
    nowNanos = Math.round(1e9 * units.nextSeconds());
    bus.setTime(nowNanos);
    if (nowNanos >= tickNanos) {
      tickNanos += TICK_NANOS;
      protection.poll(nowNanos);
    }
    units.sendNext(port);
  }

  private MergingUnits.Waveform waveform(String stream) {
    int first = 6 * Trial.ENDS.indexOf(stream);
    return (seconds, values) -> {
      for (int phase = 0; phase < 3; phase++) {
        values[phase] = sample[first + phase];
        values[4 + phase] = sample[first + 3 + phase];
      }
    };
  }

  private void hear(byte[] frame, int length) {
    if (!goose.wrap(frame, length) || goose.sqNum() != 0) {
      return;
    }
    for (int end = 0; end < 2; end++) {
      if (goose.goId().equals(Trial.ENDS.get(end) + "-trip")) {
        trip(end, goose.booleans() >> 1 & Poles.ALL);
      }
    }
  }

  private void trip(int end, int poles) {
    if ((poles & ~trippedPoles[end]) != 0) {
      order(end, poles);
      for (int phase = 0; phase < 3; phase++) {
        if ((poles & Poles.of(phase)) != 0) {
          line.open(end, phase, OPENING_SECONDS);
        }
      }
    }
    trippedPoles[end] = poles;
  }

  private void order(int end, int poles) {
    orders.add(
        new Order(
            line.seconds(), end, poles, "", line.faulted(), closedPoles(1 - end) == Poles.ALL));
  }

  /** The GOOSE does not say why it trips. The notice that follows it does. */
  private void note(Notice notice) {
    if (notice.event() instanceof Event.Trip trip) {
      int end = Trial.ENDS.indexOf(trip.breaker());
      orders.replaceAll(
          order ->
              order.end() == end && !order.closes() && order.cause().isEmpty()
                  ? order.because(trip.cause().code())
                  : order);
    }
  }
}
