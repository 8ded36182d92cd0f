package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** A line that relies on its ends' own functions: it has one, or its differential is blocked. */
class OwnEndsTest {
  private static final String LINE =
      """
      frequency: 50 Hz
      streams: {M: {}, N: {}}
      lines:
        MN:
          voltage: 500 kV
          length: 200 km
          positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
          zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
          ends: {%s}
          %s
      """;
  private static final String AT_ONCE = "{ct: 2000 A, overcurrent: {instantaneous: 1500 A}}";
  private static final String DELAYED =
      "{ct: 2000 A, overcurrent: {pickup: 1500 A, curve: definite_time, time_multiplier: 0.3}}";
  private static final String ONE = "M: " + AT_ONCE;
  private static final String BOTH = ONE + ", N: " + AT_ONCE;
  private static final String BLOCK = "block: {gocb_ref: block}";

  private static Yard yard(String ends, String keys, Fault... faults) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.addAll(List.of(faults));
    Yard yard = new Yard(LINE.formatted(ends, keys));
    yard.waves = Yard.of(new LineSimulator(scenario).record(0.91));
    return yard;
  }

  private static Zone line(Yard yard) {
    return yard.protection.zones().stream()
        .filter(zone -> !zone.plan().isSystem())
        .findFirst()
        .orElseThrow();
  }

  /** Runs to the end, and returns the reports that came from the tape. */
  private static List<Map<String, Object>> watched(Yard yard) {
    Zone zone = line(yard);
    FaultWatch watch = new FaultWatch(zone);
    List<Map<String, Object>> reports = new ArrayList<>();
    for (long row = 0; yard.seconds() < 0.88; yard.runTo(yard.seconds() + 0.01)) {
      for (; row < zone.tape().end(); row++) {
        Optional.ofNullable(watch.step(row))
            .ifPresent(found -> reports.add(found.report().fields()));
      }
    }
    return reports;
  }

  private static List<String> differentialReports(Yard yard) {
    return yard.texts().stream().filter(text -> text.startsWith("fault ")).toList();
  }

  private static Alarms.Alarm alarm(Yard yard) {
    yard.standingAlarms();
    return yard.alarms.of("line MN").orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pickup: 400 A | pickup",
        "sensitive_pickup: 100 A | sensitive_pickup",
        "slope: 40 % | slope",
        "elements: [87LP] | elements",
        BLOCK + " | block"
      })
  void oneEndRefusesTheKeysOfTheDifferential(String given, String key) {
    assertThatThrownBy(() -> Yard.settings(LINE.formatted(ONE, given)))
        .hasMessageContaining("lines.MN." + key)
        .hasMessageContaining("needs two ends");
    assertThat(Yard.settings(LINE.formatted(BOTH, given)).terminals()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "M: {ct: 2000 A} | ''",
        "M: {ct: 2000 A} | transfer_trip: {gocb_ref: far}",
        "M: {ct: 2000 A, underfrequency: {pickup: 49 Hz, delay: 1 s}} | ''"
      })
  void aForgottenEndIsRefused(String ends, String keys) {
    assertThatThrownBy(() -> Yard.settings(LINE.formatted(ends, keys)))
        .hasMessageContaining("lines.MN.ends")
        .hasMessageContaining("Add the other end");
  }

  @Test
  void aTransferTripOpensTheOneEndButDoesNotPassForItsProtection() {
    Yard yard = yard(ONE, "transfer_trip: {gocb_ref: far}");
    yard.status("far", false);
    assertThat(yard.runTo(0.3).standingAlarms()).isEmpty();
    yard.silent = (stream, seconds) -> stream.equals("M");
    assertThat(alarm(yard.runTo(0.5)).code()).isEqualTo(3);
    yard.status("far", true);
    assertThat(yard.runTo(0.51).poles("M")).containsExactly("ABC");
  }

  @Test
  void aReloadToOneEndProtectsThroughout() {
    Yard yard = yard(BOTH, "", Fault.lasting("AG", 0.2, 1, 0.7));
    yard.runTo(0.25).reload(LINE.formatted(ONE, ""));
    assertThat(yard.runTo(0.69).standingAlarms()).isEmpty();
    assertThat(yard.runTo(0.75).texts()).containsExactly("trip M poles ABC by 50");
    assertThat(yard.states)
        .filteredOn(state -> state.breaker().equals("M") && state.seconds() > 0.2)
        .allMatch(Yard.State::valid);
  }

  @Test
  void healthSaysWhereBackupStandsIn() {
    Yard yard = yard(BOTH, BLOCK);
    yard.status("block", true);
    assertThat(alarm(yard.runTo(0.3)).code()).isEqualTo(2);
    assertThat(alarm(yard).text())
        .isEqualTo(
            "differential blocked by its block input. Backup protection stands in at M and N");
    yard.silent = (stream, seconds) -> stream.equals("N") || seconds > 0.5;
    assertThat(alarm(yard.runTo(0.5)).text()).endsWith("stands in at M");
    assertThat(alarm(yard.runTo(0.7)).code()).isEqualTo(3);
    assertThat(alarm(yard).text()).doesNotContain("Backup");
  }

  @Test
  void loadSheddingIsNoBackup() {
    Yard yard =
        yard(
            "M: {ct: 2000 A, underfrequency: {pickup: 49 Hz, delay: 1 s}}, N: {ct: 2000 A}", BLOCK);
    yard.status("block", true);
    assertThat(alarm(yard.runTo(0.5)).code()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"AG, 0", "ABC, 0", "BC, 0.4", "CAG, 0.75"})
  void oneEndNamesAndLocatesItsFault(String type, double place) {
    List<Map<String, Object>> reports =
        watched(yard(ONE, "", Fault.lasting(type, place, 0.5, 0.3)));
    assertThat(reports).hasSize(1);
    assertThat(reports.get(0)).containsEntry("fault", type).containsEntry("line", "MN");
    assertThat((double) reports.get(0).get("location")).isCloseTo(place, within(0.02));
  }

  @Test
  void theSecondEndAloneStillCountsFromTheFirst() {
    Yard yard = yard(BOTH, "", Fault.lasting("BG", 0.8, 1, 0.3));
    yard.silent = (stream, seconds) -> stream.equals("M") && seconds > 0.2;
    List<Map<String, Object>> reports = watched(yard);
    assertThat(differentialReports(yard)).isEmpty();
    assertThat(reports).hasSize(1);
    assertThat(reports.get(0)).containsEntry("terminal", "N").containsEntry("location_from", "M");
    assertThat((double) reports.get(0).get("location")).isCloseTo(0.8, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aFaultThatTheDifferentialReportsHasNoSecondReport(boolean blocked) {
    Yard yard = yard("M: " + DELAYED + ", N: " + DELAYED, BLOCK, Fault.lasting("BC", 0.5, 1, 0.3));
    yard.status("block", blocked);
    assertThat(watched(yard)).isEmpty();
    assertThat(yard.poles("M")).isNotEmpty();
    assertThat(differentialReports(yard)).hasSize(1);
  }

  @Test
  void theFarEndsLaterTripAndAReturningDifferentialAddNoReport() {
    Yard yard = yard(ONE + ", N: " + DELAYED, "", Fault.lasting("BC", 0.3, 1, 0.3));
    yard.silent = (stream, seconds) -> stream.equals("N") && seconds > 0.2 && seconds < 0.4;
    assertThat(watched(yard)).hasSize(1);
    assertThat(yard.poles("N")).isNotEmpty();
    assertThat(differentialReports(yard)).isEmpty();
  }

  /** At 400 samples apart, the tape holds the one end alone. */
  @ParameterizedTest
  @CsvSource({"N, 3", "N, 400", "M, 400", "M, -400"})
  void endsOnDifferentClocksGiveOneReport(String stream, int samplesAhead) {
    Yard yard =
        yard(
            "M: {ct: 2000 A}, N: {ct: 2000 A, distance: {}}", "", Fault.lasting("CG", 0.6, 1, 0.4));
    yard.adrift.put(stream, samplesAhead);
    List<Map<String, Object>> reports = watched(yard);
    assertThat(yard.texts()).contains("trip N poles ABC by 21-1");
    assertThat(differentialReports(yard)).isEmpty();
    assertThat(reports)
        .singleElement()
        .satisfies(
            report -> assertThat((double) report.get("location")).isCloseTo(0.6, within(0.02)));
    assertThat(line(yard).standIns()).containsExactly("N");
  }

  @Test
  void aSecondFaultHasItsOwnReport() {
    Yard yard =
        yard(ONE, "", new Fault("AG", 0.2, 1, 0.2, 0.27), Fault.lasting("BC", 0.6, 1, 0.75));
    Yard.Waves simulated = yard.waves;
    // The breaker is open for a while, so that its trip resets.
    yard.waves =
        (stream, seconds, values) -> {
          simulated.at(stream, seconds, values);
          Arrays.fill(values, 0, seconds > 0.28 && seconds < 0.4 ? 3 : 0, 0);
        };
    assertThat(watched(yard)).extracting(report -> report.get("fault")).containsExactly("AG", "BC");
  }
}
