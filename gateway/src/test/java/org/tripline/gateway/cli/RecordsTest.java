package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.testing.Needs;

/** The commands on records of real relays and recorders. */
class RecordsTest {
  private static List<JsonNode> replay(String example, String... records) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "replay",
                "--json",
                "--config",
                Needs.projectFile("examples/" + example + ".yaml")));
    Arrays.stream(records)
        .forEach(name -> words.add(Needs.shared("field/comtrade/" + name + ".cfg")));
    Cli replay = Cli.run(words.toArray());
    assertThat(replay.status()).as(replay.err()).isZero();
    return replay.jsonLines();
  }

  private static List<JsonNode> trips(List<JsonNode> events, double beforeMillis) {
    return events.stream()
        .filter(
            event ->
                event.get("type").asText().equals("trip")
                    && event.get("t_ms").asDouble() < beforeMillis)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "field-275kv, field_275kv_cg_87l, C, 971, 10, 20000",
    "rtds-220kv, rtds_line_ag_near_a, A, 147, 15, 290",
    "rtds-220kv, rtds_line_ag_resistive_near_b, A, 147, 15, 290",
    "rtds-220kv, rtds_line_abc_near_b, ABC, 147, 15, 290",
    "rtds-220kv, rtds_line_switch_onto_ag, ABC, 153, 15, 290",
    "field-220kv, field_220kv_ag_end1 field_220kv_ag_end2, A, 210.9, 15, 1200"
  })
  void tripsTheRightPoles(
      String example,
      String records,
      String poles,
      double faultMillis,
      double limitMillis,
      double untilMillis) {
    assertThat(trips(replay(example, records.split(" ", -1)), untilMillis))
        .hasSize(2)
        .allSatisfy(
            trip -> {
              assertThat(trip.get("phases").asText()).isEqualTo(poles);
              assertThat(trip.get("t_ms").asDouble())
                  .isBetween(faultMillis, faultMillis + limitMillis);
            });
  }

  @Test
  void healthyLineIsArmedForTheFaultAndDoesNotTrip() {
    List<JsonNode> events =
        replay("field-220kv-healthy", "field_220kv_ag_end1", "field_220kv_ag_external");
    assertThat(events)
        .anyMatch(
            event ->
                event.path("text").asText().equals("protected")
                    && event.get("t_ms").asDouble() < 210);
    assertThat(trips(events, Double.MAX_VALUE)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ascii_1991_gbk.cfg, 24, 37, 2131,", "binary32_2013.cfg, 37, 300, 202,",
        "earthfault_83_rates.cfg, 4, 15, 5316,", "field_ge_c60_bg.cfg, 24, 64, 1360,",
    "float32_2013_ns.cfg, 23, 140, 7200,", "pq_meter_sub_char.cfg, 8, 0, 2048,",
        "sel421_abc_ascii.cfg, 14, 184, 1200, lacks 600", "pyc_ascii.cff, 4, 4, 40,",
    "sepam_extra_sample.cfg, 6, 16, 2400, declares 2399",
        "sirius_1991_truncated.cfg, 4, 32, 819, declares 6000"
  })
  void readsWhatTheSourcesList(String name, int analog, int digital, int samples, String warning) {
    Cli record =
        Cli.run(
            "record",
            "--json",
            "--encoding",
            "windows-1251",
            Needs.shared("field/comtrade/" + name));
    JsonNode summary = record.jsonLines().get(0);
    assertThat(
            List.of(
                summary.get("analog").asInt(),
                summary.get("digital").asInt(),
                summary.get("samples").asInt()))
        .containsExactly(analog, digital, samples);
    assertThat(record.err()).matches(warning == null ? "" : "(?s)warning: .*" + warning + ".*");
  }

  @Test
  void everyRecordOpens() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("field/comtrade"))) {
      List<Path> records =
          files
              .filter(
                  file ->
                      (file.toString().endsWith(".cfg")
                              && Files.exists(Path.of(file.toString().replace(".cfg", ".dat"))))
                          || file.toString().endsWith(".cff"))
              .toList();
      assertThat(records)
          .isNotEmpty()
          .allSatisfy(
              file -> {
                Cli record = Cli.run("record", file);
                assertThat(record.status()).as(record.err()).isZero();
              });
    }
  }
}
