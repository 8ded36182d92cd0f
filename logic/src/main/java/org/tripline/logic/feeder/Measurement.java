package org.tripline.logic.feeder;

import org.tripline.logic.signal.MedianFilter;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Sampling;

/** Three phases at one point, as sequence phasors, with a memory of the time before a fault. */
final class Measurement {
  /** Half a cycle apart, so the oldest is from before any fault that has only now been seen. */
  static final int SNAPSHOTS = 4;

  final Phasor positive = new Phasor();

  private final MedianFilter median = new MedianFilter();
  private final double[] cleaned = new double[3];
  private final PhasorFilter filter;
  private final Phasor[] phases = Phasor.array(3);
  private final Phasor[] snapshots = Phasor.array(SNAPSHOTS);
  private final Phasor scratch = new Phasor();

  Measurement(Sampling sampling) {
    filter = new PhasorFilter(sampling, 3);
  }

  /** Returns whether the values are known. */
  boolean push(double[] values) {
    boolean known = median.step(values, cleaned);
    filter.push(cleaned);
    return known;
  }

  void renew() {
    filter.read(phases);
    positive.setSequence(1, phases, 0);
  }

  /** The largest of the phase, residual and negative-sequence currents, each over its pickup. */
  double multipleOfPickup(SchemeSettings settings) {
    double phase = Math.max(phases[0].abs(), Math.max(phases[1].abs(), phases[2].abs()));
    double earth = 3 * scratch.setSequence(0, phases, 0).abs();
    double negative = scratch.setSequence(2, phases, 0).abs();
    return Math.max(
        phase / settings.phaseAmps(),
        Math.max(earth / settings.earthAmps(), negative / settings.negativeAmps()));
  }

  void snapshot() {
    for (int i = 0; i < SNAPSHOTS - 1; i++) {
      snapshots[i].set(snapshots[i + 1]);
    }
    snapshots[SNAPSHOTS - 1].set(positive);
  }

  /** The positive sequence from before the fault, turned on to now. The result is reused. */
  Phasor remembered(double turnRadians) {
    return scratch.set(snapshots[0]).multiply(Math.cos(turnRadians), Math.sin(turnRadians));
  }

  /** ΔI_1. The result is reused. */
  Phasor change(double turnRadians) {
    return remembered(turnRadians).multiply(-1, 0).add(positive, 1);
  }
}
