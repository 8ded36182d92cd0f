package org.tripline.gateway.station;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The words of every enumeration in the model, and the standard's numbers for our units. */
public final class Enumerations {
  private record Unit(int number, String word, int powerOfTen) {}

  /** By the symbol that a point has. A percent is a hundredth of no unit. */
  private static final Map<String, Unit> UNITS =
      Map.ofEntries(
          Map.entry("", new Unit(1, "", 0)),
          Map.entry("pu", new Unit(1, "", 0)),
          Map.entry("%", new Unit(1, "", -2)),
          Map.entry("km", new Unit(2, "m", 3)),
          Map.entry("s", new Unit(4, "s", 0)),
          Map.entry("ms", new Unit(4, "s", -3)),
          Map.entry("A", new Unit(5, "A", 0)),
          Map.entry("deg", new Unit(9, "deg", 0)),
          Map.entry("V", new Unit(29, "V", 0)),
          Map.entry("ohm", new Unit(30, "ohm", 0)),
          Map.entry("Hz", new Unit(33, "Hz", 0)),
          Map.entry("W", new Unit(38, "W", 0)),
          Map.entry("MW", new Unit(38, "W", 6)),
          Map.entry("VA", new Unit(61, "VA", 0)),
          Map.entry("var", new Unit(63, "VAr", 0)),
          Map.entry("Wh", new Unit(72, "Wh", 0)),
          Map.entry("varh", new Unit(73, "VArh", 0)),
          Map.entry("Hz/s", new Unit(75, "Hz/s", 0)));

  private Enumerations() {}

  /** By number, those that the gateway may use. */
  public static SortedMap<Integer, String> words(String enumeration) {
    SortedMap<Integer, String> words = new TreeMap<>();
    switch (enumeration) {
      case "SIUnit" -> UNITS.values().forEach(unit -> words.put(unit.number(), unit.word()));
      case "Multiplier" -> words.putAll(Map.of(-3, "m", -2, "c", 0, "", 3, "k", 6, "M"));
      case "Curve" ->
          words.putAll(
              Map.of(
                  0,
                  "None",
                  1,
                  "ANSI Extremely Inverse",
                  2,
                  "ANSI Very Inverse",
                  4,
                  "ANSI Moderate Inverse",
                  9,
                  "IEC Normal Inverse",
                  10,
                  "IEC Very Inverse",
                  12,
                  "IEC Extremely Inverse",
                  15,
                  "IEC Definite Time"));
      case "ClockSource" -> words.put(1, "Unknown");
      case "ClockSync" -> words.putAll(Map.of(0, "InternalClock", 2, "GlobalAreaClock"));
      default -> {
        List<String> listed =
            Objects.requireNonNull(Cdc.ENUMERATIONS.get(enumeration), enumeration);
        IntStream.range(0, listed.size())
            .filter(code -> !listed.get(code).isEmpty())
            .forEach(code -> words.put(code, listed.get(code)));
      }
    }
    return words;
  }

  /** The constants that give an object this unit. */
  static Map<String, Object> units(String symbol) {
    Unit unit = Objects.requireNonNull(UNITS.get(symbol), symbol);
    return Map.of("units.SIUnit", unit.number(), "units.multiplier", unit.powerOfTen());
  }
}
