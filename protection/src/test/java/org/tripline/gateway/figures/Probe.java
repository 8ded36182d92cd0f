package org.tripline.gateway.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Sampling;

/** Finds where an element changes its mind, as a test set's search does. */
final class Probe {
  static final Sampling SAMPLING = new Sampling(50, 80);

  /** A wave of 1 RMS that rises through zero at the first sample. */
  static final Complex SINE = new Complex(0, -1);

  private static final Complex[] TURNS = new Complex[3 * SAMPLING.perCycle()];

  static {
    Arrays.setAll(TURNS, n -> Complex.polar(Math.sqrt(2), 2 * Math.PI * n / TURNS.length));
  }

  private Probe() {}

  /** The edge between a value for which it holds and one for which it does not. */
  static double edge(double inside, double outside, int halvings, DoublePredicate holds) {
    assertThat(holds.test(inside)).as("it holds at %s", inside).isTrue();
    assertThat(holds.test(outside)).as("it holds at %s", outside).isFalse();
    double in = inside;
    double out = outside;
    for (int n = 0; n < halvings; n++) {
      double middle = (in + out) / 2;
      if (holds.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return (in + out) / 2;
  }

  /** The two edges of the sector around an angle, which must end within 128° either way. */
  static int[] sector(int degrees, DoublePredicate holds) {
    // Only half degrees are tried, since an edge on a whole one could fall either way.
    return new int[] {
      (int) Math.round(edge(degrees - 0.5, degrees - 128.5, 7, holds)),
      (int) Math.round(edge(degrees + 0.5, degrees + 128.5, 7, holds))
    };
  }

  static Complex phasor(double rms, double degrees) {
    return Complex.polar(rms, Math.toRadians(degrees));
  }

  /** A phase's value at a sample, in a set of the zero (0), positive (1) or negative sequence. */
  static double wave(Complex phasor, int sequence, int phase, int sample) {
    Complex turn =
        TURNS[Math.floorMod(3 * sample - sequence * phase * SAMPLING.perCycle(), TURNS.length)];
    return phasor.re() * turn.re() - phasor.im() * turn.im();
  }

  /** Adds such a set to three values from the first. */
  static void add(double[] values, int first, Complex phasor, int sequence, int sample) {
    for (int phase = 0; phase < 3; phase++) {
      values[first + phase] += wave(phasor, sequence, phase, sample);
    }
  }
}
