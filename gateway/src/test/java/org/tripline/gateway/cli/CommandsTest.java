package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Recording;
import org.tripline.testing.Needs;

/** The commands as a user runs them, on records that the simulator makes. */
class CommandsTest {
  @TempDir Path folder;

  private Path settings(String... edits) throws IOException {
    String text = Files.readString(Needs.projectFile("examples/ehv200.yaml"));
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return Files.writeString(folder.resolve("settings.yaml"), text);
  }

  private Path fault(String name, Object place) {
    assertThat(
            Cli.run(
                    "simulate",
                    "--system",
                    "ehv200",
                    "--fault",
                    "AG",
                    "--at",
                    place,
                    "--ms",
                    320,
                    folder.resolve(name))
                .status())
        .isZero();
    return folder.resolve(name + ".cfg");
  }

  /** A copy of a record without its first samples, and with the named channels changed. */
  private Path changed(Path record, int skipped, String prefix, DoubleUnaryOperator change) {
    Recording whole = ComtradeReader.read(record, null, warning -> {});
    List<Recording.Analog> channels =
        whole.analogs().stream()
            .map(
                channel ->
                    new Recording.Analog(
                        channel.name(),
                        channel.unit(),
                        0,
                        Arrays.stream(channel.values())
                            .skip(skipped)
                            .map(
                                value ->
                                    channel.name().startsWith(prefix)
                                        ? change.applyAsDouble(value)
                                        : value)
                            .toArray()))
            .toList();
    return ComtradeWriter.write(
        new Recording(
            "",
            50,
            Arrays.copyOf(whole.seconds(), whole.seconds().length - skipped),
            channels,
            List.of()),
        folder.resolve("changed"));
  }

  @Test
  void demoTripsPoleBAndClosesItAgain() {
    Cli demo = Cli.run("demo");
    assertThat(demo.out())
        .as(demo.err())
        .containsPattern("M-trip trips pole B, \\d\\.\\d\\d ms after")
        .contains(
            "N-trip trips pole B",
            "fault BG",
            "M-close closes pole B",
            "N-close closes pole B",
            "TriplineMN/PTRC1.Tr: general phsB, at",
            "M_SP_TB_1 at address 14335203: trip of phase B");
  }

  @Test
  void gridDemoShowsTheMarginFallAndThenTheSags() {
    assertThat(Cli.run("demo", "grid").out())
        .containsSubsequence(
            "margin  77.",
            "N-1: losing 1-2 leaves no power flow solution; losing 2-3 leaves a margin of 30.",
            "margin  63.",
            "9-14 is open",
            "ALARM",
            "fault AG",
            "estimated sag for AG");
  }

  @Test
  void feederDemoTripsBothEndsOfTheSection() {
    assertThat(Cli.run("demo", "feeder").out().lines().filter(line -> line.contains("GOOSE")))
        .satisfiesExactly(
            line -> assertThat(line).contains("BC-trip"),
            line -> assertThat(line).contains("CB-trip"));
  }

  @Test
  void everyExampleIsValid() throws IOException {
    try (Stream<Path> files = Files.list(Needs.projectFile("examples"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")).toList())
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(Cli.run("check", "--config", file).out()).contains("are valid"));
    }
  }

  @Test
  void replayPrintsTheDocumentedJsonForARecordAndItsCapture() throws IOException {
    Path capture = folder.resolve("r.pcap");
    Cli.run(
        "inject",
        "--config",
        settings(),
        "--no-simulation-bit",
        "--pcap",
        capture,
        fault("r", 0.25));
    List<JsonNode> events =
        Cli.run("replay", "--json", "--config", settings(), folder.resolve("r.cfg"), capture)
            .jsonLines();
    assertThat(events)
        .extracting(event -> event.get("type").asText())
        .startsWith(
            "start", "trip", "trip", "fault", "nearest", "nearest", "nearest", "nearest", "nearest",
            "end");
    assertThat(events.get(1).toString())
        .matches(
            "\\{.record.:.r.,.t_ms.:20\\d.\\d+,.type.:.trip.,.breaker.:.M.,.phases.:.A.,.element.:.87LT.}");
    assertThat(events.get(3).get("fault").asText()).isEqualTo("AG");
    assertThat(events.get(3).get("location").asDouble()).isCloseTo(0.25, within(0.005));
    assertThat(events.get(9).toString()).endsWith("319.75,\"type\":\"end\"}");
    assertThat(events.subList(10, 20)).isEqualTo(events.subList(0, 10));
  }

  @ParameterizedTest
  @ValueSource(ints = {4800, 12_800, 14_400, 15_360})
  void endsOfDifferentRatesTripInsideAndNotOutside(int rate) throws IOException {
    Path config = settings("0x4002,", "0x4002, samples_per_second: " + rate + ",");
    assertThat(
            Cli.run("replay", "--config", config, fault("in", 0.5), fault("out", -1))
                .out()
                .lines()
                .filter(line -> line.contains("trip")))
        .hasSize(2)
        .allMatch(line -> line.matches("in +2[01]\\d\\.\\d\\d ms  trip . pole A by 87LT"));
  }

  @Test
  void ratioAndPolarityAreApplied() throws IOException {
    Path secondary = changed(fault("out", -1), 0, "N I", amps -> -amps / 2000);
    Path config =
        settings(
            "0x4002,",
            "0x4002, replay: {currents: [7, 8, n ic], current_ratio: 2000, reversed: true},");
    assertThat(Cli.run("replay", "--config", config, secondary).out())
        .contains("end")
        .doesNotContain("trip");
    assertThat(Cli.run("replay", "--config", settings(), secondary).out()).contains("trip");
  }

  @Test
  void backupOvercurrentTripsWithTheOtherEndLost() throws IOException {
    Path config =
        settings("M: {ct: 2000 A}", "M: {ct: 2000 A, overcurrent: {instantaneous: 4 kA}}");
    assertThat(
            Cli.run(
                    "replay",
                    "--config",
                    config,
                    changed(fault("in", 0.1), 0, "N", value -> Double.NaN))
                .out())
        .contains(
            "stream N: a channel in use is marked invalid",
            "differential blocked",
            "trip M poles ABC by 50")
        .doesNotContain("trip N");
  }

  @Test
  void twoBreakersAreSummed() throws IOException {
    Path half = changed(fault("out", -1), 0, "M I", amps -> amps / 2);
    Path config =
        settings(
            "streams:",
            "streams:\n  M2: {replay: {currents: [1, 2, 3]}}",
            "M: {ct: 2000 A}",
            "M: {ct: 2000 A, second_breaker: {stream: M2}}");
    assertThat(Cli.run("replay", "--config", config, half).out())
        .contains("end")
        .doesNotContain("trip", "alarm");
    Files.writeString(
        config, Files.readString(config).replace("{stream: M2}", "{stream: M2, reversed: true}"));
    assertThat(Cli.run("replay", "--config", config, half).out()).contains("trip");
  }

  @Test
  void separateFilesAreLinedUp() throws IOException {
    Path first = fault("out", -1);
    Path second = changed(first, 37, "", value -> value);
    Path config = settings("0x4002,", "0x4002, replay: {file: 2},");
    Cli found = Cli.run("replay", "--config", config, first, second);
    assertThat(Double.parseDouble(found.err().replaceAll("(?s).*offset (\\S+) ms.*", "$1")))
        .isCloseTo(-9.25, within(0.02));
    assertThat(found.out()).contains("end").doesNotContain("trip");
    assertThat(Cli.run("replay", "--config", config, "--offset", -9.25, first, second).out())
        .contains("end")
        .doesNotContain("trip");
    assertThat(Cli.run("replay", "--config", config, "--offset", 0, first, second).out())
        .contains("different instants")
        .doesNotContain("trip");
    assertThat(Cli.run("replay", "--config", config, first).err()).contains("in pairs");
  }

  @Test
  void plotIsOnePageInWhichNamesStayText() throws IOException {
    Path page = folder.resolve("page.html");
    Cli.run("replay", "--config", settings(), "--plot", page, fault("<i>x", 0.5));
    assertThat(Files.readString(page))
        .contains("&lt;i&gt;x", "trip M pole A", "Selector angle", "<svg")
        .doesNotContain("<i>", "NaN", "http", "<script");
  }

  @Test
  void badInputExitsWithTwoAndACure() throws IOException {
    Cli missing =
        Cli.run(
            "replay",
            "--config",
            settings("0x4002,", "0x4002, replay: {currents: [7, 8, 99]},"),
            fault("r", 0.5));
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.err())
        .contains("r.cfg: has no channel '99'", "streams.N.replay")
        .doesNotContain("Exception");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anOutputFileThatCannotBeWrittenFailsTheCommand() throws Exception {
    // A file that is open only for reading refuses writes, as a full disk does.
    Path output = Files.createFile(folder.resolve("schema.json"));
    List<String> words =
        new ArrayList<>(List.of("sh", "-c", "exec \"$@\" 1<\"$0\"", output.toString()));
    words.addAll(Cli.processWords("schema"));
    Process command = new ProcessBuilder(words).start();
    assertThat(command.errorReader().lines()).anyMatch(line -> line.contains("is incomplete"));
    assertThat(command.waitFor()).isEqualTo(1);
  }

  @Test
  void simulateWarnsOfARecordThatEndsBeforeItsFault() {
    assertThat(Cli.run("simulate", "--ms", 100, folder.resolve("short")).err())
        .contains("ends before the fault");
    assertThat(Cli.run("simulate", "--ms", 250, folder.resolve("long")).err()).isEmpty();
  }
}
