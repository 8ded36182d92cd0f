package org.tripline.logic.earth;

import org.tripline.logic.signal.Phasor;

/**
 * What a wave is in the healthy network, in the {@link Frame}; nothing until that has been seen. A
 * look counts only once the next has shown that no fault was beginning.
 */
final class Standing {
  /** Averages the noise down, and follows the load within a few looks. */
  private static final double NEWEST_SHARE = 0.3;

  final Phasor value = new Phasor();
  private final Phasor pending = new Phasor();
  private final Phasor newest = new Phasor();
  private boolean hasPending;
  private int looks;

  void look(Frame frame, double[] wave, boolean lastWasHealthy) {
    frame.fit(wave, newest);
    if (hasPending && lastWasHealthy) {
      if (isKnown()) {
        // One wild sample spoils one look, and would be taken off throughout a later fault.
        pending.set(
            median(value.re(), pending.re(), newest.re()),
            median(value.im(), pending.im(), newest.im()));
      } else if (newest.abs() < pending.abs()) {
        // With only two looks, the one that a wild sample has spoilt is the larger.
        pending.set(newest);
      }
      looks = Math.min(looks + 1, Short.MAX_VALUE);
      double share = Math.max(NEWEST_SHARE, 1.0 / looks);
      value.multiply(1 - share, 0).add(pending, share);
    }
    pending.set(newest);
    hasPending = true;
  }

  private static double median(double first, double second, double third) {
    return Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));
  }

  void skip() {
    hasPending = false;
  }

  boolean isKnown() {
    return looks > 0;
  }

  void forget() {
    value.set(0, 0);
    looks = 0;
    hasPending = false;
  }

  void takeOver(Standing before) {
    if (!isKnown()) {
      value.set(before.value);
      looks = before.looks;
    }
  }
}
