package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import org.tripline.logic.line.LineModel.Mode;
import org.tripline.logic.signal.Complex;

/**
 * A line's positive-sequence constants, from both ends' phasors with the reactors taken off.
 *
 * <pre>
 * shunt  = (IM + IN) / (VM + VN)
 * series = 2·(VM − VN) / (IM − IN − shunt·(VM − VN))
 * cosh γℓ = 1 + series·shunt     z·ℓ = series·γℓ / sinh γℓ     y·ℓ = shunt·γℓ / tanh(γℓ/2)
 * </pre>
 */
final class Constants {
  private static final List<String> KEYS = List.of("r", "l", "c");
  private static final List<String> NAMES = List.of("Resistance", "Inductance", "Capacitance");
  private static final List<String> UNITS = List.of("ohm/km", "mH/km", "nF/km");

  private Constants() {}

  /** For each kilometre of the set length. It leaves out any that this load cannot show. */
  static List<Figure> of(Circuit circuit, Misfit misfit) {
    TwoPort port = TwoPort.of(circuit, 1);
    double km = circuit.model().lengthKm();
    double[] measured = perKm(port, km, misfit.hertz());
    double[] variance = new double[3];
    for (TwoPort erred : Misfit.withEachError(port)) {
      double[] moved = perKm(erred, km, misfit.hertz());
      for (int i = 0; i < 3; i++) {
        variance[i] += Misfit.square(moved[i] - measured[i]);
      }
    }
    Mode mode = circuit.model().positive();
    double[] set = {mode.ohmsPerKm(), 1e3 * mode.henriesPerKm(), 1e9 * mode.faradsPerKm()};
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      if (Double.isFinite(measured[i] + variance[i])) {
        figures.add(
            new Figure(
                KEYS.get(i),
                NAMES.get(i),
                UNITS.get(i),
                measured[i],
                2 * Math.sqrt(variance[i]),
                misfit.dataKnown() ? set[i] : Double.NaN));
      }
    }
    return figures;
  }

  private static double[] perKm(TwoPort port, double km, double hertz) {
    Complex vm = port.vm();
    Complex vn = port.vn();
    if (vm == null || vn == null) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    Complex im = port.im().minus(port.ym().times(vm));
    Complex in = port.in().minus(port.yn().times(vn));
    Complex drop = vm.minus(vn);
    Complex shunt = im.plus(in).over(vm.plus(vn));
    Complex series = drop.times(2).over(im.minus(in).minus(shunt.times(drop)));
    Complex cosh = Complex.ONE.plus(series.times(shunt));
    Complex sinh = cosh.times(cosh).minus(Complex.ONE).sqrt();
    Complex theta = cosh.plus(sinh).log();
    Complex z = series.times(theta).over(sinh);
    Complex y = shunt.times(theta).times(cosh.plus(Complex.ONE)).over(sinh);
    double omega = 2 * Math.PI * hertz;
    return new double[] {z.re() / km, 1e3 * z.im() / omega / km, 1e9 * y.im() / omega / km};
  }
}
