package org.tripline.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.grid.Grid.Kind;

class SlackAndDcLineTest {
  private static final String LINE = "1 2 0 0.5 0 0 0 0 0 0 1";

  /** 40 MW leave bus 1, and 40 − 2 − 0.05·40 = 36 MW arrive with 10 Mvar. Pt is stale. */
  private static final String DC = "mpc.dcline = [1 2 1 40 99 0 10 1 1 0 99 -9 9 -9 99 2 0.05];";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Grid read(String text) throws IOException {
    return CaseReader.read(Files.writeString(folder.resolve("case.m"), text), warnings::add);
  }

  private static String bus(int number, int type, int megawatts) {
    return "%s %s %s 0 0 0 1 1 0;".formatted(number, type, megawatts);
  }

  private static String generator(int bus, int status) {
    return "%s 0 0 20 -20 1 100 %s;".formatted(bus, status);
  }

  /** A load of 50 MW behind X = 0.5. With a generator, its bus is PV. */
  private static String twoBuses(String atLoad) {
    return TestCases.text(bus(1, 3, 0) + bus(2, 2, 50), generator(1, 1) + atLoad, LINE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theFirstPvBusOfTheBusMatrixStandsInForTheSlack(int typeOfFirst) throws IOException {
    Grid grid =
        read(
            TestCases.text(
                bus(1, typeOfFirst, 0) + bus(2, 2, 50) + bus(9, 2, 0) + bus(4, 2, 0),
                generator(1, 0) + generator(4, 1) + generator(9, 1),
                LINE));
    assertThat(grid.buses())
        .extracting(Grid.Bus::kind)
        .containsExactly(Kind.PQ, Kind.PQ, Kind.SLACK, Kind.PV);
    assertThat(warnings).last().asString().contains("case.m: bus 9, the first PV bus");
  }

  @Test
  void aSecondSlackNeedsNoStandIn() throws IOException {
    Grid grid =
        read(
            TestCases.text(
                bus(1, 3, 0) + bus(2, 2, 50) + bus(3, 3, 0),
                generator(2, 1) + generator(3, 1),
                LINE));
    assertThat(grid.buses())
        .extracting(Grid.Bus::kind)
        .containsExactly(Kind.PQ, Kind.PV, Kind.SLACK);
    assertThat(warnings).singleElement().asString().contains("slack bus 1 has no generator");
  }

  /** With Q put in, the line carries at most P = √(1 + 4·Q·X) / (2·X). */
  @ParameterizedTest
  @EnumSource
  void aDcLineDoesNotGrowWithTheLoad(Margin.Method method) throws IOException {
    assertThat(Margin.of(read(twoBuses("") + DC), false, method).lambda())
        .isCloseTo((Math.sqrt(1.2) + 0.36) / 0.5 - 1, within(1e-6));
    assertThat(warnings).singleElement().asString().contains("1 DC line is taken as fixed");
  }

  @Test
  void aConverterTakesNoneOfAGeneratorsReactiveLimit() throws IOException {
    Grid grid = read(twoBuses(generator(2, 1)) + DC);
    PowerFlow flow = new PowerFlow(grid, true);
    double lineMvarPu = (1 - Math.cos(Math.asin(0.14 * 0.5))) / 0.5;
    assertThat(flow.reactiveOutput(flow.base().state)[1]).isCloseTo(lineMvarPu - 0.1, within(1e-7));
    assertThat(Margin.of(grid, true, Margin.Method.TWO_STAGE).lambda())
        .isCloseTo((Math.sqrt(1.6) + 0.36) / 0.5 - 1, within(1e-6));
  }

  @Test
  void thePreFaultFlowOfAChangedNetworkKeepsItsDcLines() throws IOException {
    String doubled = twoBuses("").replace(LINE, LINE + ";" + LINE);
    Grid changed = read(doubled + DC).without("1-2:2").withLoad(2, 36, 10);
    assertThat(new Stage(changed, Map.of()).solved()[1].minus(Complex.ONE).abs()).isLessThan(1e-7);
  }

  @Test
  void aDcLineThatIsOutOfServiceChangesNothing() throws IOException {
    assertThat(read(twoBuses("") + DC.replace("[1 2 1", "[1 2 0"))).isEqualTo(read(twoBuses("")));
    assertThat(warnings).isEmpty();
  }

  @Test
  void anAreaBehindADcLineIsSolvedIfItHasASlack() throws IOException {
    String areas =
        TestCases.text(
                bus(1, 3, 0) + bus(2, 1, 20) + bus(3, 3, 0) + bus(4, 1, 0),
                generator(1, 1) + generator(3, 1),
                LINE + ";3 4 0 0.1 0 0 0 0 1 0 1")
            + DC.replace("[1 2", "[2 4");
    Grid grid = read(areas);
    assertThat(Margin.of(grid, false, Margin.Method.TWO_STAGE).lambda())
        .isCloseTo((1 - 0.4) / 0.2 - 1, within(1e-6));
    Path sequence =
        Files.writeString(
            folder.resolve("seq.m"), "seq.version = 1; seq.transformer = [3 4 1 0 0.1 1 3 1];");
    assertThat(SequenceData.read(sequence, grid).lagRadians(3, 2)).isEqualTo(Math.toRadians(30));
    assertThatThrownBy(read(areas.replace(bus(3, 3, 0), bus(3, 2, 0)))::requireWhole)
        .hasMessageContainingAll("buses 3, 4", "needs its own slack bus");
  }
}
