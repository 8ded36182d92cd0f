package org.tripline.logic.measure;

import java.util.Arrays;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.MedianFilter;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Three currents or voltages as RMS phasors and sequences, with how far they can be trusted. Wild
 * samples and DC offset are taken out first.
 */
public final class ThreePhase {
  /** The filter holds a sample for 1⅛ cycles, and the median for two samples more. */
  private static final double SETTLING_CYCLES = 1.25;

  private final MedianFilter median = new MedianFilter();
  private final double[] cleaned = new double[3];
  private final PhasorFilter filter;
  private final Phasor[] phases = Phasor.array(3);
  private final Phasor[] sequences = Phasor.array(3);
  private final Timer settled;
  private final Hold[] clipped = new Hold[3];
  private final Rotation rotation;
  private int clippedPhases;

  public ThreePhase(Sampling sampling) {
    rotation = sampling.rotation();
    filter = new PhasorFilter(sampling, 3);
    settled = new Timer(sampling.cycles(SETTLING_CYCLES));
    Arrays.setAll(clipped, phase -> new Hold(sampling.cycles(SETTLING_CYCLES)));
  }

  /**
   * Returns whether the sample carries on an unbroken run of known ones.
   *
   * @param values NaN where unknown
   * @param overRange a bit for each phase that is larger than it reads
   */
  public boolean push(double[] values, int overRange, boolean continuous) {
    boolean known = median.step(values, cleaned) && continuous;
    filter.push(cleaned);
    settled.run(known, 1);
    if ((overRange | clippedPhases) != 0) {
      clippedPhases = 0;
      for (int phase = 0; phase < 3; phase++) {
        clippedPhases |= clipped[phase].run((overRange >> phase & 1) != 0, 1) ? 1 << phase : 0;
      }
    }
    return known;
  }

  /** Brings the phasors up to the newest sample. */
  public void renew() {
    filter.read(phases);
    for (int order = 0; order < 3; order++) {
      sequences[order].setSequence(rotation.order(order), phases, 0);
    }
  }

  public void tune(double hertz) {
    filter.tune(hertz);
  }

  /** Whether each phase is at least as large as its phasor. */
  public boolean known() {
    return settled.expired();
  }

  /** Whether it is also no larger, so that angles and sequences are true. */
  public boolean exact() {
    return known() && clippedPhases == 0;
  }

  public Phasor phase(int phase) {
    return phases[phase];
  }

  public Phasor zero() {
    return sequences[0];
  }

  public Phasor positive() {
    return sequences[1];
  }

  public Phasor negative() {
    return sequences[2];
  }

  public double largest() {
    return Math.sqrt(Math.max(squared(0), Math.max(squared(1), squared(2))));
  }

  public double smallest() {
    return Math.sqrt(Math.min(squared(0), Math.min(squared(1), squared(2))));
  }

  /**
   * The least that three times the zero or the negative sequence can be, whatever was clipped off:
   * the one clipped phase less the other two. Clipping alone feigns both sequences.
   */
  public double leastUnbalance() {
    if (Integer.bitCount(clippedPhases) != 1) {
      return 0;
    }
    double own = phases[Integer.numberOfTrailingZeros(clippedPhases)].abs();
    return Math.max(0, 2 * own - phases[0].abs() - phases[1].abs() - phases[2].abs());
  }

  private double squared(int phase) {
    return phases[phase].dot(phases[phase]);
  }
}
