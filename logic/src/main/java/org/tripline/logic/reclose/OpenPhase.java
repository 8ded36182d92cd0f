package org.tripline.logic.reclose;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Reactor;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;

/**
 * A line with one pole open at this end, in the steady state. It carries this end's phasors along
 * the open phase, in the earth mode (V + Vs) / 3 and the aerial mode (2V − Vs) / 3:
 *
 * <pre>V(x) = V·cosh γx − Zc·I·sinh γx,   I(x) = I·cosh γx − V/Zc·sinh γx</pre>
 *
 * V is the open phase's voltage, and Vs and Is are the sums of the other two phases.
 */
public final class OpenPhase {
  /** Both ends, and places between them. */
  static final int PLACES = 17;

  /** a·V + b·Vs + c·Is. */
  record Form(Complex a, Complex b, Complex c) {
    Form plus(Form o) {
      return new Form(a.plus(o.a), b.plus(o.b), c.plus(o.c));
    }

    Form times(Complex k) {
      return new Form(a.times(k), b.times(k), c.times(k));
    }

    Phasor of(Phasor v, Phasor vs, Phasor is, Phasor into) {
      return into.set(re(a, v) + re(b, vs) + re(c, is), im(a, v) + im(b, vs) + im(c, is));
    }

    private static double re(Complex k, Phasor x) {
      return k.re() * x.re() - k.im() * x.im();
    }

    private static double im(Complex k, Phasor x) {
      return k.re() * x.im() + k.im() * x.re();
    }
  }

  private static final Form NOTHING = new Form(Complex.ZERO, Complex.ZERO, Complex.ZERO);
  private static final Complex THIRD = new Complex(1.0 / 3, 0);

  /** By place. */
  final Form[] volts = new Form[PLACES];

  /**
   * What would have to leave the open phase at the far end. With that pole open, it is a fault's.
   */
  final Form strayAmps;

  /** The reactance of the open phase's own capacitance, to earth and to the other two. */
  final double capacitiveOhms;

  /** The share of the other phases' voltage that those capacitances alone would give it. */
  final double coupling;

  /**
   * V(L) − V(0), turned back by the mutual impedance's angle into line with the other phases'
   * current.
   */
  final Form induced;

  final boolean hasReactors;

  /** The reactors are by end, with this one as 0. */
  public OpenPhase(LineModel line, Map<Integer, Reactor> reactors, double radiansPerSecond) {
    Arrays.fill(volts, NOTHING);
    hasReactors = !reactors.isEmpty();
    strayAmps =
        addMode(0, line, reactors, radiansPerSecond)
            .plus(addMode(1, line, reactors, radiansPerSecond));
    Complex mutual =
        new Complex(
            line.zero().ohmsPerKm() - line.positive().ohmsPerKm(),
            radiansPerSecond * (line.zero().henriesPerKm() - line.positive().henriesPerKm()));
    induced =
        volts[PLACES - 1]
            .plus(volts[0].times(Complex.ONE.times(-1)))
            .times(Complex.polar(1, -mutual.radians()));
    double farads = (2 * line.positive().faradsPerKm() + line.zero().faradsPerKm()) / 3;
    coupling = (farads - line.zero().faradsPerKm()) / (2 * farads);
    capacitiveOhms = 1 / (radiansPerSecond * farads * line.lengthKm());
  }

  /** Adds one mode's voltages, and returns its current beyond the far reactor. */
  private Form addMode(int order, LineModel line, Map<Integer, Reactor> reactors, double omega) {
    LineModel.Mode mode = order == 0 ? line.zero() : line.positive();
    Complex z = new Complex(mode.ohmsPerKm(), omega * mode.henriesPerKm());
    Complex y = new Complex(0, omega * mode.faradsPerKm());
    Complex surge = z.over(y).sqrt();
    Complex gamma = surge.times(y);
    Complex ofOthers = THIRD.times(order == 0 ? 1 : -1);
    Form v = new Form(THIRD.times(order == 0 ? 1 : 2), ofOthers, Complex.ZERO);
    Form i =
        new Form(Complex.ZERO, Complex.ZERO, ofOthers)
            .plus(v.times(siemens(reactors.get(0), order).times(-1)));
    Form beyond = NOTHING;
    for (int place = 0; place < PLACES; place++) {
      Complex angle = gamma.times(line.lengthKm() * place / (PLACES - 1));
      Complex grows = Complex.polar(Math.exp(angle.re()), angle.im());
      Complex cosh = grows.plus(Complex.ONE.over(grows)).times(0.5);
      Complex minusSinh = cosh.minus(grows);
      Form there = v.times(cosh).plus(i.times(surge.times(minusSinh)));
      volts[place] = volts[place].plus(there);
      beyond =
          i.times(cosh)
              .plus(v.times(minusSinh.over(surge)))
              .plus(there.times(siemens(reactors.get(1), order).times(-1)));
    }
    return beyond;
  }

  private static Complex siemens(@Nullable Reactor reactor, int order) {
    return reactor == null
        ? Complex.ZERO
        : Complex.ONE.over(new Complex(reactor.resistanceOhms(), reactor.reactanceOhms(order)));
  }

  /** The steady voltage of a sound open phase with no load, as a share of the others'. */
  public double recovery() {
    return strayAmps.b().over(strayAmps.a()).abs();
  }
}
