package org.tripline.gateway.engine;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Operation;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.SvSubscriber;

/** Zones that run together, with all that they hear and trip. It belongs to their loop. */
final class Roster {
  final Zone[] zones;
  final SvSubscriber subscriber;

  /** That of the newest settings, from their first tick on. */
  private final @Nullable UserLogic logic;

  private final Probe[] probes;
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
            .filter(
                zone -> !zone.inputs.isEmpty() || zone.senders.length > 0 || zone.borrowsBreakers())
            .toArray(Zone[]::new);
    logic =
        all.stream()
            .map(zone -> zone.logic)
            .filter(Objects::nonNull)
            .reduce((earlier, later) -> later)
            .orElse(null);
    probes = logic == null ? new Probe[0] : logic.probesInto(all);
  }

  void succeed(Roster before) {
    subscriber.countOn(before.subscriber);
    if (logic != null && logic != before.logic) {
      logic.succeed(before.logic);
    }
  }

  void offer(GooseFrame frame) {
    boolean changed = false;
    for (GooseInput input : inputs) {
      changed |= input.offer(frame);
    }
    if (changed) {
      react(false);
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
    react(true);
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
    if (logic != null) {
      logic.operate(operation);
    }
  }

  private void react(boolean atTick) {
    if (logic != null) {
      logic.run(probes, atTick);
    }
    for (Zone zone : listeners) {
      zone.react();
    }
  }
}
