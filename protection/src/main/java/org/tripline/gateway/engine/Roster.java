package org.tripline.gateway.engine;

import java.util.List;
import org.tripline.gateway.settings.Operation;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.SvSubscriber;

/** Zones that run together, with all that they hear and trip. It belongs to their loop. */
final class Roster {
  final Zone[] zones;
  final SvSubscriber subscriber;

  private final BreakerOutput[] breakers;
  private final GooseInput[] inputs;

  /** Those that hear or send GOOSE of their own. */
  private final Zone[] listeners;

  Roster(List<Zone> all) {
    zones = all.toArray(Zone[]::new);
    subscriber = SvSubscriber.joining(all.stream().map(zone -> zone.subscriber).toList());
    breakers = all.stream().flatMap(Zone::breakers).distinct().toArray(BreakerOutput[]::new);
    inputs =
        all.stream()
            .flatMap(zone -> zone.inputs.bySource.values().stream())
            .distinct()
            .toArray(GooseInput[]::new);
    listeners =
        all.stream()
            .filter(zone -> !zone.inputs.bySource.isEmpty() || zone.senders.length > 0)
            .toArray(Zone[]::new);
  }

  void offer(GooseFrame frame) {
    boolean changed = false;
    for (GooseInput input : inputs) {
      changed |= input.offer(frame);
    }
    if (changed) {
      react();
    }
  }

  void excuseSilence() {
    for (GooseInput input : inputs) {
      input.excuseSilence();
    }
  }

  /** Brings the inputs up to the present, and lets the zones act on them. */
  void pollInputs() {
    for (GooseInput input : inputs) {
      input.poll();
    }
    react();
  }

  void pollSamplesAndTrips(long nowNanos) {
    subscriber.poll(nowNanos);
    for (BreakerOutput breaker : breakers) {
      breaker.poll(nowNanos);
    }
  }

  /** The zones that stay come last, so theirs is the last word on the inputs that they take on. */
  void operate(Operation operation) {
    for (Zone zone : zones) {
      zone.operate(operation);
    }
  }

  private void react() {
    for (Zone zone : listeners) {
      zone.react();
    }
  }
}
