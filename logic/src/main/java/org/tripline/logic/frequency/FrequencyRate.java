package org.tripline.logic.frequency;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.TimedElement;

/**
 * 81R. It operates after the delay while df/dt is valid and beyond the pickup in the set sense, and
 * the positive-sequence voltage is above the least.
 */
public record FrequencyRate(double pickup, Sense sense, double delaySeconds, double leastVolts)
    implements TimedElement {
  private static final double RESET_RATIO = 0.9;

  @Override
  public double quantity(Measured in) {
    return in.voltages().exact() && in.voltages().positive().abs() > leastVolts
        ? sense.of(in.frequency().hertzPerSecond())
        : Double.NaN;
  }

  @Override
  public String quantityName() {
    return "rate of change of frequency";
  }

  @Override
  public double operateSeconds(Measured in, boolean timing) {
    double hertzPerSecond = quantity(in);
    if (Double.isNaN(hertzPerSecond)) {
      return FrequencyLimit.whileUnmeasured(in, leastVolts);
    }
    return hertzPerSecond > pickup * (timing ? RESET_RATIO : 1) ? delaySeconds : OperateTimer.NEVER;
  }

  @Override
  public String hindrance(Measured in) {
    return FrequencyLimit.hindrance(in, leastVolts);
  }
}
