package org.tripline.gateway.settings;

import java.text.Normalizer;
import org.tripline.gateway.yaml.Unit;

/** The two sides of a ratio as a nameplate has it: 2000/1, 1200:5 A or 500 kV/100 V. */
record RatioText(double primary, double secondary) {
  static final String NUMBER = "[+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)? *";

  static boolean isRatio(String text) {
    return text.contains("/") || text.contains(":");
  }

  /** A primary without a unit takes the secondary's, and that is by default the base unit. */
  static RatioText parse(String text, Unit unit, String base, String example) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC);
    String root = " */ *(√|sqrt) *(3|\\(3\\))";
    // Only on both sides does it cancel.
    boolean cancels = plain.split(root, -1).length == 3;
    String[] sides = (cancels ? plain.replaceAll(root, "") : plain).split("[/:]", -1);
    if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a ratio. Write the one tap that is in use, like " + example + ".");
    }
    String secondary = withUnit(sides[1], base);
    String symbol = secondary.replaceFirst("^.*[0-9.]", "");
    return new RatioText(unit.parse(withUnit(sides[0], symbol)), unit.parse(secondary));
  }

  private static String withUnit(String side, String symbol) {
    String text = side.strip();
    return text.matches(".*[0-9.]") ? text + " " + symbol.strip() : text;
  }
}
