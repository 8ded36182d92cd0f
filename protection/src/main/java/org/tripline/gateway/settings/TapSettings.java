package org.tripline.gateway.settings;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.line.Tap;
import org.tripline.logic.trip.Element;

/** An unmeasured transformer that is tapped from a line. */
public record TapSettings(
    @Setting(
            doc = "The rated power to which its impedance refers, such as 40 MVA.",
            unit = Unit.VOLT_AMPS,
            min = 5e4,
            max = 2e9)
        double powerVoltAmps,
    @Setting(
            doc = "Its short-circuit impedance, such as 12 %.",
            unit = Unit.FRACTION,
            min = 0.03,
            max = 0.4)
        double impedanceFraction,
    @Setting(
            doc =
                "Such as Dyn1 or YNd11, with the line's winding first. Write YN only if that neutral is ever earthed.")
        String vectorGroup,
    @Setting(
            doc = "Its distance from the first end, such as 20 km.",
            unit = Unit.KILOMETRES,
            min = 0,
            max = 1500)
        double atKm) {
  private static final int MOST = 4;

  /** The line's winding, and then one or two more, each with its clock number. */
  private static final Pattern GROUP =
      Pattern.compile("(d|yn?|zn?)((d|yn?|zn?|a)(1[01]|\\d)?)(\\+?(d|yn?|zn?)(1[01]|\\d)?)?");

  public TapSettings {
    InvalidSetting.unless(
        GROUP.matcher(plain(vectorGroup)).matches(),
        "'" + vectorGroup + "' is no vector group. Write it like Dyn1, Yd11 or YNd1.",
        "vector_group");
    InvalidSetting.unless(
        !plain(vectorGroup).startsWith("zn") && !plain(vectorGroup).contains("a"),
        "an earthed zigzag or an autotransformer is not supported, since its rating does not bound its earth current. Measure its current instead.",
        "vector_group");
  }

  private static String plain(String group) {
    return group.toLowerCase(Locale.ROOT).replace(" ", "");
  }

  Tap tap(String name) {
    return new Tap(name, atKm, powerVoltAmps, impedanceFraction, earthed());
  }

  /** Whether an element can tell a fault on the line from one on these taps' low sides. */
  static boolean allow(Map<String, TapSettings> taps, Element element) {
    return switch (element) {
      case NEGATIVE_SEQUENCE, PHASE_COMPARISON -> taps.isEmpty();
      case ZERO_SEQUENCE -> taps.values().stream().noneMatch(TapSettings::earthed);
      default -> true;
    };
  }

  private boolean earthed() {
    return plain(vectorGroup).startsWith("yn");
  }

  /** Refuses taps that the line cannot have. */
  static void require(Map<String, TapSettings> taps, int ends, double lengthKm) {
    InvalidSetting.unless(
        taps.isEmpty() || ends <= 2,
        "a line with three ends cannot have a tap. Remove this key, and set pickup and sensitive_pickup above the current of a fault on the transformer's low side.",
        "taps");
    InvalidSetting.unless(taps.size() <= MOST, "give at most " + MOST + ".", "taps");
    taps.forEach(
        (name, tap) ->
            InvalidSetting.unless(
                tap.atKm <= lengthKm,
                "this is beyond the line's length of "
                    + Unit.KILOMETRES.format(lengthKm)
                    + ". Count from the first end.",
                "taps",
                name,
                "at"));
  }
}
