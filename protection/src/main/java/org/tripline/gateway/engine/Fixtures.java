package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.settings.Status;

/**
 * Finds a new zone its breakers and inputs: those that the loop has already, or else new ones. It
 * is used off the loop, and changes nothing that runs.
 */
final class Fixtures {
  final Outputs outputs;

  private final boolean awaitsInputs;
  private final Map<String, BreakerOutput> breakers = new HashMap<>();
  private final Map<Status, StatusReceiver> statuses = new HashMap<>();
  private final Map<Declaration.Link, MessageReceiver> messages = new HashMap<>();

  Fixtures(List<Zone> earlier, Outputs outputs, boolean awaitsInputs) {
    this.outputs = outputs;
    this.awaitsInputs = awaitsInputs;
    for (Zone zone : earlier) {
      zone.breakers().forEach(breaker -> breakers.put(breaker.name, breaker));
      zone.plan.inputs().forEach((name, status) -> statuses.put(status, zone.inputs.status(name)));
      messages.putAll(zone.inputs.messages);
    }
  }

  BreakerOutput breaker(String name) {
    return breakers.computeIfAbsent(name, key -> new BreakerOutput(name, outputs));
  }

  StatusReceiver status(Status status) {
    return statuses.computeIfAbsent(
        status,
        key ->
            new StatusReceiver(status.input(), awaitsInputs ? status.waitSeconds() : 0, outputs));
  }

  MessageReceiver message(Declaration.Link link) {
    return messages.computeIfAbsent(link, key -> new MessageReceiver(link, outputs));
  }
}
