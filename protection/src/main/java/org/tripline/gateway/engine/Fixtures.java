package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.settings.ZonePlan;

/**
 * Finds a new zone its breakers and inputs: those that the loop has already, or else new ones. It
 * is used off the loop, and changes nothing that runs.
 */
final class Fixtures {
  final Outputs outputs;

  private final boolean awaitsInputs;
  private final Map<String, BreakerOutput> breakers = new HashMap<>();
  private final Map<Listening, StatusReceiver> statuses = new HashMap<>();

  /** Those of zones that are gone, which a renamed zone takes on. */
  private final Map<Status, StatusReceiver> unclaimed = new HashMap<>();

  private final Map<String, RuleState> rules = new HashMap<>();
  private final Map<Declaration.Link, MessageReceiver> messages = new HashMap<>();

  /**
   * Each zone hears a status for itself, since one under test takes frames that others must not.
   */
  private record Listening(String zone, Status status) {}

  Fixtures(List<Zone> earlier, List<ZonePlan> plans, Outputs outputs, boolean awaitsInputs) {
    this.outputs = outputs;
    this.awaitsInputs = awaitsInputs;
    for (Zone zone : earlier) {
      zone.breakers().forEach(breaker -> breakers.put(breaker.name, breaker));
      boolean stays = plans.stream().anyMatch(plan -> plan.name().equals(zone.plan.name()));
      zone.plan
          .gooseInputs()
          .forEach(
              (name, status) -> {
                if (stays) {
                  statuses.put(new Listening(zone.plan.name(), status), zone.inputs.status(name));
                } else {
                  unclaimed.put(status, zone.inputs.status(name));
                }
              });
      if (stays) {
        unclaimed.values().removeAll(zone.inputs.bySource.values());
      }
      messages.putAll(zone.inputs.messages);
      rules.putAll(zone.inputs.rules);
      if (zone.logic != null) {
        Stream.of(zone.logic.rules).forEach(rule -> rules.put(rule.name, rule.state));
      }
    }
  }

  BreakerOutput breaker(String name) {
    return breakers.computeIfAbsent(name, key -> new BreakerOutput(name, outputs));
  }

  StatusReceiver status(ZonePlan plan, Status status) {
    return statuses.computeIfAbsent(
        new Listening(plan.name(), status),
        key ->
            Objects.requireNonNullElseGet(
                unclaimed.remove(status),
                () ->
                    new StatusReceiver(
                        status.input(), awaitsInputs ? status.waitSeconds() : 0, outputs)));
  }

  RuleState rule(String name) {
    return rules.computeIfAbsent(name, key -> new RuleState());
  }

  MessageReceiver message(Declaration.Link link) {
    return messages.computeIfAbsent(link, key -> new MessageReceiver(link, awaitsInputs, outputs));
  }
}
