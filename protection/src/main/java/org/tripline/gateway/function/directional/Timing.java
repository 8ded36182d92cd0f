package org.tripline.gateway.function.directional;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.logic.directional.Looking;
import org.tripline.logic.directional.Sensor;
import org.tripline.logic.overcurrent.Curve;

/** The settings that the stages of 67, 67N and 67Q have in common. */
public interface Timing {
  String DIRECTION_DOC =
      "The faults that it is for. Forward is into the line, or away from the bus.";
  String DELAY_DOC = "Its definite time. Give this, or a curve and its time_multiplier.";
  String MULTIPLIER_DOC = "The time multiplier; for definite_time, the delay in seconds.";
  String VT_DOC =
      "What a directional stage does while a VT fuse is blown or the voltages are missing.";
  String INRUSH_DOC = "Whether a transformer's inrush holds it back.";
  String HARMONIC_DOC = "The share of second harmonic that is taken for inrush.";
  String LIMIT_DOC =
      "A phase current above this is never taken for inrush; by default 600 % of the CT rating.";
  String RESTRAINT_DOC =
      "The current must also exceed this share of the positive-sequence current.";
  String LEAST_DOC =
      "The least polarising voltage, V2 or V0, as a share of the rated phase voltage. Set it above the VTs' errors.";
  String OFFSET_DOC =
      "A small polarising voltage is taken this far ahead. By default it is 40 % of the line's impedance in that sequence, and 0 without line constants.";

  enum OnVtFailure {
    BLOCK,
    NON_DIRECTIONAL
  }

  double pickupAmps();

  Looking direction();

  @Nullable Double delaySeconds();

  Curve curve();

  @Nullable Double timeMultiplier();

  OnVtFailure onVtFailure();

  boolean inrushRestraint();

  double secondHarmonicFraction();

  @Nullable Double inrushLimitAmps();

  boolean trip();

  @Nullable GooseStatus block();

  /** Its sensor at that terminal. */
  Sensor sensor(Site site);

  static void requireOneTime(@Nullable Double delay, Curve curve, @Nullable Double multiplier) {
    if (curve == Curve.DEFINITE_TIME) {
      InvalidSetting.unless(
          (delay == null) != (multiplier == null),
          "give either a delay, such as 500 ms, or a curve and its time_multiplier.");
    } else {
      InvalidSetting.unless(
          delay == null, "a curve has no delay. Give its time_multiplier instead.", "delay");
      InvalidSetting.unless(multiplier != null, "a curve needs its time_multiplier. Add it.");
    }
  }
}
