package org.tripline.grid;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.tripline.grid.PowerFlow.Point;
import org.tripline.grid.SparseMatrix.Factors;

/**
 * Bounds the margin after an outage from below, without factoring the network again. It starts at
 * the intact network's nose, holds the voltage that collapses there, and leaves λ free. A solution
 * shows that the rest of the network carries that λ, so its nose lies no lower. That does not hold
 * with reactive limits. Threads may share it.
 *
 * <p>Each step solves (J − E·B·Eᵀ)·dx = mismatch + growth·dλ. J is the Jacobian at the nose, B the
 * branch's own 4×4 part of it, and E picks θ and V at the branch's ends. With S as the solution for
 * J alone, Woodbury's identity gives dx = S(mismatch) + S(E)·w, where (I − B·Eᵀ·S(E))·w =
 * B·Eᵀ·S(mismatch).
 */
final class OutageScreen {
  private static final int RANK = 4;
  private static final int MOST_ITERATIONS = 40;
  private static final double MISMATCH_PU = 1e-5;
  private static final double LAMBDA_STEP = 1e-6;

  /** Taken off a bound, for what the iteration has left undone. */
  private static final double LAMBDA_ALLOWANCE = 1e-5;

  /** {@code weakestBus} is the index of the bus with the lowest voltage at that λ. */
  record Bound(double lambda, int weakestBus) {}

  private final PowerFlow intact;
  private final Point nose;
  private final int held;
  private final boolean[] free;

  OutageScreen(PowerFlow intact, Point nose) {
    this.intact = intact;
    this.nose = nose;
    held = Continuation.parameter(nose);
    free = intact.free(Map.of());
  }

  /** Empty if the outage changes too much for the iteration to converge. */
  Optional<Bound> bound(Grid.Branch branch) {
    int[] ends = {2 * branch.from(), 2 * branch.from() + 1, 2 * branch.to(), 2 * branch.to() + 1};
    double[][] own = ownJacobian(branch, ends);
    double[][] responses = new double[RANK][];
    SparseMatrix coupling = new SparseMatrix(RANK);
    for (int column = 0; column < RANK; column++) {
      double[] unit = new double[free.length];
      unit[ends[column]] = free[ends[column]] ? 1 : 0;
      responses[column] = solveIntact(unit);
      double[] carried = times(own, responses[column], ends);
      for (int row = 0; row < RANK; row++) {
        coupling.add(row, column, (row == column ? 1 : 0) - carried[row]);
      }
    }
    Factors weights = coupling.factor().orElse(null);
    if (weights == null) {
      return Optional.empty();
    }
    PowerFlow rest = intact.without(branch);
    double[] state = nose.state.clone();
    int lambda = state.length - 1;
    double before = Double.POSITIVE_INFINITY;
    int setbacksLeft = 2;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] error = rest.mismatch(state, Map.of(), free);
      double size = Vectors.largest(error);
      if (!Double.isFinite(size) || (size > before && --setbacksLeft < 0)) {
        break;
      }
      before = size;
      double[] step = solveIntact(error);
      double[] w = weights.solve(times(own, step, ends));
      for (int column = 0; column < RANK; column++) {
        Vectors.add(step, w[column], responses[column]);
      }
      Vectors.add(state, 1, step);
      if (size < MISMATCH_PU && Math.abs(step[lambda]) < LAMBDA_STEP) {
        return boundAt(state);
      }
    }
    return Optional.empty();
  }

  private static Optional<Bound> boundAt(double[] state) {
    int weakest = 0;
    for (int bus = 1; bus < state.length / 2; bus++) {
      weakest = state[2 * bus + 1] < state[2 * weakest + 1] ? bus : weakest;
    }
    double lambda = state[state.length - 1] - LAMBDA_ALLOWANCE;
    return lambda > 0 && state[2 * weakest + 1] > 0
        ? Optional.of(new Bound(lambda, weakest))
        : Optional.empty();
  }

  /** B. The rows of held quantities count for nothing, since their responses are zero. */
  private double[][] ownJacobian(Grid.Branch branch, int[] ends) {
    double[][] own = new double[RANK][RANK];
    double[] atEnds = new double[RANK];
    Arrays.setAll(atEnds, k -> nose.state[ends[k]]);
    AcNetwork.of(branch)
        .differentiate(
            atEnds,
            (i, j, pByAngle, qByAngle, pByV, qByV) -> {
              own[i][j] += pByAngle;
              own[i + 1][j] += qByAngle;
              own[i][j + 1] += pByV;
              own[i + 1][j + 1] += qByV;
            });
    return own;
  }

  /** S: the change of the state, λ included, that takes up a mismatch in the intact network. */
  private double[] solveIntact(double[] mismatch) {
    double[] step = Arrays.copyOf(nose.jacobian.solve(mismatch), nose.state.length);
    Vectors.add(step, -step[held] / nose.tangent[held], nose.tangent);
    return step;
  }

  /** B·Eᵀ·step. */
  private static double[] times(double[][] own, double[] step, int[] ends) {
    double[] product = new double[RANK];
    for (int row = 0; row < RANK; row++) {
      for (int column = 0; column < RANK; column++) {
        product[row] += own[row][column] * step[ends[column]];
      }
    }
    return product;
  }
}
