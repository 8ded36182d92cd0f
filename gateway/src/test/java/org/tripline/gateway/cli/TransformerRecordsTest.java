package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.testing.Needs;

/** The transformer differential on records of real plant, and of other people's simulators. */
class TransformerRecordsTest {
  /** Its rated current is 100 A on both sides. */
  private static final String UNKNOWN_RATING =
      """
      frequency: 50 Hz
      streams:
        H: {replay: {currents: %s, current_ratio: %s}}
        L: {replay: {currents: %s, current_ratio: %s}}
      bays: {H: {ct: 100 A, voltages: []}, L: {ct: 100 A, voltages: [], reversed: %b}}
      transformers:
        T1:
          rating: 1.732 MVA
          vector_group: Yy0
          windings: {H: {voltage: 10 kV}, L: {voltage: 10 kV}}
      """;

  /** Two generators on one transformer, whose ratio is fitted on the load. */
  private static final String STEP_UP =
      """
      frequency: 60 Hz
      streams:
        H: {replay: {currents: [16, 17, 18, 15]}}
        G1: {replay: {currents: [5, 6, 7]}}
        G2: {replay: {currents: [12, 13, 14]}}
      bays:
        H: {ct: 400 A, voltages: [], reversed: true}
        G1: {ct: 2000 A, voltages: []}
        G2: {ct: 2000 A, voltages: []}
      transformers:
        T1:
          rating: %d MVA
          vector_group: %s
          windings:
            H: {voltage: 183.5 kV, neutral: {channel: IN}}
            G1: {voltage: 13.8 kV}
            G2: {voltage: 13.8 kV}
      """;

  @TempDir Path folder;

  private static List<JsonNode> replay(Path settings, String record) {
    Cli replay = Cli.run("replay", "--json", "--config", settings, Needs.shared(record + ".cfg"));
    assertThat(replay.status()).as(replay.err()).isZero();
    return replay.jsonLines();
  }

  private List<JsonNode> field(String settings, String record) throws IOException {
    return replay(
        Files.writeString(folder.resolve("t.yaml"), settings), "field/comtrade/" + record);
  }

  private static List<Double> millisOf(String type, List<JsonNode> events) {
    return events.stream()
        .filter(event -> event.get("type").asText().equals(type))
        .map(event -> event.get("t_ms").asDouble())
        .toList();
  }

  private static void assertArmedAndStable(List<JsonNode> events) {
    assertThat(millisOf("trip", events)).isEmpty();
    assertThat(events)
        .noneMatch(
            event ->
                event.path("source").asText().equals("transformer T1")
                    && event.path("active").asBoolean());
  }

  @ParameterizedTest
  @CsvSource({
    "rtds-transformer, rtds_transformer_internal_a, 2, 10",
    "rtds-transformer3, rtds_transformer3_internal_ab, 3, 40"
  })
  void tripsEveryWindingForAnInternalFault(
      String example, String record, int breakers, double withinMillis) {
    assertThat(
            millisOf(
                "trip",
                replay(
                    Needs.projectFile("examples/" + example + ".yaml"),
                    "field/comtrade/" + record)))
        .hasSize(breakers)
        .allSatisfy(millis -> assertThat(millis).isBetween(1000.0, 1000 + withinMillis));
  }

  @ParameterizedTest
  @CsvSource({
    "rtds-transformer, rtds_transformer_energise",
    "rtds-transformer3, rtds_transformer3_external_abc"
  })
  void holdsForTheSimulatorsOtherEvents(String example, String record) {
    assertArmedAndStable(
        replay(Needs.projectFile("examples/" + example + ".yaml"), "field/comtrade/" + record));
  }

  /** Only an armed zone starts, so it is the wave's shape that holds it. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5, 5})
  void holdsForRealInrushAtAnyRating(double ratedSecondaryAmps) throws IOException {
    String settings =
        UNKNOWN_RATING.formatted(
            "[5, 6, 7]", 100 / ratedSecondaryAmps, "[5, 6, 7]", "0.000001", false);
    for (String record : List.of("field_inrush_1", "field_inrush_2")) {
      List<JsonNode> events = field(settings, record);
      assertArmedAndStable(events);
      assertThat(millisOf("start", events).get(0)).isBetween(70.0, 90.0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3.5, 5})
  void holdsForARealMotorStartWithSaturatedCts(double ratedSecondaryAmps) throws IOException {
    double ratio = 100 / ratedSecondaryAmps;
    assertArmedAndStable(
        field(
            UNKNOWN_RATING.formatted("[1, 2, 3]", ratio, "[4, 5, 6]", ratio, false),
            "field_motor_start"));
    assertThat(
            millisOf(
                    "trip",
                    field(
                        UNKNOWN_RATING.formatted("[1, 2, 3]", ratio, "[4, 5, 6]", ratio, true),
                        "field_motor_start"))
                .get(0))
        .as("with one side reversed")
        .isLessThan(120);
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 50, 100})
  void holdsForARealThroughFault(int megaVoltAmps) throws IOException {
    String record = "field_transformer_through_fault";
    assertArmedAndStable(field(STEP_UP.formatted(megaVoltAmps, "YNd1d1"), record));
    assertThat(millisOf("trip", field(STEP_UP.formatted(megaVoltAmps, "YNd7d7"), record)).get(0))
        .as("with a wrong vector group")
        .isLessThan(250);
  }

  @ParameterizedTest
  @CsvSource({
    "01-solid-AG, AG, H",
    "03-solid-BCG, BCG, H",
    "05-solid-CA, CA, L",
    "07-solid-ABC, ABC, L"
  })
  void reportsTheTypeAndTheWinding(String record, String type, String winding) {
    assertThat(
            replay(
                Needs.projectFile("examples/transformer220.yaml"),
                "records/transformer220/" + record))
        .filteredOn(
            event ->
                event.get("type").asText().equals("fault")
                    && event.path("zone").asText().equals("T1"))
        .extracting(event -> event.get("fault").asText() + " at " + event.path("winding").asText())
        .containsExactly(type + " at " + winding);
  }
}
