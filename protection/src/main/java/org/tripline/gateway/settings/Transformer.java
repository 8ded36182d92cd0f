package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** A power transformer, between the breakers of its windings. */
public record Transformer(
    @Setting(doc = "Its rated power.", unit = Unit.VOLT_AMPS, min = 1e4, max = 3e9)
        double ratingVoltAmps,
    @Setting(doc = "Its vector group as on the nameplate, such as YNd11 or YNyn0d5.")
        String vectorGroup,
    @Setting(doc = "Its windings in the order of the vector group, each by its breaker.")
        Map<String, Winding> windings,
    @Setting(doc = Description.DOC) @Nullable String description)
    implements UnitSettings {
  public Transformer {
    InvalidSetting.unless(
        windings.size() == 2 || windings.size() == 3, "give two or three windings.", "windings");
    Description.require(description);
  }

  @Override
  public Scheme scheme() {
    return new TransformerScheme(this);
  }

  @Override
  public List<Loan> loans() {
    return windings.entrySet().stream()
        .map(
            winding ->
                new Loan(
                    "windings",
                    winding.getKey(),
                    winding.getValue().cts(),
                    false,
                    Set.of(Loan.Extra.VOLTAGES)))
        .toList();
  }
}
