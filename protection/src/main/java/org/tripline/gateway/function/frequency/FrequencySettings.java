package org.tripline.gateway.function.frequency;

import static org.tripline.gateway.function.TimedFunction.after;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.TimedFunction.Kind;
import org.tripline.gateway.function.TimedFunction.Trait;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.frequency.FrequencyLimit;
import org.tripline.logic.frequency.FrequencyRate;
import org.tripline.logic.frequency.Sense;
import org.tripline.logic.trip.Cause;

/** Under- and overfrequency, and the rate of change of frequency, at one terminal. */
public record FrequencySettings(
    @Setting(doc = "Underfrequency (81U): one stage, or a list of up to four.")
        List<Limit> underfrequency,
    @Setting(
            doc =
                "Overfrequency (81O): one stage, or a list of two. Its keys are those of underfrequency.")
        List<Limit> overfrequency,
    @Setting(doc = "Rate of change of frequency (81R): one stage, or a list of two.")
        List<Rate> frequencyRate)
    implements FunctionSettings {
  static final String LEAST_DOC = "Below this share of the rated voltage it stands down.";
  private static final double NEAREST_HERTZ = 0.1;
  private static final double FURTHEST_HERTZ = 8;

  private static final Set<Trait> TRAITS = Set.of(Trait.READS_VOLTAGES, Trait.WAITS_FOR_OPEN_POLE);
  private static final Set<Trait> OF_LIMITS =
      Set.of(Trait.READS_VOLTAGES, Trait.WAITS_FOR_OPEN_POLE, Trait.RESTS_AT_NOMINAL_FREQUENCY);
  private static final Kind UNDER =
      new Kind("underfrequency", new Cause(14, "81U"), "St", "PTUF", 21, 4, "Hz", OF_LIMITS);
  private static final Kind OVER =
      new Kind("overfrequency", new Cause(15, "81O"), "St", "PTOF", 31, 2, "Hz", OF_LIMITS);
  private static final Kind RATE =
      new Kind("frequency_rate", new Cause(16, "81R"), "St", "PFRC", 41, 2, "Hz/s", TRAITS);

  /** A stage of 81U or 81O. */
  public record Limit(
      @Setting(
              doc = "The frequency, such as 49 Hz. It lies 0.1 Hz to 8 Hz from the nominal one.",
              unit = Unit.HERTZ)
          double pickupHertz,
      @Setting(doc = "How long it must stay picked up.", unit = Unit.SECONDS, min = 0.05, max = 600)
          double delaySeconds,
      @Setting(doc = LEAST_DOC, unit = Unit.FRACTION, orElse = "60 %", min = 0.3, max = 0.9)
          double leastVoltageFraction,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements TimedFunction.Common {}

  /** A stage of 81R. */
  public record Rate(
      @Setting(doc = "The rate, such as 1 Hz/s.", unit = Unit.HERTZ_PER_SECOND, min = 0.1, max = 10)
          double pickupHertzPerSecond,
      @Setting(doc = "How long it must stay picked up.", unit = Unit.SECONDS, min = 0.15, max = 60)
          double delaySeconds,
      @Setting(doc = "Which way the frequency must move.", orElse = "both") Sense direction,
      @Setting(doc = LEAST_DOC, unit = Unit.FRACTION, orElse = "60 %", min = 0.3, max = 0.9)
          double leastVoltageFraction,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements TimedFunction.Common {}

  @Override
  public List<ProtectionFunction> functions(Site site) {
    return Stream.of(
            limits(UNDER, Sense.FALLING, site, underfrequency),
            limits(OVER, Sense.RISING, site, overfrequency),
            RATE.stages(
                site,
                frequencyRate,
                set ->
                    new FrequencyRate(
                        set.pickupHertzPerSecond(),
                        set.direction(),
                        set.delaySeconds(),
                        set.leastVoltageFraction() * site.phaseVolts()),
                set ->
                    "above "
                        + Unit.HERTZ_PER_SECOND.format(set.pickupHertzPerSecond())
                        + " "
                        + (set.direction() == Sense.BOTH
                            ? "either way"
                            : set.direction().name().toLowerCase(Locale.ROOT))
                        + after(set.delaySeconds())))
        .flatMap(List::stream)
        .toList();
  }

  private static List<ProtectionFunction> limits(
      Kind kind, Sense sense, Site site, List<Limit> stages) {
    double nominalHertz = site.sampling().nominalHertz();
    String side = sense == Sense.FALLING ? "below" : "above";
    for (Limit stage : stages) {
      double awayHertz = (sense == Sense.FALLING ? -1 : 1) * (stage.pickupHertz() - nominalHertz);
      InvalidSetting.unless(
          awayHertz > NEAREST_HERTZ - 1e-9 && awayHertz <= FURTHEST_HERTZ,
          "a pickup of "
              + Unit.HERTZ.format(stage.pickupHertz())
              + " does not fit. Set it "
              + Unit.HERTZ.format(NEAREST_HERTZ)
              + " to "
              + Unit.HERTZ.format(FURTHEST_HERTZ)
              + " "
              + side
              + " "
              + Unit.HERTZ.format(nominalHertz)
              + ".",
          kind.key());
    }
    return kind.stages(
        site,
        stages,
        set ->
            new FrequencyLimit(
                set.pickupHertz(),
                sense,
                set.delaySeconds(),
                set.leastVoltageFraction() * site.phaseVolts()),
        set -> side + " " + Unit.HERTZ.format(set.pickupHertz()) + after(set.delaySeconds()));
  }
}
