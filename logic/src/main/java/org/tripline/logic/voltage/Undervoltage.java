package org.tripline.logic.voltage;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.TimedElement;

/**
 * 27. It operates after the delay while V < pickup, with V the lowest phase, or the highest if all
 * must be low. A dead line, or a blown fuse, is no undervoltage.
 *
 * @param deadVolts with every phase below this, it stands down
 */
public record Undervoltage(
    double pickup, double delaySeconds, Phases phases, double deadVolts, boolean fuseCheck)
    implements TimedElement {
  private static final double RESET_RATIO = 1.02;

  @Override
  public double quantity(Measured in) {
    ThreePhase volts = in.voltages();
    return !volts.exact() ? Double.NaN : phases == Phases.ALL ? volts.largest() : volts.smallest();
  }

  @Override
  public String quantityName() {
    return phases == Phases.ALL ? "highest phase voltage" : "lowest phase voltage";
  }

  @Override
  public double operateSeconds(Measured in, boolean timing) {
    if (!in.voltages().exact()) {
      return OperateTimer.BLIND;
    }
    boolean low = quantity(in) < pickup * (timing ? RESET_RATIO : 1);
    boolean blownFuse = fuseCheck && in.fuses().suspected();
    return low && !dead(in) && !blownFuse ? delaySeconds : OperateTimer.NEVER;
  }

  @Override
  public String hindrance(Measured in) {
    if (dead(in)) {
      return "all three phases were dead";
    }
    return fuseCheck && in.fuses().suspected() ? "a VT fuse seemed blown" : "";
  }

  private boolean dead(Measured in) {
    return in.voltages().largest() < deadVolts;
  }
}
