package org.tripline.logic.onload;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Pi;
import org.tripline.logic.line.Taps;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * Takes what the ends' currents leave over for a tap's load, as far as its rating allows. A load at
 * x drops the same voltage along the line as 1 − x of it at the first end and x at the second, so
 * the voltages must still fit.
 */
final class TapCurrent {
  /** The load's negative sequence, and an earthed tap's zero sequence, of the rating. */
  private static final double UNBALANCE = 0.25;

  private TapCurrent() {}

  /** The circuit as it would be with no tap. */
  static Circuit without(Circuit circuit, Misfit misfit) {
    Taps taps = of(circuit, misfit);
    if (taps == null) {
      return circuit;
    }
    Complex[] sequences = new Complex[3];
    for (int order = 0; order < 3; order++) {
      double most =
          order == 1
              ? taps.loadAmps()
              : order == 2 || taps.earthed() ? UNBALANCE * taps.ratedAmps() : 0;
      Complex left = leftAmps(circuit, misfit, order);
      sequences[order] = left.abs() > most ? left.times(most / left.abs()) : left;
    }
    Triple load = Triple.ofSequences(sequences, circuit.m().amps().acb());
    return circuit
        .with(0, Quantity.CURRENT, amps -> amps.minus(load.times(new Complex(1 - taps.place(), 0))))
        .with(1, Quantity.CURRENT, amps -> amps.minus(load.times(new Complex(taps.place(), 0))));
  }

  static @Nullable Taps of(Circuit circuit, Misfit misfit) {
    return Taps.of(circuit.model(), Math.sqrt(3) * misfit.phaseVolts());
  }

  /** What flows into the line and is not its charging current. */
  static Complex leftAmps(Circuit circuit, Misfit misfit, int order) {
    LineModel model = circuit.model();
    return TwoPort.of(circuit, order)
        .lost(Pi.of(order == 0 ? model.zero() : model.positive(), model.lengthKm(), misfit.hertz()))
        .amps();
  }
}
