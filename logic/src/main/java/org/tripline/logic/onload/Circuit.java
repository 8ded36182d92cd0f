package org.tripline.logic.onload;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.LineModel.Mode;
import org.tripline.logic.line.Tap;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * A line and what was measured at its ends: as given, or with a supposed mistake mended.
 *
 * @param reactorM the admittance to earth inside the zone at that end, in siemens
 */
record Circuit(EndPhasors m, EndPhasors n, LineModel model, Complex reactorM, Complex reactorN) {
  EndPhasors end(int end) {
    return end == 0 ? m : n;
  }

  Circuit with(int end, Quantity quantity, UnaryOperator<Triple> change) {
    return end == 0 ? withEnds(m.with(quantity, change), n) : withEnds(m, n.with(quantity, change));
  }

  Circuit times(int end, Quantity quantity, Complex factor) {
    return with(end, quantity, set -> set.times(factor));
  }

  Circuit turnedAtN(double radians) {
    Complex turn = Complex.polar(1, radians);
    return times(1, Quantity.CURRENT, turn).times(1, Quantity.VOLTAGE, turn);
  }

  Circuit withEnds(EndPhasors atM, EndPhasors atN) {
    return new Circuit(atM, atN, model, reactorM, reactorN);
  }

  Circuit withModel(double km, Mode positive, Mode zero) {
    List<Tap> taps =
        model.taps().stream().map(tap -> tap.movedTo(tap.km() * km / model.lengthKm())).toList();
    return new Circuit(m, n, new LineModel(km, positive, zero, taps), reactorM, reactorN);
  }

  /** With the positive-sequence resistance, inductance and capacitance multiplied by these. */
  Circuit scaled(double r, double l, double c) {
    Mode was = model.positive();
    return withModel(
        model.lengthKm(),
        new Mode(r * was.ohmsPerKm(), l * was.henriesPerKm(), c * was.faradsPerKm()),
        model.zero());
  }

  Circuit withReactors(Complex atM, Complex atN) {
    return new Circuit(m, n, model, atM, atN);
  }

  int endsWithVolts() {
    return (m.volts() == null ? 0 : 1) + (n.volts() == null ? 0 : 1);
  }
}
