package org.tripline.logic.fault;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.tripline.logic.signal.Complex;

/**
 * The least-squares fit to a stretch of one channel, with t from an origin and RMS phasors X:
 *
 * <pre>x(t) = Σ √2·Re(X_h·e^(jhωt)) + a polynomial for the decaying offset,   h = 1, 2, 3</pre>
 *
 * A long stretch is weighted towards its middle, against a line's ringing. A short one cannot tell
 * harmonics from the offset's slope, and is given none.
 */
final class Fit {
  private static final double HARMONIC_CYCLES = 1.2;
  private static final double LONG_CYCLES = 2.5;
  private static final double LEAST_CYCLES = 0.5;

  private final int origin;
  private final double radiansPerSample;
  private final double middle;
  private final double halfLength;
  private final int harmonics;
  private final double[] terms;

  Fit(Waves waves, int channel, int from, int to, int origin, double hertz) {
    this.origin = origin;
    radiansPerSample = 2 * Math.PI * hertz / waves.sampling().perSecond();
    middle = (from + to - 1) / 2.0;
    halfLength = (to - from) / 2.0;
    boolean isLong = to - from >= waves.cycles(LONG_CYCLES);
    harmonics = to - from >= waves.cycles(HARMONIC_CYCLES) ? 3 : 1;
    terms = new double[2 * harmonics + (isLong ? 3 : harmonics > 1 ? 2 : 1)];
    Arrays.fill(terms, Double.NaN);
    if (to - from < Math.max(terms.length, waves.cycles(LEAST_CYCLES))
        || Double.isNaN(waves.at(channel, from))) {
      return;
    }
    double[][] normal = new double[terms.length][terms.length];
    double[] right = new double[terms.length];
    double[] basis = new double[terms.length];
    for (int n = from; n < to; n++) {
      double weight = isLong ? Math.cos(Math.PI / 2 * (n - middle) / halfLength) : 1;
      double value = waves.at(channel, n);
      fill(basis, n);
      for (int row = 0; row < basis.length; row++) {
        double weighted = weight * basis[row];
        right[row] += weighted * value;
        for (int column = 0; column <= row; column++) {
          normal[row][column] += weighted * basis[column];
        }
      }
    }
    for (int row = 0; row < basis.length; row++) {
      for (int column = 0; column < row; column++) {
        normal[column][row] = normal[row][column];
      }
    }
    RealVector solved =
        new QRDecomposition(new Array2DRowRealMatrix(normal, false))
            .getSolver()
            .solve(new ArrayRealVector(right, false));
    Arrays.setAll(terms, solved::getEntry);
  }

  /** X_h; NaN if a sample is missing. */
  Complex harmonic(int order) {
    return order > harmonics
        ? Complex.ZERO
        : new Complex(terms[2 * order - 2], terms[2 * order - 1]);
  }

  /** The fitted wave at any sample. Beyond the stretch, the offset stays as it was at its edge. */
  double at(int sample) {
    double[] basis = new double[terms.length];
    fill(basis, sample);
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += terms[i] * basis[i];
    }
    return sum;
  }

  private void fill(double[] basis, int sample) {
    double cos = Math.cos(radiansPerSample * (sample - origin));
    double sin = Math.sin(radiansPerSample * (sample - origin));
    basis[0] = Math.sqrt(2) * cos;
    basis[1] = -Math.sqrt(2) * sin;
    // Each harmonic is the last one turned once more.
    for (int i = 2; i < 2 * harmonics; i += 2) {
      basis[i] = basis[i - 2] * cos + basis[i - 1] * sin;
      basis[i + 1] = basis[i - 1] * cos - basis[i - 2] * sin;
    }
    double place = Math.max(-1, Math.min(1, (sample - middle) / halfLength));
    for (int i = 2 * harmonics; i < basis.length; i++) {
      basis[i] = i == 2 * harmonics ? 1 : basis[i - 1] * place;
    }
  }
}
