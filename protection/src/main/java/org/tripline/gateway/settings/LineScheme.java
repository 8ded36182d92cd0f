package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.line.Differential;
import org.tripline.gateway.function.transfer.TransferTrip;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.onload.ZoneCheck;
import org.tripline.sv.StreamSpec;

/** A line. With one measured end it has no differential, and relies on that end's functions. */
record LineScheme(Line line) implements Scheme {
  @Override
  public String kind() {
    return "line";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    List<ProtectionFunction> all = new ArrayList<>();
    if (line.hasDifferential()) {
      all.add(differential(plan));
    }
    if (line.transferTrip() != null) {
      all.add(
          new TransferTrip(ZonePlan.TRANSFER_TRIP_INPUT, line.transferTrip(), line.ends().size()));
    }
    // It comes last, since it sends what the others demand.
    LinkedLine linked = new LinkedLine(line, plan);
    if (!linked.gateways().isEmpty()) {
      all.add(linked.function());
    }
    return all;
  }

  @Override
  public Map<Integer, StreamSpec> feeds(ZonePlan plan) {
    return new LinkedLine(line, plan).feeds();
  }

  @Override
  public boolean hasMainProtection() {
    return line.hasDifferential();
  }

  private Differential differential(ZonePlan plan) {
    Map<String, GooseStatus> inputs = new LinkedHashMap<>();
    line.ends()
        .forEach(
            (name, end) -> {
              if (end.reactor() != null && end.reactor().status() != null) {
                inputs.put(Differential.reactorInput(name), end.reactor().status());
              }
              if (end.leg() != null && end.leg().disconnector() != null) {
                inputs.put(Differential.disconnectorInput(name), end.leg().disconnector());
              }
            });
    if (line.block() != null) {
      inputs.put(Differential.BLOCK_INPUT, line.block());
    }
    return new Differential(
        line.differential(plan.sampling().nominalHertz()),
        plan.sampling(),
        List.copyOf(line.ends().keySet()),
        inputs,
        line.isolatedEnd());
  }

  @Override
  public @Nullable String description() {
    return line.description();
  }

  @Override
  public ZoneCheck onLoad(ZonePlan plan) {
    return line.hasDifferential() ? OnLoadChecks.of(line, plan) : Scheme.super.onLoad(plan);
  }

  @Override
  public long waitNanos() {
    return Math.round(line.remoteWaitSeconds() * 1e9);
  }

  @Override
  public boolean sharedLocalClock() {
    return line.sharedLocalClock();
  }

  @Override
  public boolean spansSubstations() {
    return line.hasDifferential();
  }

  @Override
  public Map<String, Object> layout() {
    if (line.hasTee()) {
      return Map.of(
          "km",
          line.lengthKm(),
          "volts",
          line.voltageVolts(),
          "legs_km",
          line.legs().stream().map(LineModel::lengthKm).toList());
    }
    if (!line.taps().isEmpty()) {
      return Map.of(
          "km",
          line.lengthKm(),
          "volts",
          line.voltageVolts(),
          "taps",
          line.taps().entrySet().stream()
              .map(
                  tap ->
                      Map.of(
                          "name",
                          tap.getKey(),
                          "km",
                          tap.getValue().atKm(),
                          "va",
                          tap.getValue().powerVoltAmps()))
              .toList());
    }
    return Map.of("km", line.lengthKm(), "volts", line.voltageVolts());
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    double hertz = plan.sampling().nominalHertz();
    LineSettings differential = line.differential(hertz);
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s, %s tripping, at %.0f samples/s",
            line.hasDifferential()
                ? String.join(" ", line.elementsInForce())
                : "measured at " + plan.nameOf(0) + " alone, with no differential",
            line.singlePole() ? "single-pole" : "three-pole",
            plan.sampling().perSecond()));
    if (!line.hasDifferential()) {
      if (!line.locates()) {
        lines.add("its faults are not located, which needs positive, zero and voltages");
      }
      return lines;
    }
    lines.add(
        String.format(
            Locale.ROOT,
            "charging current %.0f A, travel time %.2f ms%s",
            differential.chargingAmps(hertz),
            1e3 * differential.model().positive().travelSeconds(line.lengthKm()),
            line.hasTee() ? " over all three legs" : ""));
    line.ends()
        .forEach(
            (name, end) ->
                lines.add(
                    end.gateway() != null
                        ? name + ": measured and tripped by gateway " + end.gateway()
                        : name
                            + ": backup overcurrent "
                            + (end.overcurrent().element().isPresent()
                                ? "on"
                                : "off, so no overcurrent trips it while the differential is blocked")));
    return lines;
  }

  @Override
  public Map<String, Addressing> addressing(ZonePlan plan) {
    return plan.addressingOfTrips(
        name ->
            new Addressing(
                "lines." + plan.name() + ".ends." + name + ".goose",
                Objects.requireNonNull(line.ends().get(name)).goose()));
  }
}
