package org.tripline.logic.transformer;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Finds windings that claim one clock, but whose samples are of different instants. Load that once
 * balanced then leaves a differential current, although
 *
 * <ul>
 *   <li>no winding carries more than load, and their sizes still match within the tap range; and
 *   <li>all three phases are turned alike, so I_d has little negative sequence.
 * </ul>
 *
 * It holds until load has balanced again for ten cycles, or for two if a counter had jumped.
 */
final class Skew {
  static final double MOST_LOAD_PU = 1.8;

  private static final double LEAST_PU = 0.1;
  private static final double MOST_NEGATIVE_SHARE = 0.3;
  private static final double CT_ERROR = 0.05;

  private final Currents currents;
  private final Release release;
  private final double mostRatio;
  private final double turnedShare;
  private final double balancedShare;
  private final Timer lasting;
  private final Timer balancing;
  private final Timer mended;
  private boolean hasBalanced;
  private boolean suspected;
  private boolean found;
  private boolean byCounter;

  Skew(TransformerSettings settings, Currents currents, Release release, Sampling sampling) {
    this.currents = currents;
    this.release = release;
    mostRatio = 1 / (1 - settings.tapRange()) + CT_ERROR;
    turnedShare = 0.85 * settings.slope();
    balancedShare = Math.max(0.7 * settings.slope(), settings.tapRange() + CT_ERROR / 2);
    lasting = new Timer(sampling.cycles(3));
    balancing = new Timer(sampling.cycles(2));
    mended = new Timer(sampling.cycles(10));
  }

  void step(int samples) {
    double differentialPu = Currents.largest(currents.differentialPu);
    double largestPu = Currents.largest(currents.largestPu);
    boolean balances = largestPu > LEAST_PU / 2 && differentialPu < balancedShare * largestPu;
    hasBalanced |= balancing.run(balances, samples);
    suspected =
        hasBalanced
            && largestPu < MOST_LOAD_PU
            && differentialPu > Math.max(LEAST_PU, turnedShare * leastRestraintPu())
            && currents.negativeDifferentialPu < MOST_NEGATIVE_SHARE * differentialPu
            && sizesMatch();
    found |= lasting.run(suspected && !found && isSine(differentialPu), samples);
    found &= !mended.run(balances && !suspected, samples);
    found &= !(byCounter && balancing.expired() && !suspected);
    byCounter &= found;
  }

  /**
   * Such a skew ends at one stroke, where a drifting clock may only pass through the right time.
   */
  void blameCounter() {
    byCounter = found;
  }

  private double leastRestraintPu() {
    double[] restraintPu = currents.restraintPu;
    return Math.min(restraintPu[0], Math.min(restraintPu[1], restraintPu[2]));
  }

  /** Whether the other windings could carry the largest current away, at some angle. */
  private boolean sizesMatch() {
    double largestPu = Currents.largest(currents.positivePu);
    double othersPu = -largestPu;
    for (double sizePu : currents.positivePu) {
      othersPu += sizePu;
    }
    return largestPu < mostRatio * othersPu;
  }

  /** A core's current beside the load can leave the sizes matched too. */
  private boolean isSine(double differentialPu) {
    release.measure();
    return release.isClean(differentialPu);
  }

  /** Whether it is found, or about to be. */
  boolean blocks() {
    return suspected || found;
  }

  boolean isFound() {
    return found;
  }

  void takeOver(Skew before) {
    hasBalanced |= before.hasBalanced;
    found |= before.found;
    byCounter |= before.byCounter;
  }
}
