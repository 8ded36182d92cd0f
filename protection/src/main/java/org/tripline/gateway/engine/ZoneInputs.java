package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.StatusInput;

/** The loop's GOOSE inputs and rules that one zone listens to. */
final class ZoneInputs {
  /** By the source of its alarm. */
  final Map<String, GooseInput> bySource = new LinkedHashMap<>();

  final Map<Declaration.Link, MessageReceiver> messages = new HashMap<>();

  /** By the rule's name. */
  final Map<String, RuleState> rules = new HashMap<>();

  private final Map<String, RuleState> ruleOfInput = new HashMap<>();
  private final RuleState[] ruleStates;
  private final int[] ruleBits;
  private final List<String> names;
  private final StatusReceiver[] statuses;
  private final int[] firstBits;
  private final GooseInput[] all;

  ZoneInputs(ZonePlan plan, SignalMap map, Fixtures fixtures) {
    names = List.copyOf(plan.gooseInputs().keySet());
    statuses =
        plan.gooseInputs().values().stream()
            .map(status -> fixtures.status(plan, status))
            .toArray(StatusReceiver[]::new);
    firstBits = names.stream().mapToInt(name -> map.input(name).first()).toArray();
    names.forEach(name -> bySource.put(plan.inputTitle(name), status(name)));
    plan.ruleInputs()
        .forEach(
            (input, rule) -> ruleOfInput.put(input, rules.computeIfAbsent(rule, fixtures::rule)));
    ruleStates = ruleOfInput.values().toArray(RuleState[]::new);
    ruleBits = ruleOfInput.keySet().stream().mapToInt(input -> map.input(input).first()).toArray();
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

  /** Gives an input's bits, as in {@link Input}; none if the zone lacks it. */
  IntSupplier reader(String name) {
    RuleState rule = ruleOfInput.get(name);
    if (rule != null) {
      return () -> rule.bits;
    }
    return names.contains(name) ? status(name)::bits : () -> 0;
  }

  void assume(String name, int bits) {
    RuleState rule = ruleOfInput.get(name);
    if (rule != null) {
      rule.bits = bits;
    } else {
      status(name).assume(bits);
    }
  }

  /** Counts up for as long as an input is heard. */
  LongSupplier frames(String name) {
    RuleState rule = ruleOfInput.get(name);
    return rule != null ? () -> rule.knownRuns : status(name).subscription::accepted;
  }

  StatusInput.Status state(String name) {
    RuleState rule = ruleOfInput.get(name);
    if (rule == null) {
      return status(name).status();
    }
    int bits = rule.bits;
    return bits == Input.ON
        ? StatusInput.Status.ON
        : bits == Input.OFF ? StatusInput.Status.OFF : StatusInput.Status.UNKNOWN;
  }

  PositionLog log(String name) {
    RuleState rule = ruleOfInput.get(name);
    return rule != null ? rule.log : status(name).log;
  }

  boolean isInTravel(String name) {
    return names.contains(name) && status(name).isInTravel();
  }

  boolean isEmpty() {
    return bySource.isEmpty() && rules.isEmpty();
  }

  void copyInto(Signals signals) {
    for (int i = 0; i < ruleStates.length; i++) {
      signals.setAll(ruleBits[i], Input.ON | Input.OFF | Input.AWAITED, ruleStates[i].bits);
    }
    for (int i = 0; i < statuses.length; i++) {
      signals.setAll(firstBits[i], Input.ON | Input.OFF | Input.AWAITED, statuses[i].bits());
    }
  }
}
