package org.tripline.gateway.yaml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;

/** Values as they are written into a settings file. */
public final class YamlText {
  private YamlText() {}

  public static String quoted(String text) {
    return '"' + escaped(text) + '"';
  }

  /** Keeps outside text inside its scalar or comment. */
  public static String escaped(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c >= ' ' && c <= '~' && c != '"' && c != '\\'
                    ? Character.toString(c)
                    : (c > 0xFFFF ? "\\U%08X" : "\\u%04X").formatted(c))
        .collect(Collectors.joining());
  }

  /** Without an exponent or rounding noise. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }
}
