package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.gateway.settings.Examples;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.BusbarScenario;
import org.tripline.testset.transients.BusbarSimulator;
import org.tripline.testset.transients.Fault;

/** The busbar differential on public records, and its commands on simulated ones. */
class BusbarRecordsTest {
  @TempDir Path folder;

  private static List<JsonNode> run(String command, Path settings, Path record) {
    Cli cli = Cli.run(command, "--json", "--config", settings, record);
    assertThat(cli.status()).as(cli.err()).isLessThan(2);
    return cli.jsonLines();
  }

  private static Path field(String name) {
    return Needs.shared("field/comtrade/" + name + ".cfg");
  }

  private static List<JsonNode> ofType(String type, List<JsonNode> events) {
    return events.stream().filter(event -> event.get("type").asText().equals(type)).toList();
  }

  /** Each bay is named by its first channel, with a minus if it is reversed. */
  private Path busbar(List<String> bays, int ctAmps, int pickupAmps) throws IOException {
    StringBuilder streams = new StringBuilder("version: 1\nfrequency: 50 Hz\nstreams:\n");
    StringBuilder own = new StringBuilder("bays:\n");
    StringBuilder busbar =
        new StringBuilder("busbars:\n  Bus:\n    pickup: " + pickupAmps + " A\n    bays:\n");
    for (String bay : bays) {
      int first = Math.abs(Integer.parseInt(bay));
      streams.append(
          "  B%d: {replay: {currents: %s}}\n"
              .formatted(first, List.of(first, first + 1, first + 2)));
      own.append(
          "  B%d: {ct: %d A, voltages: [], reversed: %b}\n"
              .formatted(first, ctAmps, bay.startsWith("-")));
      busbar.append("      B%d: {}\n".formatted(first));
    }
    return Files.writeString(folder.resolve("bus.yaml"), "" + streams + own + busbar);
  }

  @ParameterizedTest
  @CsvSource({
    "field_220kv_ag_end1, 9 13 17 21 29 33, 33, 1600, 800, 210",
    "field_220kv_ag_external, 9 17 25 33 45 53 61, 17, 1600, 800, 80",
    "field_110kv_out_of_step, 12 16 20 24 28 32 36 -40 -44, 32, 600, 400, 855"
  })
  void holdsOnARealBusbarThatWouldTripWithABayLeftOut(
      String record,
      String channels,
      String leftOut,
      int ctAmps,
      int pickupAmps,
      double eventMillis)
      throws IOException {
    List<String> bays = new ArrayList<>(List.of(channels.split(" ", -1)));
    List<JsonNode> events = run("replay", busbar(bays, ctAmps, pickupAmps), field(record));
    // It was armed, and saw the current pass through.
    assertThat(ofType("decision", events))
        .anyMatch(
            event ->
                event.get("signal").asText().equals("87B secure")
                    && Math.abs(event.get("t_ms").asDouble() - eventMillis) < 5);
    assertThat(ofType("trip", events)).isEmpty();
    bays.remove(leftOut);
    List<JsonNode> without = run("replay", busbar(bays, ctAmps, pickupAmps), field(record));

    assertThat(ofType("trip", without).stream().limit(bays.size()))
        .hasSize(bays.size())
        .allSatisfy(
            trip -> {
              assertThat(trip.get("element").asText()).isEqualTo("87B");
              assertThat(trip.get("t_ms").asDouble()).isBetween(eventMillis, eventMillis + 50);
            });
  }

  @Test
  void tripsForTheSimulatorsInternalFaultAlone() {
    Path settings = Needs.projectFile("examples/rtds-bus4.yaml");
    assertThat(ofType("trip", run("replay", settings, field("rtds_bus4_external_bc")))).isEmpty();
    List<JsonNode> events = run("replay", settings, field("rtds_bus4_internal_a"));
    assertThat(ofType("trip", events))
        .hasSize(4)
        .allSatisfy(trip -> assertThat(trip.get("t_ms").asDouble()).isBetween(1000.0, 1030.0));
  }

  /** The bays of examples/bus220.yaml, with a fault on the bus after 250 ms. */
  private Path simulated(String type) throws IOException {
    BusbarScenario scenario = new BusbarScenario();
    for (String name : List.of("L1", "L2", "L3", "T1", "T2")) {
      BusbarScenario.Bay bay = new BusbarScenario.Bay(name, 1200);
      boolean source = name.startsWith("L");
      bay.amps = source ? 6e3 : 300 + 50 * scenario.bays.size();
      bay.impedanceRadians = source ? 1.45 : 0.4;
      bay.emfPerUnit = source ? 1 : 0;
      bay.emfRadians = 0.02 * scenario.bays.size();
      bay.joinSeconds[0] = BusbarScenario.ALWAYS;
      scenario.bays.add(bay);
    }
    scenario.faults.get(0).add(Fault.lasting(type, 0, 1, 0.25));
    Path record = folder.resolve("bus.cfg");
    ComtradeWriter.write(new BusbarSimulator(scenario).record("bus", 0.32), record);
    return record;
  }

  private Path settings(String from, String to) throws IOException {
    String text = Examples.text("bus220.yaml").replace("voltage: 220 kV", "voltages: []");
    return Files.writeString(folder.resolve("bus.yaml"), text.replace(from, to));
  }

  @ParameterizedTest
  @ValueSource(strings = {"BG", "CA", "ABG", "ABC"})
  void reportsTheFault(String type) throws IOException {
    assertThat(ofType("fault", run("replay", settings("", ""), simulated(type))))
        .filteredOn(report -> report.path("zone").asText().equals("Bus220"))
        .singleElement()
        .satisfies(report -> assertThat(report.get("fault").asText()).isEqualTo(type));
  }

  @Test
  void findsAReversedBayOnLoad() throws IOException {
    Path settings = settings("T2: {ct: 600 A, reversed: true", "T2: {ct: 600 A");
    assertThat(ofType("finding", run("onload", settings, simulated("AG"))))
        .singleElement()
        .satisfies(found -> assertThat(found.get("text").asText()).contains("at T2 are reversed"));
  }

  @Test
  void plotsTheDifferentialCurrent() throws IOException {
    Path page = folder.resolve("bus.html");
    Cli replay = Cli.run("replay", "--plot", page, "--config", settings("", ""), simulated("AG"));
    assertThat(replay.status()).as(replay.err()).isZero();
    assertThat(page).content().contains("Differential current of Bus220", "87B Bus220 operate");
  }
}
