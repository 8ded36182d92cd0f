package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Triple;

/** The words of the findings that every kind of zone can have. */
final class Words {
  static final String SKEW_CURE =
      "Check the clock and the delay compensation of both merging units.";

  private Words() {}

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static List<Finding> wiring(Terminal at, Quantity quantity, Wiring wiring) {
    List<Finding> found = new ArrayList<>();
    List<String> ends = List.of(at.name());
    String what = quantity.plural() + " at " + at.name();
    String change =
        quantity == Quantity.CURRENT && wiring.equals(Wiring.REVERSED)
            ? "change `reversed`"
            : format("set `%s: %s`", quantity.plural(), wiring.mended(at.channels(quantity)));
    String cure =
        format("Correct the %s wiring, or %s at %s.", quantity.transformer(), change, at.name());
    if (wiring.reorders()) {
      String seen =
          wiring.swaps()
              ? format("The %s have %s swapped.", what, wiring.swappedInputs())
              : format(
                  "The %s are rotated: phase A arrives as %s.", what, wiring.order().charAt(0));
      found.add(new Finding(Cause.PHASE_ORDER, quantity, ends, seen, cure));
    }
    if (wiring.reversed() != 0) {
      String seen =
          wiring.reversed() == Wiring.ALL_PHASES
              ? format("All three %s are reversed.", what)
              : format("The %s are reversed on %s.", what, wiring.reversedInputs());
      found.add(new Finding(Cause.POLARITY, quantity, ends, seen, cure));
    }
    return found;
  }

  static Finding rotation(List<String> ends, Quantity quantity) {
    return new Finding(
        Cause.PHASE_ORDER,
        quantity,
        ends,
        format("The %s at %s turn against the set rotation.", quantity.plural(), and(ends)),
        format(
            "If the grid turns that way, change `rotation` (abc or acb). If not, two phases are"
                + " swapped in the wiring or in `%s`.",
            quantity.plural()));
  }

  static Finding secondary(List<String> ends, Quantity quantity, double value) {
    boolean current = quantity == Quantity.CURRENT;
    return new Finding(
        Cause.SECONDARY,
        quantity,
        ends,
        format(
            "The %s at %s read %.3g %s, which is a secondary value.",
            quantity.plural(), and(ends), value, current ? "A" : "V"),
        format(
            "Make the merging unit send primary values, or set `values: secondary` on the stream"
                + " and give `%s` as a ratio, such as %s.",
            current ? "ct" : "vt", current ? "2000/1" : "500 kV/100 V"));
  }

  /** {@code phase} is 0 to 2, or negative for all three. */
  static Finding ratio(List<String> ends, Quantity quantity, int phase, double reads) {
    String what =
        phase < 0
            ? format("The %s at %s read", quantity.plural(), and(ends))
            : format("The phase %c %s at %s reads", 'A' + phase, quantity.key(), and(ends));
    return new Finding(
        Cause.RATIO,
        quantity,
        ends,
        format("%s %.2f times the true value.", what, reads),
        phase < 0
            ? ratioCure(quantity)
            : format("Check that phase's %s tap and wiring.", quantity.transformer())
                + (quantity == Quantity.CURRENT
                    ? " A resistive earth fault on that phase looks the same."
                    : ""));
  }

  static String ratioCure(Quantity quantity) {
    return format(
        "Check the %s's tap and the ratio in the merging unit, or `%s` if the stream has"
            + " `values: secondary`, or `%s_ratio` for a record.",
        quantity.transformer(), quantity.transformer().toLowerCase(Locale.ROOT), quantity.key());
  }

  static Finding skew(List<String> ends, double lagRadians, double hertz) {
    return new Finding(
        Cause.SKEW,
        Quantity.CURRENT,
        ends,
        format(
            "The waves from %s %s those from %s by %.1f° more than the line explains, which is %.2f ms.",
            ends.get(1),
            lagRadians > 0 ? "lag" : "lead",
            ends.get(0),
            Math.toDegrees(Math.abs(lagRadians)),
            Math.abs(lagRadians) / (2 * Math.PI * hertz) * 1000),
        SKEW_CURE);
  }

  static Finding missing(String end, Quantity quantity, String phases) {
    return new Finding(
        Cause.RATIO,
        quantity,
        List.of(end),
        format("The %s at %s read next to nothing on %s.", quantity.plural(), end, phases),
        format(
            "Look for %s, and check `%s` at %s.",
            quantity == Quantity.CURRENT ? "a shorted or open CT" : "a blown fuse or an open MCB",
            quantity.plural(),
            end));
  }

  static Finding level(List<String> ends, double volts, double nominalVolts) {
    return new Finding(
        Cause.RATIO,
        Quantity.VOLTAGE,
        ends,
        format(
            "The voltages at %s read %.4g kV between phases, %.2f times the nominal.",
            and(ends), volts * Math.sqrt(3) / 1000, volts / nominalVolts),
        "Check `voltage`. " + ratioCure(Quantity.VOLTAGE));
  }

  /** For terminals that all carry next to nothing. */
  static Finding tooLight(List<String> names, List<EndPhasors> ends, double ratedAmps) {
    double amps = ends.stream().mapToDouble(end -> end.amps().mean()).max().orElse(0);
    return ends.stream().allMatch(end -> Levels.surelySecondary(end, ratedAmps))
        ? secondary(names, Quantity.CURRENT, amps)
        : lowLoad(names, amps, ratedAmps);
  }

  /** For a terminal with secondary voltages, whose currents are then likely to be so too. */
  static List<Finding> secondaryAt(List<String> at, Triple volts, Triple amps, double ratedAmps) {
    Finding voltage = secondary(at, Quantity.VOLTAGE, volts.mean());
    return Levels.secondaryAmps(amps, ratedAmps)
        ? List.of(voltage, secondary(at, Quantity.CURRENT, amps.mean()))
        : List.of(voltage);
  }

  static Finding lowLoad(List<String> ends, double amps, double ratedAmps) {
    return new Finding(
        Cause.LOW_LOAD,
        Quantity.CURRENT,
        ends,
        format(
            "The load at %s is %.1f A, or %.1f %% of the CT rating, which is too light to tell.",
            and(ends), amps, 100 * amps / ratedAmps),
        amps > Levels.LEAST_SECONDARY_AMPS && amps < Levels.MOST_SECONDARY_AMPS
            ? "If more is flowing, these are secondary values: see `values` on the stream."
                + " Otherwise repeat the check with more load."
            : "Repeat the check with more load.");
  }

  static String and(List<String> names) {
    return String.join(" and ", names);
  }
}
