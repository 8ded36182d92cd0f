package org.tripline.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;

/**
 * Ranks the loss of each branch (N-1): first those that leave no solution, then by λ, and last
 * those that split the network. Large cases have hundreds of spurs, which would bury the ranking if
 * they came first.
 */
public final class OutageRanking {
  /** As the number of exact margins, it turns screening off. */
  public static final int ALL = Integer.MAX_VALUE;

  /** Fixed, so that which rows are exact does not depend on the number of cores. */
  private static final int BATCH = 8;

  private final Grid grid;
  private final boolean qLimits;
  private final Margin.Method method;
  private final PowerFlow flow;
  private final Margin.Traced intact;
  private final BitSet bridges;
  private final double loadMegawatts;

  /** Throws {@link BadInputException} if the intact network has no margin. */
  public OutageRanking(Grid grid, boolean qLimits, Margin.Method method) {
    this.grid = grid;
    this.qLimits = qLimits;
    this.method = method;
    grid.requireWhole();
    flow = new PowerFlow(grid, qLimits);
    intact = Margin.trace(flow, method);
    bridges = Bridges.of(grid);
    loadMegawatts = grid.loadPu() * grid.baseMva();
  }

  /** The margin with every branch in. */
  public Margin intact() {
    return intact.margin();
  }

  /**
   * Works on all cores.
   *
   * @param exactWorst how many of the lowest margins must be exact. With reactive limits all are
   * @param progress is called once for each branch, from any thread
   */
  public List<Outage> onAllCores(int exactWorst, Runnable progress) {
    return rank(exactWorst, (branches, work) -> branches.parallel().forEach(work), progress);
  }

  /**
   * Works on the caller's thread. Before each branch it asks whether it is {@code abandoned}, and
   * then throws {@link CancellationException}.
   */
  public List<Outage> onThisThread(int exactWorst, BooleanSupplier abandoned) {
    return rank(
        exactWorst,
        (branches, work) ->
            branches.forEach(
                branch -> {
                  if (abandoned.getAsBoolean()) {
                    throw new CancellationException();
                  }
                  work.accept(branch);
                }),
        () -> {});
  }

  private interface Workers {
    void run(IntStream branches, IntConsumer work);
  }

  private List<Outage> rank(int exactWorst, Workers workers, Runnable progress) {
    Outage[] outages = new Outage[grid.branches().size()];
    OutageScreen screen =
        qLimits || exactWorst >= outages.length ? null : new OutageScreen(flow, intact.end());
    workers.run(
        IntStream.range(0, outages.length),
        n -> {
          outages[n] = firstLook(n, screen);
          progress.run();
        });
    for (int[] batch = inDoubt(outages, exactWorst);
        batch.length > 0;
        batch = inDoubt(outages, exactWorst)) {
      workers.run(Arrays.stream(batch), n -> outages[n] = exact(grid.branches().get(n)));
    }
    return Arrays.stream(outages)
        .sorted(Comparator.comparing(Outage::splits).thenComparingDouble(OutageRanking::lambda))
        .toList();
  }

  /** The lowest of the bounds that are not above the last margin that must be exact. */
  private static int[] inDoubt(Outage[] outages, int exactWorst) {
    double last =
        Arrays.stream(outages)
            .filter(outage -> outage.left() != null && !isScreened(outage))
            .mapToDouble(OutageRanking::lambda)
            .sorted()
            .skip(exactWorst - 1)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    return IntStream.range(0, outages.length)
        .filter(n -> isScreened(outages[n]) && lambda(outages[n]) <= last)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> lambda(outages[n])))
        .limit(BATCH)
        .mapToInt(n -> n)
        .toArray();
  }

  private static boolean isScreened(Outage outage) {
    return outage.left() != null && outage.left().screened();
  }

  private static double lambda(Outage outage) {
    return outage.left() == null ? -1 : outage.left().lambda();
  }

  private Outage firstLook(int index, @Nullable OutageScreen screen) {
    Grid.Branch branch = grid.branches().get(index);
    if (bridges.get(index)) {
      // A part that has a slack bus of its own and a DC line to the rest is not cut off.
      String split = grid.splitWithout(branch);
      return split == null ? exact(branch) : new Outage(grid.name(branch), null, true, split);
    }
    OutageScreen.Bound bound = screen == null ? null : screen.bound(branch).orElse(null);
    if (bound == null) {
      return exact(branch);
    }
    double lambda = bound.lambda();
    int weakest = grid.number(bound.weakestBus());
    return solved(branch, new Outage.Left(lambda, lambda * loadMegawatts, lambda, weakest, true));
  }

  private Outage exact(Grid.Branch branch) {
    try {
      Margin m = Margin.trace(flow.without(branch), method).margin();
      int weakest = m.weakest().get(0).bus();
      return solved(
          branch, new Outage.Left(m.lambda(), m.megawatts(), m.stableLambda(), weakest, false));
    } catch (BadInputException unsolved) {
      return new Outage(grid.name(branch), null, false, unsolved.getMessage());
    }
  }

  private Outage solved(Grid.Branch branch, Outage.Left left) {
    return new Outage(grid.name(branch), left, false, null);
  }
}
