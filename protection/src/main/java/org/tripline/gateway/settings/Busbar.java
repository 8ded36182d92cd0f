package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;

/** A busbar of one or more sections, between the breakers of its bays. */
public record Busbar(
    @Setting(doc = "Its sections' names, such as [I, II]. Leave it out for a single busbar.")
        List<String> sections,
    @Setting(doc = "Its bays, each by its breaker: a line's end, a feeder's breaker or a bay.")
        Map<String, BusbarBay> bays,
    @Setting(doc = Description.DOC) @Nullable String description)
    implements UnitSettings {
  private static final int LIMIT_BAYS = 24;

  public Busbar {
    InvalidSetting.unless(
        bays.size() >= 2 && bays.size() <= LIMIT_BAYS,
        "give 2 to " + LIMIT_BAYS + " bays.",
        "bays");
    Description.require(description);
  }

  @Override
  public Scheme scheme() {
    return new BusbarScheme(this);
  }

  @Override
  public List<Loan> loans() {
    return bays.entrySet().stream()
        .map(
            bay ->
                new Loan(
                    "bays", bay.getKey(), bay.getValue().cts(), true, Set.of(Loan.Extra.POSITION)))
        .toList();
  }
}
