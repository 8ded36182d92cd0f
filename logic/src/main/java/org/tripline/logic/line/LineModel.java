package org.tripline.logic.line;

import java.util.List;
import java.util.function.Function;
import org.tripline.logic.signal.Complex;

/**
 * A transposed line: its positive- and zero-sequence constants for each kilometre, and its taps.
 */
public record LineModel(double lengthKm, Mode positive, Mode zero, List<Tap> taps) {
  private static final double MOST_OVERHEAD_FARADS_PER_KM = 30e-9;
  private static final double CLEARLY_MORE = 1.1;

  /** Waves on overhead lines travel at 96 % to 99 % of the speed of light. */
  private static final double OVERHEAD_KM_PER_SECOND = 292_000;

  public static final double OVERHEAD_C0_OF_C1 = 0.6;

  /** An overhead line has more inductance than this. */
  public static final double OVERHEAD_HENRIES_PER_KM = 0.7e-3;

  /** With no tap. */
  public LineModel(double lengthKm, Mode positive, Mode zero) {
    this(lengthKm, positive, zero, List.of());
  }

  /** The capacitance of an overhead line, which follows from its inductance. */
  public static double overheadFaradsPerKm(double henriesPerKm) {
    return 1 / (henriesPerKm * OVERHEAD_KM_PER_SECOND * OVERHEAD_KM_PER_SECOND);
  }

  /** From its ohms a kilometre, with the capacitance of an overhead line. */
  public static LineModel ofImpedances(double lengthKm, Complex z1, Complex z0, double hertz) {
    double omega = 2 * Math.PI * hertz;
    double farads = overheadFaradsPerKm(Math.max(OVERHEAD_HENRIES_PER_KM, z1.im() / omega));
    return new LineModel(
        lengthKm,
        new Mode(z1.re(), z1.im() / omega, farads),
        new Mode(z0.re(), z0.im() / omega, OVERHEAD_C0_OF_C1 * farads));
  }

  /** An even line with the length, impedance and capacitance of these in a row. */
  public static LineModel inRow(List<LineModel> parts) {
    double km = parts.stream().mapToDouble(LineModel::lengthKm).sum();
    return new LineModel(
        km, mean(parts, LineModel::positive, km), mean(parts, LineModel::zero, km));
  }

  private static Mode mean(List<LineModel> parts, Function<LineModel, Mode> of, double km) {
    double ohms = 0;
    double henries = 0;
    double farads = 0;
    for (LineModel part : parts) {
      Mode mode = of.apply(part);
      ohms += mode.ohmsPerKm() * part.lengthKm();
      henries += mode.henriesPerKm() * part.lengthKm();
      farads += mode.faradsPerKm() * part.lengthKm();
    }
    return new Mode(ohms / km, henries / km, farads / km);
  }

  /** One mode of propagation. */
  public record Mode(double ohmsPerKm, double henriesPerKm, double faradsPerKm) {
    /** Zc = √(l/c). */
    public double surgeOhms() {
      return Math.sqrt(henriesPerKm / faradsPerKm);
    }

    /** The series impedance (r + jωl)·km. */
    public Complex ohms(double km, double hertz) {
      return new Complex(ohmsPerKm * km, 2 * Math.PI * hertz * henriesPerKm * km);
    }

    /** τ = length·√(lc). */
    public double travelSeconds(double km) {
      return km * Math.sqrt(henriesPerKm * faradsPerKm);
    }
  }

  /**
   * No overhead line has less inductance and clearly more capacitance in its zero sequence than in
   * its positive. A cable has the first, and about the same capacitance in both.
   */
  boolean modesSwapped() {
    return zero.faradsPerKm() < MOST_OVERHEAD_FARADS_PER_KM
        && zero.henriesPerKm() < positive.henriesPerKm()
        && zero.faradsPerKm() > CLEARLY_MORE * positive.faradsPerKm();
  }

  /** The RMS current that the healthy line draws. */
  public double chargingAmps(double lineVolts, double hertz) {
    return lineVolts / Math.sqrt(3) * 2 * Math.PI * hertz * positive.faradsPerKm() * lengthKm;
  }
}
