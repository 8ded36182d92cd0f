package org.tripline.logic.measure;

import java.util.Collections;
import java.util.List;

/**
 * What is measured at one place. Whatever cannot be known is NaN.
 *
 * @param currents phases A, B and C
 * @param currentSequences positive, negative and zero
 * @param vars of the fundamental; positive when the current lags
 * @param lineVoltages A to B, B to C and C to A: the true RMS, with the angle of the fundamental
 */
public record Readings(
    double hertz,
    List<Channel> currents,
    List<Channel> voltages,
    List<Polar> currentSequences,
    List<Polar> voltageSequences,
    double watts,
    double vars,
    List<Polar> lineVoltages) {
  /** With no voltages between phases. */
  public Readings(
      double hertz,
      List<Channel> currents,
      List<Channel> voltages,
      List<Polar> currentSequences,
      List<Polar> voltageSequences,
      double watts,
      double vars) {
    this(
        hertz,
        currents,
        voltages,
        currentSequences,
        voltageSequences,
        watts,
        vars,
        Collections.nCopies(3, new Polar(Double.NaN, 0)));
  }

  public double voltAmps() {
    return Math.hypot(watts, vars);
  }

  /** It has the sign of the active power, and is NaN while currents or voltages are mere noise. */
  public double powerFactor() {
    return isLive(currents) && isLive(voltages) ? watts / voltAmps() : Double.NaN;
  }

  private static boolean isLive(List<Channel> phases) {
    return phases.stream().anyMatch(phase -> !Double.isNaN(phase.thdPercent()));
  }

  /** An RMS value, with its angle from voltage A, or else from current A. */
  public record Polar(double rms, double degrees) {}

  /**
   * One current or voltage.
   *
   * @param value the true RMS, with the angle of the fundamental
   * @param harmonicsPercent from the second order up
   */
  public record Channel(Polar value, double thdPercent, List<Double> harmonicsPercent) {}
}
