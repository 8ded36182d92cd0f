package org.tripline.comtrade;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a CFG says about its DAT.
 *
 * @param nominalHertz 0 if unknown
 * @param stampSeconds NaN if the stamps cannot be used
 */
record Layout(
    String station,
    boolean of1991,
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

  enum Format {
    ASCII,
    BINARY,
    BINARY32,
    FLOAT32;

    static Optional<Format> named(String name) {
      return Arrays.stream(values()).filter(known -> known.name().equalsIgnoreCase(name)).findAny();
    }
  }

  /** At a rate of 0 the stamps give the time. */
  record Rate(double perSecond, long lastSample) {}

  /** An empty line may be padding or a value left out, so lines are known by their shape. */
  static Layout parse(Rows rows, Consumer<String> warnings) {
    rows.expect("its first line");
    boolean named = !(rows.followsEmptyLine() && isCount(rows, 1, "A") && isCount(rows, 2, "D"));
    String station = named ? rows.text(0) : "";
    boolean of1991 = !named || rows.text(2).isEmpty() || rows.text(2).equals("1991");
    if (named) {
      rows.expect("the channel counts");
    }
    int analogCount = count(rows, 1, "A");
    int digitalCount = count(rows, 2, "D");
    List<Scale> analogs = new ArrayList<>();
    while (analogs.size() < analogCount) {
      expectChannel(rows, "analogue channel " + (analogs.size() + 1), 6);
      analogs.add(Scale.parse(rows, warnings));
    }
    List<String> digitals = new ArrayList<>();
    while (digitals.size() < digitalCount) {
      expectChannel(rows, "digital channel " + (digitals.size() + 1), 2);
      digitals.add(rows.text(1));
    }
    List<Rate> rates = new ArrayList<>();
    double hertz = frequencyAndRates(rows, rates, warnings);

    List<@Nullable LocalDateTime> dates = new ArrayList<>();
    boolean nanoseconds = rows.text(1).matches(".*\\.\\d{9}");
    while (dates.size() < 2 && Format.named(rows.text(0)).isEmpty()) {
      dates.add(Dates.parse(rows.text(0), rows.text(1), of1991));
      rows.expect("the data format");
    }
    LocalDateTime start = dates.size() == 2 ? dates.get(0) : null;
    Format format =
        Format.named(rows.text(0))
            .orElseThrow(
                () ->
                    rows.refusal(
                        "'"
                            + rows.text(0)
                            + "' is no data format. Use ASCII, BINARY, BINARY32 or FLOAT32."));
    return new Layout(
        station,
        of1991,
        hertz,
        analogs,
        digitals,
        rates,
        format,
        timeMultiplier(rows, warnings) * (nanoseconds ? 1e-9 : 1e-6),
        start,
        start == null ? Double.NaN : Dates.secondsBetween(start, dates.get(1)));
  }

  long declaredSamples() {
    return rates.get(rates.size() - 1).lastSample();
  }

  private static boolean isCount(Rows rows, int field, String letter) {
    return rows.text(field).toUpperCase(Locale.ROOT).replace(" ", "").matches("\\d{1,6}" + letter);
  }

  private static int count(Rows rows, int field, String letter) {
    int count =
        isCount(rows, field, letter)
            ? Integer.parseInt(rows.text(field).replaceAll("\\D", ""))
            : -1;
    if (count < 0 || count > LIMIT_CHANNELS) {
      throw rows.refusal(
          "expected channel counts such as 12,8A,4D, each at most "
              + LIMIT_CHANNELS
              + ". Check that this is a COMTRADE CFG.");
    }
    return count;
  }

  private static void expectChannel(Rows rows, String channel, int leastFields) {
    rows.expect(channel);
    if (rows.size() < leastFields) {
      throw rows.refusal(
          "expected " + channel + ". Add its line, or correct the counts on line 2.");
    }
  }

  /** Returns the frequency, and leaves the rows at the line after the rates. */
  private static double frequencyAndRates(Rows rows, List<Rate> rates, Consumer<String> warnings) {
    rows.expect("the line frequency");
    if (rows.filled() > 2) {
      throw rows.refusal(
          "expected the line frequency, but found another channel. Correct the counts on line 2.");
    }
    List<Double> alone = new ArrayList<>();
    // The first may be a frequency with a decimal comma, unless an empty line stands for it.
    while (alone.size() < 2
        && (rows.filled() == 1 || (alone.isEmpty() && !rows.followsEmptyLine()))) {
      alone.add(
          rows.numberOrNaN(
              0, alone.isEmpty() ? "the line frequency" : "the number of sample rates"));
      rows.expect("a sample rate");
    }
    double declared = alone.size() == 2 ? alone.get(1) : Double.NaN;
    while (rates.size() < declared || isRate(rows)) {
      rates.add(rate(rows, rates.size(), warnings));
      rows.expect("the start time");
    }
    boolean countAlone = alone.size() == 1 && alone.get(0) == (double) rates.size();
    if (rates.isEmpty()) {
      rates.add(new Rate(0, 0));
    }
    if (alone.isEmpty() || countAlone || !(alone.get(0) > 0)) {
      warnings.accept("gives no line frequency.");
      return 0;
    }
    return alone.get(0);
  }

  private static boolean isRate(Rows rows) {
    return rows.filled() == 2 && !rows.text(1).contains(":") && rows.anyNumber(0) >= 0;
  }

  private static Rate rate(Rows rows, int before, Consumer<String> warnings) {
    if (before == LIMIT_RATES) {
      throw rows.refusal(
          "more than " + LIMIT_RATES + " sample rates. Export the record at one rate.");
    }
    if (rows.filled() > 2) {
      throw rows.refusal(
          "expected a rate and its last sample, such as 4000,1800. Use a decimal point.");
    }
    double perSecond = rows.numberOrNaN(0, "a sample rate");
    if (Double.isNaN(perSecond)) {
      warnings.accept("a sample rate is no number, so the time comes from the stamps.");
    }
    return new Rate(
        perSecond > 0 ? perSecond : 0, (long) rows.number(1, "the last sample's number"));
  }

  private static double timeMultiplier(Rows rows, Consumer<String> warnings) {
    // Two fields after an empty line are the time zones of the 2013 edition.
    if (!rows.advance()
        || rows.text(0).isEmpty()
        || (rows.followsEmptyLine() && rows.filled() > 1)) {
      return 1;
    }
    double multiplier = rows.numberOrNaN(0, "the time multiplier");
    if (multiplier > 0) {
      return multiplier;
    }
    warnings.accept("has no usable time multiplier, so its stamps are ignored.");
    return Double.NaN;
  }
}
