package org.tripline.logic.signal;

/**
 * The order in which a healthy grid's phases peak. The positive sequence is the one that does so.
 */
public enum Rotation {
  ABC,
  ACB;

  /**
   * What {@link Phasor#setSequence} takes for this grid's zero (0), positive (1) or negative (2).
   */
  public int order(int sequence) {
    return this == ABC ? sequence : (3 - sequence) % 3;
  }
}
