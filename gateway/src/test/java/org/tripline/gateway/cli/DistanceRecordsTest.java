package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.testing.Needs;

/** Distance on records of real relays and recorders. */
class DistanceRecordsTest {
  private static final String ONE_END =
      """
      frequency: 50 Hz
      streams:
        M: {replay: {currents: %s, voltages: %s}}
      lines:
        L:
          voltage: %d kV
          length: %s km
          positive: {r: %s ohm/km, x: %s ohm/km}
          zero: {r: %s ohm/km, x: %s ohm/km}
          single_pole: true
          ends: {M: {ct: %d A, vt_side: bus, distance: {%s}}}
      """;

  @TempDir Path folder;

  private static List<JsonNode> replay(Path settings, String record) {
    Cli replay =
        Cli.run(
            "replay",
            "--json",
            "--config",
            settings,
            Needs.shared("field/comtrade/" + record + ".cfg"));
    assertThat(replay.status()).as(replay.err()).isZero();
    return replay.jsonLines();
  }

  private Path oneEnd(int currents, int voltages, Object... data) throws IOException {
    Stream<Object> channels =
        Stream.of(currents, voltages).map(first -> List.of(first, first + 1, first + 2));
    return Files.writeString(
        folder.resolve("end.yaml"),
        ONE_END.formatted(Stream.concat(channels, Stream.of(data)).toArray()));
  }

  private static List<JsonNode> ofType(List<JsonNode> events, String type) {
    return events.stream().filter(event -> event.get("type").asText().equals(type)).toList();
  }

  private static List<String> trips(List<JsonNode> events) {
    return ofType(events, "trip").stream()
        .map(
            trip ->
                trip.get("breaker").asText()
                    + " "
                    + trip.get("phases").asText()
                    + " "
                    + trip.get("element").asText())
        .toList();
  }

  private static double firstTripMillis(List<JsonNode> events) {
    return ofType(events, "trip").get(0).get("t_ms").asDouble();
  }

  @Test
  void aLongLinesEarthFaultTripsItsPoleBeforeTheInstalledRelayDid() {
    List<JsonNode> events =
        replay(Needs.projectFile("examples/field-230kv.yaml"), "field_sel421_230kv_cg");
    assertThat(trips(events)).containsExactly("M C 21-1");
    assertThat(firstTripMillis(events)).isBetween(85.0, 102.0);
    assertThat(365.5 * ofType(events, "fault").get(0).get("location").asDouble())
        .isCloseTo(235.3, within(8.0));
  }

  @Test
  void eachEndTripsPoleAAloneThenAllThreeOnTheRecloseAndTheHealthyLineHolds() throws IOException {
    for (List<JsonNode> events :
        List.of(
            replay(Needs.projectFile("examples/field-220kv-end1.yaml"), "field_220kv_ag_end1"),
            replay(
                oneEnd(45, 1, 220, 52.27, 0.0422, 0.3084, 0.1795, 0.6269, 1600, ""),
                "field_220kv_ag_end2"))) {
      assertThat(trips(events)).containsExactly("M A 21-1", "M ABC SOTF");
      assertThat(firstTripMillis(events)).isBetween(209.0, 220.0);
    }
    List<JsonNode> farEndOfHealthy =
        replay(
            oneEnd(17, 1, 220, 5.08, 0.0893, 0.3074, 0.2717, 0.6384, 1600, ""),
            "field_220kv_ag_external");
    assertThat(trips(farEndOfHealthy)).isEmpty();
    assertThat(farEndOfHealthy)
        .anyMatch(event -> event.path("signal").asText().equals("21 forward"));
  }

  /** The line's impedance is not published, so this one is long enough to hold the swing. */
  @Test
  void anOutOfStepIsASwingThatTripsOnlyAZoneThatItDoesNotBlock() throws IOException {
    List<JsonNode> blocked =
        replay(oneEnd(36, 1, 110, 250, 0.2, 0.4, 0.35, 1.2, 600, ""), "field_110kv_out_of_step");
    assertThat(blocked).anyMatch(event -> event.path("signal").asText().equals("68 swing"));
    assertThat(trips(blocked)).isEmpty();
    Path unblocked =
        oneEnd(36, 1, 110, 250, 0.2, 0.4, 0.35, 1.2, 600, "zone1: {swing_blocking: false}");
    assertThat(trips(replay(unblocked, "field_110kv_out_of_step"))).contains("M ABC 21-1");
  }
}
