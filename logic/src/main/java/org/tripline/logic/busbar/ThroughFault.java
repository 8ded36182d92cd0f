package org.tripline.logic.busbar;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Sees a fault outside the zone before a CT saturates, and holds the fast element back for a
 * second, or a tenth of that if its current is too small to trip on. Its current passes through, so
 * the restraint rises and the differential does not:
 *
 * <pre>
 * |Δd| &lt; 0.2·Δr and Δr &gt; threshold,  or  |d| &lt; 0.2·r with a bay above any load,  for 2 samples
 * </pre>
 *
 * A fault may begin unseen while samples are missing, so those hold it back too, for two cycles.
 */
final class ThroughFault {
  private static final double BALANCED_SHARE = 0.2;
  private static final int SAMPLES = 2;
  private static final double HOLD_SECONDS = 1;
  private static final double SHORT_HOLD_SECONDS = 0.1;
  private static final double BLIND_CYCLES = 2;

  /** Δr counts a through current twice. */
  private static final double THRESHOLD_OF_PICKUP = 0.25;

  /** Off nominal frequency, load leaves a standing Δr, whose peak is π/2 times its mean. */
  private static final double OVER_STANDING = 2;

  private static final double STANDING_SECONDS = 0.05;

  /**
   * Direct current fades in this time. It ends before a fault would be taken for a CT's trouble.
   */
  private static final double FLUX_SECONDS = 0.6;

  private static final double CALM_CYCLES = 4;
  private static final double RAISE = 1.4;

  /** Direct current can keep a CT from passing even its load, which is at most this. */
  private static final double LOAD_OF_RATED = 1.2;

  private final double raiseAboveLoad;
  private final Hold raised;
  private final Hold raisedAboveLoad;
  private final double leastAmps;
  private final double pickupAmps;
  private final double standingGain;
  private final Timer seen = new Timer(SAMPLES);
  private final Timer calm;
  private final Hold held;
  private final Hold heldBriefly;
  private final Hold blind;
  private double standingAmps;

  ThroughFault(BusSettings settings, Sampling sampling) {
    leastAmps = THRESHOLD_OF_PICKUP * Math.min(settings.pickupAmps(), settings.largestRatedAmps());
    pickupAmps = settings.pickupAmps();
    // Or load off nominal frequency would at first be taken for a jump.
    standingAmps = 2 * leastAmps;
    standingGain = 1 - sampling.decay(STANDING_SECONDS);
    calm = new Timer(sampling.cycles(CALM_CYCLES));
    held = new Hold(sampling.samplesIn(HOLD_SECONDS));
    heldBriefly = new Hold(sampling.samplesIn(SHORT_HOLD_SECONDS));
    raised = new Hold(sampling.samplesIn(FLUX_SECONDS));
    raisedAboveLoad = new Hold(sampling.samplesIn(FLUX_SECONDS));
    raiseAboveLoad = RAISE * Math.max(1, LOAD_OF_RATED * settings.largestRatedAmps() / pickupAmps);
    blind = new Hold(sampling.cycles(BLIND_CYCLES));
  }

  void step(Sums sums) {
    double change = sums.restraintChange;
    boolean jumps =
        change > leastAmps + OVER_STANDING * standingAmps
            && Math.abs(sums.differentialChange) < BALANCED_SHARE * change;
    boolean heavy =
        sums.overloaded && Math.abs(sums.differential) < BALANCED_SHARE * sums.restraint;
    heldBriefly.run(seen.run(jumps || heavy, 1), 1);
    boolean large = seen.expired() && (heavy || sums.restraint > 2 * pickupAmps);
    held.run(large, 1);
    raised.run(large, 1);
    raisedAboveLoad.run(seen.expired() && heavy, 1);
    blind.run(Double.isNaN(sums.differential), 1);
    if (!Double.isNaN(change)) {
      standingAmps += standingGain * (Math.min(change, pickupAmps) - standingAmps);
    }
  }

  /** Whether a CT may yet fail to pass even its load. */
  boolean fearsForLoad() {
    return raisedAboveLoad.isOn();
  }

  /**
   * Call it after each step while that is so. CTs that pass all they carry, with no offset, will go
   * on doing so.
   */
  void watchFlux(Sums sums, boolean freeOfOffset) {
    if (calm.run(freeOfOffset && !sums.overloaded && Math.abs(sums.differential) < leastAmps, 1)) {
      raisedAboveLoad.clear();
    }
  }

  void interrupt() {
    blind.run(true, 0);
  }

  boolean seen() {
    return held.isOn() || heldBriefly.isOn();
  }

  /** What the secure element's pickup is multiplied by, for the flux that may be in the CTs. */
  double pickupRaise() {
    return raisedAboveLoad.isOn() ? raiseAboveLoad : raised.isOn() ? RAISE : 1;
  }

  boolean holdsBack() {
    return seen() || blind.isOn();
  }
}
