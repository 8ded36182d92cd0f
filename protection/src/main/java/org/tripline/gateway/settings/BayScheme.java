package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.ProtectionFunction;

/** One terminal. Its own functions are all its protection. */
record BayScheme(Bay bay) implements Scheme {
  private static final long VOLTAGE_WAIT_NANOS = 3_000_000;

  @Override
  public String kind() {
    return "bay";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    return List.of();
  }

  @Override
  public @Nullable String description() {
    return bay.description();
  }

  @Override
  public long waitNanos() {
    return bay.voltageStream() == null ? 0 : VOLTAGE_WAIT_NANOS;
  }

  /** Its streams are of one substation, and no trip depends on the angle between them. */
  @Override
  public boolean sharedLocalClock() {
    return true;
  }

  @Override
  public List<String> alsoTrips() {
    return bay.alsoTrips();
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    String tripping =
        plan.declarations().stream()
            .filter(function -> !function.causes().isEmpty())
            .map(Declaration::name)
            .collect(Collectors.joining(", "));
    if (tripping.isEmpty() && plan.terminals().get(0).trip() != null) {
      return List.of("none of its own functions trips; its breaker is tripped from elsewhere");
    } else if (tripping.isEmpty()) {
      return List.of(
          "measured only, since it has no overcurrent pickup and no other function that trips");
    }
    return alsoTrips().isEmpty()
        ? List.of(tripping)
        : List.of(tripping, "each trip also opens " + String.join(", ", alsoTrips()));
  }

  @Override
  public Map<String, Addressing> addressing(ZonePlan plan) {
    return plan.addressingOfTrips(name -> new Addressing("bays." + name + ".goose", bay.goose()));
  }
}
