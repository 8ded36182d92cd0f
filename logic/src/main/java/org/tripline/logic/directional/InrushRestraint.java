package org.tripline.logic.directional;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Holds one stage back while its current has a transformer's second harmonic. Any step has that for
 * a cycle, so only what lasts counts as inrush. It then holds down to half the setting.
 */
final class InrushRestraint {
  private static final double LASTING_CYCLES = 2;
  private static final double HOLDING_CYCLES = 1;
  private static final double RESET_RATIO = 0.5;

  private final double fraction;
  private final Timer lasting;
  private final Hold inrush;
  private boolean distorted;

  InrushRestraint(Sampling sampling, double fraction) {
    this.fraction = fraction;
    lasting = new Timer(sampling.cycles(LASTING_CYCLES));
    inrush = new Hold(sampling.cycles(HOLDING_CYCLES));
  }

  /** Takes the harmonic's share at each renewal. */
  void step(double measuredFraction) {
    boolean holding = inrush.isOn();
    distorted = measuredFraction > (holding ? RESET_RATIO : 1) * fraction;
    boolean lasts = lasting.run(distorted, Measured.EVERY_SAMPLES);
    inrush.run(distorted && (holding || lasts), Measured.EVERY_SAMPLES);
  }

  void release() {
    distorted = false;
    lasting.run(false, 0);
    inrush.clear();
  }

  /** Whether the stage must not start or operate just now. */
  boolean restrains() {
    return distorted || inrush.isOn();
  }

  /** Whether it must not time either. */
  boolean isInrush() {
    return inrush.isOn();
  }
}
