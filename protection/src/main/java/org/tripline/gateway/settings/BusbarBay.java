package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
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
        @Nullable Cts cts,
    @Setting(
            doc =
                "A GOOSE status that takes the bay out of service while it is on: its merging unit is ignored, and its breaker is not tripped. The bay must carry no current.")
        @Nullable Status outOfService,
    @Setting(doc = "Takes it out of service in the same way, with no status.", orElse = "false")
        boolean isolated) {
  public BusbarBay {
    InvalidSetting.unless(
        couples.isEmpty() || (couples.size() == 2 && !couples.get(0).equals(couples.get(1))),
        "name the two different sections that it lies between, such as [I, II].",
        "couples");
    InvalidSetting.unless(
        couples.isEmpty() || (section == null && disconnectors.isEmpty()),
        "a coupler lies between two fixed sections. Leave out section and disconnectors.",
        "couples");
    InvalidSetting.unless(
        section == null || disconnectors.isEmpty(),
        "a bay is fixed to a section or has disconnectors. Keep one of the two keys.",
        "section");
  }

  /** Those that it can be joined to; empty on a single busbar. */
  List<String> sections() {
    return section != null
        ? List.of(section)
        : couples.isEmpty() ? List.copyOf(disconnectors.keySet()) : couples;
  }

  /** The key that names them. */
  String placeKey() {
    return section != null ? "section" : couples.isEmpty() ? "disconnectors" : "couples";
  }
}
