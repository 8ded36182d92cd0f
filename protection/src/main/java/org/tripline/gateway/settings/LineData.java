package org.tripline.gateway.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Scope;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.gateway.yaml.WrittenAs;
import org.tripline.logic.line.LineModel;

/**
 * One sequence of a line as a data sheet gives it. With ω the nominal frequency,
 *
 * <pre>
 * r + jωl = r + jx = z∠angle = Z1·(1 + 3·k0∠angle)        ωc = b
 * </pre>
 */
public record LineData(
    @Setting(
            doc = "Resistance, such as 0.02 ohm/km. Give x or l with it.",
            unit = Unit.OHMS_PER_KM,
            orIn = Unit.OHMS,
            min = 0,
            max = MOST_OHMS_PER_KM)
        @Nullable Double rOhmsPerKm,
    @Setting(
            doc = "Reactance at the nominal frequency, such as 0.29 ohm/km.",
            unit = Unit.OHMS_PER_KM,
            orIn = Unit.OHMS,
            min = 0.015,
            max = 4)
        @Nullable Double xOhmsPerKm,
    @Setting(
            doc = "Inductance, such as 0.9 mH/km.",
            unit = Unit.HENRIES_PER_KM,
            orIn = Unit.HENRIES,
            min = LEAST_HENRIES_PER_KM,
            max = MOST_HENRIES_PER_KM)
        @Nullable Double lHenriesPerKm,
    @Setting(
            doc = "The magnitude of the impedance, in place of r and x. Give angle with it.",
            unit = Unit.OHMS_PER_KM,
            orIn = Unit.OHMS,
            min = 0.015,
            max = 11)
        @Nullable Double zOhmsPerKm,
    @Setting(
            doc =
                "Under zero only: the magnitude of (Z0 − Z1) / 3·Z1, in place of r and x. Give angle with it.",
            min = 0,
            max = 10)
        @Nullable Double k0,
    @Setting(doc = "The angle of z or of k0.", unit = Unit.DEGREES, min = -180, max = 360)
        @Nullable Double angleDegrees,
    @Setting(
            doc = "Capacitance, such as 13 nF/km. Without c or b, it is estimated.",
            unit = Unit.FARADS_PER_KM,
            orIn = Unit.FARADS,
            min = 1e-9,
            max = 1e-6)
        @Nullable Double cFaradsPerKm,
    @Setting(
            doc =
                "Susceptance at the nominal frequency, such as 4 uS/km. A total is of the whole line, not of half.",
            unit = Unit.SIEMENS_PER_KM,
            orIn = Unit.SIEMENS,
            min = 3e-7,
            max = 4e-4)
        @Nullable Double bSiemensPerKm)
    implements WrittenAs.Form {
  static final double MOST_OHMS_PER_KM = 10;
  static final double LEAST_HENRIES_PER_KM = 5e-5;
  static final double MOST_HENRIES_PER_KM = 1e-2;

  /** On an overhead line, l0 is over twice l1. */
  private static final double OVERHEAD_L0_OF_L1 = 1.5;

  private record Series(double ohmsPerKm, double henriesPerKm) {}

  @Override
  public Line.Constants resolve(Scope scope) {
    double omega = 2 * Math.PI * scope.find("frequency", Double.class).orElseThrow();
    // It has been read only if this is the zero sequence.
    Line.Constants positive = scope.findBeside("positive", Line.Constants.class).orElse(null);
    InvalidSetting.unless(
        Stream.of(xOhmsPerKm, lHenriesPerKm, zOhmsPerKm, k0).filter(Objects::nonNull).count() == 1,
        "give the impedance in exactly one form: r and x, r and l, z and angle, or under zero k0 and angle.");
    InvalidSetting.unless(
        cFaradsPerKm == null || bSiemensPerKm == null, "give c or b, not both.", "b");
    Series series =
        zOhmsPerKm == null && k0 == null ? rectangular(scope, omega) : polar(positive, omega);
    InvalidSetting.unless(
        series.ohmsPerKm >= 0
            && series.ohmsPerKm <= MOST_OHMS_PER_KM
            && series.henriesPerKm >= LEAST_HENRIES_PER_KM
            && series.henriesPerKm <= MOST_HENRIES_PER_KM,
        "this makes r "
            + Unit.OHMS_PER_KM.format(series.ohmsPerKm)
            + " and x "
            + Unit.OHMS_PER_KM.format(omega * series.henriesPerKm)
            + ", which no line has. Check the values, the angle's sign and the length.");
    boolean estimated = cFaradsPerKm == null && bSiemensPerKm == null;
    double farads =
        cFaradsPerKm != null
            ? cFaradsPerKm
            : bSiemensPerKm != null ? bSiemensPerKm / omega : rounded(estimate(series, positive));
    return new Line.Constants(series.ohmsPerKm, series.henriesPerKm, farads, estimated);
  }

  private Series rectangular(Scope scope, double omega) {
    if (rOhmsPerKm == null) {
      throw new InvalidSetting("'r' is missing. Add the resistance, such as 0.02 ohm/km.");
    }
    InvalidSetting.unless(
        angleDegrees == null, "an angle goes with z or k0, not with r. Remove it.", "angle");
    // A forgotten "/km" would leave r in range.
    InvalidSetting.unless(
        rOhmsPerKm == 0
            || scope.isInSecondUnit("r") == scope.isInSecondUnit(xOhmsPerKm == null ? "l" : "x"),
        "one part of the impedance is a total and the other is per length. Write both alike.",
        "r");
    return new Series(
        rOhmsPerKm,
        xOhmsPerKm == null ? Objects.requireNonNull(lHenriesPerKm) : xOhmsPerKm / omega);
  }

  private Series polar(Line.@Nullable Constants positive, double omega) {
    InvalidSetting.unless(
        rOhmsPerKm == null, "z or k0, with its angle, includes the resistance. Remove r.", "r");
    if (angleDegrees == null) {
      throw new InvalidSetting(
          "'angle' is missing. Add that of "
              + (k0 == null ? "z, such as 85 deg." : "k0, or 0 deg if k0 is a plain number."));
    }
    double cos = Math.cos(Math.toRadians(angleDegrees));
    double sin = Math.sin(Math.toRadians(angleDegrees));
    if (k0 == null) {
      double z = Objects.requireNonNull(zOhmsPerKm);
      return new Series(z * cos, z * sin / omega);
    } else if (positive == null) {
      throw new InvalidSetting("k0 belongs under zero, and needs positive beside it.", "k0");
    }
    double r1 = positive.rOhmsPerKm();
    double x1 = omega * positive.lHenriesPerKm();
    double re = 1 + 3 * k0 * cos;
    double im = 3 * k0 * sin;
    return new Series(r1 * re - x1 * im, (r1 * im + x1 * re) / omega);
  }

  /** An estimate has no more figures than this, and so reads back as it was listed. */
  private static double rounded(double farads) {
    return new BigDecimal(farads, new MathContext(4)).doubleValue();
  }

  /** A cable's capacitance does not follow from its inductance, and a low guess trips falsely. */
  private static double estimate(Series series, Line.@Nullable Constants positive) {
    String cure =
        "this looks like a cable, whose capacitance cannot be estimated. Give c or b under positive.";
    if (positive == null) {
      InvalidSetting.unless(series.henriesPerKm >= LineModel.OVERHEAD_HENRIES_PER_KM, cure);
      return LineModel.overheadFaradsPerKm(series.henriesPerKm);
    }
    InvalidSetting.unless(
        !positive.estimated() || series.henriesPerKm > OVERHEAD_L0_OF_L1 * positive.lHenriesPerKm(),
        cure + " On an overhead line, see whether positive and zero are swapped.");
    // Each core of a cable has its own screen.
    return (positive.isOverhead() ? LineModel.OVERHEAD_C0_OF_C1 : 1) * positive.cFaradsPerKm();
  }
}
