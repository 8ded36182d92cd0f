package org.tripline.gateway.settings;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** One winding of a transformer. */
public record Winding(
    @Setting(doc = "Its rated phase-to-phase voltage.", unit = Unit.VOLTS, min = 100, max = 1.5e6)
        double voltageVolts,
    @Setting(
            doc =
                "Its CTs, if not those of its breaker. They measure into the transformer unless reversed.")
        @Nullable Cts cts) {}
