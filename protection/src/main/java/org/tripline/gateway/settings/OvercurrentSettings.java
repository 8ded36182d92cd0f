package org.tripline.gateway.settings;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.overcurrent.Curve;
import org.tripline.logic.overcurrent.Overcurrent;

/** Backup overcurrent. A stage without a pickup is off. */
public record OvercurrentSettings(
    @Setting(
            doc = "The pickup of 50. Set it above any fault current through the line.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e6)
        @Nullable Double instantaneousAmps,
    @Setting(
            doc = "The pickup of 51. Set it above the largest load.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e6)
        @Nullable Double pickupAmps,
    @Setting(
            doc =
                "The residual pickup of 51. With single-pole tripping, its time must outlast the open pole.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e6)
        @Nullable Double earthPickupAmps,
    @Setting(doc = "The curve of 51.", orElse = "standard_inverse") Curve curve,
    @Setting(
            doc = "The time multiplier of 51; for definite_time, the delay in seconds.",
            orElse = "0.3",
            min = 0.01,
            max = 100)
        double timeMultiplier,
    @Setting(doc = "A GOOSE status that blocks 50 and 51 while it is on.") @Nullable Status block) {
  static final OvercurrentSettings NONE =
      new OvercurrentSettings(null, null, null, Curve.STANDARD_INVERSE, 0.3);

  /** With no block input. */
  public OvercurrentSettings(
      @Nullable Double instantaneousAmps,
      @Nullable Double pickupAmps,
      @Nullable Double earthPickupAmps,
      Curve curve,
      double timeMultiplier) {
    this(instantaneousAmps, pickupAmps, earthPickupAmps, curve, timeMultiplier, null);
  }

  public Optional<Overcurrent.Settings> element() {
    if (instantaneousAmps == null && pickupAmps == null && earthPickupAmps == null) {
      return Optional.empty();
    }
    double off = Double.POSITIVE_INFINITY;
    return Optional.of(
        new Overcurrent.Settings(
            Objects.requireNonNullElse(instantaneousAmps, off),
            Objects.requireNonNullElse(pickupAmps, off),
            Objects.requireNonNullElse(earthPickupAmps, off),
            curve,
            timeMultiplier));
  }
}
