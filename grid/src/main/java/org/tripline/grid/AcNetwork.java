package org.tripline.grid;

import java.util.List;
import org.tripline.grid.Admittance.Term;

/**
 * The power that flows from each bus into the network, and its derivatives, at a state of [θ0, V0,
 * θ1, V1, ...]. It never changes, so threads may share it.
 */
final class AcNetwork {
  /** Takes the derivatives of P and Q at one bus by θ and V at another. They add up. */
  interface Derivatives {
    void add(int row, int column, double pByAngle, double qByAngle, double pByV, double qByV);
  }

  private final int buses;

  // The terms G + jB of the admittance matrix.
  private final int[] rows;
  private final int[] columns;
  private final double[] g;
  private final double[] b;

  private AcNetwork(int buses, int[] rows, int[] columns, double[] g, double[] b) {
    this.buses = buses;
    this.rows = rows;
    this.columns = columns;
    this.g = g;
    this.b = b;
  }

  static AcNetwork of(Grid grid) {
    Admittance y = new Admittance();
    for (int i = 0; i < grid.buses().size(); i++) {
      y.shunt(i, grid.buses().get(i).shunt());
    }
    grid.branches().forEach(b -> y.branch(b.from(), b.to(), b.z(), b.charging(), b.tap()));
    return of(grid.buses().size(), y.summed());
  }

  /** One branch alone, from bus 0 to bus 1. */
  static AcNetwork of(Grid.Branch branch) {
    return of(2, terms(branch, 0, 1));
  }

  private static AcNetwork of(int buses, List<Term> terms) {
    int n = terms.size();
    AcNetwork network = new AcNetwork(buses, new int[n], new int[n], new double[n], new double[n]);
    for (int t = 0; t < n; t++) {
      Term term = terms.get(t);
      network.rows[t] = term.row();
      network.columns[t] = term.column();
      network.g[t] = term.y().re();
      network.b[t] = term.y().im();
    }
    return network;
  }

  private static List<Term> terms(Grid.Branch branch, int from, int to) {
    Admittance y = new Admittance();
    y.branch(from, to, branch.z(), branch.charging(), branch.tap());
    return y.summed();
  }

  /** The branch's terms keep their places, so one ordering serves every outage. */
  AcNetwork without(Grid.Branch branch) {
    AcNetwork rest = new AcNetwork(buses, rows, columns, g.clone(), b.clone());
    for (Term term : terms(branch, branch.from(), branch.to())) {
      int t = placeOf(term.row(), term.column());
      rest.g[t] -= term.y().re();
      rest.b[t] -= term.y().im();
    }
    return rest;
  }

  private int placeOf(int row, int column) {
    int t = 0;
    while (rows[t] != row || columns[t] != column) {
      t++;
    }
    return t;
  }

  /** S_i = Σ V_i·conj(Y_ij·V_j), as [P0, Q0, P1, Q1, ...]. */
  double[] injections(double[] state) {
    double[] v = rectangular(state);
    double[] power = new double[2 * buses];
    for (int t = 0; t < rows.length; t++) {
      int i = 2 * rows[t];
      int j = 2 * columns[t];
      double re = g[t] * v[j] - b[t] * v[j + 1];
      double im = g[t] * v[j + 1] + b[t] * v[j];
      power[i] += v[i] * re + v[i + 1] * im;
      power[i + 1] += v[i + 1] * re - v[i] * im;
    }
    return power;
  }

  /** A term s of S_i changes by −j·s with θ_j and s/V_j with V_j, and by j·s and s/V_i at i. */
  void differentiate(double[] state, Derivatives out) {
    double[] v = rectangular(state);
    for (int t = 0; t < rows.length; t++) {
      int i = 2 * rows[t];
      int j = 2 * columns[t];
      double re = g[t] * v[j] - b[t] * v[j + 1];
      double im = g[t] * v[j + 1] + b[t] * v[j];
      double p = v[i] * re + v[i + 1] * im;
      double q = v[i + 1] * re - v[i] * im;
      out.add(i, j, q, -p, p / state[j + 1], q / state[j + 1]);
    }
    double[] power = injections(state);
    for (int i = 0; i < power.length; i += 2) {
      double p = power[i];
      double q = power[i + 1];
      out.add(i, i, -q, p, p / state[i + 1], q / state[i + 1]);
    }
  }

  private double[] rectangular(double[] state) {
    double[] v = new double[2 * buses];
    for (int i = 0; i < v.length; i += 2) {
      v[i] = state[i + 1] * Math.cos(state[i]);
      v[i + 1] = state[i + 1] * Math.sin(state[i]);
    }
    return v;
  }
}
