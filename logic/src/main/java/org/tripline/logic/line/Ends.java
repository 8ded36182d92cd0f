package org.tripline.logic.line;

/** Sums over two or three ends, of values that are indexed 3·end + phase. */
final class Ends {
  private Ends() {}

  static double sum(double[] values, int phase) {
    double two = values[phase] + values[phase + 3];
    return values.length == 6 ? two : two + third(values, phase);
  }

  static double sumOfSizes(double[] values, int phase) {
    double two = Math.abs(values[phase]) + Math.abs(values[phase + 3]);
    return values.length == 6 ? two : two + Math.abs(third(values, phase));
  }

  /** Over every phase too. */
  static double total(double[] values) {
    double two = values[0] + values[1] + values[2] + values[3] + values[4] + values[5];
    return values.length == 6 ? two : two + third(values, 0) + third(values, 1) + third(values, 2);
  }

  /** The most that can be passing through the line in a phase. */
  static double through(double[] values, int phase) {
    double one = Math.abs(values[phase]);
    double other = Math.abs(values[phase + 3]);
    return values.length == 6
        ? Math.min(one, other)
        : through(one, other, Math.abs(third(values, phase)));
  }

  /**
   * Counted from the array's end. Given phase + 6, the compiler merges that bounds check with those
   * of the first two ends, and must throw its code away when a line has only two.
   */
  static double third(double[] values, int phase) {
    return values[values.length - 3 + phase];
  }

  /** What leaves at one end has come in at the other two, so this is the lesser of those sizes. */
  static double through(double one, double other, double third) {
    double largest = Math.max(one, Math.max(other, third));
    return Math.min(largest, one + other + third - largest);
  }
}
