package org.tripline.gateway.function.directional;

import java.util.Locale;
import java.util.Objects;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.directional.DirectionalElement;
import org.tripline.logic.directional.Looking;

/**
 * One stage as it is set, with its names.
 *
 * @param number from 1, among those of its quantity
 */
record Step(Quantity quantity, int number, Timing set) {
  private static final double INRUSH_LIMIT_OF_RATING = 6;

  String code() {
    return quantity.code() + "-" + number;
  }

  String name() {
    return quantity.key.replace('_', ' ') + " stage " + number;
  }

  String label(String what) {
    return code() + " " + what;
  }

  String blockInput(Site site) {
    return "block of " + code() + " at " + site.name();
  }

  boolean isDirectional() {
    return set.direction() != Looking.NON_DIRECTIONAL;
  }

  /** Whether teleprotection can use it. */
  boolean canAid() {
    return quantity != Quantity.PHASE && set.direction() == Looking.FORWARD;
  }

  DirectionalElement.Settings element(Site site) {
    Double delay = set.delaySeconds();
    return new DirectionalElement.Settings(
        set.pickupAmps(),
        set.direction(),
        set.curve(),
        delay == null ? Objects.requireNonNull(set.timeMultiplier()) : delay,
        set.onVtFailure() == Timing.OnVtFailure.NON_DIRECTIONAL,
        set.inrushRestraint() ? set.secondHarmonicFraction() : Double.POSITIVE_INFINITY,
        Objects.requireNonNullElse(
            set.inrushLimitAmps(), INRUSH_LIMIT_OF_RATING * site.ratedAmps()));
  }

  String words(Site site) {
    return code()
        + " "
        + set.direction().name().toLowerCase(Locale.ROOT).replace('_', '-')
        + " "
        + quantity.words
        + " above "
        + Unit.AMPS.format(set.pickupAmps())
        + ", "
        + TimedFunction.timing(set.curve(), element(site).timeMultiplier())
        + (set.inrushRestraint() ? "" : ", with no inrush restraint")
        + (set.trip() ? "" : ", reports only");
  }
}
