package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Change;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.station.Controls;
import org.tripline.testing.Needs;

/** What a fault leaves in the points, the journal and the records. */
class AftermathTest {
  @TempDir Path folder;

  private Rig rig(String more) {
    return new Rig(Rigs.settings(Rigs.text("ehv200") + more), folder);
  }

  private List<String> records() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("records"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    }
  }

  @Test
  void recorderWrites1999OnRequestAndThatRecordTripsTheSamePole() throws IOException {
    try (Rig rig = rig("recorder: {edition: 1999}\n")) {
      rig.play(Rigs.HEALTHY, 1);
      rig.play(Rigs.BG_FAULT, 1);
      Rigs.playUntil(rig, () -> !Rigs.entries(rig, "record").isEmpty());
    }
    Path record = folder.resolve("records").resolve(records().get(0));
    assertThat(Files.readString(record)).contains(",Tripline,1999\r\n").endsWith("BINARY\r\n1\r\n");
    assertThat(
            Cli.run("replay", "--json", "-c", Needs.projectFile("examples/ehv200.yaml"), record)
                .jsonLines())
        .filteredOn(line -> line.path("type").asText().equals("trip"))
        .extracting(line -> line.path("phases").asText())
        .containsExactly("B", "B");
  }

  @Test
  void faultIsJournalledAtItsSampleAndItsRecordGivesTheSameDecisions() {
    try (Rig rig = rig("")) {
      rig.play(Rigs.HEALTHY, 1);
      assertThat(Rigs.value(rig, "MN/MMXU1.Hz").number()).isCloseTo(50, within(0.01));
      assertThat(Rigs.value(rig, "MN/MMXU1.PhV.phsB").degrees()).isCloseTo(-120, within(1.0));
      assertThat(
              Rigs.value(rig, "MN/MMXU1.TotW").number()
                  / -Rigs.value(rig, "MN/MMXU2.TotW").number())
          .isBetween(1.0, 1.02);
      assertThat(Rigs.value(rig, "MN/LSVS2.St"))
          .matches(value -> value.valid() && value.number() == 1);
      Instant start = rig.now();
      rig.play(Rigs.BG_FAULT, 1);
      Rigs.playUntil(rig, () -> !Rigs.entries(rig, "record").isEmpty());

      Entry trip = Rigs.entries(rig, "trip").get(0);
      long afterFaultNanos =
          Duration.between(start.plusMillis(200), trip.time().instant()).toNanos();
      assertThat(afterFaultNanos)
          .isBetween(250_000L, 5_000_000L)
          .matches(nanos -> nanos % 250_000 == 0);
      assertThat(trip.time().synchronised()).isTrue();
      assertThat(trip.changes())
          .contains(new Change("MN/PTRC1.Tr", "breaker M#1", 0b0101, true, false));
      assertThat(Rigs.entries(rig, "trip|reset|fault"))
          .extracting(Entry::type)
          .containsExactly("trip", "trip", "fault", "reset", "reset");
      assertThat(Rigs.value(rig, "MN/PTRC1.Tr").number()).isZero();
      assertThat(Rigs.value(rig, "MN/RFLO1.FltLoop").number()).isEqualTo(2);
      assertThat(Rigs.value(rig, "MN/RFLO1.FltDiskm").number()).isCloseTo(60, within(3.0));
      assertThat(
              Rigs.entries(rig, "dip").stream()
                  .filter(dip -> dip.text().startsWith("dip at M"))
                  .map(dip -> (Double) dip.fields().get("percent"))
                  .findFirst()
                  .orElseThrow())
          .isBetween(55.0, 75.0);
      assertThat(Rigs.value(rig, "System/GGIO1.Ind1").number()).isOne();
      assertThat(Rigs.command(rig, "System/LLN0.LEDRs", 1, false)).isEqualTo(Controls.Outcome.DONE);
      assertThat(Rigs.value(rig, "System/GGIO1.Ind1").number()).isZero();

      Entry made = Rigs.entries(rig, "record").get(0);
      Path record = folder.resolve("records/" + made.fields().get("record") + ".cfg");
      Recording recording =
          ComtradeReader.read(
              record, null, warning -> assertThat(warning).containsPattern("'. [IV]N' lacks"));
      assertThat(recording.analogs()).hasSize(16);
      assertThat(
              recording.digitals().stream()
                  .filter(state -> !state.values().isEmpty())
                  .map(Recording.Digital::name))
          .contains("MN 87LT", "M trip B", "N trip B")
          .doesNotContain("M trip A", "MN blocked");
      List<JsonNode> replayed =
          Cli.run("replay", "--json", "-c", Needs.projectFile("examples/ehv200.yaml"), record)
              .jsonLines();
      assertThat(replayed)
          .filteredOn(line -> !line.path("type").asText().matches("decision|dropout|nearest"))
          .extracting(
              line ->
                  line.path("type").asText()
                      + line.path("phases").asText()
                      + line.path("element").asText())
          .containsExactly("start", "tripB87LT", "tripB87LT", "fault", "end");
      assertThat(replayed.get(1).get("t_ms").asDouble())
          .isCloseTo(
              Duration.between(
                          Instant.parse((String) made.fields().get("start")), trip.time().instant())
                      .toNanos()
                  / 1e6,
              within(0.01));
    }
  }

  @Test
  void commandMakesARecordAndOldOnesGo() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("records")).resolve("mine.dat"), "kept");
    try (Rig rig = rig("recorder: {keep: 2, after: 100 ms}\n")) {
      rig.play(Rigs.HEALTHY, 1);
      for (int i = 1; i <= 3; i++) {
        int count = i;
        Rigs.command(rig, "MN/RDRE1.RcdTrg", 1, false);
        Rigs.playUntil(rig, () -> Rigs.value(rig, "MN/RDRE1.FltNum").number() == count);
      }
      assertThat(records())
          .hasSize(5)
          .contains("mine.dat")
          .doesNotContain(Rigs.entries(rig, "record").get(0).fields().get("record") + ".cfg");
    }
  }

  @Test
  void badStreamShowsInItsPointsAndInvalidatesItsMeasurands() {
    try (Rig rig = rig("")) {
      rig.play(Rigs.HEALTHY, 1);
      rig.play(
          stream -> (seconds, values) -> Arrays.fill(values, stream.equals("N") ? Double.NaN : 0),
          1);
      assertThat(Rigs.value(rig, "MN/LSVS2.St").number()).isZero();
      assertThat(Rigs.value(rig, "MN/LSVS2.Rsn").number()).isEqualTo(8);
      assertThat(Rigs.value(rig, "MN/LSVS1.St").number()).isOne();
      assertThat(Rigs.value(rig, "MN/LLN0.Health").number()).isEqualTo(3);
      assertThat(Rigs.value(rig, "MN/MMXU2.A.phsA").valid()).isFalse();
      assertThat(rig.gateway().view().metrics().get())
          .contains(
              "tripline_sv_frames_total 16000\n",
              "tripline_sv_bad_quality_total{stream=\"N\"} 4000\n",
              "tripline_zone_armed{zone=\"MN\"} 0\n");
    }
  }

  @Test
  void tripThatACrashLeftStandingIsTakenBackAtTheStart() {
    try (Rig rig = rig("")) {
      rig.play(Rigs.BG_FAULT, 0.25);
      assertThat(Rigs.value(rig, "MN/PTRC1.Tr").number()).isEqualTo(5);
    }
    try (Rig rig = rig("")) {
      assertThat(Rigs.entries(rig, "started").get(1).changes())
          .contains(new Change("MN/PTRC1.Tr", "breaker M#1", 0, true, false));
    }
  }

  @Test
  void eventsCommandFiltersAndKeepsTextAsText() {
    Instant start;
    try (Rig rig = rig("")) {
      start = rig.now();
      rig.play(Rigs.BG_FAULT, 1);
      Rigs.station(rig)
          .report(new Stamp(0, false), Report.of("=cmd(\"x\"), y", "type", "note"), Map.of());
    }
    assertThat(
            Cli.run("events", "--data", folder, "--json", "--type", "TRIP", "--zone", "n")
                .jsonLines())
        .singleElement()
        .matches(
            trip ->
                trip.get("phases").asText().equals("B") && trip.get("synchronised").asBoolean());
    assertThat(Cli.run("events", "--data", folder, "--csv", "--until", "1970-01-02").out().lines())
        .last()
        .asString()
        .endsWith(",1970-01-01T00:00:00.000000Z,false,false,note,\"'=cmd(\"\"x\"\"), y\"");
    assertThat(
            Cli.run(
                    "events",
                    "--data",
                    folder,
                    "--type",
                    "trip,reset",
                    "--since",
                    start.plusMillis(250))
                .out()
                .lines())
        .hasSize(2)
        .allMatch(line -> line.contains("has reset"));
    assertThat(Cli.run("events", "--data", folder, "--last", 1).out().lines())
        .singleElement()
        .asString()
        .contains("stopped");
    assertThat(Cli.run("events", "--data", folder, "--since", "01/02/2026").err())
        .contains("Write it like 2026-03-01");
    assertThat(Cli.run("events", "--data", folder.resolve("none")).status()).isEqualTo(2);
  }

  @Test
  void eachZoneOfSeveralMakesARecordThatReplaysAlone() throws IOException {
    String text =
        Rigs.text("ehv200").replace("streams:", "streams:\n  Far: {}")
            + "bays: {Spur: {stream: M, overcurrent: {instantaneous: 4 kA}}, Far: {}}\n";
    Path config = Files.writeString(folder.resolve("settings.yaml"), text);
    try (Rig rig = new Rig(SettingsFile.load(config), folder)) {
      Playback fault =
          new Playback(
              Examples.settings("ehv200"), List.of(new Playback.Source(config, Rigs.BG_FAULT, 0)));
      rig.play(
          stream -> stream.equals("Far") ? (seconds, values) -> {} : fault.waveform(stream), 1);
    }
    List<String> records = records();
    assertThat(Cli.run("replay", "-c", config, folder.resolve("records/" + records.get(0))).out())
        .contains("trip M pole B")
        .doesNotContain("trip Spur");
    assertThat(Cli.run("replay", "-c", config, folder.resolve("records/" + records.get(2))).out())
        .contains("trip Spur poles ABC by 50")
        .doesNotContain("trip M");
  }

  /** A record is complete 0.5 s after its trigger; the last stop falls between that and a look. */
  @ParameterizedTest
  @ValueSource(doubles = {0.205, 0.3, 0.709})
  void stopKeepsTheRecordThatIsUnderWay(double seconds) throws IOException {
    try (Rig rig = rig("")) {
      rig.play(Rigs.BG_FAULT, seconds);
    }
    assertThat(records()).hasSize(2);
    assertThat(Cli.run("events", "--data", folder, "--type", "record,stopped").out().lines())
        .hasSize(2);
  }

  @Test
  void newRecordsAreNotTheFirstToGoAfterTheClockIsSetBack() throws IOException {
    for (String name : List.of("MN_20990101T000000_000Z.dat", "MN_20990102T000000_000Z.dat")) {
      Files.setLastModifiedTime(
          Files.createFile(Files.createDirectories(folder.resolve("records")).resolve(name)),
          FileTime.from(Instant.now().plus(Duration.ofDays(365))));
    }
    try (Rig rig = rig("recorder: {keep: 2}\n")) {
      rig.play(Rigs.BG_FAULT, 1);
      rig.play(Rigs.BG_FAULT, 1);
    }
    assertThat(records()).hasSize(4).noneMatch(name -> name.contains("_2099"));
  }

  @Test
  void eventsCommandSaysWhyAFilterFindsNothing() {
    try (Rig rig = rig("")) {
      rig.play(Rigs.BG_FAULT, 0.25);
    }
    assertThat(Cli.run("events", "--data", folder, "--type", "trips, Fault").err())
        .contains("no event has the type 'trips'", "started, ")
        .doesNotContain("'fault'");
    assertThat(Cli.run("events", "--data", folder, "--zone", "NM").err())
        .contains("no event is of 'NM'");
    assertThat(Cli.run("events", "--data", folder, "--zone", "mn", "--type", "trip").err())
        .isEmpty();
    assertThat(
            Cli.run(
                    "events",
                    "--data",
                    folder,
                    "--since",
                    "2026-03-01",
                    "--until",
                    "2026-03-01T01:00+0100")
                .err())
        .contains("--until must be after --since");
  }
}
