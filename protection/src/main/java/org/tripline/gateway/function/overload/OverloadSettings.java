package org.tripline.gateway.function.overload;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.TimedFunction.Kind;
import org.tripline.gateway.function.TimedFunction.Trait;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.overload.Overexcitation;
import org.tripline.logic.trip.Cause;

/** What guards the plant behind one terminal from too much flux or current for too long. */
public record OverloadSettings(
    @Setting(doc = "Overexcitation, or volts per hertz (24): one stage, or a list of two.")
        List<Flux> overexcitation,
    @Setting(doc = "Thermal overload (49).") @Nullable Thermal thermal)
    implements FunctionSettings {
  private static final Kind FLUX =
      new Kind(
          "overexcitation",
          new Cause(52, "24"),
          "St",
          "PVPH",
          81,
          2,
          "V",
          Set.of(Trait.READS_VOLTAGES, Trait.RESTS_AT_RATED_VOLTAGE));

  /** A stage of 24. */
  public record Flux(
      @Setting(
              doc =
                  "V/f as a share of the rated voltage over the nominal frequency, such as 110 %.",
              unit = Unit.FRACTION,
              min = 1.02,
              max = 2)
          double pickupFraction,
      @Setting(
              doc = "How long it must stay picked up; with a time_multiplier, the shortest time.",
              unit = Unit.SECONDS,
              min = 0.2,
              max = 1800)
          double delaySeconds,
      @Setting(
              doc =
                  "k of the inverse time 0.18 s × k / (M − 1)², where M is V/f over the pickup. Leave it out for a definite time.",
              min = 0.1,
              max = 100)
          @Nullable Double timeMultiplier,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements TimedFunction.Common {}

  /** The thermal image of 49. */
  public record Thermal(
      @Setting(
              doc =
                  "The most current that the plant can carry for ever, such as 1.1 times its rated one.",
              unit = Unit.AMPS,
              orIn = Unit.FRACTION,
              min = 1,
              max = 1e5)
          double pickupAmps,
      @Setting(
              doc = "Its heating time constant, such as 30 min.",
              key = "time_constant",
              unit = Unit.SECONDS,
              min = 30,
              max = 60_000)
          double heatingSeconds,
      @Setting(
              doc = "Its time constant with no load; by default the same.",
              key = "cooling_time_constant",
              unit = Unit.SECONDS,
              min = 30,
              max = 200_000)
          @Nullable Double coolingSeconds,
      @Setting(
              doc = "The heat at which it warns. It trips at 100 %.",
              unit = Unit.FRACTION,
              orElse = "90 %",
              min = 0.4,
              max = 0.99)
          double alarmFraction,
      @Setting(
              doc =
                  "After it has operated, it shows the plant as too hot to close until the heat is under this.",
              unit = Unit.FRACTION,
              orElse = "80 %",
              min = 0.1,
              max = 0.99)
          double releaseFraction,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(
              doc =
                  "A GOOSE status that blocks its trip while it is on. The heat is still followed.")
          @Nullable Status block) {}

  @Override
  public Map<String, Double> pickupsAmps() {
    return thermal == null ? Map.of() : Map.of("thermal.pickup", thermal.pickupAmps());
  }

  @Override
  public List<ProtectionFunction> functions(Site site) {
    List<ProtectionFunction> all =
        FLUX.stages(
            site,
            overexcitation,
            set ->
                new Overexcitation(
                    set.pickupFraction() * site.phaseVolts(),
                    site.sampling().nominalHertz(),
                    set.delaySeconds(),
                    Objects.requireNonNullElse(set.timeMultiplier(), 0.0)),
            OverloadSettings::words);
    return thermal == null
        ? all
        : Stream.concat(all.stream(), Stream.of(new ThermalFunction(site, thermal))).toList();
  }

  private static String words(Flux set) {
    return "above "
        + Unit.FRACTION.format(set.pickupFraction())
        + (set.timeMultiplier() == null
            ? ""
            : ", inverse at " + Unit.NONE.format(set.timeMultiplier()) + ", at the soonest")
        + TimedFunction.after(set.delaySeconds());
  }
}
