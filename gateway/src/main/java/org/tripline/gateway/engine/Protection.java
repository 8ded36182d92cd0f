package org.tripline.gateway.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.SvSubscriber;

/**
 * The whole trip path: frames in from a link, GOOSE out on it. Live input, replay and tests all run
 * this. It belongs to one thread, on which it allocates nothing in steady state.
 */
public final class Protection implements FrameHandler {
  private final SvSubscriber subscriber;
  private final LineZone[] zones;
  private final Outputs outputs;
  private final GooseFrame goose = new GooseFrame();

  /** Starts receiving from the link. Events are handed over on its thread, which must not wait. */
  public Protection(Settings settings, Link link, LongSupplier epochNanos, Consumer<Event> events) {
    subscriber = new SvSubscriber(settings.streamSpecs(), settings.simulation());
    outputs = new Outputs(link, epochNanos, events);
    zones =
        settings.lines().entrySet().stream()
            .map(
                line -> new LineZone(settings, line.getKey(), line.getValue(), subscriber, outputs))
            .toArray(LineZone[]::new);
    link.receiveWith(this);
  }

  @Override
  public void onFrame(byte[] frame, int length, long nowNanos) {
    outputs.nowNanos = nowNanos;
    if (goose.wrap(frame, length)) {
      for (LineZone zone : zones) {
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
    for (LineZone zone : zones) {
      for (BreakerOutput breaker : zone.breakers) {
        breaker.publisher.poll(nowNanos);
      }
    }
  }

  public List<LineZone> zones() {
    return List.of(zones);
  }

  public SvSubscriber subscriber() {
    return subscriber;
  }

  long sendFailures() {
    return Arrays.stream(zones)
        .flatMap(zone -> Arrays.stream(zone.breakers))
        .mapToLong(breaker -> breaker.publisher.sendFailures())
        .sum();
  }
}
