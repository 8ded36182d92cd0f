package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.testing.Needs;

class GridCommandsTest {
  private static final Path CASE = Needs.projectFile("examples/ieee14.m");

  @TempDir Path folder;

  @Test
  void marginPrintsTheSameFigureInEachForm() {
    JsonNode json = run("margin", "--q-limits --json").jsonLines().get(0);
    assertThat(json.get("lambda").asDouble()).isEqualTo(0.777995);
    assertThat(json.get("margin_mw").asDouble()).isCloseTo(201.5, within(0.01));
    assertThat(json.get("weakest_bus").asInt()).isEqualTo(14);
    assertThat(json.get("limits").findValuesAsText("bus"))
        .containsExactlyInAnyOrder("2", "3", "6", "8");
    assertThat(run("margin", "--q-limits --csv --continuation").out())
        .startsWith("lambda,margin_mw,weakest_bus")
        .contains("\n0.777995,");
    assertThat(run("margin", "--q-limits").out())
        .contains("lambda 0.777995, 201.5 MW", "Stage one", "Stage two");
  }

  @Test
  void outagesAreRankedWorstFirstAndSplitsLast() {
    Cli cli = run("margin", "--n-1 --q-limits --json");
    List<JsonNode> rows = cli.jsonLines();
    assertThat(rows).hasSize(20);
    assertThat(rows.get(0).get("lambda").isNull()).isTrue();
    assertThat(rows.get(0).get("problem").asText()).contains("does not converge");
    assertThat(rows.subList(1, 19).stream().map(row -> row.get("lambda").asDouble()).toList())
        .isSorted();
    assertThat(rows.get(19).get("problem").asText()).contains("split", "bus 8");
    assertThat(
            run("margin", "--q-limits --json --without " + rows.get(1).get("branch").asText())
                .jsonLines()
                .get(0)
                .get("lambda"))
        .isEqualTo(rows.get(1).get("lambda"));
    assertThat(cli.err()).contains("20/20");
  }

  @Test
  void screenedRowsAreMarkedUnlessAllAreExact() {
    Path thirty = Needs.shared("field/matpower/case30.m");
    List<String> quick = Cli.run("margin", thirty, "--n-1", "--csv").out().lines().toList();
    List<String> exact =
        Cli.run("margin", thirty, "--n-1", "--csv", "--exact").out().lines().toList();
    assertThat(quick.get(0))
        .isEqualTo("branch,lambda,margin_mw,weakest_bus,stable_lambda,problem,method");
    assertThat(quick).hasSameSizeAs(exact).anyMatch(row -> row.endsWith(",screened"));
    assertThat(exact).noneMatch(row -> row.endsWith(",screened"));
    assertThat(quick.subList(1, 21))
        .isEqualTo(exact.subList(1, 21))
        .allMatch(row -> row.endsWith(",exact"));
  }

  @Test
  void thePlaceCountsFromTheFirstBusNamed() {
    Cli cli = run("sag", "--line 2-3 --at 0.25 --fault AG --open 2 --csv");
    assertThat(cli.out().lines()).hasSize(15).first().isEqualTo("bus,va,vb,vc");
    assertThat(cli.err()).contains("assumptions");
    assertThat(run("sag", "--line 3-2 --at 0.75 --fault ag --open 2 --csv").out())
        .isEqualTo(cli.out());
    assertThat(run("sag", "--line 3-2 --at 0.75 --fault ag --open 3 --csv").out())
        .isNotEqualTo(cli.out());
  }

  @Test
  void aSweepListsJustTheFaultsBelowTheThreshold() {
    String sweep =
        "--bus 5 --json --sequence "
            + Needs.projectFile("examples/ieee14-sequence.m")
            + " --rf 0.01 ";
    List<JsonNode> all = run("sag", sweep + "--below 2").jsonLines();
    assertThat(all).hasSize(16 * 3 * 4 * 11);
    List<JsonNode> deep = run("sag", sweep + "--below 0.5").jsonLines();
    assertThat(deep)
        .isEqualTo(all.stream().filter(row -> row.get("lowest").asDouble() < 0.5).toList());
    JsonNode row =
        deep.stream()
            .filter(r -> r.get("open").isInt() && r.get("fault").asText().equals("AG"))
            .findFirst()
            .orElseThrow();
    String single =
        "--fault AG --line "
            + row.get("line").asText()
            + " --at "
            + row.get("at")
            + " --open "
            + row.get("open");
    assertThat(run("sag", sweep + single).jsonLines().get(0).get("va"))
        .isEqualTo(row.get("lowest"));
  }

  @ParameterizedTest
  @CsvSource({
    "margin, --q-limits, 2, Stage two",
    "sag, --line 2-3 --at 0.4 --fault BC --bus 5, 3, Open at bus 3"
  })
  void aPlotStandsAlone(String command, String options, int curves, String label)
      throws IOException {
    Path page = folder.resolve("plot.html");
    assertThat(run(command, options + " --html " + page).status()).isZero();
    String html = Files.readString(page);
    assertThat(html).contains(label).doesNotContain("http", "src=", "NaN");
    assertThat(html.split("<polyline", -1)).hasSize(curves + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "margin, --without 7-8, bus 8",
    "margin, --exact, Add --n-1",
    "margin, --json --csv, exclude each other",
    "sag, --line 2-3 --at 1.5 --fault AG, from 0 to 1",
    "sag, --line 2-3 --at 0.5 --fault AG --rf -1, per unit",
    "sag, --line 2-3 --at 0.5 --fault AG --open 4, not an end",
    "sag, --line 2-3 --at 0.5 --fault AG --bus 99, bus 99",
    "sag, --line 2-9 --at 0.5 --fault AG, no branch 2-9",
    "sag, --line two --at 0.5 --fault AG, not a branch",
    "sag, --line 5-6 --at 0.5 --fault AG, transformer",
    "sag, --line 2-3, give --line",
    "sag, --below 0.7, --bus"
  })
  void badInputGetsAMessageAndNoNumber(String command, String options, String message) {
    Cli cli = run(command, options);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
    assertThat(cli.out()).isEmpty();
  }

  private static Cli run(String command, String options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, CASE),
                Arrays.stream(options.split(" (?=--)", -1))
                    .flatMap(option -> Arrays.stream(option.split(" ", 2))))
            .toArray());
  }
}
