package org.tripline.gateway.settings;

import org.tripline.gateway.yaml.Shape;
import org.tripline.gateway.yaml.Unit;

/** A VT's ratio, such as 500 kV/100 V. Both sides are phase to phase, or both phase to earth. */
@Shape(RatioText.NUMBER + "[^:]*[/:] *" + RatioText.NUMBER + ".*")
public record VtRatio(double primaryVolts, double secondaryVolts) {
  public static VtRatio parse(String text) {
    RatioText sides = RatioText.parse(text, Unit.VOLTS, "V", "500 kV/100 V");
    if (!(sides.secondary() >= 1 && sides.secondary() <= 1000)
        || !(sides.primary() >= sides.secondary() && sides.primary() <= 1.5e6)) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is out of range. Write a primary of up to 1500 kV, then a secondary of 1 V to 1 kV, like 500 kV/100 V.");
    }
    return new VtRatio(sides.primary(), sides.secondary());
  }

  /** Primary over secondary. */
  public double ratio() {
    return primaryVolts / secondaryVolts;
  }

  @Override
  public String toString() {
    return Unit.VOLTS.format(primaryVolts) + "/" + Unit.VOLTS.format(secondaryVolts);
  }
}
