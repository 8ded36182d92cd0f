package org.tripline.logic.line;

/**
 * Sees one sample that leaps out of a current or voltage which then goes on as before. No fault
 * does that. It is seen two samples late, before any element could act on it.
 */
final class WildSamples {
  private static final double LEAP_OF_PEAK_AMPS = 0.25;

  /** A fault's travelling waves can notch a voltage for one sample, but by less than this. */
  private static final double LEAP_OF_PEAK_VOLTS = 1.5;

  /** How many times larger the leap is than the steps around it. */
  private static final double ALONE = 4;

  private final LineSignals signals;
  private final Watch amps;
  private final Watch volts;

  WildSamples(LineSignals signals, LineSettings settings) {
    this.signals = signals;
    amps = new Watch(signals.amps.length, LEAP_OF_PEAK_AMPS * Math.sqrt(2) * settings.ratedAmps());
    volts =
        new Watch(signals.amps.length, LEAP_OF_PEAK_VOLTS * Math.sqrt(2) * settings.phaseVolts());
  }

  boolean step(boolean voltagesInUse) {
    boolean inCurrent = amps.leaps(signals.amps);
    boolean inVoltage = volts.leaps(signals.volts);
    return inCurrent || (inVoltage && voltagesInUse);
  }

  /** Channels, each with its last four samples: x1 is the newest. */
  private static final class Watch {
    private final double leastLeap;
    private double[] x1;
    private double[] x2;
    private double[] x3;
    private double[] x4;

    Watch(int channels, double leastLeap) {
      x1 = new double[channels];
      x2 = new double[channels];
      x3 = new double[channels];
      x4 = new double[channels];
      this.leastLeap = leastLeap;
    }

    /** Takes the next samples, and returns whether any x2 stands out alone. */
    boolean leaps(double[] x0) {
      boolean found = false;
      for (int i = 0; i < x0.length; i++) {
        double leap = Math.abs(x2[i] - (x3[i] + x1[i]) / 2);
        found |=
            leap > leastLeap
                && leap > ALONE * Math.abs(x1[i] - x3[i]) / 2
                && leap > ALONE * Math.abs(x0[i] - x1[i])
                && leap > ALONE * Math.abs(x3[i] - x4[i]);
        x4[i] = x0[i];
      }
      double[] newest = x4;
      x4 = x3;
      x3 = x2;
      x2 = x1;
      x1 = newest;
      return found;
    }
  }
}
