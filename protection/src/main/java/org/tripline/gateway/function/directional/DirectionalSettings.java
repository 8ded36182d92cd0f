package org.tripline.gateway.function.directional;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.directional.Timing.OnVtFailure;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.directional.EarthSensor;
import org.tripline.logic.directional.Looking;
import org.tripline.logic.directional.NegativeSensor;
import org.tripline.logic.directional.PhaseSensor;
import org.tripline.logic.directional.Polarising;
import org.tripline.logic.directional.Sensor;
import org.tripline.logic.directional.SequenceDirection;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.overcurrent.Curve;

/** Directional overcurrent at one terminal. */
public record DirectionalSettings(
    @Setting(doc = "Directional phase overcurrent (67): one stage, or a list of up to four.")
        List<PhaseStep> directionalOvercurrent,
    @Setting(doc = "Directional earth fault (67N): one stage, or a list of up to four.")
        List<EarthStep> directionalEarth,
    @Setting(
            doc =
                "Directional negative-sequence overcurrent (67Q): one stage, or a list of up to four.")
        List<NegativeStep> directionalNegative)
    implements FunctionSettings {
  private static final int MOST_STAGES = 4;

  /** Under a half, so that the two ends never both see an outside event in front. */
  private static final double OFFSET_OF_LINE = 0.4;

  private static final double NEGATIVE_DEGREES = 70;

  /** A stage of 67. */
  public record PhaseStep(
      @Setting(
              doc = "The phase current, such as 800 A.",
              unit = Unit.AMPS,
              orIn = Unit.FRACTION,
              min = 1,
              max = 1e5)
          double pickupAmps,
      @Setting(doc = Timing.DIRECTION_DOC, orElse = "forward") Looking direction,
      @Setting(doc = Timing.DELAY_DOC, unit = Unit.SECONDS, min = 0, max = 600)
          @Nullable Double delaySeconds,
      @Setting(doc = "Its curve.", orElse = "definite_time") Curve curve,
      @Setting(doc = Timing.MULTIPLIER_DOC, min = 0.01, max = 600) @Nullable Double timeMultiplier,
      @Setting(
              doc = "How far the current of a forward fault lags its phase's voltage.",
              unit = Unit.DEGREES,
              orElse = "60 deg",
              min = 0,
              max = 90)
          double angleDegrees,
      @Setting(doc = Timing.VT_DOC, orElse = "block") OnVtFailure onVtFailure,
      @Setting(doc = Timing.INRUSH_DOC, orElse = "true") boolean inrushRestraint,
      @Setting(
              doc = Timing.HARMONIC_DOC,
              unit = Unit.FRACTION,
              orElse = "15 %",
              min = 0.05,
              max = 0.6)
          double secondHarmonicFraction,
      @Setting(doc = Timing.LIMIT_DOC, unit = Unit.AMPS, orIn = Unit.FRACTION, min = 1, max = 1e6)
          @Nullable Double inrushLimitAmps,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements Timing {
    public PhaseStep {
      Timing.requireOneTime(delaySeconds, curve, timeMultiplier);
    }

    @Override
    public Sensor sensor(Site site) {
      return new PhaseSensor(Math.toRadians(angleDegrees), site.sampling().rotation());
    }
  }

  /** A stage of 67N. */
  public record EarthStep(
      @Setting(
              doc = "The residual current 3·I0, such as 300 A.",
              unit = Unit.AMPS,
              orIn = Unit.FRACTION,
              min = 1,
              max = 1e5)
          double pickupAmps,
      @Setting(doc = Timing.DIRECTION_DOC, orElse = "forward") Looking direction,
      @Setting(doc = Timing.DELAY_DOC, unit = Unit.SECONDS, min = 0, max = 600)
          @Nullable Double delaySeconds,
      @Setting(doc = "Its curve.", orElse = "definite_time") Curve curve,
      @Setting(doc = Timing.MULTIPLIER_DOC, min = 0.01, max = 600) @Nullable Double timeMultiplier,
      @Setting(
              doc =
                  "The sequence that gives the direction. With auto the negative one does if it can, and else the zero one.",
              orElse = "auto")
          Polarising polarising,
      @Setting(
              doc =
                  "How far I0 of a forward fault lags −V0: 0 deg with an earthing resistor, and −90 deg with an isolated neutral.",
              unit = Unit.DEGREES,
              orElse = "70 deg",
              min = -90,
              max = 90)
          double angleDegrees,
      @Setting(
              doc = Timing.RESTRAINT_DOC,
              unit = Unit.FRACTION,
              orElse = "10 %",
              min = 0.02,
              max = 0.9)
          double restraintFraction,
      @Setting(
              doc = Timing.LEAST_DOC,
              unit = Unit.FRACTION,
              orElse = "0.5 %",
              min = 0.001,
              max = 0.5)
          double leastVoltageFraction,
      @Setting(doc = Timing.OFFSET_DOC, unit = Unit.OHMS, min = 0, max = 1000)
          @Nullable Double offsetOhms,
      @Setting(doc = Timing.VT_DOC, orElse = "block") OnVtFailure onVtFailure,
      @Setting(doc = Timing.INRUSH_DOC, orElse = "true") boolean inrushRestraint,
      @Setting(
              doc = Timing.HARMONIC_DOC,
              unit = Unit.FRACTION,
              orElse = "15 %",
              min = 0.05,
              max = 0.6)
          double secondHarmonicFraction,
      @Setting(doc = Timing.LIMIT_DOC, unit = Unit.AMPS, orIn = Unit.FRACTION, min = 1, max = 1e6)
          @Nullable Double inrushLimitAmps,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements Timing {
    public EarthStep {
      Timing.requireOneTime(delaySeconds, curve, timeMultiplier);
    }

    @Override
    public Sensor sensor(Site site) {
      return new EarthSensor(
          polarising,
          sequence(site, LineModel::zero, angleDegrees, offsetOhms, leastVoltageFraction),
          sequence(site, LineModel::positive, NEGATIVE_DEGREES, offsetOhms, leastVoltageFraction),
          restraintFraction);
    }
  }

  /** A stage of 67Q. */
  public record NegativeStep(
      @Setting(
              doc = "The negative-sequence current I2, such as 150 A.",
              unit = Unit.AMPS,
              orIn = Unit.FRACTION,
              min = 1,
              max = 1e5)
          double pickupAmps,
      @Setting(doc = Timing.DIRECTION_DOC, orElse = "forward") Looking direction,
      @Setting(doc = Timing.DELAY_DOC, unit = Unit.SECONDS, min = 0, max = 600)
          @Nullable Double delaySeconds,
      @Setting(doc = "Its curve.", orElse = "definite_time") Curve curve,
      @Setting(doc = Timing.MULTIPLIER_DOC, min = 0.01, max = 600) @Nullable Double timeMultiplier,
      @Setting(
              doc = "How far I2 of a forward fault lags −V2.",
              unit = Unit.DEGREES,
              orElse = "70 deg",
              min = 0,
              max = 90)
          double angleDegrees,
      @Setting(
              doc = Timing.RESTRAINT_DOC,
              unit = Unit.FRACTION,
              orElse = "10 %",
              min = 0.02,
              max = 0.9)
          double restraintFraction,
      @Setting(
              doc = Timing.LEAST_DOC,
              unit = Unit.FRACTION,
              orElse = "0.5 %",
              min = 0.001,
              max = 0.5)
          double leastVoltageFraction,
      @Setting(doc = Timing.OFFSET_DOC, unit = Unit.OHMS, min = 0, max = 1000)
          @Nullable Double offsetOhms,
      @Setting(doc = Timing.VT_DOC, orElse = "block") OnVtFailure onVtFailure,
      @Setting(doc = Timing.INRUSH_DOC, orElse = "true") boolean inrushRestraint,
      @Setting(
              doc = Timing.HARMONIC_DOC,
              unit = Unit.FRACTION,
              orElse = "15 %",
              min = 0.05,
              max = 0.6)
          double secondHarmonicFraction,
      @Setting(doc = Timing.LIMIT_DOC, unit = Unit.AMPS, orIn = Unit.FRACTION, min = 1, max = 1e6)
          @Nullable Double inrushLimitAmps,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip,
      @Setting(doc = TimedFunction.BLOCK_DOC) @Nullable Status block)
      implements Timing {
    public NegativeStep {
      Timing.requireOneTime(delaySeconds, curve, timeMultiplier);
    }

    @Override
    public Sensor sensor(Site site) {
      return new NegativeSensor(
          sequence(site, LineModel::positive, angleDegrees, offsetOhms, leastVoltageFraction),
          restraintFraction);
    }
  }

  private static SequenceDirection sequence(
      Site site,
      Function<LineModel, LineModel.Mode> which,
      double degrees,
      @Nullable Double offsetOhms,
      double leastOfRated) {
    LineModel line = site.line() == null ? null : site.line().model();
    double lineOhms = 0;
    double siemens = 0;
    if (line != null) {
      LineModel.Mode mode = which.apply(line);
      double omega = site.sampling().radiansPerSecond();
      lineOhms = line.lengthKm() * Math.hypot(mode.ohmsPerKm(), omega * mode.henriesPerKm());
      siemens = line.lengthKm() * omega * mode.faradsPerKm();
    }
    return new SequenceDirection(
        Math.toRadians(degrees),
        offsetOhms == null ? OFFSET_OF_LINE * lineOhms : offsetOhms,
        siemens,
        leastOfRated);
  }

  private List<? extends Timing> stagesOf(Quantity quantity) {
    return switch (quantity) {
      case PHASE -> directionalOvercurrent;
      case EARTH -> directionalEarth;
      case NEGATIVE -> directionalNegative;
    };
  }

  private List<Step> steps() {
    List<Step> all = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      List<? extends Timing> stages = stagesOf(quantity);
      for (int i = 0; i < stages.size(); i++) {
        all.add(new Step(quantity, i + 1, stages.get(i)));
      }
    }
    return all;
  }

  @Override
  public Map<String, Double> pickupsAmps() {
    Map<String, Double> all = new LinkedHashMap<>();
    for (Step step : steps()) {
      String stage = stagesOf(step.quantity()).size() == 1 ? "" : "." + step.number();
      all.put(step.quantity().key + stage + ".pickup", step.set().pickupAmps());
    }
    return all;
  }

  @Override
  public List<ProtectionFunction> functions(Site site) {
    List<Step> steps = steps();
    for (Step step : steps) {
      String key = step.quantity().key;
      InvalidSetting.unless(
          step.number() <= MOST_STAGES, "give at most " + MOST_STAGES + " stages.", key);
      InvalidSetting.unless(
          !step.isDirectional() || site.ratedVolts() > 0,
          "a direction needs three voltages and their rating. Give voltage, and voltages that the stream has, or set direction: non_directional.",
          key);
    }
    return steps.isEmpty() ? List.of() : List.of(new DirectionalFunction(site, steps));
  }
}
