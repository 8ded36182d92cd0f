package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.feeder.FeederFunction;
import org.tripline.logic.feeder.SchemeSettings;
import org.tripline.logic.onload.ZoneCheck;

/** A radial feeder, or this gateway's share of one. */
record FeederScheme(Feeder feeder) implements Scheme {
  @Override
  public String kind() {
    return "feeder";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    List<String> all = feeder.relays();
    List<FeederFunction.Relay> local =
        feeder.relaysOf(plan.gateway()).stream()
            .map(
                relay ->
                    new FeederFunction.Relay(
                        all.indexOf(relay), feeder.headOfTail(relay).map(all::indexOf).orElse(-1)))
            .toList();
    List<FeederFunction.Gateway> peers =
        feeder.gateways().keySet().stream()
            .filter(other -> !other.equals(plan.gateway()))
            .map(
                other ->
                    new FeederFunction.Gateway(
                        other,
                        feeder.shareBlock(plan.name(), other),
                        feeder.relaysOf(other).stream().map(all::indexOf).toList()))
            .toList();
    FeederFunction blocking =
        new FeederFunction(
            feeder.scheme(plan.gateway()),
            plan.sampling(),
            local,
            peers,
            peers.isEmpty() ? null : feeder.shareBlock(plan.name(), plan.gateway()));
    EarthFaults earth = feeder.earthFaults();
    return earth == null
        ? List.of(blocking)
        : List.of(blocking, earth.function(feeder, plan.sampling()));
  }

  @Override
  public Map<String, SingleCurrent> singleCurrents(List<Terminal> terminals) {
    EarthFaults earth = feeder.earthFaults();
    return earth == null ? Map.of() : earth.singleCurrents(terminals);
  }

  @Override
  public @Nullable String description() {
    return feeder.description();
  }

  @Override
  public ZoneCheck onLoad(ZonePlan plan) {
    return OnLoadChecks.of(feeder, plan);
  }

  @Override
  public long waitNanos() {
    return Feeder.WAIT_NANOS;
  }

  @Override
  public boolean sharedLocalClock() {
    return feeder.sharedLocalClock();
  }

  @Override
  public Map<String, Object> layout() {
    return Map.of(
        "bus", feeder.bus(), "infeed", feeder.infeed(), "sections", feeder.sections().values());
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    SchemeSettings scheme = feeder.scheme(plan.gateway());
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "pickups %.0f A phase, %.0f A residual, %.0f A negative sequence",
            scheme.phaseAmps(),
            scheme.earthAmps(),
            scheme.negativeAmps()));
    for (String relay : feeder.relaysOf(plan.gateway())) {
      feeder.headOfTail(relay).ifPresent(head -> lines.add(relay + ": trips with " + head));
      feeder
          .backup(relay)
          .ifPresent(
              backup ->
                  lines.add(
                      String.format(
                          Locale.ROOT,
                          "%s: blocked by %s, backup after %.2f s",
                          relay,
                          feeder.blockers(relay),
                          backup.timeMultiplier())));
    }
    return lines;
  }

  @Override
  public Map<String, Addressing> addressing(ZonePlan plan) {
    String place = "feeders." + plan.name();
    Map<String, Addressing> all =
        plan.addressingOfTrips(
            name -> new Addressing(place + ".goose." + name, feeder.gooseOf(name)));
    Feeder.Share own = feeder.gateways().get(plan.gateway());
    if (own != null) {
      all.put(
          feeder.shareBlock(plan.name(), plan.gateway()).gocbRef(),
          new Addressing(place + ".gateways." + plan.gateway() + ".goose", own.goose()));
    }
    return all;
  }
}
