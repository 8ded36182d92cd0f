package org.tripline.logic.line;

import org.apache.commons.math3.complex.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * Finds the place where the voltages worked out from both ends agree, by the long-line equations:
 *
 * <pre>tanh γx = (V_M − V_N·cosh γl + Zc·I_N·sinh γl) / (Zc·I_M − V_N·sinh γl + Zc·I_N·cosh γl)
 * </pre>
 *
 * It allocates, and runs off the trip path.
 */
final class FaultLocator {
  private FaultLocator() {}

  /** The fraction of the line from its first end, on the sequence of the given order. */
  static double locate(
      LineSettings settings, Sampling sampling, Phasor[] phasors, boolean[] reactorOut, int order) {
    LineModel.Mode mode = settings.model().positive();
    Complex series =
        new Complex(mode.ohmsPerKm(), sampling.radiansPerSecond() * mode.henriesPerKm());
    Complex shunt = new Complex(0, sampling.radiansPerSecond() * mode.faradsPerKm());
    Complex zc = series.divide(shunt).sqrt();
    Complex gammaL = series.multiply(shunt).sqrt().multiply(settings.model().lengthKm());
    Complex[] v = new Complex[2];
    Complex[] zcI = new Complex[2];
    for (int end = 0; end < 2; end++) {
      v[end] = sequence(phasors, LineSignals.VOLTAGES + 3 * end, order);
      Complex current = sequence(phasors, LineSignals.CURRENTS + 3 * end, order);
      Reactor reactor = settings.reactors().get(end);
      if (reactor != null && !reactorOut[end]) {
        current =
            current.subtract(
                v[end].divide(new Complex(reactor.resistanceOhms(), reactor.reactanceOhms())));
      }
      zcI[end] = zc.multiply(current);
    }
    Complex above = v[0].subtract(v[1].multiply(gammaL.cosh())).add(zcI[1].multiply(gammaL.sinh()));
    Complex below =
        zcI[0].subtract(v[1].multiply(gammaL.sinh())).add(zcI[1].multiply(gammaL.cosh()));
    Complex gammaX = below.add(above).divide(below.subtract(above)).log().divide(2);
    return Math.max(0, Math.min(1, gammaX.divide(gammaL).getReal()));
  }

  private static Complex sequence(Phasor[] phasors, int first, int order) {
    Phasor phasor = new Phasor().setSequence(order, phasors, first);
    return new Complex(phasor.re(), phasor.im());
  }
}
