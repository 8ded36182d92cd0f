package org.tripline.logic.transformer;

import org.tripline.logic.signal.Sampling;

/**
 * Lets the biased stages trip once the differential current has a fault's {@link WaveShape}.
 *
 * <pre>
 * sine       in one phase, or between two, it is over the threshold with under 12 % distortion;
 *            under 7 % in secure mode. A faulted limb shows that while the others draw inrush
 * symmetric  in all phases together, even distortion is under 10 % and odd under 35 %. Above
 *            2.5 pu, which overexcitation does not reach, the odd may be a saturated CT's
 * bipolar    above 2.5 pu, its largest phase and the largest CT's current both have a fault's
 *            {@link LesserLobe}
 * </pre>
 */
final class Release {
  static final double SINE = 0.12;

  static final double SECURE_SINE = 0.07;
  private static final double EVEN = 0.1;
  private static final double ODD = 0.35;
  private static final double BEYOND_OVEREXCITATION_PU = 2.5;
  private static final double ROOT_3 = Math.sqrt(3);

  private final TransformerSettings settings;
  private final LesserLobe lobe;
  private final Currents currents;
  private final WaveShape shape;

  Release(TransformerSettings settings, Currents currents, Sampling sampling) {
    this.settings = settings;
    lobe = new LesserLobe(sampling);
    this.currents = currents;
    shape = new WaveShape(sampling, 3);
  }

  /** Call before the questions. */
  void measure() {
    shape.fit(currents.past, currents.periodSamples());
  }

  /** The least of any phase or pair that is over its own threshold and half of the largest I_d. */
  double distortion() {
    double halfPu = Currents.largest(currents.differentialPu) / 2;
    double least = Double.POSITIVE_INFINITY;
    for (int phase = 0; phase < 3; phase++) {
      double own = shape.fundamental(phase, 0);
      if (own > Math.max(halfPu, settings.thresholdPu(currents.restraintPu[phase]))) {
        least = Math.min(least, shape.residue(phase, 0) / own);
      }
      double pair = shape.fundamental(phase, 1);
      if (pair / ROOT_3 > Math.max(halfPu, settings.thresholdPu(currents.pairRestraintPu[phase]))) {
        least = Math.min(least, shape.residue(phase, 1) / pair);
      }
    }
    return least;
  }

  boolean isSine(boolean secure) {
    return distortion() < (secure ? SECURE_SINE : SINE);
  }

  boolean isBipolar() {
    int phase = indexOfLargest(currents.differentialPu);
    return currents.differentialPu[phase]
            > Math.max(BEYOND_OVEREXCITATION_PU, settings.thresholdPu(currents.restraintPu[phase]))
        && Currents.largest(currents.largestPu) > Skew.MOST_LOAD_PU
        && lobe.isAFaults(currents.past, phase)
        && lobe.isAFaults(currents.measuredPast, indexOfLargest(currents.sizesPu));
  }

  static int indexOfLargest(double[] values) {
    int largest = 0;
    for (int each = 1; each < values.length; each++) {
      largest = values[each] > values[largest] ? each : largest;
    }
    return largest;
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
