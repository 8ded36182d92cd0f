package org.tripline.grid;

/** The arithmetic on whole states that every iteration needs. */
final class Vectors {
  private Vectors() {}

  /** The largest magnitude, or NaN if there is one. */
  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Adds {@code factor} times {@code change}, which may be the shorter, in place. */
  static void add(double[] sum, double factor, double[] change) {
    for (int k = 0; k < change.length; k++) {
      sum[k] += factor * change[k];
    }
  }
}
