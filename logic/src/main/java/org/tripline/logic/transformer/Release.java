package org.tripline.logic.transformer;

import org.tripline.logic.signal.Sampling;

/**
 * Lets the biased stages trip once the differential current has a fault's {@link WaveShape}.
 *
 * <pre>
 * sine       in one phase, or between two, it is over the threshold with under 12 % distortion;
 *            under 7 % in secure mode. A faulted limb shows that while the others draw inrush
 * symmetric  in all phases together, even distortion is under 10 % and odd under 35 %. Above
 *            2 pu, which overexcitation does not reach, the odd may be a saturated CT's
 * </pre>
 */
final class Release {
  static final double SINE = 0.12;

  private static final double SECURE_SINE = 0.07;
  private static final double EVEN = 0.1;
  private static final double ODD = 0.35;
  private static final double BEYOND_OVEREXCITATION_PU = 2;
  private static final double ROOT_3 = Math.sqrt(3);

  private final Currents currents;
  private final WaveShape shape;

  Release(Currents currents, Sampling sampling) {
    this.currents = currents;
    shape = new WaveShape(sampling, 3);
  }

  /** Call before the questions. */
  void measure() {
    shape.fit(currents.past, currents.periodSamples());
  }

  /** The least of any phase or pair that is over the threshold and half of the largest I_d. */
  double distortion(double thresholdPu) {
    double leastPu = Math.max(thresholdPu, Currents.largest(currents.differentialPu) / 2);
    double least = Double.POSITIVE_INFINITY;
    for (int phase = 0; phase < 3; phase++) {
      for (int lessNext = 0; lessNext < 2; lessNext++) {
        double fundamental = shape.fundamental(phase, lessNext);
        if (fundamental > (lessNext == 0 ? 1 : ROOT_3) * leastPu) {
          least = Math.min(least, shape.residue(phase, lessNext) / fundamental);
        }
      }
    }
    return least;
  }

  boolean isSine(double thresholdPu, boolean secure) {
    return distortion(thresholdPu) < (secure ? SECURE_SINE : SINE);
  }

  /**
   * Whether every phase's residue is small beside that current. It is not judged against I_d, since
   * a tap's mismatch would hide a small inrush.
   */
  boolean isClean(double besidePu) {
    return Math.max(shape.residue(0, 0), Math.max(shape.residue(1, 0), shape.residue(2, 0)))
        < 2 * SINE * besidePu;
  }

  boolean isSymmetric() {
    return shape.even() < EVEN
        && (shape.odd() < ODD
            || Currents.largest(currents.differentialPu) > BEYOND_OVEREXCITATION_PU);
  }
}
