package org.tripline.logic.reclose;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.trip.Poles;

/**
 * What a terminal's phasors show of each pole: whether it carries current, and its line is live.
 */
public final class PoleStates {
  private static final double CARRYING_OF_RATING = 0.02;
  private static final double LOADED_OF_RATING = 0.1;
  private static final double LONGEST_FAULT_SECONDS = 0.2;
  private static final double LIVE_OF_RATED = 0.7;

  /** Beside a loaded pole, one with less than this share of its current is open at some end. */
  private static final double OPEN_OF_LARGEST = 0.1;

  private final Measured in;
  private final double ratedAmps;
  private final double lineVolts;
  private boolean known;
  private int carrying;
  private int live;
  private double loadedSeconds;

  /** The rated phase-to-earth voltage is NaN unless the terminal's VTs are on the line's side. */
  public PoleStates(Measured in, double ratedAmps, double lineVolts) {
    this.in = in;
    this.ratedAmps = ratedAmps;
    this.lineVolts = lineVolts;
  }

  /** Takes up the renewed phasors. */
  public void renew() {
    known = in.currents().known() && (!seesLine() || in.voltages().known());
    carrying = known ? above(in.currents(), CARRYING_OF_RATING * ratedAmps) : Poles.NONE;
    live = known && seesLine() ? above(in.voltages(), LIVE_OF_RATED * lineVolts) : Poles.NONE;
    loadedSeconds = loaded() ? loadedSeconds + in.elapsedSeconds() : 0;
  }

  private static int above(ThreePhase values, double limit) {
    int poles = Poles.NONE;
    for (int phase = 0; phase < 3; phase++) {
      Phasor value = values.phase(phase);
      poles |= value.dot(value) > limit * limit ? Poles.of(phase) : 0;
    }
    return poles;
  }

  boolean seesLine() {
    return !Double.isNaN(lineVolts);
  }

  boolean known() {
    return known;
  }

  public int carrying() {
    return carrying;
  }

  int live() {
    return live;
  }

  boolean fuseFailed() {
    return seesLine() && in.fuses().failed();
  }

  /** Whether that has outlasted a fault, whose current also flows in the sound phases. */
  boolean steadilyLoaded() {
    return loadedSeconds > LONGEST_FAULT_SECONDS;
  }

  boolean loaded() {
    return known && in.currents().largest() > LOADED_OF_RATING * ratedAmps;
  }

  /** Whether a pole seems open while another is closed. */
  boolean unequal() {
    if (carrying == Poles.ALL && (live == Poles.ALL || !seesLine())) {
      return false;
    }
    boolean byCurrent =
        carrying != Poles.ALL
            && loaded()
            && in.currents().smallest() < OPEN_OF_LARGEST * in.currents().largest();
    return byCurrent || (live != Poles.NONE && (live | carrying) != Poles.ALL);
  }

  /** |Va + Vb + Vc| over the rated voltage: 0 once an open phase is fed as the other two are. */
  double imbalance() {
    return 3 * in.voltages().zero().abs() / lineVolts;
  }
}
