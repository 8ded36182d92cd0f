package org.tripline.logic.transformer;

import java.util.List;

/**
 * The settings of a transformer differential. Per unit is of each winding's current at the rated
 * power, as an RMS value.
 *
 * @param ratedAmps by winding
 * @param tapRange how far the ratio may be from the rated one, as a share of it
 * @param throughPu the most that an outside fault can drive through it
 * @param negativePu the pickup of 87Q; infinite if that is off
 * @param fast whether 87TF is on
 */
public record TransformerSettings(
    VectorGroup group,
    List<Double> ratedAmps,
    double tapRange,
    double throughPu,
    double pickupPu,
    double slope,
    double highSetPu,
    double negativePu,
    boolean fast,
    List<Star> stars) {
  /** Above this restraint CTs may saturate, and the second slope begins. */
  public static final double KNEE_PU = 2;

  public static final double SECOND_SLOPE = 0.65;

  /**
   * An earthed star point with a CT, for restricted earth fault.
   *
   * @param windings those that meet in it: one, or an autotransformer's two
   */
  public record Star(List<Integer> windings, double pickupAmps) {}

  public int windings() {
    return ratedAmps.size();
  }

  /** The differential current above which 87T operates. */
  public double thresholdPu(double restraintPu) {
    return Math.max(
        pickupPu,
        slope * Math.min(restraintPu, KNEE_PU)
            + Math.max(slope, SECOND_SLOPE) * Math.max(0, restraintPu - KNEE_PU));
  }
}
