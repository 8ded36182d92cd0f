package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import org.tripline.logic.onload.TwoPort.Lost;

/**
 * How far a circuit is from a healthy line, given the errors that healthy plant has.
 *
 * <pre>
 * χ² = rᵀ·C⁻¹·r    r: what {@link TwoPort} leaves    C = Σ d·dᵀ, where d is what one σ of an error adds to r
 * </pre>
 *
 * The negative and zero sequences add their own terms, with room for an untransposed line. Without
 * voltages, the sum of the currents may be anything up to the charging current.
 *
 * @param dataKnown whether the model is the line's own, rather than a typical one
 */
record Misfit(double phaseVolts, double ratedAmps, double hertz, boolean dataKnown) {
  /** A healthy line's χ² is under this. */
  static final double FITS = 20;

  // One σ of each error.
  static final double CT_GAIN = 0.006;
  static final double CT_RADIANS = Math.toRadians(0.45);
  static final double VT_GAIN = 0.005;
  static final double VT_RADIANS = Math.toRadians(0.3);
  static final double FLOOR_OF_RATED = 0.0007;
  static final double REACTOR = 0.02;
  private static final double RESISTANCE = 0.15;
  private static final double INDUCTANCE = 0.025;
  private static final double CAPACITANCE = 0.025;
  private static final double UNKNOWN_DATA = 0.6;
  private static final double BETWEEN_PHASES = 0.008;
  private static final double UNTRANSPOSED = 0.06;

  double of(Circuit circuit) {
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
    erred.add(port.lost(pi(circuit.scaled(1 + sigma(RESISTANCE), 1, 1))));
    erred.add(port.lost(pi(circuit.scaled(1, 1 + sigma(INDUCTANCE), 1))));
    erred.add(port.lost(pi(circuit.scaled(1, 1, 1 + sigma(CAPACITANCE)))));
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
    Complex shunt = pi(circuit).shunt().times(2);
    double charging = shunt.abs() * phaseVolts;
    double net = shunt.plus(circuit.reactorM()).plus(circuit.reactorN()).abs() * phaseVolts;
    double most = dataKnown ? 1.1 * net + 0.03 * charging : 2 * charging;
    double sigma = Math.hypot(CT_RADIANS * Math.hypot(im.abs(), in.abs()), floorAmps());
    return square(Math.max(0, im.plus(in).abs() - most) / sigma);
  }

  /** The part of χ² that the negative and zero sequences give. */
  double ofUnbalance(Circuit circuit) {
    Pi positive = pi(circuit);
    double amps = Math.max(circuit.m().amps().mean(), circuit.n().amps().mean());
    double charging = 2 * positive.shunt().abs() * phaseVolts;
    double sigmaAmps = BETWEEN_PHASES * amps + sigma(UNTRANSPOSED) * charging / 2 + floorAmps();
    double sigmaVolts =
        BETWEEN_PHASES * phaseVolts + sigma(UNTRANSPOSED) * positive.series().abs() * amps;
    double sum = 0;
    for (int order = 0; order <= 2; order += 2) {
      Pi pi = order == 2 ? positive : Pi.of(circuit.model().zero(), km(circuit), hertz);
      Lost lost = TwoPort.of(circuit, order).lost(pi);
      sum += square(lost.amps().abs() / sigmaAmps) + square(lost.volts().abs() / sigmaVolts);
    }
    return sum;
  }

  Pi pi(Circuit circuit) {
    return Pi.of(circuit.model().positive(), km(circuit), hertz);
  }

  private static double km(Circuit circuit) {
    return circuit.model().lengthKm();
  }

  private double sigma(double ofKnownData) {
    return dataKnown ? ofKnownData : Math.min(UNKNOWN_DATA, 30 * ofKnownData);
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
