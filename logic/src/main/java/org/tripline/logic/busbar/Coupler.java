package org.tripline.logic.busbar;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Decides whether a coupler's CTs bound its two sections. While it is open they must not: a fault
 * between them and the breaker then belongs to the section that feeds it.
 *
 * <pre>
 * IN        it does not say open, or has only just done so, or load flows through it
 * DOUBTFUL  it says open, and a section is idle, so it may just have been closed onto a fault there
 * OUT       it says open, with both sections under load, or long after it was tripped
 * </pre>
 */
final class Coupler {
  /** An auxiliary contact may say open this long before the arc is out. */
  private static final double ARCING_SECONDS = 0.06;

  /** From a trip until a sound breaker has surely stopped its current. */
  static final double CLEARING_SECONDS = 0.1;

  private static final double LOAD_CYCLES = 1;

  /** What follows for the zones. */
  enum Part {
    IN,
    DOUBTFUL,
    OUT
  }

  private final Timer open;
  private final Timer loaded;
  private final Timer idle;
  private final Timer tripped;
  private boolean contradicted;
  private boolean sectionsLive;
  private Part part = Part.IN;

  Coupler(Sampling sampling) {
    open = new Timer(sampling.samplesIn(ARCING_SECONDS));
    loaded = new Timer(sampling.cycles(LOAD_CYCLES));
    idle = new Timer(sampling.samplesIn(ARCING_SECONDS));
    tripped = new Timer(sampling.samplesIn(CLEARING_SECONDS));
  }

  /**
   * Takes the state after some samples.
   *
   * @param healthy whether the currents of the whole busbar add up
   * @param bothLoaded whether each of its sections has another bay with current
   */
  void run(
      boolean saysOpen,
      boolean flows,
      boolean healthy,
      boolean bothLoaded,
      boolean tripping,
      int samples) {
    open.run(saysOpen, samples);
    idle.run(!flows, samples);
    loaded.run(open.expired() && flows && healthy, samples);
    tripped.run(tripping, samples);
    contradicted = saysOpen && (loaded.expired() || (contradicted && !idle.expired()));
    sectionsLive = healthy ? bothLoaded : sectionsLive;
    if (!open.expired() || contradicted) {
      part = Part.IN;
    } else {
      part = sectionsLive || tripped.expired() ? Part.OUT : Part.DOUBTFUL;
    }
  }

  Part part() {
    return part;
  }

  /** Whether it says open, and carries load. */
  boolean contradicted() {
    return contradicted;
  }
}
