package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.transformer.FailureTransfer;
import org.tripline.gateway.function.transformer.TransformerFunction;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.onload.TransformerCheck;
import org.tripline.logic.onload.ZoneCheck;

/** A transformer, on the breakers of its windings. */
record TransformerScheme(Transformer transformer) implements UnitScheme {
  @Override
  public String kind() {
    return "transformer";
  }

  @Override
  public List<ProtectionFunction> functions(ZonePlan plan) {
    ProtectionFunction differential =
        new TransformerFunction(
            transformer.differential(),
            plan.sampling(),
            List.copyOf(transformer.windings().keySet()),
            transformer.block());
    return transformer.breakerFailure()
        ? List.of(differential, new FailureTransfer(transformer.windings().size()))
        : List.of(differential);
  }

  @Override
  public ZoneCheck onLoad(ZonePlan plan) {
    return new TransformerCheck(
        transformer.differential(), plan.terminals().stream().map(OnLoadChecks::of).toList());
  }

  @Override
  public boolean sharedLocalClock() {
    return transformer.sharedLocalClock();
  }

  @Override
  public Map<String, SingleCurrent> singleCurrents(List<Terminal> terminals) {
    Map<String, SingleCurrent> all = new LinkedHashMap<>();
    for (Terminal terminal : terminals) {
      SingleCurrent neutral =
          Objects.requireNonNull(transformer.windings().get(terminal.name())).neutral();
      if (neutral != null) {
        all.put(TransformerFunction.neutralKeys(terminal.name()), neutral.beside(terminal));
      }
    }
    return all;
  }

  @Override
  public @Nullable String description() {
    return transformer.description();
  }

  @Override
  public Map<String, Object> layout() {
    List<Map<String, Object>> windings = new ArrayList<>();
    transformer
        .windings()
        .forEach(
            (name, winding) -> windings.add(Map.of("name", name, "volts", winding.voltageVolts())));
    return Map.of(
        "vectorGroup",
        transformer.vectorGroup(),
        "voltAmps",
        transformer.ratingVoltAmps(),
        "windings",
        windings);
  }

  @Override
  public List<String> describe(ZonePlan plan) {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s, %s, taps of ±%s",
            Unit.VOLT_AMPS.format(transformer.ratingVoltAmps()),
            transformer.differential().group(),
            Unit.FRACTION.format(transformer.tapRangeFraction())));
    transformer
        .windings()
        .forEach(
            (name, winding) ->
                lines.add(
                    String.format(
                        Locale.ROOT,
                        "%s: %s, 1 pu is %.0f A",
                        name,
                        Unit.VOLTS.format(winding.voltageVolts()),
                        transformer.ratedAmps(winding))));
    return lines;
  }
}
