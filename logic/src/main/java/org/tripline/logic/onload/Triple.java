package org.tripline.logic.onload;

import org.tripline.logic.signal.Phasor;

/** The phasors of phases A, B and C, and whether the grid is set to turn A, C, B. */
record Triple(Complex a, Complex b, Complex c, boolean acb) {
  private static final Complex TURN = Complex.polar(1, 2 * Math.PI / 3);
  private static final Complex TURN_BACK = Complex.polar(1, -2 * Math.PI / 3);

  static Triple of(Phasor[] phases, int first) {
    return new Triple(
        Complex.of(phases[first]),
        Complex.of(phases[first + 1]),
        Complex.of(phases[first + 2]),
        false);
  }

  Complex phase(int phase) {
    return phase == 0 ? a : phase == 1 ? b : c;
  }

  /** The zero (0), positive (1) or negative (2) sequence, on phase A. */
  Complex sequence(int order) {
    Complex onB = order == 0 ? Complex.ONE : order == 1 ? TURN : TURN_BACK;
    Complex onC = order == 0 ? Complex.ONE : order == 1 ? TURN_BACK : TURN;
    return a.plus(b.times(acb ? onC : onB)).plus(c.times(acb ? onB : onC)).times(1.0 / 3);
  }

  Triple turning(boolean nowAcb) {
    return new Triple(a, b, c, nowAcb);
  }

  Triple times(Complex k) {
    return new Triple(a.times(k), b.times(k), c.times(k), acb);
  }

  Triple withPhaseTimes(int phase, double k) {
    return new Triple(
        phase == 0 ? a.times(k) : a, phase == 1 ? b.times(k) : b, phase == 2 ? c.times(k) : c, acb);
  }

  /** (|X2| + |X0|) / |X1|: 0 for a balanced set, 1 with a phase missing, 4 with one reversed. */
  double unbalance() {
    return (sequence(2).abs() + sequence(0).abs()) / Math.max(sequence(1).abs(), 1e-12);
  }

  double largest() {
    return Math.max(a.abs(), Math.max(b.abs(), c.abs()));
  }

  double mean() {
    return (a.abs() + b.abs() + c.abs()) / 3;
  }

  boolean known() {
    return Double.isFinite(mean());
  }
}
