package org.tripline.logic.voltage;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.TimedElement;

/**
 * 59N. It operates after the delay while V0 = |VA + VB + VC| / 3 > pickup, unless a fuse has blown.
 */
public record ResidualOvervoltage(double pickup, double delaySeconds, boolean fuseCheck)
    implements TimedElement {
  private static final double RESET_RATIO = 0.95;

  @Override
  public double quantity(Measured in) {
    return in.voltages().exact() ? in.voltages().zero().abs() : Double.NaN;
  }

  @Override
  public String quantityName() {
    return "zero-sequence voltage";
  }

  @Override
  public double operateSeconds(Measured in, boolean timing) {
    if (!in.voltages().exact()) {
      return OperateTimer.BLIND;
    }
    boolean high = quantity(in) > pickup * (timing ? RESET_RATIO : 1);
    boolean blownFuse = fuseCheck && in.fuses().suspected();
    return high && !blownFuse ? delaySeconds : OperateTimer.NEVER;
  }

  @Override
  public String hindrance(Measured in) {
    return fuseCheck && in.fuses().suspected() ? "a VT fuse seemed blown" : "";
  }
}
