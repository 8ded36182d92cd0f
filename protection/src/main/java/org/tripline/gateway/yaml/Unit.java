package org.tripline.gateway.yaml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A kind of quantity: the name suffix of its base unit, and the symbols that people write. */
public enum Unit {
  NONE("", ""),
  AMPS("Amps", "A=1 kA=1e3 mA=1e-3"),
  VOLTS("Volts", "V=1 kV=1e3 mV=1e-3"),
  OHMS("Ohms", "ohm=1 ohms=1 Ω=1 kohm=1e3 kΩ=1e3"),
  HERTZ("Hertz", "Hz=1 kHz=1e3"),
  SECONDS("Seconds", "s=1 ms=1e-3 us=1e-6 μs=1e-6 min=60 h=3600 d=86400 days=86400"),
  KILOMETRES("Km", "km=1 m=1e-3 mi=1.609344"),
  OHMS_PER_KM("OhmsPerKm", "ohm/km=1 ohms/km=1 Ω/km=1 ohm/mi=0.621371192 Ω/mi=0.621371192"),
  HENRIES_PER_KM("HenriesPerKm", "mH/km=1e-3 H/km=1 mH/mi=0.621371192e-3"),
  FARADS_PER_KM("FaradsPerKm", "nF/km=1e-9 uF/km=1e-6 μF/km=1e-6 nF/mi=0.621371192e-9"),
  BYTES("Bytes", "MB=1e6 kB=1e3 GB=1e9 MiB=1048576 GiB=1073741824"),
  DEGREES("Degrees", "deg=1 °=1 degrees=1"),
  FRACTION("Fraction", "%=0.01 pu=1"),
  HERTZ_PER_SECOND("HertzPerSecond", "Hz/s=1"),
  SIEMENS_PER_KM(
      "SiemensPerKm", "uS/km=1e-6 μS/km=1e-6 S/km=1 uS/mi=0.621371192e-6 μS/mi=0.621371192e-6"),
  HENRIES("Henries", "mH=1e-3 H=1"),
  FARADS("Farads", "uF=1e-6 μF=1e-6 nF=1e-9"),
  SIEMENS("Siemens", "uS=1e-6 μS=1e-6 mS=1e-3 S=1"),
  VOLT_AMPS("VoltAmps", "MVA=1e6 kVA=1e3");

  private static final Pattern QUANTITY =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*(.*)");

  final String suffix;
  private final String table;

  Unit(String suffix, String table) {
    this.suffix = suffix;
    this.table = table;
  }

  /** Each symbol with its size in the base unit; the usual one first. */
  Map<String, Double> symbols() {
    Map<String, Double> sizes = new LinkedHashMap<>();
    for (String entry : table.split(" ", -1)) {
      int at = entry.indexOf('=');
      sizes.put(
          at < 0 ? "" : entry.substring(0, at),
          at < 0 ? 1 : Double.parseDouble(entry.substring(at + 1)));
    }
    return sizes;
  }

  /** The value of a text such as "600 km", in the base unit. */
  public double parse(String text) {
    return parse(text, this);
  }

  /** Whether the text ends in one of this unit's symbols. */
  boolean isUnitOf(String text) {
    Matcher quantity = QUANTITY.matcher(plain(text));
    return quantity.matches()
        && symbols().keySet().stream()
            .anyMatch(symbol -> sameSymbol(symbol, quantity.group(2).replace(" ", "")));
  }

  /** NFKC folds the ohm and micro signs, and no-break spaces, into their plain forms. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-').strip();
  }

  /** A refusal also offers the symbols of another unit. */
  double parse(String text, Unit offered) {
    String plain = plain(text);
    if (plain.matches("[-+]?\\d+[, ']\\d.*")) {
      throw new IllegalArgumentException(
          "'" + text + "' is ambiguous. Use a decimal point and no thousands separator.");
    }
    Matcher quantity = QUANTITY.matcher(plain);
    if (!quantity.matches() || (this == NONE && !quantity.group(2).isEmpty())) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a number. Write it like "
              + format(symbols().values().iterator().next() * 12)
              + ".");
    }
    String written = quantity.group(2).replace(" ", "");
    for (Map.Entry<String, Double> symbol : symbols().entrySet()) {
      if (sameSymbol(symbol.getKey(), written)) {
        return new BigDecimal(quantity.group(1))
            .multiply(BigDecimal.valueOf(symbol.getValue()))
            .doubleValue();
      }
    }
    throw new IllegalArgumentException(
        "'"
            + text
            + (written.isEmpty() ? "' has no unit" : "' has the wrong unit")
            + ". Use one of: "
            + String.join(", ", symbols().keySet())
            + (offered == this || offered == NONE
                ? ""
                : ", " + String.join(", ", offered.symbols().keySet()))
            + ".");
  }

  /** Letter case is forgiven, except where it tells milli from mega. */
  private static boolean sameSymbol(String symbol, String written) {
    boolean milliOrMega = symbol.matches("[mM][AVW]");
    return symbol.equalsIgnoreCase(written)
        && (!milliOrMega || symbol.charAt(0) == written.charAt(0));
  }

  /** A base-unit value as it would be written in the file. */
  public String format(double value) {
    Map<String, Double> sizes = symbols();
    String symbol = sizes.keySet().iterator().next();
    if (this == VOLTS && Math.abs(value) >= 1e3) {
      symbol = "kV";
    } else if (this == SECONDS && value != 0 && Math.abs(value) < 1) {
      symbol = "ms";
    }
    BigDecimal number =
        new BigDecimal(
            value / sizes.getOrDefault(symbol, 1.0), new MathContext(this == NONE ? 10 : 5));
    return (number.stripTrailingZeros().toPlainString() + " " + symbol).strip();
  }
}
