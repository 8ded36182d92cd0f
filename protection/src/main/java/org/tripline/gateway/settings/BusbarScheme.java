package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.busbar.BusbarFunction;
import org.tripline.goose.StatusInput;
import org.tripline.logic.busbar.BusSettings;
import org.tripline.logic.onload.BusbarCheck;
import org.tripline.logic.onload.ZoneCheck;

/** A busbar, on the breakers of its bays. */
record BusbarScheme(Busbar busbar) implements UnitScheme {
  @Override
  public String kind() {
    return "busbar";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    Map<String, GooseStatus> inputs = new LinkedHashMap<>();
    if (busbar.block() != null) {
      inputs.put(BusbarFunction.BLOCK_INPUT, busbar.block());
    }
    List<String> bays = List.copyOf(busbar.bays().keySet());
    int isolated = 0;
    for (Map.Entry<String, BusbarBay> named : busbar.bays().entrySet()) {
      BusbarBay bay = named.getValue();
      bay.disconnectors()
          .forEach(
              (section, status) -> inputs.put(disconnectorInput(named.getKey(), section), status));
      if (bay.outOfService() != null) {
        inputs.put(BusbarFunction.outOfServiceInput(named.getKey()), bay.outOfService());
      }
      isolated |= bay.isolated() ? 1 << bays.indexOf(named.getKey()) : 0;
    }
    return List.of(
        new BusbarFunction(
            busbar.protection(plan.terminals()),
            plan.sampling(),
            busbar.sections().isEmpty() ? List.of(plan.name()) : busbar.sections(),
            bays,
            isolated,
            inputs));
  }

  @Override
  public ZoneCheck onLoad(ZonePlan plan) {
    return onLoad(plan, input -> StatusInput.Status.UNKNOWN);
  }

  @Override
  public ZoneCheck onLoad(ZonePlan plan, Function<String, StatusInput.Status> inputs) {
    List<BusSettings.Bay> data = busbar.protection(plan.terminals()).bays();
    List<BusbarCheck.Bay> bays = new ArrayList<>();
    for (Terminal terminal : plan.terminals()) {
      BusSettings.Bay own = data.get(bays.size());
      int joined = own.switched() ? 0 : own.reach();
      boolean known = true;
      for (String section :
          Objects.requireNonNull(busbar.bays().get(terminal.name())).disconnectors().keySet()) {
        StatusInput.Status status = inputs.apply(disconnectorInput(terminal.name(), section));
        joined |= status == StatusInput.Status.ON ? 1 << busbar.sections().indexOf(section) : 0;
        known &= status == StatusInput.Status.ON || status == StatusInput.Status.OFF;
      }
      bays.add(new BusbarCheck.Bay(OnLoadChecks.of(terminal), own, joined, known));
    }
    return new BusbarCheck(
        bays, busbar.sections().isEmpty() ? List.of(plan.name()) : busbar.sections());
  }

  @Override
  public boolean sharedLocalClock() {
    return busbar.sharedLocalClock();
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
                        "name",
                        name,
                        "section",
                        Objects.requireNonNullElse(bay.section(), ""),
                        "disconnectors",
                        List.copyOf(bay.disconnectors().keySet()),
                        "couples",
                        bay.couples(),
                        "isolated",
                        bay.isolated())));
    return Map.of("sections", busbar.sections(), "bays", bays);
  }

  /** Each bay is on the first section that it can reach. */
  @Override
  public Map<String, Boolean> usualInputs() {
    Map<String, Boolean> closed = new LinkedHashMap<>();
    for (Map.Entry<String, BusbarBay> bay : busbar.bays().entrySet()) {
      List<String> reached = List.copyOf(bay.getValue().disconnectors().keySet());
      for (String section : reached) {
        closed.put(disconnectorInput(bay.getKey(), section), section.equals(reached.get(0)));
      }
    }
    return closed;
  }

  /** The name among the zone's inputs of a bay's disconnector to a section. */
  static String disconnectorInput(String bay, String section) {
    return BusbarFunction.disconnectorInput(bay, section);
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    BusSettings settings = busbar.protection(plan.terminals());
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "87B from %.0f A%s, slope %.0f %%%s; a breaker failure trips its section",
            settings.pickupAmps(),
            busbar.pickupAmps() == null ? " (default)" : "",
            100 * settings.slope(),
            settings.hasCheckZone() ? ", with a check zone" : ""));
    plan.terminals().forEach(terminal -> lines.add(describe(terminal)));
    return lines;
  }

  private String describe(Terminal terminal) {
    BusbarBay bay = Objects.requireNonNull(busbar.bays().get(terminal.name()));
    String place;
    if (bay.isolated()) {
      place = "out of service";
    } else if (!bay.couples().isEmpty()) {
      place = "couples " + String.join(" to ", bay.couples());
    } else if (!bay.disconnectors().isEmpty()) {
      place = "on " + String.join(" or ", bay.sections()) + ", by its disconnectors";
    } else {
      place = "on " + Objects.requireNonNullElse(bay.section(), "the busbar");
    }
    return terminal.name() + ": " + place;
  }
}
