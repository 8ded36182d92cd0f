package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.List;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Settings;

/** A protection whose every call is metered, but for a frame that ends in a fault's report. */
final class MeteredLoop implements FrameHandler {
  final List<Event> events = new ArrayList<>(1000);
  final Protection protection;
  private final Meter meter;
  private boolean reported;

  MeteredLoop(Meter meter, Settings settings, Link out) {
    this.meter = meter;
    NoticeSink sink =
        (event, stamp, mode) -> {
          events.add(event);
          reported |= event instanceof Event.Fault;
        };
    protection = new Protection(settings.zones(), settings.operation(), out, () -> 0, sink, true);
  }

  @Override
  public void onFrame(byte[] frame, int length, long nowNanos) {
    reported = false;
    long before = Meter.allocated();
    protection.onFrame(frame, length, nowNanos);
    meter.add(reported ? 0 : Meter.allocated() - before);
  }

  void poll(long nowNanos) {
    long before = Meter.allocated();
    protection.poll(nowNanos);
    meter.add(Meter.allocated() - before);
  }
}
