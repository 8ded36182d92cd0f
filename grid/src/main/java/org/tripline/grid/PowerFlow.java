package org.tripline.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
      Vectors.add(next, deltaLambda, tangent);
      return next;
    }
  }

  /** Its buses and generators. After {@link #without} it still lists the branch. */
  final Grid grid;

  /** The buses whose reactive limits apply. */
  final int[] limitable;

  final double[] maxQ;
  final double[] minQ;
  final double[] setVolts;
  int flows;
  int factorisations;

  private final int buses;
  private final AcNetwork network;
  private final boolean[] freeOfLimits;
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
    network = AcNetwork.of(grid);
    freeOfLimits = new boolean[2 * buses];
    for (int i = 0; i < buses; i++) {
      Grid.Bus bus = grid.buses().get(i);
      freeOfLimits[2 * i] = bus.kind() != Kind.SLACK;
      freeOfLimits[2 * i + 1] = bus.kind() == Kind.PQ;
      growth[2 * i] = -bus.load().re();
      growth[2 * i + 1] = -bus.load().im();
    }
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

  private PowerFlow(PowerFlow intact, Grid.Branch out) {
    grid = intact.grid;
    buses = intact.buses;
    maxQ = intact.maxQ;
    minQ = intact.minQ;
    setVolts = intact.setVolts;
    fixedQ = intact.fixedQ;
    growth = intact.growth;
    converted = intact.converted;
    limitable = intact.limitable;
    freeOfLimits = intact.freeOfLimits;
    network = intact.network.without(out);
    matrix = intact.matrix.withSameOrdering();
  }

  /** A solver of its own for an outage. Any thread may ask, while this one is not solving. */
  PowerFlow without(Grid.Branch out) {
    return new PowerFlow(this, out);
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

  /** By bus, of the {@link #limitable} ones alone. */
  double[] reactiveOutput(double[] state) {
    double[] q = new double[buses];
    if (limitable.length > 0) {
      double[] power = network.injections(state);
      for (int i : limitable) {
        q[i] = power[2 * i + 1] - converted[2 * i + 1] - (1 + state[2 * buses]) * growth[2 * i + 1];
      }
    }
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
      double size = Vectors.largest(error);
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
        Vectors.add(step, deltaLambda, perLambda);
        state[2 * buses] += deltaLambda;
      }
      Vectors.add(state, 1, step);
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

  /** Which places of the state are solved for. */
  boolean[] free(Map<Integer, Double> limited) {
    boolean[] free = freeOfLimits.clone();
    limited.keySet().forEach(bus -> free[2 * bus + 1] = true);
    return free;
  }

  double[] mismatch(double[] state, Map<Integer, Double> limited, boolean[] free) {
    double[] power = network.injections(state);
    double[] error = new double[2 * buses];
    double scale = 1 + state[2 * buses];
    for (int k = 0; k < error.length; k++) {
      if (free[k]) {
        double generated = k % 2 == 0 ? 0 : fixedQ[k / 2];
        error[k] = scale * growth[k] + generated + converted[k] - power[k];
      }
    }
    limited.forEach((bus, q) -> error[2 * bus + 1] += q - fixedQ[bus]);
    return error;
  }

  private Optional<Factors> jacobian(double[] state, boolean[] free) {
    factorisations++;
    network.differentiate(
        state,
        (i, j, pByAngle, qByAngle, pByV, qByV) -> {
          matrix.add(i, j, free[i] && free[j] ? pByAngle : 0);
          matrix.add(i + 1, j, free[i + 1] && free[j] ? qByAngle : 0);
          matrix.add(i, j + 1, free[i] && free[j + 1] ? pByV : 0);
          matrix.add(i + 1, j + 1, free[i + 1] && free[j + 1] ? qByV : 0);
        });
    for (int k = 0; k < free.length; k++) {
      matrix.add(k, k, free[k] ? 0 : 1);
    }
    return matrix.factor();
  }
}
