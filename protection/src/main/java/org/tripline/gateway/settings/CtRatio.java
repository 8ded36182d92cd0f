package org.tripline.gateway.settings;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Scope;
import org.tripline.gateway.yaml.Shape;
import org.tripline.gateway.yaml.Unit;

/** A CT's rating, such as 2000 A, or its ratio, such as 2000/1 or 1200:5. */
@Shape(RatioText.NUMBER + "([kKm]?[aA]|([kKm]?[aA])? *[/:] *" + RatioText.NUMBER + "([kKm]?[aA])?)")
public record CtRatio(double ctAmps, @Nullable Double secondaryAmps) implements Scope.Rated {
  static final String DOC =
      "The CTs' primary rating or their ratio, such as 2000 A, 2000/1 or 1200:5: 10 A to 50 kA.";

  public static CtRatio parse(String text) {
    CtRatio ct;
    if (RatioText.isRatio(text)) {
      RatioText sides = RatioText.parse(text, Unit.AMPS, "A", "2000/1");
      if (!(sides.secondary() >= 0.1 && sides.secondary() <= 10)) {
        throw new IllegalArgumentException(
            "'"
                + text
                + "' needs a secondary of 0.1 A to 10 A. Write the primary first, like 2000/1.");
      }
      ct = new CtRatio(sides.primary(), sides.secondary());
    } else {
      ct = new CtRatio(Unit.AMPS.parse(text), null);
    }
    if (!(ct.ctAmps >= 10 && ct.ctAmps <= 50_000)) {
      throw new IllegalArgumentException("'" + text + "' is out of range. Use 10 A to 50000 A.");
    }
    return ct;
  }

  /** Primary over secondary; NaN if only the rating is known. */
  public double ratio() {
    return secondaryAmps == null ? Double.NaN : ctAmps / secondaryAmps;
  }

  @Override
  public String toString() {
    return secondaryAmps == null
        ? Unit.AMPS.format(ctAmps)
        : Unit.NONE.format(ctAmps) + "/" + Unit.AMPS.format(secondaryAmps);
  }
}
