package org.tripline.gateway.station;

import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Change;

/**
 * What a point holds. Its number is read by the point's {@link Point.Shape}, and is never NaN.
 *
 * @param degrees a phasor's angle; 0 for anything else
 * @param test whether it arose in a test mode
 */
public record Value(double number, double degrees, boolean valid, boolean test, Stamp time) {
  /** The value that a journal entry gave a point. */
  public static Value of(Change change, Stamp time) {
    return new Value(change.number(), 0, change.valid(), change.test(), time);
  }

  public boolean bit(int index) {
    return ((int) number >> index & 1) != 0;
  }

  /** The 13 bits of an IEC 61850 quality, from the top of two bytes. */
  public int qualityBits() {
    return (valid ? 0 : 0x4000) | (test ? 0x10 : 0);
  }
}
