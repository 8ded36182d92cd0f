package org.tripline.gateway.sweep.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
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

  /** From the close command to the touch of the contacts. */
  private static final double CLOSING_SECONDS = 0.06;

  private static final long TICK_NANOS = 1_000_000;

  final LineSimulator line;
  final List<Order> orders = new ArrayList<>();

  private final InProcessBus bus = new InProcessBus();
  private final Link port = bus.attach();
  private final Protection protection;
  private final MergingUnits units;
  private final GooseFrame goose = new GooseFrame();
  private final int[] trippedPoles = new int[2];
  private final List<Order> closing = new ArrayList<>();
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

  /** With phase A of each end's busbar as its VN, as in the streams. */
  Recording record(double seconds) {
    List<DoubleStream.Builder> buses = List.of(DoubleStream.builder(), DoubleStream.builder());
    Recording ends =
        line.record(
            seconds,
            values -> {
              take(values);
              IntStream.range(0, 2).forEach(end -> buses.get(end).add(line.busVolts(end, 0)));
            });
    List<Recording.Analog> analogs = new ArrayList<>(ends.analogs());
    for (int end = 0; end < 2; end++) {
      double[] volts = buses.get(end).build().toArray();
      analogs.add(new Recording.Analog(Trial.ENDS.get(end) + " VN", "V", 0, volts));
    }
    return new Recording(ends.station(), ends.nominalHertz(), ends.seconds(), analogs, List.of());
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
    if (!closing.isEmpty() && line.seconds() >= closing.get(0).seconds() + CLOSING_SECONDS) {
      Order close = closing.remove(0);
      phases(close.poles()).forEach(phase -> line.close(close.end(), phase));
      open(close.end(), trippedPoles[close.end()]);
    }
  }

  private MergingUnits.Waveform waveform(String stream) {
    int first = 6 * Trial.ENDS.indexOf(stream);
    return (seconds, values) -> {
      for (int phase = 0; phase < 3; phase++) {
        values[phase] = sample[first + phase];
        values[4 + phase] = sample[first + 3 + phase];
      }
      values[7] = line.busVolts(first / 6, 0);
    };
  }

  private void hear(byte[] frame, int length) {
    if (!goose.wrap(frame, length) || goose.sqNum() != 0) {
      return;
    }
    int poles = goose.booleans() >> 1 & Poles.ALL;
    for (int end = 0; end < 2; end++) {
      if (goose.goId().equals(Trial.ENDS.get(end) + "-trip")) {
        if ((poles & ~trippedPoles[end]) != 0) {
          order(end, poles, "");
          open(end, poles);
        }
        trippedPoles[end] = poles;
      } else if (goose.goId().equals(Trial.ENDS.get(end) + "-close") && poles != Poles.NONE) {
        closing.add(order(end, poles, Order.CLOSE));
      }
    }
  }

  private void open(int end, int poles) {
    phases(poles).forEach(phase -> line.open(end, phase, OPENING_SECONDS));
  }

  private static IntStream phases(int poles) {
    return IntStream.range(0, 3).filter(phase -> (poles & Poles.of(phase)) != 0);
  }

  private Order order(int end, int poles, String cause) {
    boolean farClosed = phases(Poles.ALL).allMatch(phase -> line.closed(1 - end, phase));
    Order order = new Order(line.seconds(), end, poles, cause, line.faulted(), farClosed);
    orders.add(order);
    return order;
  }

  /** The GOOSE does not say why it trips. The notice that follows it does. */
  private void note(Notice notice) {
    if (notice.event() instanceof Event.Trip trip) {
      int end = Trial.ENDS.indexOf(trip.breaker());
      orders.replaceAll(
          order ->
              order.end() == end && order.cause().isEmpty()
                  ? order.because(trip.cause().code())
                  : order);
    }
  }
}
