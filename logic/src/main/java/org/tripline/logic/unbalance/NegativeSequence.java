package org.tripline.logic.unbalance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.overcurrent.Curve;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.TimedElement;

/**
 * 46. It operates after the curve's time t(I2 / pickup) while
 *
 * <pre>|I2| > pickup   and   |I2| > restraint · |I1|</pre>
 *
 * The restraint keeps the CTs' errors in a heavy balanced current from starting it.
 */
public record NegativeSequence(double pickup, Curve curve, double timeMultiplier, double restraint)
    implements TimedElement {
  private static final double RESET_RATIO = 0.95;

  /** A balanced step feigns a negative sequence until it has passed through the filter. */
  private static final double SHORTEST_SECONDS = 0.05;

  /** While a current is clipped, the least that I2 can be. */
  @Override
  public double quantity(Measured in) {
    ThreePhase amps = in.currents();
    return !amps.known()
        ? Double.NaN
        : amps.exact() ? amps.negative().abs() : amps.leastUnbalance() / 3;
  }

  @Override
  public String quantityName() {
    return "negative-sequence current";
  }

  @Override
  public double operateSeconds(Measured in, boolean timing) {
    double negative = quantity(in);
    boolean holds = timing && curve == Curve.DEFINITE_TIME;
    double threshold = threshold(in);
    if (negative > threshold * (holds ? RESET_RATIO : 1)) {
      double seconds = timeMultiplier * (holds ? 1 : curve.seconds(negative / pickup));
      return Math.max(SHORTEST_SECONDS, seconds);
    }
    return in.currents().exact() ? OperateTimer.NEVER : OperateTimer.BLIND;
  }

  @Override
  public double threshold(Measured in) {
    return Math.max(pickup, restraint * in.currents().positive().abs());
  }
}
