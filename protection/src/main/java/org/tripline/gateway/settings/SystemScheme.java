package org.tripline.gateway.settings;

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
    return Map.of();
  }
}
