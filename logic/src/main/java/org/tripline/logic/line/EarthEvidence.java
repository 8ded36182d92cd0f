package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;

/**
 * Finds a small current to earth beside a heavy one between two phases. The phases' current is set
 * by the grid and the earth's by the fault's resistance, so their ratio proves nothing. Earth is
 * involved if
 *
 * <pre>
 *      3|I_d0| > sensitive + 0.04·I_t      more than the CTs' gain errors can make
 * and  (3|I_d0|)² > 0.65·mean((3·i_d0)²)   mostly a sine, which a saturated CT's pulses are not
 * </pre>
 */
final class EarthEvidence {
  private static final double THROUGH_SLOPE = 0.04;

  /** Half-waves of one sign, which is the most that saturation leaves, have 0.5. */
  private static final double SINE_SHARE = 0.65;

  private final Phasor zero = new Phasor();
  private double sumOfSquares;
  private int samples;

  void restart() {
    sumOfSquares = 0;
    samples = 0;
  }

  void step(double[] differential) {
    double residual = differential[0] + differential[1] + differential[2];
    sumOfSquares += residual * residual;
    samples++;
  }

  /** Takes the mean phasors of the time since the restart. */
  boolean shown(Phasor[] phasors, double sensitiveAmps) {
    double it = 0;
    for (int phase = 0; phase < 3; phase++) {
      it = Math.max(it, LineSignals.passingThroughAmps(phasors, phase));
    }
    double earthAmps = 3 * zero.setSequence(0, phasors, LineSignals.DIFFERENTIAL).abs();
    return earthAmps > sensitiveAmps + THROUGH_SLOPE * it
        && earthAmps * earthAmps > SINE_SHARE * sumOfSquares / samples;
  }
}
