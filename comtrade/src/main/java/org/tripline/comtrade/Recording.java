package org.tripline.comtrade;

import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A COMTRADE record in memory. Its arrays are shared, not copied.
 *
 * @param start of the first sample, by the recorder's own clock; null if unknown
 * @param triggerSeconds from the first sample; NaN if unknown or outside the record
 */
@SuppressWarnings("ArrayRecordComponent")
public record Recording(
    String station,
    double nominalHertz,
    double[] seconds,
    List<Analog> analogs,
    List<Digital> digitals,
    @Nullable LocalDateTime start,
    double triggerSeconds) {
  public Recording(
      String station,
      double nominalHertz,
      double[] seconds,
      List<Analog> analogs,
      List<Digital> digitals) {
    this(station, nominalHertz, seconds, analogs, digitals, null, Double.NaN);
  }

  /**
   * An analogue channel. A missing value is NaN.
   *
   * @param unit A or V wherever the file's unit is a multiple of one of those
   * @param values primary, as far as the file's own ratios tell
   * @param phase the CFG's phase field, which may be empty
   * @param circuit the CFG's field for the circuit that is monitored, which may be empty
   * @param primary false if the file says that the values are secondary, and gives no usable ratio
   */
  public record Analog(
      String name,
      String unit,
      double skewSeconds,
      double[] values,
      String phase,
      String circuit,
      boolean primary) {
    public Analog(String name, String unit, double skewSeconds, double[] values) {
      this(name, unit, skewSeconds, values, "", "", true);
    }
  }

  public record Digital(String name, BitSet values) {}

  public double durationSeconds() {
    return seconds[seconds.length - 1];
  }

  /** The analogue channels with this number, from 1, or this name in any case and spacing. */
  public List<Analog> find(String nameOrNumber) {
    if (nameOrNumber.matches("\\d{1,6}")) {
      int number = Integer.parseInt(nameOrNumber);
      return number >= 1 && number <= analogs.size() ? List.of(analogs.get(number - 1)) : List.of();
    }
    String wanted = fold(nameOrNumber);
    return analogs.stream().filter(channel -> fold(channel.name()).equals(wanted)).toList();
  }

  /** What is left of a name that is written to a CFG and read again. Names that share it match. */
  public static String fold(String name) {
    return ComtradeWriter.field(name)
        .replaceAll("[\\p{Z}_\"]+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}
