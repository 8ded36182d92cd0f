package org.tripline.gateway.drill;

import java.util.Arrays;

/**
 * Sine waves on the eight channels of 9-2LE, as a relay test set gives them. The neutral channels
 * are the sums of the phases, unless one is set. Each change makes a new injection.
 */
final class Injection {
  static final int CHANNELS = 8;
  static final int NEUTRAL = 3;
  static final double NOMINAL_HERTZ = 50;
  static final Injection DEAD = new Injection(new double[CHANNELS], new double[CHANNELS], 0, 0);
  private static final int FIRST_VOLTAGE = 4;

  private final double[] rms;
  private final double[] degrees;
  private final double slipHertz;
  private final double hertzPerSecond;

  private Injection(double[] rms, double[] degrees, double slipHertz, double hertzPerSecond) {
    this.rms = rms;
    this.degrees = degrees;
    this.slipHertz = slipHertz;
    this.hertzPerSecond = hertzPerSecond;
  }

  Injection current(int phase, double amps, double atDegrees) {
    return with(phase, amps, atDegrees);
  }

  /** Balanced, with phase A at that angle. */
  Injection currents(double amps, double atDegrees) {
    return balanced(0, amps, atDegrees);
  }

  /** From phase to earth. */
  Injection voltage(int phase, double volts, double atDegrees) {
    return with(FIRST_VOLTAGE + phase, volts, atDegrees);
  }

  Injection voltages(double volts, double atDegrees) {
    return balanced(FIRST_VOLTAGE, volts, atDegrees);
  }

  /** Off the nominal frequency by so much at its start, and drifting on from there. */
  Injection slipping(double byHertz, double driftHertzPerSecond) {
    return new Injection(rms, degrees, byHertz, driftHertzPerSecond);
  }

  private Injection balanced(int first, double size, double atDegrees) {
    return with(first, size, atDegrees)
        .with(first + 1, size, atDegrees - 120)
        .with(first + 2, size, atDegrees + 120);
  }

  private Injection with(int channel, double size, double atDegrees) {
    Injection next =
        new Injection(
            Arrays.copyOf(rms, CHANNELS),
            Arrays.copyOf(degrees, CHANNELS),
            slipHertz,
            hertzPerSecond);
    next.rms[channel] = size;
    next.degrees[channel] = atDegrees;
    return next;
  }

  /**
   * Adds a share of its values at an instant.
   *
   * @param ageSeconds since it began
   * @param firstPhase the phase that gets what was set for A; the others follow in turn
   */
  void addTo(double[] values, double seconds, double ageSeconds, double share, int firstPhase) {
    double turns =
        NOMINAL_HERTZ * seconds + ageSeconds * (slipHertz + hertzPerSecond * ageSeconds / 2);
    for (int channel = 0; channel < CHANNELS; channel++) {
      if (rms[channel] != 0) {
        double value =
            share
                * Math.sqrt(2)
                * rms[channel]
                * Math.sin(2 * Math.PI * (turns + degrees[channel] / 360));
        int first = channel / FIRST_VOLTAGE * FIRST_VOLTAGE;
        boolean neutral = channel == first + NEUTRAL;
        if (!neutral) {
          values[first + (channel - first + firstPhase) % 3] += value;
        }
        if (neutral || rms[first + NEUTRAL] == 0) {
          values[first + NEUTRAL] += value;
        }
      }
    }
  }
}
