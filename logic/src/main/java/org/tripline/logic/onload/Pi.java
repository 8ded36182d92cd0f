package org.tripline.logic.onload;

import org.tripline.logic.line.LineModel.Mode;

/**
 * A long line's exact π at one frequency.
 *
 * <pre>
 * γ = √(z·y)    Zc = √(z/y)    series = Zc·sinh γℓ    shunt = tanh(γℓ/2) / Zc, at each end
 * </pre>
 */
record Pi(Complex series, Complex shunt) {
  static Pi of(Mode mode, double km, double hertz) {
    double omega = 2 * Math.PI * hertz;
    Complex z = new Complex(mode.ohmsPerKm() * km, omega * mode.henriesPerKm() * km);
    Complex y = new Complex(0, omega * mode.faradsPerKm() * km);
    Complex theta = z.times(y).sqrt();
    if (theta.abs() < 1e-4) {
      return new Pi(z, y.times(0.5));
    }
    Complex e = theta.exp();
    Complex sinh = e.minus(Complex.ONE.over(e)).times(0.5);
    Complex tanhHalf = e.minus(Complex.ONE).over(e.plus(Complex.ONE));
    return new Pi(z.times(sinh).over(theta), y.times(tanhHalf).over(theta));
  }
}
