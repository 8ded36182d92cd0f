package org.tripline.gateway.sweep.plant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.replay.Playback;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.user.Truth;
import org.tripline.testset.inject.MergingUnits;

/** One event on the whole trip path: SV frames go in, and the plant's breakers obey the GOOSE. */
final class PlantLoop {
  /** From the trip to the parting of the contacts. */
  private static final double OPENING_SECONDS = 0.04;

  private static final long TICK_NANOS = 1_000_000;
  private static final long HEARTBEAT_NANOS = 1_000_000_000;
  private static final String TRIP = "-trip";

  private record Device(GoosePublisher publisher, DoubleFunction<Truth> status) {}

  private final PlantEvent event;
  private final Map<String, Double> tripSeconds = new LinkedHashMap<>();
  private final InProcessBus bus = new InProcessBus();
  private final Link port = bus.attach();
  private final GooseFrame goose = new GooseFrame();
  private double[] sample = {};
  private long nowNanos;

  private PlantLoop(PlantEvent event) {
    this.event = event;
  }

  /** Returns when each breaker was first tripped, in that order. */
  static Map<String, Double> run(PlantEvent event) {
    PlantLoop loop = new PlantLoop(event);
    loop.play();
    return loop.tripSeconds;
  }

  private void play() {
    MergingUnits units = new MergingUnits(Playback.units(event.settings(), this::waveform), false);
    List<Device> devices = new ArrayList<>();
    event
        .statuses()
        .forEach((gocbRef, status) -> devices.add(new Device(publisher(gocbRef), status)));
    port.receiveWith((frame, length, nanos) -> hear(frame, length));
    Protection protection =
        new Protection(event.settings(), bus.attach(), () -> nowNanos, notice -> {});
    for (long tickNanos = 0; units.nextSeconds() < event.endSeconds(); units.sendNext(port)) {
      sample = event.plant().next();
      nowNanos = Math.round(1e9 * units.nextSeconds());
      bus.setTime(nowNanos);
      if (nowNanos >= tickNanos) {
        tickNanos += TICK_NANOS;
        protection.poll(nowNanos);
        devices.forEach(this::tell);
      }
    }
  }

  private GoosePublisher publisher(String gocbRef) {
    return new GoosePublisher(
        new ControlBlock(
            gocbRef,
            gocbRef,
            gocbRef,
            1,
            new Destination(new MacAddress(1), 1, 0, 4),
            1,
            0,
            HEARTBEAT_NANOS),
        port);
  }

  private void tell(Device device) {
    Truth truth = device.status().apply(nowNanos / 1e9);
    int state = truth == Truth.ON ? 1 : 0;
    if (device.publisher().isNews(state, truth != Truth.UNKNOWN)) {
      device.publisher().publish(state, truth != Truth.UNKNOWN, nowNanos, true, nowNanos);
    }
    device.publisher().poll(nowNanos);
  }

  /** A channel that the plant lacks is sent as invalid. */
  private MergingUnits.Waveform waveform(String stream) {
    List<String> simulated = event.plant().channels();
    int[] places =
        event.settings().stream(stream).channels().stream()
            .mapToInt(channel -> simulated.indexOf(stream + " " + channel))
            .toArray();
    return (seconds, values) -> {
      for (int channel = 0; channel < places.length; channel++) {
        values[channel] = places[channel] < 0 ? Double.NaN : sample[places[channel]];
      }
    };
  }

  private void hear(byte[] frame, int length) {
    if (goose.wrap(frame, length)
        && goose.sqNum() == 0
        && (goose.booleans() & 1) != 0
        && goose.goId().endsWith(TRIP)) {
      String breaker = goose.goId().substring(0, goose.goId().length() - TRIP.length());
      if (tripSeconds.putIfAbsent(breaker, nowNanos / 1e9) == null) {
        event.plant().open(breaker, OPENING_SECONDS);
      }
    }
  }
}
