package org.tripline.gateway.settings;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Unit;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.trip.Cause;

/**
 * The user logic with its names resolved.
 *
 * @param signals those of zones that its rules read
 * @param rules each after all those that it reads
 */
public record LogicPlan(List<String> inputs, List<ZoneSignal> signals, List<Step> rules) {
  public static final LogicPlan NONE = new LogicPlan(List.of(), List.of(), List.of());
  public static final Cause CAUSE = new Cause(43, "LOGIC");

  /**
   * One rule.
   *
   * @param message null unless it is published
   */
  public record Step(String name, LogicSettings.Rule rule, @Nullable ControlBlock message) {
    /** For people. */
    public String words() {
      return "rule "
          + name
          + ": on when "
          + rule.when().strip().replaceAll("\\s+", " ")
          + (rule.delaySeconds() > 0 ? ", after " + Unit.SECONDS.format(rule.delaySeconds()) : "")
          + (rule.dropoffSeconds() > 0
              ? ", and for " + Unit.SECONDS.format(rule.dropoffSeconds()) + " more"
              : "")
          + (rule.reset() == null ? "" : ", latched until " + rule.reset().strip())
          + (rule.trips().isEmpty() ? "" : "; it trips " + String.join(", ", rule.trips()));
    }
  }

  /** An input's name among those of the system zone. */
  public static String inputOf(String name) {
    return "logic " + name;
  }

  /** Its inputs, its signals and then its rules, as they are numbered. */
  public List<String> names() {
    return Stream.of(
            inputs.stream(), signals.stream().map(ZoneSignal::name), rules.stream().map(Step::name))
        .flatMap(some -> some)
        .toList();
  }

  public List<String> breakers() {
    return rules.stream().flatMap(step -> step.rule().trips().stream()).distinct().toList();
  }

  List<ControlBlock> messages() {
    return rules.stream().map(Step::message).filter(Objects::nonNull).toList();
  }
}
