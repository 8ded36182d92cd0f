package org.tripline.testset.transients;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/** A few nodes joined by conductances, solved for their voltages at each step. */
final class Network {
  static final int EARTH = -1;

  private static final double LEAK_SIEMENS = 1e-9;

  final double[] injectedAmps;
  final double[] volts;
  private final double[][] siemens;
  private double @Nullable [][] ohms;

  Network(int nodes) {
    injectedAmps = new double[nodes];
    volts = new double[nodes];
    siemens = new double[nodes][nodes];
    for (int node = 0; node < nodes; node++) {
      siemens[node][node] = LEAK_SIEMENS;
    }
  }

  /** A negative conductance takes the branch out again. */
  void connect(int from, int to, double conductance) {
    siemens[from][from] += conductance;
    if (to != EARTH) {
      siemens[to][to] += conductance;
      siemens[from][to] -= conductance;
      siemens[to][from] -= conductance;
    }
    ohms = null;
  }

  /** A current from one node to a second, that follows the voltage from a third to a fourth. */
  void couple(int from, int to, int plus, int minus, double conductance) {
    stamp(from, plus, conductance);
    stamp(from, minus, -conductance);
    stamp(to, plus, -conductance);
    stamp(to, minus, conductance);
    ohms = null;
  }

  private void stamp(int row, int column, double conductance) {
    if (row != EARTH && column != EARTH) {
      siemens[row][column] += conductance;
    }
  }

  /** A known current through a branch. */
  void draw(int from, int to, double amps) {
    injectedAmps[from] -= amps;
    if (to != EARTH) {
      injectedAmps[to] += amps;
    }
  }

  double across(int from, int to) {
    return volts[from] - (to == EARTH ? 0 : volts[to]);
  }

  /** A balanced three-phase conductance between two three-phase nodes, or to earth. */
  void branch(int first, int second, double aerial, double zero) {
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        double part = (zero - aerial) / 3 + (row == column ? aerial : 0);
        siemens[first + row][first + column] += part;
        if (second != EARTH) {
          siemens[second + row][second + column] += part;
          siemens[first + row][second + column] -= part;
          siemens[second + row][first + column] -= part;
        }
      }
    }
    ohms = null;
  }

  /** A conductance to earth for one mode, whose shape over three nodes has a length of one. */
  void earth(int first, double[] shape, double conductance) {
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        siemens[first + row][first + column] += conductance * shape[row] * shape[column];
      }
    }
    ohms = null;
  }

  /**
   * Corrects the last solution for a branch that conducts only above a voltage of either sign, and
   * returns its current. The solution may already allow for some current in it.
   */
  double clamp(int from, int to, double limitVolts, double branchOhms, double allowedAmps) {
    double behindOhms = transferOhms(from, from, to) - transferOhms(to, from, to);
    double open = volts[from] - (to == EARTH ? 0 : volts[to]) + allowedAmps * behindOhms;
    double amps =
        Math.copySign(Math.max(0, Math.abs(open) - limitVolts), open) / (behindOhms + branchOhms);
    for (int node = 0; node < volts.length; node++) {
      volts[node] -= (amps - allowedAmps) * transferOhms(node, from, to);
    }
    return amps;
  }

  private double transferOhms(int node, int from, int to) {
    return node == EARTH ? 0 : inverse()[from][node] - (to == EARTH ? 0 : inverse()[to][node]);
  }

  /** Injects modal currents: three aerial parts, then the zero mode. */
  void inject(int first, double[] modes, double sign) {
    for (int phase = 0; phase < 3; phase++) {
      injectedAmps[first + phase] += sign * (modes[phase] + modes[3]);
    }
  }

  double modalVolts(int first, int mode) {
    double zero = (volts[first] + volts[first + 1] + volts[first + 2]) / 3;
    return mode == 3 ? zero : volts[first + mode] - zero;
  }

  /** By column, so that a solution adds whole arrays, which the processor does several at once. */
  private double[][] inverse() {
    if (ohms == null) {
      ohms =
          new LUDecomposition(MatrixUtils.createRealMatrix(siemens), 0)
              .getSolver()
              .getInverse()
              .transpose()
              .getData();
    }
    return ohms;
  }

  void solve() {
    double[][] inverse = inverse();
    Arrays.fill(volts, 0);
    for (int column = 0; column < volts.length; column++) {
      double[] transferOhms = inverse[column];
      double amps = injectedAmps[column];
      for (int row = 0; row < volts.length; row++) {
        volts[row] += transferOhms[row] * amps;
      }
    }
    Arrays.fill(injectedAmps, 0);
  }
}
