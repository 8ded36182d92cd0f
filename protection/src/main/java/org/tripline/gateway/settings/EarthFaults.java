package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.earth.EarthFaultFunction;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.earth.EarthSettings;
import org.tripline.logic.earth.EarthSettings.Relay;
import org.tripline.logic.earth.EarthSettings.Role;
import org.tripline.logic.signal.Sampling;

/** Earth faults on a feeder whose neutral is isolated, or earthed through a Petersen coil. */
public record EarthFaults(
    @Setting(doc = "Whether to trip the faulted section, or only to name it.", orElse = "false")
        boolean trip,
    @Setting(
            doc = "How long a fault must last before the alarm or the trip.",
            unit = Unit.SECONDS,
            orElse = "1 s",
            min = 0.1,
            max = 7200)
        double delaySeconds,
    @Setting(
            doc = "The neutral voltage that shows a fault, as a share of the phase voltage.",
            unit = Unit.FRACTION,
            orElse = "20 %",
            min = 0.03,
            max = 0.8)
        double neutralVoltage,
    @Setting(
            doc =
                "The active or inductive residual current that shows a faulted section, beyond the CTs' errors; by default 0.1 % of the CT rating.",
            unit = Unit.AMPS,
            min = 0.02,
            max = 200)
        @Nullable Double pickupAmps,
    @Setting(
            doc = "The longest pause between the strikes of one fault.",
            unit = Unit.SECONDS,
            orElse = "300 ms",
            min = 0.05,
            max = 10)
        double resetSeconds,
    @Setting(
            doc =
                "The most false residual current that three phase CTs make, as a share of the load.",
            unit = Unit.FRACTION,
            orElse = "1.5 %",
            min = 0.001,
            max = 0.2)
        double ctError,
    @Setting(
            doc = "The most angle error between a residual current and the neutral voltage.",
            unit = Unit.DEGREES,
            orElse = "1.5 deg",
            min = 0.2,
            max = 15)
        double angleErrorDegrees,
    @Setting(
            doc =
                "By infeed or breaker, for those with a core-balance CT. It measures the same way as the phase CTs.")
        Map<String, SingleCurrent> coreBalance) {

  private static final double PICKUP_OF_RATING = 0.001;
  private static final double LEAST_LOAD_OF_RATING = 0.01;
  private static final double USUAL_STANDING_SHARE = 0.08;
  private static final double USUAL_HIGHEST_SHARE = 0.5;
  private static final double USUAL_ACTIVE_AMPS = 5;
  private static final double USUAL_PAUSE_SECONDS = 0.2;

  EarthFaultFunction function(Feeder feeder, Sampling sampling) {
    List<String> names = feeder.relays();
    List<EarthFaultFunction.Section> sections = new ArrayList<>();
    feeder
        .sections()
        .forEach(
            (name, section) ->
                sections.add(
                    new EarthFaultFunction.Section(
                        name,
                        names.indexOf(section.head()),
                        section.tail() == null ? null : names.indexOf(section.tail()))));
    return new EarthFaultFunction(settings(feeder), sampling, names, sections, trip);
  }

  EarthSettings settings(Feeder feeder) {
    List<Relay> relays = new ArrayList<>();
    relays.add(new Relay(Role.INFEED, -1, false, coreBalance.containsKey(feeder.infeed())));
    Map<String, Integer> feeding = new HashMap<>(Map.of(feeder.bus(), 0));
    for (Feeder.Section section : feeder.sections().values()) {
      String tail = section.tail();
      relays.add(
          new Relay(
              Role.HEAD,
              Objects.requireNonNull(feeding.get(section.from())),
              tail == null,
              coreBalance.containsKey(section.head())));
      if (tail != null) {
        relays.add(new Relay(Role.TAIL, relays.size() - 1, false, coreBalance.containsKey(tail)));
      }
      feeding.put(section.to(), relays.size() - 1);
    }
    return new EarthSettings(
        relays,
        Objects.requireNonNull(feeder.voltageVolts()) / Math.sqrt(3),
        neutralVoltage,
        pickupAmps(feeder),
        ctError,
        angleErrorDegrees,
        LEAST_LOAD_OF_RATING * feeder.ctAmps(),
        delaySeconds,
        resetSeconds);
  }

  private double pickupAmps(Feeder feeder) {
    return Objects.requireNonNullElse(pickupAmps, PICKUP_OF_RATING * feeder.ctAmps());
  }

  Map<String, SingleCurrent> singleCurrents(List<Terminal> terminals) {
    Map<String, SingleCurrent> all = new LinkedHashMap<>();
    for (Terminal terminal : terminals) {
      SingleCurrent own = coreBalance.get(terminal.name());
      if (own != null) {
        all.put(EarthFaultFunction.coreBalanceKeys(terminal.name()), own.beside(terminal));
      }
    }
    return all;
  }

  /** By key, what is more likely a slip than meant. */
  Map<String, String> doubts(Feeder feeder) {
    Map<String, String> doubts = new LinkedHashMap<>();
    if (neutralVoltage < USUAL_STANDING_SHARE) {
      doubts.put(
          "neutral_voltage",
          "a tuned coil can keep this much standing in a healthy network. Measure it with tripline onload.");
    } else if (neutralVoltage > USUAL_HIGHEST_SHARE) {
      doubts.put(
          "neutral_voltage",
          "restriking faults and those of a few hundred ohms may stay under it. 15 to 30 % is usual.");
    }
    if (pickupAmps(feeder) > USUAL_ACTIVE_AMPS) {
      doubts.put(
          "pickup",
          "with a coil, a steady fault shows only its active current, which is often less. Check it against the coil's losses and resistor.");
    } else if (pickupAmps(feeder) < PICKUP_OF_RATING / 2 * feeder.ctAmps()
        && !coreBalance.keySet().containsAll(feeder.relays())) {
      doubts.put(
          "pickup",
          "it is within the noise of three phase CTs. Raise it, or give every relay a core-balance CT.");
    }
    if (resetSeconds < USUAL_PAUSE_SECONDS) {
      doubts.put(
          "reset",
          "an arc can pause for longer, and its strikes would then never add up to a fault.");
    }
    return doubts;
  }
}
