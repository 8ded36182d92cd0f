package org.tripline.logic.line;

import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;

/**
 * Finds the place where the voltages worked out from both ends agree. In each sequence the
 * long-line equations give, whatever the sources and the fault's resistance,
 *
 * <pre>tanh γx = (V_M − V_N·cosh γl + Zc·I_N·sinh γl) / (Zc·I_M − V_N·sinh γl + Zc·I_N·cosh γl)
 * </pre>
 *
 * No one sequence is always good. An inverter feeds little or no negative-sequence current, so all
 * of it flows from the other end, and any error in the line's data counts in full. An untransposed
 * line also couples the larger sequences into the smaller. So the three places are averaged with
 * weights (S/σ)². S = |γl·denominator| is the voltage by which the line's whole length would show,
 * and with ΔV = |V_M − V_N| the doubt in that voltage is
 *
 * <pre>σ = data·ΔV + coupling·(ΔV of the other aerial sequences) + gain·|V| + unbalance·|V_1|</pre>
 *
 * It allocates, and runs off the trip path.
 */
public final class FaultLocator {
  /** By sequence. The zero sequence depends on the earth, and on any circuit beside this one. */
  private static final double[] DATA_ERROR = {0.2, 0.03, 0.03};

  static final double COUPLING = 0.05;
  static final double VT_GAIN_ERROR = 0.005;
  private static final double VT_UNBALANCE = 0.002;

  /** What one sequence says: x/l, S, ΔV and the larger |V|. */
  private record Estimate(double fraction, double spanVolts, double dropVolts, double volts) {}

  private final LineModel model;
  private final Map<Integer, Reactor> reactors;
  private final Phasor[] phasors;

  private final double radiansPerSecond;
  private final double ofNominal;
  private final Rotation rotation;

  /**
   * @param reactors those in service, by end
   * @param phasors the first end's currents, the second's, and then their voltages
   */
  public FaultLocator(
      LineModel model,
      Map<Integer, Reactor> reactors,
      Phasor[] phasors,
      double hertz,
      Sampling sampling) {
    this.model = model;
    this.reactors = reactors;
    this.phasors = phasors;
    radiansPerSecond = 2 * Math.PI * hertz;
    ofNominal = hertz / sampling.nominalHertz();
    rotation = sampling.rotation();
  }

  /** The fraction of the line from its first end; NaN if no sequence has a fault current. */
  public double locate() {
    Estimate[] of = {estimate(0), estimate(1), estimate(2)};
    double sum = 0;
    double weights = 0;
    for (int order = 0; order < 3; order++) {
      double weight = Math.pow(of[order].spanVolts() / doubtVolts(order, of), 2);
      // An earthed tap draws zero sequence that its rating does not give.
      boolean tapped = order == 0 && model.taps().stream().anyMatch(Tap::earthed);
      if (!tapped && Double.isFinite(weight * of[order].fraction())) {
        sum += weight * of[order].fraction();
        weights += weight;
      }
    }
    return Math.max(0, Math.min(1, sum / weights));
  }

  /** σ. */
  private static double doubtVolts(int order, Estimate[] of) {
    double othersVolts =
        (order == 1 ? 0 : of[1].dropVolts()) + (order == 2 ? 0 : of[2].dropVolts());
    return DATA_ERROR[order] * of[order].dropVolts()
        + COUPLING * othersVolts
        + VT_GAIN_ERROR * of[order].volts()
        + VT_UNBALANCE * of[1].volts();
  }

  private Estimate estimate(int order) {
    LineModel.Mode mode = order == 0 ? model.zero() : model.positive();
    Complex z = new Complex(mode.ohmsPerKm(), radiansPerSecond * mode.henriesPerKm());
    Complex y = new Complex(0, radiansPerSecond * mode.faradsPerKm());
    Complex zc = z.divide(y).sqrt();
    Complex gammaL = zc.multiply(y).multiply(model.lengthKm());
    Complex vm = sequence(LineSignals.VOLTAGES, order);
    Complex vn = sequence(LineSignals.VOLTAGES + 3, order);
    Complex zcIm = zc.multiply(lineCurrent(0, order, vm));
    Complex zcIn = zc.multiply(lineCurrent(1, order, vn));
    Complex above = vm.subtract(vn.multiply(gammaL.cosh())).add(zcIn.multiply(gammaL.sinh()));
    Complex below = zcIm.subtract(vn.multiply(gammaL.sinh())).add(zcIn.multiply(gammaL.cosh()));
    Complex gammaX = below.add(above).divide(below.subtract(above)).log().divide(2);
    return new Estimate(
        gammaX.divide(gammaL).getReal(),
        below.multiply(gammaL).abs(),
        vm.subtract(vn).abs(),
        Math.max(vm.abs(), vn.abs()));
  }

  /** An end's current, less its reactor's. */
  private Complex lineCurrent(int end, int order, Complex v) {
    Complex i = sequence(LineSignals.CURRENTS + 3 * end, order);
    Reactor reactor = reactors.get(end);
    if (reactor == null) {
      return i;
    }

    return i.subtract(
        v.divide(new Complex(reactor.resistanceOhms(), reactor.reactanceOhms(order) * ofNominal)));
  }

  private Complex sequence(int first, int order) {
    Phasor phasor = new Phasor().setSequence(rotation.order(order), phasors, first);
    return new Complex(phasor.re(), phasor.im());
  }
}
