package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import org.tripline.logic.line.Pi;
import org.tripline.logic.line.Taps;
import org.tripline.logic.onload.TwoPort.Lost;
import org.tripline.logic.signal.Complex;

/**
 * How far a circuit is from a healthy line, given the errors that healthy plant has.
 *
 * <pre>
 * χ² = rᵀ·C⁻¹·r    r: what {@link TwoPort} leaves    C = Σ d·dᵀ, where d is what one σ of an error adds to r
 * </pre>
 *
 * The negative and zero sequences add their own terms, with room for an untransposed line. Without
 * voltages, the sum of the currents may be anything up to the charging current.
 */
record Misfit(double phaseVolts, double ratedAmps, double hertz, Data data, Clocks clocks) {
  /** A healthy line's χ² is under this. */
  static final double FITS = 15;

  // One σ of each error.
  static final double CT_GAIN = 0.006;
  static final double CT_RADIANS = Math.toRadians(0.35);
  static final double VT_GAIN = 0.005;
  static final double VT_RADIANS = Math.toRadians(0.25);
  static final double FLOOR_OF_RATED = 0.0007;
  static final double REACTOR = 0.02;
  private static final double BETWEEN_PHASES = 0.008;

  /** The share by which phases differ on an untransposed line, or beside another circuit. */
  private static final double UNTRANSPOSED = 0.06;

  private static final double GRID_UNBALANCE = 0.013;
  private static final double ZERO_SEQUENCE_DATA = 0.2;

  private static final double HIGHEST_VOLTAGE = 1.1;

  double of(Circuit given) {
    Circuit circuit = TapCurrent.without(linedUp(given), this);
    if (circuit.endsWithVolts() == 0) {
      return onCurrentsAlone(circuit) + ofUnbalance(circuit);
    }
    TwoPort port = TwoPort.of(circuit, 1);
    Pi pi = pi(circuit);
    double[] r = vector(port.lost(pi));
    List<Lost> erred = new ArrayList<>();
    for (TwoPort one : withEachError(port)) {
      erred.add(one.lost(pi));
    }
    erred.add(port.lost(pi(circuit.scaled(1 + data.resistance, 1, 1))));
    erred.add(port.lost(pi(circuit.scaled(1, 1 + data.inductance, 1))));
    erred.add(port.lost(pi(circuit.scaled(1, 1, 1 + data.capacitance))));
    double[][] c = new double[4][4];
    for (int i = 0; i < 4; i++) {
      c[i][i] = square(FLOOR_OF_RATED);
    }
    for (Lost one : erred) {
      double[] moved = vector(one);
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
          c[i][j] += (moved[i] - r[i]) * (moved[j] - r[j]);
        }
      }
    }
    return quadraticForm(c, r) + ofUnbalance(circuit);
  }

  /** Without one clock, N is turned towards where M says that it should be. */
  Circuit linedUp(Circuit circuit) {
    if (oneClock()) {
      return circuit;
    }
    TwoPort port = TwoPort.of(circuit, 1);
    Complex vm = port.vm();
    Complex vn = port.vn();
    Taps taps = TapCurrent.of(circuit, this);
    if (taps != null && vm != null && vn != null) {
      // Each end's current flows as far as the tap.
      Complex series = pi(circuit).series();
      vm = vm.minus(series.times(port.im()).times(taps.place()));
      vn = vn.minus(series.times(port.in()).times(1 - taps.place()));
      return turnedWithin(circuit, vm.radians() - vn.radians());
    }
    double radians =
        vm == null || vn == null
            ? port.im().times(-1).radians() - port.in().radians()
            : TwoPort.far(pi(circuit), port.im(), vm, port.ym()).radians() - vn.radians();
    return turnedWithin(circuit, radians);
  }

  private Circuit turnedWithin(Circuit circuit, double radians) {
    double least = Math.IEEEremainder(radians, 2 * Math.PI);
    return circuit.turnedAtN(Math.max(-clocks.freeRadians, Math.min(clocks.freeRadians, least)));
  }

  /** The measurements, each time with one σ of one transformer's or reactor's error. */
  static List<TwoPort> withEachError(TwoPort port) {
    List<TwoPort> erred = new ArrayList<>();
    for (int end = 0; end < 2; end++) {
      erred.add(port.times(end, new Complex(1 + CT_GAIN, 0)));
      erred.add(port.times(end, new Complex(1, CT_RADIANS)));
      erred.add(port.times(2 + end, new Complex(1 + VT_GAIN, 0)));
      erred.add(port.times(2 + end, new Complex(1, VT_RADIANS)));
      erred.add(port.times(4 + end, new Complex(1 + REACTOR, 0)));
    }
    return erred;
  }

  private double onCurrentsAlone(Circuit circuit) {
    Complex im = circuit.m().amps().sequence(1);
    Complex in = circuit.n().amps().sequence(1);
    double sigma = Math.hypot(CT_RADIANS * Math.hypot(im.abs(), in.abs()), floorAmps());
    return square(Math.max(0, im.plus(in).abs() - mostChargingAmps(circuit)) / sigma);
  }

  /** The most that the healthy line and its reactors draw together. */
  double mostChargingAmps(Circuit circuit) {
    Complex shunt = pi(circuit).shunt().times(2);
    double net = shunt.plus(circuit.reactorM()).plus(circuit.reactorN()).abs();
    return (HIGHEST_VOLTAGE * net + 1.5 * data.capacitance * shunt.abs()) * phaseVolts;
  }

  /** The part of χ² that the negative and zero sequences give. */
  double ofUnbalance(Circuit circuit) {
    Pi positive = pi(circuit);
    double untransposed = UNTRANSPOSED * (dataKnown() ? 1 : 2);
    double amps = Math.max(circuit.m().amps().mean(), circuit.n().amps().mean());
    double charging = 2 * positive.shunt().abs() * phaseVolts;
    double sigmaAmps =
        Math.sqrt(
            square(BETWEEN_PHASES * amps) + square(untransposed * charging) + square(floorAmps()));
    double sigmaVolts =
        Math.min(
            GRID_UNBALANCE * phaseVolts,
            Math.sqrt(
                square(BETWEEN_PHASES * phaseVolts)
                    + square(untransposed * positive.series().abs() * amps)));
    double sum = 0;
    for (int order = 0; order <= 2; order += 2) {
      Pi pi = order == 2 ? positive : Pi.of(circuit.model().zero(), km(circuit), hertz);
      TwoPort port = TwoPort.of(circuit, order);
      Lost lost = port.lost(pi);
      // The CTs' own differences pass for a current, which has its drop too.
      double doubtAmps = ZERO_SEQUENCE_DATA * port.im().abs() + BETWEEN_PHASES * amps / 4;
      sum +=
          square(lost.amps().abs() / sigmaAmps)
              + square(lost.volts().abs())
                  / (square(sigmaVolts) + square(pi.series().abs() * doubtAmps));
    }
    return sum;
  }

  Pi pi(Circuit circuit) {
    return Pi.of(circuit.model().positive(), km(circuit), hertz);
  }

  private static double km(Circuit circuit) {
    return circuit.model().lengthKm();
  }

  boolean oneClock() {
    return clocks == Clocks.SHARED;
  }

  boolean dataKnown() {
    return data != Data.TYPICAL;
  }

  private double floorAmps() {
    return FLOOR_OF_RATED * ratedAmps;
  }

  private double[] vector(Lost lost) {
    return new double[] {
      lost.amps().re() / ratedAmps,
      lost.amps().im() / ratedAmps,
      lost.volts().re() / phaseVolts,
      lost.volts().im() / phaseVolts
    };
  }

  /** rᵀ·C⁻¹·r by elimination, which spoils both. */
  private static double quadraticForm(double[][] c, double[] r) {
    double sum = 0;
    for (int k = 0; k < r.length; k++) {
      sum += r[k] * r[k] / c[k][k];
      for (int i = k + 1; i < r.length; i++) {
        double share = c[i][k] / c[k][k];
        r[i] -= share * r[k];
        for (int j = k + 1; j < r.length; j++) {
          c[i][j] -= share * c[k][j];
        }
      }
    }
    return sum;
  }

  static double square(double x) {
    return x * x;
  }
}
