package org.tripline.gateway.settings;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** One winding of a transformer. */
public record Winding(
    @Setting(doc = "Its rated phase-to-phase voltage.", unit = Unit.VOLTS, min = 100, max = 1.5e6)
        double voltageVolts,
    @Setting(
            doc =
                "Its CTs, if not those of its breaker. They measure into the transformer unless reversed.")
        @Nullable Cts cts,
    @Setting(
            doc =
                "The CT in its star point, for restricted earth fault. It measures from earth into the winding.")
        @Nullable SingleCurrent neutral,
    @Setting(
            doc =
                "The pickup of restricted earth fault; by default 10 % of the winding's rated current.",
            unit = Unit.AMPS,
            min = 1,
            max = 1e5)
        @Nullable Double earthPickupAmps,
    @Setting(
            doc =
                "Whether an earthing transformer stands between it and its CTs. The neutral CT is then in that star point.",
            orElse = "false")
        boolean earthingTransformer) {
  public Winding {
    InvalidSetting.unless(
        earthPickupAmps == null || neutral != null,
        "restricted earth fault needs a neutral CT. Give neutral, or leave this out.",
        "earth_pickup");
  }
}
