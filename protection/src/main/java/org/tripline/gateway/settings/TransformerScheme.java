package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.ProtectionFunction;

/** A transformer, on the breakers of its windings. */
record TransformerScheme(Transformer transformer) implements UnitScheme {
  @Override
  public String kind() {
    return "transformer";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    return List.of();
  }

  @Override
  public @Nullable String description() {
    return transformer.description();
  }

  @Override
  public Map<String, Object> layout() {
    List<Map<String, Object>> windings = new ArrayList<>();
    transformer
        .windings()
        .forEach(
            (name, winding) -> windings.add(Map.of("name", name, "volts", winding.voltageVolts())));
    return Map.of(
        "vectorGroup",
        transformer.vectorGroup(),
        "voltAmps",
        transformer.ratingVoltAmps(),
        "windings",
        windings);
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    return List.of("between " + String.join(", ", transformer.windings().keySet()));
  }
}
