package org.tripline.gateway.onload;

import java.util.List;
import org.tripline.logic.signal.Phasor;

/**
 * Every channel's phasor over one nominal cycle, by least squares, which is exact at any frequency
 * and passes over missing samples:
 *
 * <pre>
 * x(n) ≈ √2·(re·cos ωn − im·sin ωn) + offset
 * </pre>
 */
final class Cycle {
  private static final double LEAST_PRESENT = 0.75;

  /** A channel whose fundamental is not this many times its residue says little of the angle. */
  private static final double CLEAN = 10;

  /** NaN for a channel with too few samples. */
  final Phasor[] phasors;

  /** The RMS of what the fit leaves: noise and harmonics. */
  final double[] residues;

  Cycle(List<float[]> rows, int first, int count, double radiansPerSample) {
    int channels = rows.get(first).length;
    phasors = Phasor.array(channels);
    residues = new double[channels];
    double[] cos = new double[count];
    double[] sin = new double[count];
    for (int n = 0; n < count; n++) {
      cos[n] = Math.sqrt(2) * Math.cos(radiansPerSample * (first + n));
      sin[n] = -Math.sqrt(2) * Math.sin(radiansPerSample * (first + n));
    }
    for (int channel = 0; channel < channels; channel++) {
      fit(rows.subList(first, first + count), channel, cos, sin);
    }
  }

  private void fit(List<float[]> rows, int channel, double[] cos, double[] sin) {
    // The sums of products of cos, sin, the sample and 1.
    double[][] sums = new double[4][4];
    for (int n = 0; n < rows.size(); n++) {
      double[] terms = {cos[n], sin[n], rows.get(n)[channel], 1};
      for (int i = 0; i < 4 && Double.isFinite(terms[2]); i++) {
        for (int j = i; j < 4; j++) {
          sums[i][j] += terms[i] * terms[j];
        }
      }
    }
    double present = sums[3][3];
    if (present < LEAST_PRESENT * rows.size()) {
      phasors[channel].set(Double.NaN, Double.NaN);
      return;
    }
    for (int i = 0; i < 3; i++) {
      for (int j = i; j < 3; j++) {
        sums[i][j] -= sums[i][3] * sums[j][3] / present;
      }
    }
    double determinant = sums[0][0] * sums[1][1] - sums[0][1] * sums[0][1];
    double re = (sums[0][2] * sums[1][1] - sums[1][2] * sums[0][1]) / determinant;
    double im = (sums[1][2] * sums[0][0] - sums[0][2] * sums[0][1]) / determinant;
    phasors[channel].set(re, im);
    residues[channel] =
        Math.sqrt(Math.max(0, sums[2][2] - re * sums[0][2] - im * sums[1][2]) / present);
  }

  /** The angle by which all channels together have turned since an earlier cycle. */
  double radiansFrom(Cycle earlier) {
    Phasor sum = new Phasor();
    for (int channel = 0; channel < phasors.length; channel++) {
      Phasor was = earlier.phasors[channel];
      Phasor turn = new Phasor().set(phasors[channel]).multiply(was.re(), -was.im());
      double size = turn.abs() + Math.pow(CLEAN * residues[channel], 2);
      if (size > 0) {
        sum.add(turn, 1 / size);
      }
    }
    return sum.radians();
  }

  /** A channel's phasor, turned back by that angle. */
  Phasor before(int channel, double radians) {
    return new Phasor().set(phasors[channel]).multiply(Math.cos(radians), -Math.sin(radians));
  }
}
