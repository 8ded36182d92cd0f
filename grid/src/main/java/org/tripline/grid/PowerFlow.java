package org.tripline.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.grid.Admittance.Term;
import org.tripline.grid.Grid.Kind;
import org.tripline.grid.SparseMatrix.Factors;
import org.tripline.input.BadInputException;

/**
 * Newton's method on a network whose loads and generation are scaled by 1+λ. For one thread.
 *
 * <p>A state is [θ0, V0, θ1, V1, ..., λ]. A quantity that is held keeps its place, with a trivial
 * equation, so the Jacobian keeps one pattern as generators reach their limits.
 */
final class PowerFlow {
  private static final double MISMATCH_PU = 1e-8;
  private static final int MOST_ITERATIONS = 30;

  /** Old factors serve for as long as each iteration leaves less than this part of the mismatch. */
  private static final double FAST = 0.3;

  /** A solution, with d(state)/dλ and the reactive output of each bus that is at a limit. */
  static final class Point {
    final double[] state;
    final double[] tangent;
    final Map<Integer, Double> limited;
    final Factors jacobian;

    private Point(
        double[] state, double[] tangent, Map<Integer, Double> limited, Factors jacobian) {
      this.state = state;
      this.tangent = tangent;
      this.limited = limited;
      this.jacobian = jacobian;
    }

    double lambda() {
      return state[state.length - 1];
    }

    double volts(int bus) {
      return state[2 * bus + 1];
    }

    double sensitivity(int bus) {
      return Math.abs(tangent[2 * bus + 1]);
    }

    double[] ahead(double deltaLambda) {
      double[] next = state.clone();
      Arrays.setAll(next, k -> state[k] + deltaLambda * tangent[k]);
      return next;
    }
  }

  final Grid grid;

  /** The buses whose reactive limits apply. */
  final int[] limitable;

  final double[] maxQ;
  final double[] minQ;
  final double[] setVolts;
  int flows;
  int factorisations;

  private final int buses;
  private final List<Term> terms;
  private final double[] growth;
  private final double[] fixedQ;

  /** What DC lines put in, as [P0, Q0, P1, Q1, ...]. It does not grow with λ. */
  private final double[] converted;

  private final SparseMatrix matrix;

  PowerFlow(Grid grid, boolean qLimits) {
    this.grid = grid;
    buses = grid.buses().size();
    maxQ = new double[buses];
    minQ = new double[buses];
    setVolts = new double[buses];
    fixedQ = new double[buses];
    growth = new double[2 * buses];
    matrix = new SparseMatrix(2 * buses);
    Admittance y = new Admittance();
    for (int i = 0; i < buses; i++) {
      Grid.Bus bus = grid.buses().get(i);
      y.shunt(i, bus.shunt());
      growth[2 * i] = -bus.load().re();
      growth[2 * i + 1] = -bus.load().im();
    }
    grid.branches().forEach(b -> y.branch(b.from(), b.to(), b.z(), b.charging(), b.tap()));
    terms = y.summed();
    for (Grid.Generator g : grid.generators()) {
      growth[2 * g.bus()] += g.power().re();
      fixedQ[g.bus()] += g.power().im();
      maxQ[g.bus()] += g.maxQ();
      minQ[g.bus()] += g.minQ();
      setVolts[g.bus()] = g.setVoltage();
    }
    converted = new double[2 * buses];
    for (Grid.DcLine line : grid.dcLines()) {
      convert(line.from(), line.intoFrom());
      convert(line.to(), line.intoTo());
    }
    limitable =
        IntStream.range(0, buses)
            .filter(i -> qLimits && grid.buses().get(i).kind() == Kind.PV)
            .toArray();
  }

  private void convert(int bus, Complex power) {
    converted[2 * bus] += power.re();
    converted[2 * bus + 1] += power.im();
  }

  /** The case as it is given. */
  Point base() {
    double[] start = new double[2 * buses + 1];
    for (int i = 0; i < buses; i++) {
      Grid.Bus bus = grid.buses().get(i);
      start[2 * i] = bus.voltage().radians();
      start[2 * i + 1] = bus.kind() == Kind.PQ ? bus.voltage().abs() : setVolts[i];
    }
    return ordinary(start, Map.of(), null)
        .orElseThrow(
            () -> {
              double[] error = mismatch(start, Map.of(), free(Map.of()));
              IntStream worst =
                  IntStream.range(0, buses)
                      .boxed()
                      .sorted(
                          Comparator.comparingDouble(
                              i -> -Math.hypot(error[2 * i], error[2 * i + 1])))
                      .limit(3)
                      .mapToInt(i -> i);
              return new BadInputException(
                  "the power flow does not converge. The case is furthest from balance at "
                      + grid.listed(worst)
                      + ". Check the loads and impedances there.");
            });
  }

  /**
   * Solves at the λ of {@code start}, putting generators on their limits until none is past one.
   * The tangent is rough: it comes from the last factors that the iteration made.
   */
  Optional<Point> ordinary(double[] start, Map<Integer, Double> held, @Nullable Factors nearby) {
    flows++;
    double[] state = start.clone();
    Map<Integer, Double> limited = held;
    int before = factorisations;
    Optional<Factors> factors = converge(state, limited, nearby, 2 * buses);
    while (factors.isPresent()) {
      Map<Integer, Double> reached = limitsReached(state, limited, 0);
      if (reached.size() == limited.size()) {
        return factorisations == before
            ? exact(state, limited)
            : Optional.of(point(state, limited, factors.get()));
      }
      limited = reached;
      factors = converge(state, limited, null, 2 * buses);
    }
    return Optional.empty();
  }

  /** Solves with λ free, and with the variable at {@code held} kept as it starts. */
  Optional<Point> corrected(
      double[] start, Map<Integer, Double> limited, Factors nearby, int held) {
    flows++;
    double[] state = start.clone();
    return converge(state, limited, nearby, held).flatMap(used -> exact(state, limited));
  }

  /** The same solution with more limits held. It moves so little that one Jacobian serves. */
  Optional<Point> switched(Point at, Map<Integer, Double> limited, int held) {
    flows++;
    double[] state = at.state.clone();
    return converge(state, limited, null, held).map(factors -> point(state, limited, factors));
  }

  /** The limits already held, then those that are nearer than {@code withinPu}. */
  Map<Integer, Double> limitsReached(double[] state, Map<Integer, Double> held, double withinPu) {
    Map<Integer, Double> limited = new LinkedHashMap<>(held);
    double[] q = reactiveOutput(state);
    for (int i : limitable) {
      if (q[i] > maxQ[i] - withinPu) {
        limited.putIfAbsent(i, maxQ[i]);
      } else if (q[i] < minQ[i] + withinPu) {
        limited.putIfAbsent(i, minQ[i]);
      }
    }
    return limited;
  }

  double[] reactiveOutput(double[] state) {
    double[] power = injections(state, phasors(state));
    double[] q = new double[buses];
    Arrays.setAll(
        q,
        i -> power[2 * i + 1] - converted[2 * i + 1] - (1 + state[2 * buses]) * growth[2 * i + 1]);
    return q;
  }

  /**
   * Newton's iteration, in place. {@code nearby} are the factors of a Jacobian close to this one.
   */
  private Optional<Factors> converge(
      double[] state, Map<Integer, Double> limited, @Nullable Factors nearby, int held) {
    boolean[] free = free(limited);
    Factors factors = nearby;
    double before = Double.POSITIVE_INFINITY;
    // A step from a known solution can be tried again shorter, so it is given up sooner.
    int setbacksLeft = nearby == null ? 2 : 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] error = mismatch(state, limited, free);
      double size = Arrays.stream(error).map(Math::abs).max().orElse(0);
      if (size < MISMATCH_PU) {
        return factors == null ? jacobian(state, free) : Optional.of(factors);
      }
      if (!Double.isFinite(size) || (size > before && --setbacksLeft < 0)) {
        break;
      }
      if (factors == null || size > FAST * before) {
        factors = jacobian(state, free).orElse(null);
        if (factors == null) {
          break;
        }
      }
      before = size;
      double[] step = factors.solve(error);
      if (held < step.length) {
        double[] perLambda = perLambda(factors, free);
        double deltaLambda = -step[held] / perLambda[held];
        Arrays.setAll(step, k -> step[k] + deltaLambda * perLambda[k]);
        state[2 * buses] += deltaLambda;
      }
      for (int k = 0; k < step.length; k++) {
        state[k] += step[k];
      }
    }
    return Optional.empty();
  }

  /** A solution with its own Jacobian, and so its exact tangent. */
  Optional<Point> exact(double[] state, Map<Integer, Double> limited) {
    return jacobian(state, free(limited)).map(factors -> point(state, limited, factors));
  }

  private Point point(double[] state, Map<Integer, Double> limited, Factors factors) {
    double[] tangent = Arrays.copyOf(perLambda(factors, free(limited)), state.length);
    tangent[2 * buses] = 1;
    return new Point(state, tangent, limited, factors);
  }

  private double[] perLambda(Factors factors, boolean[] free) {
    double[] direction = new double[2 * buses];
    Arrays.setAll(direction, k -> free[k] ? growth[k] : 0);
    return factors.solve(direction);
  }

  Complex[] phasors(double[] state) {
    Complex[] v = new Complex[buses];
    Arrays.setAll(v, i -> Complex.polar(state[2 * i + 1], state[2 * i]));
    return v;
  }

  private boolean[] free(Map<Integer, Double> limited) {
    boolean[] free = new boolean[2 * buses];
    for (int i = 0; i < buses; i++) {
      Kind kind = grid.buses().get(i).kind();
      free[2 * i] = kind != Kind.SLACK;
      free[2 * i + 1] = kind == Kind.PQ || limited.containsKey(i);
    }
    return free;
  }

  private double[] mismatch(double[] state, Map<Integer, Double> limited, boolean[] free) {
    double[] power = injections(state, phasors(state));
    double[] error = new double[2 * buses];
    for (int k = 0; k < error.length; k++) {
      if (free[k]) {
        double generated = k % 2 == 0 ? 0 : limited.getOrDefault(k / 2, fixedQ[k / 2]);
        error[k] = (1 + state[2 * buses]) * growth[k] + generated + converted[k] - power[k];
      }
    }
    return error;
  }

  /** S_i = Σ V_i·conj(Y_ij·V_j), as [P0, Q0, P1, Q1, ...]. */
  private double[] injections(double[] state, Complex[] v) {
    double[] power = new double[state.length - 1];
    for (Term term : terms) {
      Complex s = share(term, v);
      power[2 * term.row()] += s.re();
      power[2 * term.row() + 1] += s.im();
    }
    return power;
  }

  private static Complex share(Term term, Complex[] v) {
    return v[term.row()].times(term.y().times(v[term.column()]).conjugate());
  }

  private Optional<Factors> jacobian(double[] state, boolean[] free) {
    factorisations++;
    Complex[] v = phasors(state);
    for (Term term : terms) {
      Complex s = share(term, v);
      int j = 2 * term.column();
      block(free, 2 * term.row(), j, s.times(new Complex(0, -1)), s.times(1 / state[j + 1]));
    }
    double[] power = injections(state, v);
    for (int i = 0; i < power.length; i += 2) {
      Complex s = new Complex(power[i], power[i + 1]);
      block(free, i, i, s.times(new Complex(0, 1)), s.times(1 / state[i + 1]));
      matrix.add(i, i, free[i] ? 0 : 1);
      matrix.add(i + 1, i + 1, free[i + 1] ? 0 : 1);
    }
    return matrix.factor();
  }

  private void block(boolean[] free, int i, int j, Complex byAngle, Complex byVolts) {
    matrix.add(i, j, free[i] && free[j] ? byAngle.re() : 0);
    matrix.add(i + 1, j, free[i + 1] && free[j] ? byAngle.im() : 0);
    matrix.add(i, j + 1, free[i] && free[j + 1] ? byVolts.re() : 0);
    matrix.add(i + 1, j + 1, free[i + 1] && free[j + 1] ? byVolts.im() : 0);
  }
}
