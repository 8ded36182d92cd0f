package org.tripline.gateway.settings;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** An in-zone shunt reactor. */
public record ReactorSettings(
    @Setting(
            doc = "The reactance of each phase, such as 1123 ohm.",
            unit = Unit.OHMS,
            min = 50,
            max = 100_000)
        double reactanceOhms,
    @Setting(
            doc = "The resistance of each phase.",
            unit = Unit.OHMS,
            orElse = "3 ohm",
            min = 0,
            max = 100)
        double resistanceOhms,
    @Setting(
            doc = "The reactance from its neutral to earth.",
            unit = Unit.OHMS,
            orElse = "0 ohm",
            min = 0,
            max = 100_000)
        double neutralOhms,
    @Setting(doc = "The GOOSE status that is on while it is connected. Without it, it always is.")
        @Nullable Status status) {
  ReactorSettings with(@Nullable Status other) {
    return new ReactorSettings(reactanceOhms, resistanceOhms, neutralOhms, other);
  }
}
