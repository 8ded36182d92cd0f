package org.tripline.logic.busbar;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The element that no CT saturation misleads. A CT is right for a moment in every cycle, as its
 * flux turns back, so a false differential current has a gap in which the currents balance. This
 * operates on two half waves of d with no such gap between them:
 *
 * <pre>
 * half wave   |d| &gt; slope·r, and |d| above 0.7·pickup and a quarter of its recent peak, for 1 ms
 * gap         |d| &lt; 0.12·r, with d flat, for 1 ms
 * operate     a half wave above the pickup that follows one of the other sign, or that has risen
 *             anew more than a cycle after one of the same sign, as a fully offset current does
 * </pre>
 */
final class HalfWaves {
  private static final double RUN_CYCLES = 0.05;
  private static final double LESSER_OF_PICKUP = 0.7;
  private static final double LESSER_OF_PEAK = 0.25;
  private static final double BALANCED_SHARE = 0.12;

  /** A sine passes through this band about zero in less time than makes a gap. */
  private static final double FLAT_OF_PEAK = 0.08;

  /** Beside a restraint this much larger than the peak, CT errors alone may fill that band. */
  private static final double SWAMPING_OF_PEAK = 1.5;

  private static final double PEAK_SECONDS = 0.04;
  private static final double SAME_SIGN_CYCLES = 1.15;

  /** Half waves further apart than this are not of one fault. */
  private static final double APART_CYCLES = 1.1;

  private final double pickupPeakAmps;
  private final double slope;
  private final double peakDecay;
  private final int sameSignSamples;
  private final Timer gap;
  private final Timer positive;
  private final Timer negative;
  private final Timer abovePickup;
  private final Hold hadPositive;
  private final Hold hadNegative;
  private double peakAmps;
  private double leastAmps;
  private int ageSamples;

  HalfWaves(double pickupPeakAmps, double slope, Sampling sampling) {
    this.pickupPeakAmps = pickupPeakAmps;
    this.slope = slope;
    peakDecay = sampling.decay(PEAK_SECONDS);
    sameSignSamples = sampling.cycles(SAME_SIGN_CYCLES);
    int run = sampling.cycles(RUN_CYCLES);
    gap = new Timer(run);
    positive = new Timer(run);
    negative = new Timer(run);
    abovePickup = new Timer(run);
    hadPositive = new Hold(sampling.cycles(APART_CYCLES));
    hadNegative = new Hold(sampling.cycles(APART_CYCLES));
  }

  /** Returns whether it operates. An unknown d may hide a gap, and so counts towards one. */
  boolean step(double d, double r) {
    double size = Math.abs(d);
    peakAmps = size > peakAmps ? size : Math.max(pickupPeakAmps, peakAmps * peakDecay);
    boolean balanced =
        size <= BALANCED_SHARE * r
            && (size < FLAT_OF_PEAK * peakAmps || r > SWAMPING_OF_PEAK * peakAmps);
    if (gap.run(balanced || Double.isNaN(d), 1)) {
      interrupt();
    }
    boolean wave =
        size > slope * r
            && size > Math.max(LESSER_OF_PICKUP * pickupPeakAmps, LESSER_OF_PEAK * peakAmps);
    hadPositive.run(positive.run(wave && d > 0, 1), 1);
    hadNegative.run(negative.run(wave && d < 0, 1), 1);
    abovePickup.run(wave && size > pickupPeakAmps, 1);
    if (!hadPositive.isOn() && !hadNegative.isOn()) {
      ageSamples = 0;
      leastAmps = Double.POSITIVE_INFINITY;
      return false;
    }
    ageSamples = Math.min(ageSamples + 1, sameSignSamples);
    leastAmps = size < leastAmps ? size : leastAmps;
    // The tail that a CT gives after the current has stopped only ever falls.
    boolean risenAnew = ageSamples == sameSignSamples && size > leastAmps + pickupPeakAmps;
    return abovePickup.expired() && ((hadPositive.isOn() && hadNegative.isOn()) || risenAnew);
  }

  void interrupt() {
    hadPositive.clear();
    hadNegative.clear();
  }
}
