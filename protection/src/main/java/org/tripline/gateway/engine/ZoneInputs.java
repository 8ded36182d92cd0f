package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.settings.ZonePlan;

/** The loop's GOOSE inputs that one zone listens to. */
final class ZoneInputs {
  /** By the source of its alarm. */
  final Map<String, GooseInput> bySource = new LinkedHashMap<>();

  final Map<Declaration.Link, MessageReceiver> messages = new HashMap<>();

  private final List<String> names;
  private final StatusReceiver[] statuses;
  private final int[] firstBits;
  private final GooseInput[] all;

  ZoneInputs(ZonePlan plan, SignalMap map, Fixtures fixtures) {
    names = List.copyOf(plan.inputs().keySet());
    statuses =
        plan.inputs().values().stream()
            .map(status -> fixtures.status(plan, status))
            .toArray(StatusReceiver[]::new);
    firstBits = names.stream().mapToInt(name -> map.input(name).first()).toArray();
    names.forEach(name -> bySource.put(plan.inputTitle(name), status(name)));
    for (Declaration.Link link : plan.links()) {
      messages.put(link, fixtures.message(link));
      bySource.put(plan.peerTitle(link.peer()), fixtures.message(link));
    }
    all = bySource.values().toArray(GooseInput[]::new);
  }

  void operate(boolean simulation, boolean test) {
    for (GooseInput input : all) {
      input.operate(simulation, test);
    }
  }

  boolean anyOnSimulation() {
    for (StatusReceiver status : statuses) {
      if (status.subscription.onSimulation()) {
        return true;
      }
    }
    return false;
  }

  StatusReceiver status(String name) {
    return statuses[names.indexOf(name)];
  }

  void copyInto(Signals signals) {
    for (int i = 0; i < statuses.length; i++) {
      signals.setAll(firstBits[i], Input.ON | Input.OFF | Input.AWAITED, statuses[i].bits());
    }
  }
}
