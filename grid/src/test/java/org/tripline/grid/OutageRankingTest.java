package org.tripline.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.input.BadInputException;

class OutageRankingTest {
  @TempDir Path folder;

  private static OutageRanking ranking(Grid grid, boolean qLimits) {
    return new OutageRanking(grid, qLimits, Margin.Method.TWO_STAGE);
  }

  private static Outage.Left left(Outage outage) {
    return Objects.requireNonNull(outage.left(), outage.branch());
  }

  /** A random tree with further branches: spurs, parallel circuits, taps and phase shifters. */
  private static Grid meshed(int seed) {
    Random random = new Random(seed);
    List<Grid.Bus> buses = new ArrayList<>();
    List<Grid.Generator> generators = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      Grid.Kind kind = i == 0 ? Grid.Kind.SLACK : i % 6 == 0 ? Grid.Kind.PV : Grid.Kind.PQ;
      Complex load = new Complex(0.2 * random.nextDouble(), 0.08 * random.nextDouble());
      buses.add(new Grid.Bus(i + 1, kind, load, Complex.ZERO, Complex.ONE));
      if (kind != Grid.Kind.PQ) {
        generators.add(new Grid.Generator(i, new Complex(0.5, 0), 1, -1, 1.02));
      }
    }
    List<Grid.Branch> branches = new ArrayList<>();
    for (int n = 1; n < 55; n++) {
      int to = n < buses.size() ? n : 1 + random.nextInt(buses.size() - 1);
      int from = random.nextInt(to);
      int circuit =
          1 + (int) branches.stream().filter(b -> b.from() == from && b.to() == to).count();
      Complex z = new Complex(0.03 * random.nextDouble(), 0.02 + 0.2 * random.nextDouble());
      branches.add(
          new Grid.Branch(
              from, to, circuit, z, 0.02, n % 7 == 0 ? 0.97 : 0, n % 14 == 0 ? 0.05 : 0));
    }
    return new Grid(100, buses, generators, branches);
  }

  /** Returns how many outages were screened. */
  private static int screenedAgreesWithExact(Grid grid, int worst) {
    OutageRanking ranking = ranking(grid, false);
    List<Outage> exact = ranking.onThisThread(OutageRanking.ALL, () -> false);
    List<Outage> quick = ranking.onAllCores(worst, () -> {});
    int head = worst + (int) exact.stream().filter(o -> o.left() == null && !o.splits()).count();
    assertThat(quick).hasSameSizeAs(grid.branches());
    assertThat(quick.stream().limit(head).toList()).isEqualTo(exact.stream().limit(head).toList());
    Map<String, Outage> byName = exact.stream().collect(Collectors.toMap(Outage::branch, o -> o));
    int screened = 0;
    for (Outage outage : quick) {
      Outage truth = Objects.requireNonNull(byName.get(outage.branch()));
      if (outage.left() != null && outage.left().screened()) {
        screened++;
        assertThat(left(outage).lambda())
            .as(outage.branch())
            .isLessThanOrEqualTo(left(truth).lambda());
      } else {
        assertThat(outage).isEqualTo(truth);
      }
    }
    return screened;
  }

  @ParameterizedTest
  @ValueSource(strings = {"case30", "case118", "case300"})
  void thePublicCasesKeepTheirWorstTwenty(String name) {
    assertThat(screenedAgreesWithExact(TestCases.outside(name), 20)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void madeUpNetworksKeepTheirWorstFive(int seed) {
    assertThat(screenedAgreesWithExact(meshed(seed), 5)).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anExactRowIsTheMarginOfTheNetworkWithoutThatBranch(boolean qLimits) {
    Grid grid = qLimits ? TestCases.ieee14() : meshed(1);
    // With limits, even the request for one exact margin screens nothing.
    for (Outage outage :
        ranking(grid, qLimits).onAllCores(qLimits ? 1 : OutageRanking.ALL, () -> {})) {
      Grid rest = grid.without(outage.branch());
      assertThat(outage.splits()).isEqualTo(rest.isSplit());
      if (outage.left() == null) {
        assertThatThrownBy(() -> Margin.of(rest, qLimits, Margin.Method.TWO_STAGE))
            .isInstanceOf(BadInputException.class)
            .hasMessage(outage.problem());
      } else {
        assertThat(left(outage).screened()).isFalse();
        assertThat(left(outage).lambda())
            .isCloseTo(Margin.of(rest, qLimits, Margin.Method.TWO_STAGE).lambda(), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theBridgesAreTheBranchesThatSplit(int seed) {
    Grid grid = meshed(seed);
    BitSet splitting = new BitSet();
    for (int n = 0; n < grid.branches().size(); n++) {
      splitting.set(n, grid.without(grid.branchNames().get(n)).isSplit());
    }
    assertThat(splitting.cardinality()).isPositive();
    assertThat(Bridges.of(grid)).isEqualTo(splitting);
  }

  @Test
  void anAreaWithItsOwnSlackAndADcLineIsNotCutOff() throws IOException {
    String line = " 0 0.5 0 0 0 0 0 0 1;";
    Grid grid =
        TestCases.read(
            folder,
            TestCases.text(
                    "1 3 0 0 0 0 1 1 0; 2 1 20 0 0 0 1 1 0; 3 3 0 0 0 0 1 1 0",
                    "1 0 0 20 -20 1 100 1; 3 0 0 20 -20 1 100 1",
                    "1 2" + line + "2 3" + line)
                + "mpc.dcline = [1 3 1 5 5 0 0 1 1 0 99 -9 9 -9 99 0 0];");
    // One line of X = 0.5 carries at most 1/(2X) = 100 MW, which is five times the load.
    assertThat(ranking(grid, false).onThisThread(1, () -> false))
        .hasSize(2)
        .allSatisfy(outage -> assertThat(left(outage).lambda()).isCloseTo(4, within(1e-5)));
  }

  @Test
  void anAbandonedRankingStopsAtTheNextBranch() {
    AtomicInteger asked = new AtomicInteger();
    assertThatThrownBy(
            () -> ranking(meshed(1), false).onThisThread(1, () -> asked.incrementAndGet() == 3))
        .isInstanceOf(CancellationException.class);
    assertThat(asked).hasValue(3);
  }
}
