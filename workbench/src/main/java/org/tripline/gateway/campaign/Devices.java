package org.tripline.gateway.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;

/** The bay units that report a scene's switchgear by GOOSE. */
final class Devices {
  /** A lost change of state is made good well within the time that a zone has to recover. */
  private static final long HEARTBEAT_NANOS = 50_000_000;

  private record Device(GoosePublisher publisher, DoublePredicate status) {}

  private final List<Device> devices = new ArrayList<>();

  /** Each device shares the network's port, and so the troubles, of one merging unit. */
  Devices(Scene scene, Wire wire) {
    scene.story.statuses.forEach(
        (gocbRef, status) -> {
          int stream = devices.size() / 2 % scene.units.size();
          Link port =
              new Kernel(() -> 0, () -> {})
                  .onBus(
                      (frame, length) -> {
                        wire.post(stream, Arrays.copyOf(frame, length));
                        return true;
                      });
          ControlBlock block =
              new ControlBlock(
                  gocbRef,
                  gocbRef,
                  gocbRef,
                  1,
                  new Destination(new MacAddress(1), 1, 0, 4),
                  1,
                  0,
                  HEARTBEAT_NANOS);
          devices.add(new Device(new GoosePublisher(block, port), status));
        });
  }

  void poll(long nowNanos) {
    for (Device device : devices) {
      int state = device.status().test(nowNanos / 1e9) ? 1 : 0;
      if (device.publisher().isNews(state, true)) {
        device.publisher().publish(state, true, Run.EPOCH_NANOS + nowNanos, true, nowNanos);
      }
      device.publisher().poll(nowNanos);
    }
  }
}
