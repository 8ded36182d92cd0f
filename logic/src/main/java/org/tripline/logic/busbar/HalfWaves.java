package org.tripline.logic.busbar;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The element that CT saturation does not mislead. CTs are right for a moment in every cycle, as
 * their flux turns back, so a false differential current has a gap in which the currents balance.
 * Nothing shorter will do: where two CTs saturate in turn, d takes both signs within one half wave.
 *
 * <pre>
 * half wave   |d| &gt; slope·r, and |d| above 0.7·pickup and a quarter of its recent peak, for 1 ms
 * gap         |d| &lt; 0.12·r, with d flat, for 1 ms
 * pause       |d| under 6 % of its recent peak for 2 ms, or under a quarter and still. A fault outside that goes out and strikes
 *             again skips its gap. Saturated CTs on a fault inside pause too, so only one counts
 * operate     a half wave above the pickup and 40 % of the recent peak, a whole cycle after the
 *             first with no gap or pause since, while d alternates
 * doubt       d passes zero while r is over half its recent peak. CTs that saturate in turn on
 *             two faults outside can fill each other's gaps, so three cycles are then needed
 * alternates  d was at or past zero within half a cycle, and has changed by 30 % in a quarter. What
 *             saturated CTs give after a fault is a direct current, which does neither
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
  private static final double NEAR_ZERO_SHARE = 0.05;

  private static final double PAUSE_OF_PEAK = 0.06;

  /** What the tail of a saturated CT changes by in 1 ms, at most. */
  private static final double STILL_OF_PEAK = 0.02;

  private static final double PAUSE_CYCLES = 0.1;
  private static final double OPERATING_OF_PEAK = 0.4;
  private static final double MOVING_SHARE = 0.3;

  private static final double PASSING_OF_PEAK = 0.5;
  private static final int DOUBTED_CYCLES = 3;

  /** Half waves further apart than this are not of one fault. */
  private static final double APART_CYCLES = 1.1;

  private final double pickupPeakAmps;
  private final double slope;
  private final double peakDecay;
  private final int cycleSamples;
  private final int runSamples;
  private final Timer gap;
  private final Timer pause;
  private final Timer halfWave;
  private final Timer abovePickup;
  private final Hold hadWave;
  private final double[] halfCycle;
  private int oldest;
  private double peakAmps;

  private int ageSamples;
  private boolean paused;
  private boolean doubted;

  HalfWaves(double pickupPeakAmps, double slope, Sampling sampling) {
    this.pickupPeakAmps = pickupPeakAmps;
    this.slope = slope;
    peakDecay = sampling.decay(PEAK_SECONDS);
    cycleSamples = sampling.perCycle();
    halfCycle = new double[sampling.cycles(0.5)];
    runSamples = sampling.cycles(RUN_CYCLES);
    gap = new Timer(runSamples);
    pause = new Timer(sampling.cycles(PAUSE_CYCLES));
    halfWave = new Timer(runSamples);
    abovePickup = new Timer(runSamples);
    hadWave = new Hold(sampling.cycles(APART_CYCLES));
  }

  /**
   * Returns whether it operates. An unknown d may hide a gap, and so counts towards one.
   *
   * @param d with any load that has vanished put back, which must not be taken for alternation
   * @param raise what the pickup is multiplied by just now
   */
  boolean step(double d, Sums sums, double raise) {
    double r = sums.restraint;
    double size = Math.abs(d);
    double pickupAmps = raise * pickupPeakAmps;
    halfCycle[oldest] = sums.differential;
    oldest = oldest + 1 == halfCycle.length ? 0 : oldest + 1;
    peakAmps = size > peakAmps ? size : Math.max(pickupPeakAmps, peakAmps * peakDecay);
    boolean balanced =
        size <= BALANCED_SHARE * r
            && (size < FLAT_OF_PEAK * peakAmps || r > SWAMPING_OF_PEAK * peakAmps);
    if (gap.run(balanced || Double.isNaN(d), 1)) {
      interrupt();
    }
    boolean still =
        size < LESSER_OF_PEAK * peakAmps
            && Math.abs(sums.differential - ago(runSamples)) < STILL_OF_PEAK * peakAmps;
    if (pause.run(still || size < PAUSE_OF_PEAK * peakAmps, 1) && !paused && hadWave.isOn()) {
      interrupt();
      paused = true;
    }
    boolean wave =
        size > slope * r
            && size > Math.max(LESSER_OF_PICKUP * pickupAmps, LESSER_OF_PEAK * peakAmps);
    boolean lately = hadWave.run(halfWave.run(wave, 1), 1);
    abovePickup.run(wave && size > pickupAmps, 1);
    boolean balancesBriefly = size <= BALANCED_SHARE * r || sums.differential * ago(1) < 0;
    doubted = lately && (doubted || (balancesBriefly && r > PASSING_OF_PEAK * peakAmps));
    ageSamples = lately ? Math.min(ageSamples + 1, DOUBTED_CYCLES * cycleSamples) : 0;
    return ageSamples >= (doubted ? DOUBTED_CYCLES : 1) * cycleSamples
        && abovePickup.expired()
        && size > OPERATING_OF_PEAK * peakAmps
        && alternates(sums.differential);
  }

  private double ago(int samples) {
    return halfCycle[(oldest + halfCycle.length - 1 - samples) % halfCycle.length];
  }

  private boolean alternates(double d) {
    boolean wasNearZero = false;
    for (double earlier : halfCycle) {
      wasNearZero |= earlier * Math.signum(d) < NEAR_ZERO_SHARE * Math.abs(d);
    }
    double quarterCycleAgo = halfCycle[(oldest + halfCycle.length / 2) % halfCycle.length];
    return wasNearZero && Math.abs(d - quarterCycleAgo) > MOVING_SHARE * Math.abs(d);
  }

  void interrupt() {
    hadWave.clear();
    ageSamples = 0;
    paused = false;
    doubted = false;
  }
}
