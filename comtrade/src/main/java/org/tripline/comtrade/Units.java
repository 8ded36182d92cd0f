package org.tripline.comtrade;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which recorders write amperes and volts. */
final class Units {
  /** A capital M is left out: recorders that write KA for kA also write MA for mA. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:(?<kilo>(?iu:k|к|kilo|千))|(?<milli>m|м|毫|(?i:milli))|(?<micro>u|μ|мк)|(?<mega>(?i:mega)))?"
              + "(?:(?<amps>(?iu:a|amps?|amp[eè]res?|а|安培?))|(?iu:v|volts?|в|伏特?)|(?<=к)B)");

  private static final Pattern TELLS_CODE_PAGE = Pattern.compile("[АВк安伏]");

  /** One of the file's units is so many of A or V. */
  record Multiple(double factor, String base) {}

  private Units() {}

  static Optional<Multiple> of(String text) {
    Matcher unit = UNIT.matcher(plain(text));
    if (!unit.matches()) {
      return Optional.empty();
    }
    double factor =
        unit.group("kilo") != null
            ? 1e3
            : unit.group("milli") != null
                ? 1e-3
                : unit.group("micro") != null ? 1e-6 : unit.group("mega") != null ? 1e6 : 1;
    return Optional.of(new Multiple(factor, unit.group("amps") != null ? "A" : "V"));
  }

  /** Some relays write "V/kV" for secondary values in V with a primary rating in kV. */
  static boolean isVoltsWithRatingInKilovolts(String text) {
    return Stream.of(text.split("/", -1))
        .map(Units::of)
        .toList()
        .equals(List.of(Optional.of(new Multiple(1, "V")), Optional.of(new Multiple(1e3, "V"))));
  }

  /** The one code page, if there is only one, in which a CFG has units such as кА or 千伏. */
  static Optional<Charset> codePageOf(byte[] cfg) {
    List<Charset> fitting =
        Stream.of("windows-1251", "IBM866", "KOI8-R", "GBK")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .filter(codePage -> new String(cfg, codePage).lines().anyMatch(Units::hasTellingUnit))
            .toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  private static boolean hasTellingUnit(String line) {
    String[] fields = line.split("[,;]", -1);
    return fields.length >= 10
        && TELLS_CODE_PAGE.matcher(fields[4]).find()
        && (of(fields[4]).isPresent() || isVoltsWithRatingInKilovolts(fields[4]));
  }

  /** Without brackets, spaces and a full stop, and with wide letters made narrow. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("[\\s\"()\\[\\]]|\\.$", "");
  }
}
