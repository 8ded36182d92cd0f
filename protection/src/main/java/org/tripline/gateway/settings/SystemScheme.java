package org.tripline.gateway.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.function.ProtectionFunction;

/** The system zone has no terminal and no function. */
final class SystemScheme implements Scheme {
  @Override
  public String kind() {
    return "system";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    return List.of();
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    return List.of();
  }

  @Override
  public Map<String, Addressing> addressing(ZonePlan plan) {
    Map<String, Addressing> all = new HashMap<>();
    for (LogicPlan.Step step : plan.logic().rules()) {
      if (step.message() != null && step.rule().publish() != null) {
        all.put(
            step.message().gocbRef(),
            new Addressing("logic.rules." + step.name() + ".publish", step.rule().publish()));
      }
    }
    return all;
  }
}
