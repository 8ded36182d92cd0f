package org.tripline.comtrade;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a CFG says about its DAT. */
record Layout(
    String station,
    double nominalHertz,
    List<Scale> analogs,
    List<String> digitals,
    List<Rate> rates,
    Format format,
    double stampSeconds,
    @Nullable LocalDateTime start,
    double triggerSeconds) {
  private static final int LIMIT_CHANNELS = 10_000;
  private static final int LIMIT_RATES = 100_000;
  private static final Pattern UNIT =
      Pattern.compile("([kKкКm]?)(?iu:(a|amps?|amperes?|а)|(v|volts?|в))");

  enum Format {
    ASCII,
    BINARY,
    BINARY32,
    FLOAT32
  }

  /** primary value = gain · stored value + offset. */
  record Scale(
      String name,
      String phase,
      String circuit,
      String unit,
      double gain,
      double offset,
      double skewSeconds,
      boolean primary) {}

  record Rate(double perSecond, long lastSample) {}

  static Layout parse(Rows rows, Consumer<String> warnings) {
    rows.expect("its first line");
    String station = rows.text(0);
    boolean of1991 = rows.text(2).isEmpty() || rows.text(2).equals("1991");
    rows.expect("the channel counts");
    int analogCount = count(rows, 1, "A");
    int digitalCount = count(rows, 2, "D");
    List<Scale> analogs = new ArrayList<>();
    while (analogs.size() < analogCount) {
      rows.expect("analogue channel " + (analogs.size() + 1));
      analogs.add(scale(rows, warnings));
    }
    List<String> digitals = new ArrayList<>();
    while (digitals.size() < digitalCount) {
      rows.expect("digital channel " + (digitals.size() + 1));
      digitals.add(rows.text(1));
    }
    rows.expect("the line frequency");
    if (rows.size() > 2) {
      throw rows.refusal(
          "expected the line frequency, but found another channel. Correct the counts on line 2.");
    }
    double hertz = rows.number(0, "the line frequency");
    List<Rate> rates = rates(rows);
    rows.expect("the start time");
    boolean nanoseconds = rows.text(1).matches(".*\\.\\d{9}");
    LocalDateTime start = Dates.parse(rows.text(0), rows.text(1), of1991);
    rows.expect("the trigger time");
    LocalDateTime trigger = Dates.parse(rows.text(0), rows.text(1), of1991);
    rows.expect("the data format");
    Format format =
        Arrays.stream(Format.values())
            .filter(known -> known.name().equalsIgnoreCase(rows.text(0)))
            .findFirst()
            .orElseThrow(
                () ->
                    rows.refusal(
                        "'"
                            + rows.text(0)
                            + "' is no data format. Use ASCII, BINARY, BINARY32 or FLOAT32."));
    double multiplier = rows.advance() ? rows.numberOr(0, "the time multiplier", 1) : 1;
    return new Layout(
        station,
        hertz,
        analogs,
        digitals,
        rates,
        format,
        multiplier * (nanoseconds ? 1e-9 : 1e-6),
        start,
        Dates.secondsBetween(start, trigger));
  }

  long declaredSamples() {
    return rates.get(rates.size() - 1).lastSample();
  }

  private static int count(Rows rows, int field, String letter) {
    String text = rows.text(field).toUpperCase(Locale.ROOT).replace(" ", "");
    if (!text.matches("\\d{1,6}" + letter)
        || Integer.parseInt(text.replace(letter, "")) > LIMIT_CHANNELS) {
      throw rows.refusal(
          "expected channel counts such as 12,8A,4D, each at most "
              + LIMIT_CHANNELS
              + ". Check that this is a COMTRADE CFG.");
    }
    return Integer.parseInt(text.replace(letter, ""));
  }

  private static Scale scale(Rows rows, Consumer<String> warnings) {
    if (rows.size() > 13 && !rows.text(13).isEmpty()) {
      throw rows.refusal(
          "an analogue channel has at most 13 fields. Use decimal points, and no commas in names.");
    }
    String unit = rows.text(4);
    double factor = 1;
    Matcher known = UNIT.matcher(unit);
    if (known.matches()) {
      factor = known.group(1).isEmpty() ? 1 : known.group(1).equals("m") ? 1e-3 : 1e3;
      unit = known.group(2) != null ? "A" : "V";
    }
    boolean primary = true;
    if (rows.text(12).equalsIgnoreCase("S")) {
      double ratio =
          rows.numberOr(10, "the primary rating", 0) / rows.numberOr(11, "the secondary rating", 0);
      if (Double.isFinite(ratio) && ratio != 0) {
        factor *= ratio;
      } else {
        primary = false;
        warnings.accept(
            "channel '"
                + rows.text(1)
                + "' holds secondary values but no ratio, so they stay secondary.");
      }
    }
    return new Scale(
        rows.text(1),
        rows.text(2),
        rows.text(3),
        unit,
        factor * rows.number(5, "the channel's multiplier"),
        factor * rows.numberOr(6, "the channel's offset", 0),
        1e-6 * rows.numberOr(7, "the skew", 0),
        primary);
  }

  private static List<Rate> rates(Rows rows) {
    rows.expect("the number of sample rates");
    double count = rows.number(0, "the number of sample rates");
    if (count > LIMIT_RATES) {
      throw rows.refusal(
          "more than " + LIMIT_RATES + " sample rates. Export the record at one rate.");
    }
    List<Rate> rates = new ArrayList<>();
    do {
      rows.expect("a sample rate");
      if (!rows.text(2).isEmpty()) {
        throw rows.refusal(
            "expected a rate and its last sample, such as 4000,1800. Use a decimal point.");
      }
      rates.add(
          new Rate(
              rows.number(0, "a sample rate"), (long) rows.number(1, "the last sample's number")));
    } while (rates.size() < count);
    return rates;
  }
}
