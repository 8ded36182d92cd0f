package org.tripline.logic.signal;

/** Takes a wild sample out of three currents, for one sample's delay. */
public final class MedianFilter {
  private final DelayLine raw = new DelayLine(3, 2);

  /** Returns false, with zeros in the result, while any of the last three samples is NaN. */
  public boolean step(double[] amps, double[] result) {
    raw.push(amps);
    boolean known = true;
    for (int phase = 0; phase < 3; phase++) {
      double a = raw.at(phase, 0);
      double b = raw.at(phase, 1);
      double middle = Math.max(Math.min(a, b), Math.min(Math.max(a, b), raw.at(phase, 2)));
      known &= !Double.isNaN(middle);
      result[phase] = Double.isNaN(middle) ? 0 : middle;
    }
    return known;
  }
}
