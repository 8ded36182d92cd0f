package org.tripline.logic.overload;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.trip.TimedElement;

/**
 * 24. A core's flux is as V / f, so it picks up while
 *
 * <pre>M = (V / √3) · (fn / f) / pickup > 1</pre>
 *
 * with V the highest voltage between phases, which an earth fault does not raise. It operates after
 * the delay, or after 0.18 s · k / (M − 1)² if that is longer.
 *
 * @param pickup as the voltage to earth that gives that flux at the nominal frequency
 * @param timeMultiplier k; 0 for a definite time
 */
public record Overexcitation(
    double pickup, double nominalHertz, double delaySeconds, double timeMultiplier)
    implements TimedElement {
  private static final double RESET_RATIO = 0.98;
  private static final double CURVE_SECONDS = 0.18;

  /** Just above its pickup the curve would never end. */
  private static final double LONGEST_SECONDS = 1800;

  /** While the frequency is not valid, it is taken to be no lower than nominal. */
  @Override
  public double quantity(Measured in) {
    ThreePhase volts = in.voltages();
    if (!volts.exact()) {
      return Double.NaN;
    }
    double squared = 0;
    for (int phase = 0; phase < 3; phase++) {
      Phasor one = volts.phase(phase);
      Phasor next = volts.phase((phase + 1) % 3);
      squared = Math.max(squared, one.dot(one) - 2 * one.dot(next) + next.dot(next));
    }
    double hertz = in.frequency().hertz();
    return Math.sqrt(squared / 3)
        * nominalHertz
        / (Double.isNaN(hertz) ? Math.max(nominalHertz, in.frequency().tuningHertz()) : hertz);
  }

  @Override
  public String quantityName() {
    return "voltage referred to the nominal frequency";
  }

  @Override
  public double operateSeconds(Measured in, boolean timing) {
    double multiple = quantity(in) / pickup;
    if (multiple > (timing ? RESET_RATIO : 1)) {
      double excess = Math.max(1e-6, multiple - 1);
      return Math.max(
          delaySeconds,
          Math.min(LONGEST_SECONDS, CURVE_SECONDS * timeMultiplier / (excess * excess)));
    }
    // Without the frequency, only a voltage far too low shows that the flux is low too.
    boolean sure = !Double.isNaN(in.frequency().hertz()) || multiple < 0.5;
    return sure && in.voltages().exact() ? OperateTimer.NEVER : OperateTimer.BLIND;
  }
}
