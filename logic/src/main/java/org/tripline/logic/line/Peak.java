package org.tripline.logic.line;

/** The recent peak of a size, which dies away unless it is reached again. */
final class Peak {
  private final double decay;
  private double value;

  /** The peak is multiplied by {@code decay} at each {@link #fade}. */
  Peak(double decay) {
    this.decay = decay;
  }

  void fade() {
    value *= decay;
  }

  void reach(double size) {
    // Math.max takes longer, for the sake of NaN and −0.
    if (size > value) {
      value = size;
    }
  }

  void clear() {
    value = 0;
  }

  double value() {
    return value;
  }
}
