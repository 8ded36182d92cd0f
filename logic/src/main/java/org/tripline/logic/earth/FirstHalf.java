package org.tripline.logic.earth;

import org.tripline.logic.signal.Phasor;

/**
 * Remembers a fault across the cross-country fault that it causes. Clearing the other half sheds
 * load, whose false residual current can hide this one, but the neutral comes back to where it was.
 */
final class FirstHalf {
  /** The cables that were cut off retune the network. Another phase lies five times as far off. */
  private static final double BACK_SHARE = 0.35;

  int area = Areas.NONE;
  int place;
  private final Phasor neutralAt = new Phasor();
  private boolean crossed;

  /** Call it while a fault is sure and the neutral stands still. */
  void note(int area, int place, Phasor neutral) {
    if (!crossed) {
      this.area = area;
      this.place = place;
      neutralAt.set(neutral);
    }
  }

  /** A second phase is earthed. Without that, the first fault may simply have gone out. */
  void cross() {
    crossed = true;
  }

  boolean isBack(Phasor neutral) {
    return crossed && Frame.distance(neutral, neutralAt) < BACK_SHARE * neutralAt.abs();
  }

  void forget() {
    area = Areas.NONE;
    crossed = false;
  }
}
