package org.tripline.logic.earth;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * The α and β parts of the bus voltage, which an earth fault leaves as they were. A steady wave is
 * x = re·uα + im·uβ at any frequency and in either rotation, so two numbers remember it for good.
 */
final class Frame {
  final Trace alpha;
  final Trace beta;
  private double alphaSquared;
  private double betaSquared;
  private double product;
  private double determinant;

  Frame(Sampling sampling) {
    alpha = new Trace(sampling);
    beta = new Trace(sampling);
  }

  static double alphaOf(double[] phases) {
    return (2 * phases[0] - phases[1] - phases[2]) / 3;
  }

  static double betaOf(double[] phases) {
    return (phases[1] - phases[2]) / Math.sqrt(3);
  }

  void renew() {
    alpha.centre();
    beta.centre();
    alphaSquared = Trace.dot(alpha.values, alpha.values);
    betaSquared = Trace.dot(beta.values, beta.values);
    product = Trace.dot(alpha.values, beta.values);
    determinant = Math.max(0, alphaSquared * betaSquared - product * product);
  }

  /** V1, from V1² + V2² = (α² + β²) / 2 and V1² − V2² = √determinant. */
  double positiveVolts() {
    return Math.sqrt(((alphaSquared + betaSquared) / 2 + Math.sqrt(determinant)) / 2);
  }

  double negativeVolts() {
    return Math.sqrt(Math.max(0, (alphaSquared + betaSquared) / 2 - Math.sqrt(determinant)) / 2);
  }

  /** By least squares. */
  Phasor fit(double[] wave, Phasor result) {
    double onAlpha = Trace.dot(wave, alpha.values);
    double onBeta = Trace.dot(wave, beta.values);
    return result.set(
        (onAlpha * betaSquared - onBeta * product) / determinant,
        (onBeta * alphaSquared - onAlpha * product) / determinant);
  }

  /** What is new in a wave, against a fit from before. */
  void change(double[] wave, Phasor before, double[] result) {
    for (int point = 0; point < wave.length; point++) {
      result[point] =
          wave[point] - before.re() * alpha.values[point] - before.im() * beta.values[point];
    }
  }

  /** The same for its derivative. */
  void changeOfSlope(double[] slopes, Phasor before, double[] result) {
    for (int point = 0; point < slopes.length; point++) {
      result[point] =
          slopes[point] - before.re() * alpha.slopes[point] - before.im() * beta.slopes[point];
    }
  }

  static double distance(Phasor one, Phasor other) {
    double re = one.re() - other.re();
    double im = one.im() - other.im();
    return Math.sqrt(re * re + im * im);
  }
}
