package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.ProtectionFunction;

/** A busbar, on the breakers of its bays. */
record BusbarScheme(Busbar busbar) implements UnitScheme {
  @Override
  public String kind() {
    return "busbar";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    return List.of();
  }

  @Override
  public @Nullable String description() {
    return busbar.description();
  }

  @Override
  public Map<String, Object> layout() {
    List<Map<String, Object>> bays = new ArrayList<>();
    busbar
        .bays()
        .forEach(
            (name, bay) ->
                bays.add(
                    Map.of(
                        "name", name,
                        "section", Objects.requireNonNullElse(bay.section(), ""),
                        "disconnectors", List.copyOf(bay.disconnectors().keySet()),
                        "couples", bay.couples())));
    return Map.of("sections", busbar.sections(), "bays", bays);
  }

  /** The name among the zone's inputs of a bay's disconnector to a section. */
  static String disconnectorInput(String bay, String section) {
    return "disconnector of " + bay + " to " + section;
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    return List.of("between " + String.join(", ", busbar.bays().keySet()));
  }
}
