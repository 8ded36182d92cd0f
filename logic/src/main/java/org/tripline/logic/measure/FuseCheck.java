package org.tripline.logic.measure;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Tells a blown VT fuse from a fault. One or two lost phases give V0 and V2 alike, and no current:
 *
 * <pre>|V0| > 3 % of rated,  ½ < |V2| / |V0| < 2,  |I2| and |I0| < 2 % of rated + 5 % of |I1|</pre>
 *
 * All three lost give no voltage under an ordinary load. An earth fault with an isolated neutral
 * gives V0 without V2, and is not taken for one.
 */
public final class FuseCheck {
  private static final double LEAST_OF_VOLTAGE = 0.03;
  private static final double ALIKE = 2;
  private static final double DEAD_OF_VOLTAGE = 0.05;
  private static final double LEAST_LOAD_OF_RATING = 0.1;
  private static final double MOST_LOAD_OF_RATING = 1.2;
  private static final double BALANCED_OF_RATING = 0.02;
  private static final double BALANCED_OF_LOAD = 0.05;

  /** Longer than a fault elsewhere, which looks the same at a bay with no load. */
  private static final double PROVING_SECONDS = 1;

  /** All three lost phases are balanced too, and that must not pass for a repair. */
  private static final double REPAIRED_OF_VOLTAGE = 0.5;

  private final double phaseVolts;
  private final double ratedAmps;
  private final Timer lasting;
  private boolean suspected;
  private boolean failed;

  FuseCheck(Sampling sampling, double ratedAmps, double phaseVolts) {
    this.phaseVolts = phaseVolts;
    this.ratedAmps = ratedAmps;
    lasting = new Timer(sampling.samplesIn(PROVING_SECONDS));
  }

  void step(ThreePhase voltages, ThreePhase currents, int samples) {
    if (!voltages.exact()) {
      suspected = false;
      return;
    }
    double v0 = voltages.zero().abs();
    double v2 = voltages.negative().abs();
    boolean phaseLost = v0 > LEAST_OF_VOLTAGE * phaseVolts && v2 < ALIKE * v0 && v0 < ALIKE * v2;
    boolean allLost = voltages.largest() < DEAD_OF_VOLTAGE * phaseVolts && carryLoad(currents);
    suspected = (phaseLost || allLost) && !showFault(currents);
    boolean repaired = !phaseLost && voltages.smallest() > REPAIRED_OF_VOLTAGE * phaseVolts;
    failed = lasting.run(suspected, samples) || (failed && !repaired);
  }

  private boolean carryLoad(ThreePhase currents) {
    double share = currents.positive().abs() / ratedAmps;
    return currents.known() && share > LEAST_LOAD_OF_RATING && share < MOST_LOAD_OF_RATING;
  }

  private boolean showFault(ThreePhase currents) {
    double balancedAmps =
        BALANCED_OF_RATING * ratedAmps + BALANCED_OF_LOAD * currents.positive().abs();
    return currents.known()
        && Math.max(currents.negative().abs(), currents.zero().abs()) > balancedAmps;
  }

  /** Whether the voltages may be wrong. */
  public boolean suspected() {
    return suspected || failed;
  }

  /** Whether that has lasted. It then holds through any fault, until the voltages are back. */
  public boolean failed() {
    return failed;
  }

  void takeOver(FuseCheck before) {
    failed |= before.failed;
  }
}
