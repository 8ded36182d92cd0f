package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;

/**
 * One signal of a zone that the user logic can read.
 *
 * @param terminal the name of the terminal that it is of; empty for the zone's own
 * @param label of a function's output; else empty
 */
public record ZoneSignal(String zone, String terminal, Kind kind, String label) {
  /** Where it comes from. */
  public enum Kind {
    OUTPUT,
    ARMED,
    CLOSED,
    TRIP,
    TRIP_A,
    TRIP_B,
    TRIP_C,
    FAILURE
  }

  private static final Set<Kind> OF_A_BREAKER = EnumSet.range(Kind.TRIP, Kind.FAILURE);

  /** All that a zone has, each with the inputs on which it depends. */
  public static Map<ZoneSignal, Collection<Status>> of(ZonePlan plan) {
    Map<ZoneSignal, Collection<Status>> all = new LinkedHashMap<>();
    List<Status> arming = new ArrayList<>();
    for (Declaration function : plan.declarations()) {
      List<Status> inputs = function.inputs().values().stream().map(Status.class::cast).toList();
      if (!function.causes().isEmpty()) {
        arming.addAll(inputs);
      }
      // A function with nothing set still declares its released points.
      boolean set = !function.causes().isEmpty() || !function.summary().isEmpty();
      for (Output output : function.outputs()) {
        if (set && output.kind().isSignal()) {
          String terminal =
              output.terminal() == Declaration.ZONE ? "" : plan.nameOf(output.terminal());
          all.put(new ZoneSignal(plan.name(), terminal, Kind.OUTPUT, output.label()), inputs);
        }
      }
    }
    all.put(new ZoneSignal(plan.name(), "", Kind.ARMED, ""), arming);
    for (Terminal terminal : plan.ownTerminals()) {
      List<Status> tripping = inputsThatBearOnTheTripOf(terminal.name(), plan);
      if (terminal.position() != null) {
        all.put(
            new ZoneSignal(plan.name(), terminal.name(), Kind.CLOSED, ""),
            List.of(terminal.position()));
      }
      if (terminal.trip() != null) {
        OF_A_BREAKER.forEach(
            kind ->
                all.put(
                    new ZoneSignal(plan.name(), terminal.name(), kind, ""),
                    kind == Kind.FAILURE ? List.of() : tripping));
      }
    }
    return all;
  }

  private static List<Status> inputsThatBearOnTheTripOf(String terminal, ZonePlan plan) {
    return plan.declarations().stream()
        .filter(function -> !function.causes().isEmpty())
        .filter(
            function ->
                function.terminal() == Declaration.ZONE
                    || plan.nameOf(function.terminal()).equals(terminal))
        .flatMap(function -> function.inputs().values().stream().map(Status.class::cast))
        .toList();
  }

  /** As rules write it, such as F1.start or M.21_2_start. */
  public String name() {
    return (terminal.isEmpty() ? zone : terminal)
        + "."
        + (kind == Kind.OUTPUT ? label : kind.name())
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "_");
  }

  boolean isOfABreaker() {
    return OF_A_BREAKER.contains(kind);
  }
}
