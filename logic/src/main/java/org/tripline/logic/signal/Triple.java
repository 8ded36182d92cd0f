package org.tripline.logic.signal;

/** The phasors of phases A, B and C, and whether the grid is set to turn A, C, B. */
public record Triple(Complex a, Complex b, Complex c, boolean acb) {
  private static final Complex TURN = Complex.polar(1, 2 * Math.PI / 3);
  private static final Complex TURN_BACK = Complex.polar(1, -2 * Math.PI / 3);

  public static Triple of(Phasor[] phases, int first) {
    return new Triple(
        Complex.of(phases[first]),
        Complex.of(phases[first + 1]),
        Complex.of(phases[first + 2]),
        false);
  }

  /** From the zero, positive and negative sequences on phase A. */
  public static Triple ofSequences(Complex[] sequences, boolean acb) {
    Triple inverse = new Triple(sequences[0], sequences[1], sequences[2], acb);
    return new Triple(
        inverse.sequence(0).times(3),
        inverse.sequence(2).times(3),
        inverse.sequence(1).times(3),
        acb);
  }

  public Complex phase(int phase) {
    return phase == 0 ? a : phase == 1 ? b : c;
  }

  /** The zero (0), positive (1) or negative (2) sequence, on phase A. */
  public Complex sequence(int order) {
    Complex onB = order == 0 ? Complex.ONE : order == 1 ? TURN : TURN_BACK;
    Complex onC = order == 0 ? Complex.ONE : order == 1 ? TURN_BACK : TURN;
    return a.plus(b.times(acb ? onC : onB)).plus(c.times(acb ? onB : onC)).times(1.0 / 3);
  }

  /** The three phasors of one of its sequences. */
  public Triple part(int order) {
    Complex[] only = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
    only[order] = sequence(order);
    return ofSequences(only, acb);
  }

  public Triple turning(boolean nowAcb) {
    return new Triple(a, b, c, nowAcb);
  }

  public Triple times(Complex k) {
    return new Triple(a.times(k), b.times(k), c.times(k), acb);
  }

  public Triple minus(Triple other) {
    return new Triple(a.minus(other.a), b.minus(other.b), c.minus(other.c), acb);
  }

  /** AB, BC and CA. */
  public Triple betweenPhases() {
    return minus(new Triple(b, c, a, acb));
  }

  public Triple withPhaseTimes(int phase, double k) {
    return new Triple(
        phase == 0 ? a.times(k) : a, phase == 1 ? b.times(k) : b, phase == 2 ? c.times(k) : c, acb);
  }

  /** (|X2| + |X0|) / |X1|: 0 for a balanced set, 1 with a phase missing, 4 with one reversed. */
  public double unbalance() {
    return (sequence(2).abs() + sequence(0).abs()) / Math.max(sequence(1).abs(), 1e-12);
  }

  public double largest() {
    return Math.max(a.abs(), Math.max(b.abs(), c.abs()));
  }

  public double smallest() {
    return Math.min(a.abs(), Math.min(b.abs(), c.abs()));
  }

  public double mean() {
    return (a.abs() + b.abs() + c.abs()) / 3;
  }

  public boolean known() {
    return Double.isFinite(mean());
  }
}
