package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.TappedLoad;
import org.tripline.testset.transients.TransformerData;

/** The commands on a line with a tapped transformer. */
class TapCommandsTest {
  private static final String TAP =
      "T1: {power: 40 MVA, impedance: 12 %, vector_group: Dyn1, at: 20 km}";

  @TempDir private Path folder;

  private Path settings(String... edits) throws IOException {
    String text = Files.readString(Needs.projectFile("examples/tap132.yaml"));
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return Files.writeString(folder.resolve("line.yaml"), text);
  }

  private Path record(double leadDegrees, Fault... onLowSide) {
    Scenario scenario = TappedLoad.tap132(TransformerData.dyn40());
    TappedLoad tap = Objects.requireNonNull(scenario.tap);
    tap.loadPerUnit = 1;
    tap.faults.addAll(List.of(onLowSide));
    scenario.leadDegrees = leadDegrees;
    scenario.instrumentError = 0.003;
    return ComtradeWriter.write(new LineSimulator(scenario).record(0.35), folder.resolve("event"));
  }

  @Test
  void checkGivesThePickupsAndTheLeastFault() throws IOException {
    Cli check = Cli.run("check", "-c", settings("ct: 800 A", "ct: 800 A, distance: {}"));
    assertThat(check.out())
        .contains(
            "line MN: 87LT 87LP 87LG,",
            "rated 175 A, 52.3 ohm",
            "52 A to earth, 2336 A between phases");
    assertThat(check.out() + check.err()).doesNotContain("sees through");
    assertThat(Cli.run("check", "-c", settings("Dyn1", "YNd11")).out())
        .contains("line MN: 87LT 87LP,", "so 87LG is off", "2336 A of any kind");
  }

  @Test
  void twoTapsCountAsOneOfTheirJointRating() throws IOException {
    String halves =
        TAP.replace("40", "20")
            + "\n      "
            + TAP.replace("40", "20").replace("T1", "T2").replace("20 km", "35 km");
    assertThat(Cli.run("check", "-c", settings(TAP, halves)).out())
        .contains("tap T2: 20 MVA at 35 km", "280 A of load, and 1822 A");
  }

  @Test
  void checkWarnsOfZonesThatSeeThroughTheTransformer() throws IOException {
    Cli check =
        Cli.run(
            "check", "-c", settings("40 MVA", "120 MVA", "ct: 800 A", "ct: 800 A, distance: {}"));
    assertThat(check.out() + check.err())
        .contains(
            "ends.M.distance.zone2: it sees through",
            "at 112 % of the line",
            "ends.M.distance.switch_onto_fault")
        .doesNotContain("distance.zone1", "ends.N.distance");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Dyn1|Dx5|is no vector group",
        "Dyn1|YNa0d1|autotransformer is not supported",
        "at: 20 km|at: 51 km|beyond the line's length of 50 km",
        "40 MVA|40 MW|Use one of: MVA, kVA",
        "length: 50 km|length: 50 km\\n    elements: [87LQ]|Add 87LT or 87LP"
      })
  void refusesWhatItCannotProtect(String from, String to, String reason) throws IOException {
    Cli check = Cli.run("check", "-c", settings(from, to.replace("\\n", "\n")));
    assertThat(check.status()).isEqualTo(2);
    assertThat(check.err()).contains(reason);
  }

  @Test
  void onLoadPassesTheTapsLoadAndStillFindsAReversedCt() throws IOException {
    Path load = record(12, Fault.lasting("BC", 0, 200, Double.NEGATIVE_INFINITY));
    Cli right = Cli.run("onload", "-c", settings(), load);
    assertThat(right.status()).as(right.out()).isZero();
    assertThat(right.out()).contains("is taken for the tap's load");
    Cli reversed = Cli.run("onload", "-c", settings("N: {ct", "N: {reversed: true, ct"), load);
    assertThat(reversed.status()).isEqualTo(1);
    assertThat(reversed.out()).contains("polarity");
    assertThat(
            Cli.run("onload", "-c", settings("    taps:\n      " + TAP + "\n", ""), load).status())
        .isEqualTo(1);
  }

  @Test
  void aLowSideFaultTripsOnlyIfTheTapIsNotSet() throws IOException {
    Path fault = record(5, Fault.lasting("ABC", 0, 0.01, 0.205));
    Path distance = settings("ct: 800 A", "ct: 800 A, distance: {}");
    assertThat(Cli.run("replay", "--json", "-c", distance, fault).out())
        .contains("87LG")
        .doesNotContain("\"type\":\"trip\"", "87LQ");
    assertThat(
            Cli.run("replay", "--json", "-c", settings("    taps:\n      " + TAP + "\n", ""), fault)
                .out())
        .contains("\"type\":\"trip\"");
  }
}
