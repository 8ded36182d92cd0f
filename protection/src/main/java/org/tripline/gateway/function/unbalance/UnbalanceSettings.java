package org.tripline.gateway.function.unbalance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.TimedFunction.Kind;
import org.tripline.gateway.function.TimedFunction.Trait;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.overcurrent.Curve;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.unbalance.NegativeSequence;

/** Negative-sequence overcurrent at one terminal. */
public record UnbalanceSettings(
    @Setting(doc = "Negative-sequence overcurrent (46): one stage, or a list of two.")
        List<Step> negativeSequence)
    implements FunctionSettings {
  private static final Kind KIND =
      new Kind(
          "negative_sequence",
          new Cause(17, "46"),
          "Neg",
          "PTOC",
          51,
          2,
          "A",
          Set.of(Trait.WAITS_FOR_OPEN_POLE));

  /** A stage of 46. */
  public record Step(
      @Setting(
              doc = "The negative-sequence current I2, such as 150 A.",
              unit = Unit.AMPS,
              orIn = Unit.FRACTION,
              min = 1,
              max = 1e5)
          double pickupAmps,
      @Setting(doc = "Its curve.", orElse = "definite_time") Curve curve,
      @Setting(
              doc = "The time multiplier; for definite_time, the delay in seconds.",
              min = 0.05,
              max = 600)
          double timeMultiplier,
      @Setting(
              doc = "I2 must also exceed this share of the positive-sequence current.",
              unit = Unit.FRACTION,
              orElse = "10 %",
              min = 0.02,
              max = 0.9)
          double restraintFraction,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements TimedFunction.Common {
    @Override
    public List<Parameter> timing(Parameter.Node node) {
      return node.timing(curve, timeMultiplier);
    }
  }

  @Override
  public Map<String, Double> pickupsAmps() {
    Map<String, Double> all = new LinkedHashMap<>();
    for (Step step : negativeSequence) {
      String stage = negativeSequence.size() == 1 ? "" : "." + (all.size() + 1);
      all.put("negative_sequence" + stage + ".pickup", step.pickupAmps());
    }
    return all;
  }

  @Override
  public List<ProtectionFunction> functions(Site site) {
    return KIND.stages(
        site,
        negativeSequence,
        set ->
            new NegativeSequence(
                set.pickupAmps(), set.curve(), set.timeMultiplier(), set.restraintFraction()),
        set ->
            "above "
                + Unit.AMPS.format(set.pickupAmps())
                + ", "
                + TimedFunction.timing(set.curve(), set.timeMultiplier()));
  }
}
