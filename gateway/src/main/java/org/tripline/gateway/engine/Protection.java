package org.tripline.gateway.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.SvSubscriber;

/**
 * The whole trip path: frames in from a link, GOOSE out on it. Live input, replay and tests all run
 * this. It belongs to one thread, on which it allocates nothing in steady state.
 */
public final class Protection implements FrameHandler {
  private final SvSubscriber subscriber;
  final Zone[] zones;
  private final GoosePublisher[] publishers;
  private final Outputs outputs;
  private final GooseFrame goose = new GooseFrame();

  /** Starts receiving from the link. Events are handed over on its thread, which must not wait. */
  public Protection(Settings settings, Link link, LongSupplier epochNanos, Consumer<Event> events) {
    subscriber = new SvSubscriber(settings.streamSpecs(), settings.simulation());
    outputs = new Outputs(link, epochNanos, events);
    zones =
        Stream.concat(
                settings.lines().entrySet().stream()
                    .map(
                        line ->
                            new LineZone(
                                settings, line.getKey(), line.getValue(), subscriber, outputs)),
                settings.feeders().entrySet().stream()
                    .map(
                        feeder ->
                            new FeederZone(
                                settings, feeder.getKey(), feeder.getValue(), subscriber, outputs)))
            .toArray(Zone[]::new);
    publishers =
        Arrays.stream(zones)
            .flatMap(zone -> zone.publishers.stream())
            .toArray(GoosePublisher[]::new);
    link.receiveWith(this);
  }

  @Override
  public void onFrame(byte[] frame, int length, long nowNanos) {
    outputs.nowNanos = nowNanos;
    if (goose.wrap(frame, length)) {
      for (Zone zone : zones) {
        zone.offer(goose);
      }
    } else {
      subscriber.onFrame(frame, length, nowNanos);
    }
  }

  /** Runs the timers. Call it about once a millisecond. */
  public void poll(long nowNanos) {
    outputs.nowNanos = nowNanos;
    subscriber.poll(nowNanos);
    for (GoosePublisher publisher : publishers) {
      publisher.poll(nowNanos);
    }
  }

  public List<LineZone> lines() {
    return Arrays.stream(zones)
        .filter(LineZone.class::isInstance)
        .map(LineZone.class::cast)
        .toList();
  }

  /** How often a zone's fast protection has been blocked after it was armed. */
  public long blocks() {
    return Arrays.stream(zones).mapToLong(zone -> zone.blocks).sum();
  }

  public SvSubscriber subscriber() {
    return subscriber;
  }

  long sendFailures() {
    return Arrays.stream(publishers).mapToLong(GoosePublisher::sendFailures).sum();
  }
}
