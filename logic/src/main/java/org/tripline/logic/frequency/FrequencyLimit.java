package org.tripline.logic.frequency;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.TimedElement;

/**
 * 81U and 81O. It operates after the delay while the frequency is valid and beyond the pickup, and
 * the positive-sequence voltage is above the least: a bus that motors keep up slows down too.
 */
public record FrequencyLimit(double pickup, Sense sense, double delaySeconds, double leastVolts)
    implements TimedElement {
  private static final double RESET_HERTZ = 0.02;

  @Override
  public double quantity(Measured in) {
    return in.voltages().exact() && in.voltages().positive().abs() > leastVolts
        ? in.frequency().hertz()
        : Double.NaN;
  }

  @Override
  public String quantityName() {
    return "frequency";
  }

  @Override
  public double operateSeconds(Measured in, boolean timing) {
    double hertz = quantity(in);
    if (Double.isNaN(hertz)) {
      return whileUnmeasured(in, leastVolts);
    }
    return sense.of(hertz - pickup) > (timing ? -RESET_HERTZ : 0)
        ? delaySeconds
        : OperateTimer.NEVER;
  }

  /** A low voltage resets the timer. A step of phase, or a gap in the data, only holds it. */
  static double whileUnmeasured(Measured in, double leastVolts) {
    return low(in, leastVolts) ? OperateTimer.NEVER : OperateTimer.BLIND;
  }

  @Override
  public String hindrance(Measured in) {
    return hindrance(in, leastVolts);
  }

  static String hindrance(Measured in, double leastVolts) {
    return low(in, leastVolts) ? "the voltage was under its least" : "";
  }

  private static boolean low(Measured in, double leastVolts) {
    return in.voltages().exact() && in.voltages().positive().abs() <= leastVolts;
  }
}
