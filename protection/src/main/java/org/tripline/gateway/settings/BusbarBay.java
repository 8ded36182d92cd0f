package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;

/** How one bay is joined to a busbar. On a single busbar it needs no key. */
public record BusbarBay(
    @Setting(doc = "The section that it is always joined to.") @Nullable String section,
    @Setting(
            doc =
                "By section, the GOOSE status that is on while its disconnector to that section is closed.")
        Map<String, Status> disconnectors,
    @Setting(doc = "For a coupler, its two sections. Its CTs measure from the first to the second.")
        List<String> couples,
    @Setting(
            doc =
                "Its CTs, if not those of its breaker. They too measure away from the bus unless reversed.")
        @Nullable Cts cts) {}
