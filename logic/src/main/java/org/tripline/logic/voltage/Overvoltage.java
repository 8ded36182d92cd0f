package org.tripline.logic.voltage;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.TimedElement;

/**
 * 59. It operates after the delay while V > pickup, with V the highest phase, or the lowest if all
 * must be high. A clipped voltage counts as at least what it reads.
 */
public record Overvoltage(double pickup, double delaySeconds, Phases phases)
    implements TimedElement {
  private static final double RESET_RATIO = 0.98;

  @Override
  public double quantity(Measured in) {
    ThreePhase volts = in.voltages();
    return !volts.known() ? Double.NaN : phases == Phases.ALL ? volts.smallest() : volts.largest();
  }

  @Override
  public String quantityName() {
    return phases == Phases.ALL ? "lowest phase voltage" : "highest phase voltage";
  }

  @Override
  public double operateSeconds(Measured in, boolean timing) {
    if (quantity(in) > pickup * (timing ? RESET_RATIO : 1)) {
      return delaySeconds;
    }
    return in.voltages().exact() ? OperateTimer.NEVER : OperateTimer.BLIND;
  }
}
