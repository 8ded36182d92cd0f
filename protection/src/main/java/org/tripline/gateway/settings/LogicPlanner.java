package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Listing;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.user.Expression;

/**
 * Resolves the names in the user logic, and puts its rules in order. Names are read in either case.
 */
final class LogicPlanner {
  private static final int MOST_PUBLISHED = 32;

  private final Settings settings;
  private final LogicSettings logic;

  // These are by the name in lower case.
  private final Map<String, String> spelt = new LinkedHashMap<>();
  private final Map<String, ZoneSignal> signals = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();

  private final Map<ZoneSignal, Collection<Status>> inputsOf = new HashMap<>();
  private final Set<ZoneSignal> read = new LinkedHashSet<>();
  private final Set<String> ordered = new LinkedHashSet<>();

  /** The rules and signals through which the one in hand was reached. */
  private final List<String> trail = new ArrayList<>();

  private LogicPlanner(Settings settings, List<ZonePlan> zones) {
    this.settings = settings;
    logic = settings.logic();
    Stream.concat(logic.inputs().keySet().stream(), logic.rules().keySet().stream())
        .forEach(name -> spelt.put(fold(name), name));
    for (ZonePlan zone : zones) {
      ZoneSignal.of(zone)
          .forEach(
              (signal, inputs) -> {
                inputsOf.put(signal, inputs);
                spelt.put(fold(signal.name()), signal.name());
                if (signals.put(fold(signal.name()), signal) != null) {
                  ambiguous.add(fold(signal.name()));
                }
              });
    }
  }

  static LogicPlan plan(Settings settings, List<ZonePlan> zones) {
    return settings.logic().equals(LogicSettings.NONE)
        ? LogicPlan.NONE
        : new LogicPlanner(settings, zones).plan(zones);
  }

  private LogicPlan plan(List<ZonePlan> zones) {
    List<String> breakers =
        zones.stream().flatMap(zone -> zone.breakers().stream()).distinct().toList();
    Map<String, ControlBlock> messages = new HashMap<>();
    logic
        .rules()
        .forEach(
            (name, rule) -> {
              for (String breaker : rule.trips()) {
                if (!breakers.contains(breaker)) {
                  throw refusal(
                      name,
                      "trips",
                      "'"
                          + breaker
                          + "' is no breaker of this gateway. "
                          + Spelling.hint(breaker, breakers));
                }
              }
              if (rule.publish() != null) {
                if (messages.size() == MOST_PUBLISHED) {
                  throw refusal(
                      name,
                      "publish",
                      "at most " + MOST_PUBLISHED + " rules can be published. Join some.");
                }
                messages.put(
                    name,
                    rule.publish()
                        .ruleBlock(settings.name() + ZonePlan.SYSTEM, name, messages.size()));
              }
              visit(name);
            });
    return new LogicPlan(
        List.copyOf(logic.inputs().keySet()),
        List.copyOf(read),
        ordered.stream()
            .map(name -> new LogicPlan.Step(name, ruleOf(name), messages.get(name)))
            .toList());
  }

  private void visit(String name) {
    if (trail.contains(name)) {
      throw refusal(
          name,
          "when",
          "it depends on itself: "
              + String.join(", ", trail.subList(trail.indexOf(name), trail.size()))
              + ", and "
              + name
              + " again. Break the loop; for a seal-in, use reset.");
    }
    if (!ordered.contains(name)) {
      trail.add(name);
      LogicSettings.Rule rule = ruleOf(name);
      namesIn(name, "when", rule.when()).forEach(this::follow);
      if (rule.reset() != null) {
        namesIn(name, "reset", rule.reset()).forEach(this::follow);
      }
      trail.remove(name);
      ordered.add(name);
    }
  }

  /** A loop may also lead through a function that a rule blocks, or a breaker that one trips. */
  private void follow(String name) {
    ZoneSignal signal = signals.get(fold(name));
    if (signal == null) {
      if (logic.rules().containsKey(name)) {
        visit(name);
      }
      return;
    }
    read.add(signal);
    trail.add(name);
    for (Status input : inputsOf.getOrDefault(signal, List.of())) {
      if (input.rule() != null && logic.rules().containsKey(input.rule())) {
        visit(input.rule());
      }
    }
    logic
        .rules()
        .forEach(
            (other, rule) -> {
              // A failure ends with the current, so it cannot hold its own breaker tripped.
              if (signal.isOfABreaker()
                  && signal.kind() != ZoneSignal.Kind.FAILURE
                  && rule.trips().contains(signal.terminal())) {
                visit(other);
              }
            });
    trail.remove(trail.size() - 1);
  }

  private List<String> namesIn(String rule, String key, String text) {
    List<String> names = new ArrayList<>();
    try {
      Expression.parse(
          text,
          written -> {
            names.add(resolve(written));
            return 0;
          });
    } catch (IllegalArgumentException problem) {
      throw refusal(rule, key, String.valueOf(problem.getMessage()));
    }
    return names;
  }

  private String resolve(String written) {
    String name = spelt.get(fold(written));
    if (name == null) {
      String place = fold(written.substring(0, written.indexOf('.') + 1));
      List<String> near =
          spelt.values().stream().filter(known -> fold(known).startsWith(place)).toList();
      throw new IllegalArgumentException(
          "there is no signal, input or rule '"
              + written
              + "'. "
              + Spelling.hint(written, near.isEmpty() ? spelt.values() : near)
              + " 'tripline check --signals' lists them.");
    } else if (ambiguous.contains(fold(written))) {
      throw new IllegalArgumentException(
          "'" + written + "' could be of a zone or of a breaker with the same name. Rename one.");
    }
    return name;
  }

  /** Refuses a status that names a rule which does not exist. */
  static void requireRules(Settings settings, List<ZonePlan> plans) {
    Set<String> rules = settings.logic().rules().keySet();
    for (ZonePlan plan : plans) {
      for (String rule : plan.ruleInputs().values()) {
        if (!rules.contains(rule)) {
          throw new InvalidSetting(
              "there is no rule '"
                  + rule
                  + "' under logic.rules. "
                  + Spelling.hint(rule, rules)
                  + " For another device's status, write {gocb_ref: ...}.",
              placesOf(rule, InForce.listing(settings))
                  .findFirst()
                  .orElse(List.of())
                  .toArray(String[]::new));
        }
      }
    }
  }

  private static Stream<List<String>> placesOf(String value, Listing listing) {
    return listing.keys() == null
        ? Stream.of(listing.path())
            .filter(path -> value.equals(listing.value()) && !listing.isDefault())
        : listing.keys().stream().flatMap(key -> placesOf(value, key));
  }

  private LogicSettings.Rule ruleOf(String name) {
    return Objects.requireNonNull(logic.rules().get(name));
  }

  private static InvalidSetting refusal(String rule, String key, String problemAndCure) {
    return new InvalidSetting(problemAndCure, LogicSettings.KEY, "rules", rule, key);
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
