package org.tripline.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tripline.grid.PowerFlow.Point;
import org.tripline.input.BadInputException;

/**
 * How far load and generation can grow together before the voltage collapses.
 *
 * @param stableLambda less than {@code lambda} if a reactive limit makes the curve unstable sooner
 * @param atLimit whether a reactive limit ends the curve before its nose
 * @param weakest the buses with the lowest voltage at the end, the weakest first
 * @param curve the voltage of the weakest bus at each solution
 */
public record Margin(
    double lambda,
    double megawatts,
    double stableLambda,
    boolean atLimit,
    List<Weak> weakest,
    List<Limit> limits,
    Work stageOne,
    Work stageTwo,
    List<Sample> curve) {
  private static final int WEAKEST_LISTED = 5;

  /** {@code CONTINUATION} leaves out stage one. */
  public enum Method {
    TWO_STAGE,
    CONTINUATION
  }

  public record Weak(int bus, double pu) {}

  public record Limit(int bus, double mvar) {}

  public record Work(int flows, int factorisations) {}

  public record Sample(int stage, double lambda, double pu) {}

  /** A margin, and the solution at which its curve ends. */
  record Traced(Margin margin, Point end) {}

  /** Throws {@link BadInputException}, naming buses, if the network has no margin to give. */
  public static Margin of(Grid grid, boolean qLimits, Method method) {
    grid.requireWhole();
    return trace(new PowerFlow(grid, qLimits), method).margin();
  }

  static Traced trace(PowerFlow flow, Method method) {
    Grid grid = flow.grid;
    double load = grid.loadPu();
    if (load <= 0) {
      throw new BadInputException("the case has no load to scale. Give a bus some Pd.");
    }
    List<double[]> states = new ArrayList<>();
    Consumer<Point> visited = point -> states.add(point.state);
    Point base = flow.base();
    visited.accept(base);
    Point near = method == Method.TWO_STAGE ? Approach.from(base, flow, visited) : base;
    Work one = new Work(flow.flows, flow.factorisations);
    int inStageOne = states.size();
    Continuation.End end = Continuation.from(near, flow, visited);
    Point last = end.point();
    int[] weak = weakestFirst(last).limit(WEAKEST_LISTED).toArray();
    Margin margin =
        new Margin(
            last.lambda(),
            last.lambda() * load * grid.baseMva(),
            end.stableLambda(),
            end.atLimit(),
            Arrays.stream(weak)
                .mapToObj(bus -> new Weak(grid.number(bus), last.volts(bus)))
                .toList(),
            last.limited.entrySet().stream()
                .map(
                    limit ->
                        new Limit(grid.number(limit.getKey()), limit.getValue() * grid.baseMva()))
                .toList(),
            one,
            new Work(flow.flows - one.flows(), flow.factorisations - one.factorisations()),
            IntStream.range(0, states.size())
                .mapToObj(
                    n ->
                        new Sample(
                            n < inStageOne ? 1 : 2,
                            states.get(n)[last.state.length - 1],
                            states.get(n)[2 * weak[0] + 1]))
                .toList());
    return new Traced(margin, last);
  }

  static IntStream weakestFirst(Point point) {
    return IntStream.range(0, point.state.length / 2)
        .boxed()
        .sorted(Comparator.comparingDouble(point::volts))
        .mapToInt(bus -> bus);
  }
}
