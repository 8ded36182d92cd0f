package org.tripline.gateway.function.voltage;

import static org.tripline.gateway.function.TimedFunction.after;

import java.util.List;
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
import org.tripline.logic.trip.Cause;
import org.tripline.logic.voltage.Overvoltage;
import org.tripline.logic.voltage.Phases;
import org.tripline.logic.voltage.ResidualOvervoltage;
import org.tripline.logic.voltage.Undervoltage;

/** Under- and overvoltage at one terminal. */
public record VoltageSettings(
    @Setting(doc = "Undervoltage (27): one stage, or a list of two.") List<Under> undervoltage,
    @Setting(doc = "Overvoltage (59): one stage, or a list of two.") List<Over> overvoltage,
    @Setting(doc = "Residual overvoltage (59N): one stage, or a list of two.")
        List<Residual> residualOvervoltage)
    implements FunctionSettings {
  static final String DELAY_DOC = "How long it must stay picked up.";
  static final String PHASES_DOC = "Whether any phase counts, or only all three.";
  static final String FUSE_DOC =
      "Whether it stands down when a voltage is lost and the currents show no fault, as with a blown VT fuse.";

  private static final Set<Trait> OF_UNBALANCE =
      Set.of(Trait.READS_VOLTAGES, Trait.WAITS_FOR_OPEN_POLE);
  private static final Kind UNDER =
      new Kind(
          "undervoltage",
          new Cause(11, "27"),
          "St",
          "PTUV",
          1,
          2,
          "V",
          Set.of(Trait.READS_VOLTAGES, Trait.WAITS_FOR_OPEN_POLE, Trait.RESTS_AT_RATED_VOLTAGE));
  private static final Kind OVER =
      new Kind(
          "overvoltage",
          new Cause(12, "59"),
          "St",
          "PTOV",
          5,
          2,
          "V",
          Set.of(Trait.READS_VOLTAGES, Trait.RESTS_AT_RATED_VOLTAGE));
  private static final Kind RESIDUAL =
      new Kind(
          "residual_overvoltage", new Cause(13, "59N"), "Res", "PTOV", 9, 2, "V", OF_UNBALANCE);

  /** A stage of 27. */
  public record Under(
      @Setting(
              doc = "The phase-to-earth voltage, as a share of the rated one, such as 80 %.",
              unit = Unit.FRACTION,
              min = 0.05,
              max = 0.98)
          double pickupFraction,
      @Setting(doc = DELAY_DOC, unit = Unit.SECONDS, min = 0.05, max = 600) double delaySeconds,
      @Setting(doc = PHASES_DOC, orElse = "all") Phases phases,
      @Setting(
              doc =
                  "With every phase below this it stands down, so that a dead line can be energised. At 0 % it trips a dead one too.",
              unit = Unit.FRACTION,
              orElse = "20 %",
              min = 0,
              max = 0.8)
          double deadFraction,
      @Setting(doc = FUSE_DOC, orElse = "true") boolean fuseCheck,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements TimedFunction.Common {
    public Under {
      InvalidSetting.unless(
          deadFraction < pickupFraction,
          "must be above dead, which is "
              + Unit.FRACTION.format(deadFraction)
              + ". Raise it, or lower dead.",
          "pickup");
    }
  }

  /** A stage of 59. */
  public record Over(
      @Setting(
              doc = "The phase-to-earth voltage, as a share of the rated one, such as 115 %.",
              unit = Unit.FRACTION,
              min = 1.02,
              max = 2.5)
          double pickupFraction,
      @Setting(doc = DELAY_DOC, unit = Unit.SECONDS, min = 0.04, max = 600) double delaySeconds,
      @Setting(
              doc =
                  "Whether any phase counts, or only all three. Use all with an isolated or resonant neutral, where an earth fault raises two.",
              orElse = "any")
          Phases phases,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements TimedFunction.Common {}

  /** A stage of 59N. */
  public record Residual(
      @Setting(
              doc =
                  "The neutral voltage V0, as a share of the rated phase-to-earth voltage. A solid earth fault with an isolated neutral gives 100 %.",
              unit = Unit.FRACTION,
              min = 0.04,
              max = 1)
          double pickupFraction,
      @Setting(doc = DELAY_DOC, unit = Unit.SECONDS, min = 0.05, max = 600) double delaySeconds,
      @Setting(doc = FUSE_DOC, orElse = "true") boolean fuseCheck,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements TimedFunction.Common {}

  @Override
  public List<ProtectionFunction> functions(Site site) {
    double volts = site.phaseVolts();
    return Stream.of(
            UNDER.stages(
                site,
                undervoltage,
                set ->
                    new Undervoltage(
                        set.pickupFraction() * volts,
                        set.delaySeconds(),
                        set.phases(),
                        set.deadFraction() * volts,
                        set.fuseCheck()),
                set ->
                    "below "
                        + level(set.pickupFraction(), volts)
                        + in(set.phases())
                        + after(set.delaySeconds())),
            OVER.stages(
                site,
                overvoltage,
                set ->
                    new Overvoltage(set.pickupFraction() * volts, set.delaySeconds(), set.phases()),
                set ->
                    "above "
                        + level(set.pickupFraction(), volts)
                        + in(set.phases())
                        + after(set.delaySeconds())),
            RESIDUAL.stages(
                site,
                residualOvervoltage,
                set ->
                    new ResidualOvervoltage(
                        set.pickupFraction() * volts, set.delaySeconds(), set.fuseCheck()),
                set -> "above " + level(set.pickupFraction(), volts) + after(set.delaySeconds())))
        .flatMap(List::stream)
        .toList();
  }

  private static String level(double fraction, double phaseVolts) {
    return Unit.FRACTION.format(fraction)
        + " ("
        + Unit.VOLTS.format(fraction * phaseVolts)
        + " to earth)";
  }

  private static String in(Phases phases) {
    return phases == Phases.ALL ? " in all phases" : " in any phase";
  }
}
