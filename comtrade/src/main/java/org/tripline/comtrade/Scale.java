package org.tripline.comtrade;

import java.util.function.Consumer;

/**
 * An analogue channel's line of the CFG: primary value = gain · stored value + offset.
 *
 * @param gain NaN if the line gives none that can be used
 * @param least the lowest stored value that the line declares; NaN if it does not
 */
record Scale(
    String name,
    String phase,
    String circuit,
    String unit,
    double gain,
    double offset,
    double skewSeconds,
    double least,
    double most,
    boolean primary) {
  private static final double HIGHEST_RATING_KILOVOLTS = 1500;

  static Scale parse(Rows rows, Consumer<String> warnings) {
    if (rows.filled() > 13) {
      throw rows.refusal(
          "an analogue channel has at most 13 fields. Use decimal points, and no commas in names.");
    }
    Consumer<String> remarks = text -> warnings.accept("channel '" + rows.text(1) + "' " + text);
    boolean secondary = rows.text(12).matches("(?i)s|sec|secondary");
    double rating = secondary ? rows.numberOrNaN(10, "the primary rating") : 1;
    double ratio = secondary ? rating / rows.numberOrNaN(11, "the secondary rating") : 1;
    boolean primary = Double.isFinite(ratio) && ratio != 0;
    if (!primary) {
      ratio = 1;
      remarks.accept("holds secondary values but no ratio, so they stay secondary.");
    }
    Units.Multiple unit = Units.of(rows.text(4)).orElse(new Units.Multiple(1, rows.text(4)));
    if (secondary && Units.isVoltsWithRatingInKilovolts(rows.text(4))) {
      boolean inKilovolts = primary && rating <= HIGHEST_RATING_KILOVOLTS;
      unit = new Units.Multiple(inKilovolts ? 1e3 : 1, "V");
      if (inKilovolts) {
        remarks.accept("is in '" + rows.text(4) + "', so its primary rating was taken as kV.");
      }
    }
    double factor = unit.factor() * ratio;
    double gain = factor * rows.numberOrNaN(5, "the channel's multiplier");
    double offset =
        rows.text(6).isEmpty() ? 0 : factor * rows.numberOrNaN(6, "the channel's offset");
    if (!Double.isFinite(gain + offset)) {
      gain = Double.NaN;
      remarks.accept("has no usable multiplier and offset, so all its values count as missing.");
    } else if (gain == 0) {
      remarks.accept("has a multiplier of 0, so its values never change.");
    }
    double skewMicros = rows.text(7).isEmpty() ? 0 : rows.numberOrNaN(7, "the skew");
    if (Double.isNaN(skewMicros)) {
      skewMicros = 0;
      remarks.accept("has no usable skew, so none is applied.");
    }
    return new Scale(
        rows.text(1),
        rows.text(2),
        rows.text(3),
        unit.base(),
        gain,
        offset,
        1e-6 * skewMicros,
        rows.anyNumber(8),
        rows.anyNumber(9),
        primary);
  }

  /** Whether the declared range holds a stored value. Some files round their range. */
  boolean allows(double stored) {
    return stored >= least - 1e-6 * Math.abs(least) && stored <= most + 1e-6 * Math.abs(most);
  }
}
