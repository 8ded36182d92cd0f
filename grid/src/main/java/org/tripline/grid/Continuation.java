package org.tripline.grid;

import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tripline.grid.PowerFlow.Point;
import org.tripline.input.BadInputException;

/**
 * Continuation with an adaptive step, in the voltage that is changing fastest. It lands on each
 * limit and on the nose. Steps are measured by the λ that they add along the tangent.
 */
final class Continuation {
  /** The first step moves no variable further than this, whatever the size of the network. */
  private static final double FIRST_STEP = 0.1;

  private static final double LEAST_STEP = 1e-10;

  /** The step is sized for the corrector to move no variable further than this. */
  private static final double PREDICTOR_ERROR = 0.01;

  private static final double LAMBDA_TOLERANCE = 1e-7;
  private static final double LIMIT_TOLERANCE_PU = 1e-5;
  private static final double ANGLE_WEIGHT = 0.01;
  private static final double ROUNDING = 1e-12;
  private static final int MOST_STEPS = 20_000;

  /**
   * {@code stableLambda} is where the curve ends or, if sooner, where a limit makes it unstable.
   */
  record End(Point point, boolean atLimit, double stableLambda) {}

  private Continuation() {}

  static End from(Point start, PowerFlow flow, Consumer<Point> visited) {
    Point at = flow.exact(start.state, start.limited).orElse(start);
    double unstableFrom = Double.POSITIVE_INFINITY;
    double stride = FIRST_STEP;
    double cap = Double.POSITIVE_INFINITY;
    for (int n = 0; n < MOST_STEPS && stride > LEAST_STEP; n++) {
      int k = parameter(at);
      double pace = distance(at.state, at.ahead(1));
      double probe = 1e-6 / pace;
      double toLimit = probe * partToLimit(flow, at, at.ahead(probe), 0);
      double step = Math.min(Math.min(stride / pace, cap), toLimit);
      double[] guess = at.ahead(step);
      Point next = flow.corrected(guess, at.limited, at.jacobian, k).orElse(null);
      double error = next == null ? 0 : distance(guess, next.state);
      if (next == null || error > 10 * PREDICTOR_ERROR) {
        stride = step * pace / 2;
        continue;
      }
      if (partToLimit(flow, at, next.state, LIMIT_TOLERANCE_PU) < 1) {
        cap = step * partToLimit(flow, at, next.state, 0);
        continue;
      }
      // Near a nose λ is a parabola in the parameter. Its slope was 1 at the start of this step.
      double slope = at.tangent[k] / next.tangent[k];
      double bend = (1 - slope) / step;
      double toNose = bend > 0 ? slope * slope / bend : Double.POSITIVE_INFINITY;
      if (toNose / 2 < LAMBDA_TOLERANCE) {
        visited.accept(next);
        return new End(next, false, Math.min(unstableFrom, next.lambda()));
      }
      if (slope < 0) {
        cap = 1 / bend;
        continue;
      }
      cap = toNose;
      stride = Math.min(2 * stride, step * pace * Math.sqrt(PREDICTOR_ERROR / error));
      at = next;
      visited.accept(at);
      Map<Integer, Double> limited = flow.limitsReached(at.state, at.limited, LIMIT_TOLERANCE_PU);
      if (limited.size() > at.limited.size()) {
        Point held = flow.switched(at, limited, k).orElse(null);
        if (held == null) {
          break;
        }
        visited.accept(held);
        if (held.jacobian.sign() != at.jacobian.sign()) {
          unstableFrom = Math.min(unstableFrom, held.lambda());
          if (!goesOn(at, held, flow.grid)) {
            return new End(held, true, unstableFrom);
          }
        }
        at = held;
        cap = Double.POSITIVE_INFINITY;
      }
    }
    throw new BadInputException(
        "the continuation finds no point of collapse. Check the data around "
            + flow.grid.listed(Margin.weakestFirst(at).limit(3))
            + ".");
  }

  /**
   * Whether λ still grows after a limit has put the solution on the other half of a new curve. This
   * is MATPOWER's choice: go the way that turns least, but the opposite way if no load's voltage
   * was rising.
   */
  private static boolean goesOn(Point before, Point after, Grid grid) {
    boolean rising =
        IntStream.range(0, grid.buses().size())
            .anyMatch(
                bus ->
                    grid.buses().get(bus).kind() == Grid.Kind.PQ
                        && before.tangent[2 * bus + 1] > ROUNDING);
    return (IntStream.range(0, before.state.length)
                .mapToDouble(k -> before.tangent[k] * after.tangent[k])
                .sum()
            > 0)
        == rising;
  }

  /** The place in the state of the fastest voltage, or of an angle or λ if voltages hardly move. */
  static int parameter(Point point) {
    int fastest = 0;
    double most = 0;
    for (int k = 0; k < point.tangent.length; k++) {
      double pace = Math.abs(point.tangent[k]) * (k % 2 == 1 ? 1 : ANGLE_WEIGHT);
      if (pace > most) {
        most = pace;
        fastest = k;
      }
    }
    return fastest;
  }

  private static double distance(double[] a, double[] b) {
    double[] difference = a.clone();
    Vectors.add(difference, -1, b);
    return Vectors.largest(difference);
  }

  /**
   * How much of the straight way to {@code state} takes a generator {@code beyondPu} past a limit.
   */
  private static double partToLimit(PowerFlow flow, Point at, double[] state, double beyondPu) {
    double[] now = flow.reactiveOutput(at.state);
    double[] then = flow.reactiveOutput(state);
    double least = Double.POSITIVE_INFINITY;
    for (int i : flow.limitable) {
      double change = then[i] - now[i];
      if (change != 0 && !at.limited.containsKey(i)) {
        double room = change > 0 ? flow.maxQ[i] - now[i] : now[i] - flow.minQ[i];
        least =
            Math.min(least, (Math.max(room, LIMIT_TOLERANCE_PU / 2) + beyondPu) / Math.abs(change));
      }
    }
    return least;
  }
}
