package org.tripline.logic.line;

import org.tripline.logic.line.LineModel.Mode;
import org.tripline.logic.signal.Complex;

/**
 * A long line's exact π at one frequency, from its whole impedance z and admittance y.
 *
 * <pre>
 * θ² = z·y    S = sinh θ / θ    C = (cosh θ − 1) / θ²    series = z·S    shunt = y·C / S, at each end
 * </pre>
 *
 * S and C are summed as power series in θ², which need no root and hold for the shortest line.
 */
public record Pi(Complex series, Complex shunt) {
  private static final int MOST_TERMS = 40;

  public static Pi of(Mode mode, double km, double hertz) {
    double omega = 2 * Math.PI * hertz;
    Complex z = mode.ohms(km, hertz);
    Complex y = new Complex(0, omega * mode.faradsPerKm() * km);
    Complex thetaSquared = z.times(y);
    Complex s = Complex.ZERO;
    Complex c = Complex.ZERO;
    Complex term = Complex.ONE;
    for (int k = 1; k < MOST_TERMS && term.abs() > 1e-7; k++) {
      s = s.plus(term);
      c = c.plus(term.times(1.0 / (2 * k)));
      term = term.times(thetaSquared).times(1.0 / (2 * k * (2 * k + 1)));
    }
    return new Pi(z.times(s), y.times(c).over(s));
  }
}
