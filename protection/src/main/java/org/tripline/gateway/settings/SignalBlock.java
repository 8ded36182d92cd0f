package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import org.tripline.ethernet.Destination;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.goose.ControlBlock;

/**
 * The GOOSE block in which one end of a line sends its {@link Signalling}.
 *
 * @param keys those that lead to its settings
 */
public record SignalBlock(String end, ControlBlock block, GooseSettings set, List<String> keys) {
  /** Those of a zone. */
  public static List<SignalBlock> of(ZonePlan plan) {
    List<SignalBlock> all = new ArrayList<>();
    for (int number = 0; number < plan.terminals().size(); number++) {
      Terminal end = plan.terminals().get(number);
      for (FunctionSettings function : end.functions()) {
        GooseSettings set = function instanceof Signalling own ? own.signalling() : null;
        if (set != null) {
          all.add(
              new SignalBlock(
                  end.name(),
                  sentAt(plan, number),
                  set,
                  List.of("lines", plan.name(), "ends", end.name(), Signalling.KEY, "goose")));
        }
      }
    }
    return all;
  }

  private static ControlBlock sentAt(ZonePlan plan, int terminal) {
    return plan.declarations().stream()
        .filter(
            function -> function.terminal() == terminal && function.name().equals(Signalling.KEY))
        .flatMap(function -> function.sends().stream())
        .findAny()
        .orElseThrow();
  }

  /** Refuses one that shares its goID or its whole address, and an input that names one. */
  static void requireDistinct(List<ZonePlan> plans) {
    List<SignalBlock> all = plans.stream().flatMap(plan -> of(plan).stream()).toList();
    if (!all.isEmpty()) {
      List<ControlBlock> messages =
          plans.stream().flatMap(plan -> plan.messages().stream()).toList();
      for (SignalBlock own : all) {
        messages.forEach(own::requireUnlike);
        plans.forEach(own::requireUnheard);
      }
    }
  }

  public Scheme.Addressing addressing() {
    return new Scheme.Addressing(String.join(".", keys), set);
  }

  private void requireUnlike(ControlBlock other) {
    Destination to = other.destination();
    if (other.gocbRef().equals(block.gocbRef())) {
      return;
    } else if (other.goId().equals(block.goId())) {
      throw refusal("it has the goID of " + other.gocbRef() + ". Give it another under goose.");
    } else if (to.appId() == block.destination().appId()
        && to.mac().equals(block.destination().mac())) {
      throw refusal(
          "it has the APPID and address of "
              + other.gocbRef()
              + ". Give it an appid and a mac of its own under goose.");
    }
  }

  private void requireUnheard(ZonePlan plan) {
    if (plan.inputs().values().stream()
        .anyMatch(input -> input.gocbRef().equals(block.gocbRef()))) {
      throw refusal(
          "an input of "
              + plan.title()
              + " names this end's message, but a gateway does not hear itself. Name the far gateway's, or put both ends in one line and leave receive out.");
    }
  }

  private InvalidSetting refusal(String problemAndCure) {
    return new InvalidSetting(
        problemAndCure, keys.subList(0, keys.size() - 1).toArray(String[]::new));
  }
}
