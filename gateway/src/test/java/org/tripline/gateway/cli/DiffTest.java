package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;

class DiffTest {
  private static final String OLD =
      """
      frequency: 50 Hz
      streams: {M: {appid: 0x4001}, N: {}}
      lines:
        MN:
          voltage: 500 kV
          length: 160.9344 km
          ends:
            M: {ct: 2000 A}
            N: {ct: 2000 A}
      """;

  @TempDir Path folder;

  private Cli check(String old, String next) throws IOException {
    return Cli.run(
        "check",
        "--config",
        Files.writeString(folder.resolve("new.yaml"), next),
        "--diff",
        Files.writeString(folder.resolve("old.yaml"), old));
  }

  private List<String> diff(String old, String next) throws IOException {
    Cli result = check(old, next);
    assertThat(result.status()).as(result.err()).isZero();
    List<String> lines = result.out().lines().toList();
    return lines.subList(0, lines.size() - 1);
  }

  @Test
  void spellingUnitsAndWrittenDefaultsAreNoDifference() throws IOException {
    String same =
        """
        # The same line.
        lines:
          MN:
            Length: 100 mi
            slope: 0.3 pu
            voltage: 500000 V
            ends:
              M: &end {ct: 2 kA, reversed: no}
              N: {<<: *end, stream: N, goose: {appid: 0x8002, go_id: N-trip}}
        streams:
          M: {appid: 16385, sv_id: M, samples_per_second: 4000, current_scale: 1 mA}
          N: {channels: [IA, IB, IC, IN, VA, VB, VC, VN]}
        frequency: 0.05 kHz
        """;
    assertThat(check(OLD, same).out()).startsWith("The settings are valid, with no difference");
  }

  @Test
  void namesEachKeyWithItsUnitAndTheDefaultsThatFollowFromIt() throws IOException {
    assertThat(
            diff(
                OLD,
                OLD.replace("N: {ct: 2000 A", "N: {reversed: true, ct: 2000.1 A")
                    .replace("0x4001", "0x400A")))
        .hasSize(5)
        .contains(
            "streams.M.appid: 0x4001 -> 0x400A",
            "lines.MN.ends.N.ct: 2000 A -> 2000.1 A",
            "lines.MN.ends.N.reversed: false -> true")
        .anyMatch(line -> line.matches("lines.MN.pickup: [\\d.]+ A -> [\\d.]+ A"))
        .anyMatch(line -> line.startsWith("lines.MN.sensitive_pickup: "));
  }

  @Test
  void lineDataAreComparedInOneForm() throws IOException {
    String zero = "    zero: {r: 0.3 ohm/km, l: 3 mH/km, c: 8 nF/km}\n";
    String perKm = OLD + zero + "    positive: {r: 0.1 ohm/km, l: 1 mH/km, c: 12 nF/km}\n";
    String totals =
        OLD + zero + "    positive: {r: 16.09344 ohm, x: 50.5590329 ohm, c: 12 nF/km}\n";
    assertThat(diff(perKm, totals)).isEmpty();
    assertThat(diff(perKm, totals.replace("16.09344", "32.18688")))
        .contains("lines.MN.positive.r: 0.1 ohm/km -> 0.2 ohm/km");
  }

  @Test
  void aSectionThatComesOrGoesIsOneLine() throws IOException {
    String more = OLD + "web: {}\nbays: {Spur: {stream: M, overcurrent: {instantaneous: 4 kA}}}\n";
    assertThat(diff(OLD, more))
        .containsExactly(
            "bays.Spur: added {stream: M, overcurrent: {instantaneous: 4000 A}}", "web: added {}");
    assertThat(diff(more, OLD)).hasSize(2).contains("web: removed {}");
  }

  @Test
  void endsInAnotherOrderMoveTheirTripAddresses() throws IOException {
    String swapped = OLD.replace("M: {ct", "X").replace("N: {ct", "M: {ct").replace("X", "N: {ct");
    assertThat(diff(OLD, swapped))
        .contains(
            "lines.MN.ends: in the order [M, N] -> in the order [N, M]",
            "lines.MN.ends.M.goose.appid: 0x8001 -> 0x8002");
  }

  @Test
  void aFeedersAddressesMoveWithALineBeforeIt() throws IOException {
    String feeder = Files.readString(Needs.projectFile("examples/feeder.yaml"));
    String withLine =
        feeder.replace("\nstreams:\n", "\nstreams:\n  M: {}\n  N: {}\n")
            + OLD.substring(OLD.indexOf("lines:"));
    assertThat(diff(feeder, withLine))
        .anyMatch(line -> line.matches("trip message of .*: APPID 0x8001 .* -> APPID 0x8003 .*"));
  }

  @Test
  void aNameCannotBreakALine() throws IOException {
    assertThat(diff(OLD, OLD.replace("N: {}}", "N: {}, \"a,\\nb\": {sv_id: x}}")))
        .containsExactly("streams.\"a,\\u000Ab\": added {sv_id: x}");
  }

  @Test
  void stillWarnsOfTheImplausible() throws IOException {
    assertThat(check(OLD, OLD + "    pickup: 1 A\n").err()).contains("warning:", "pickup");
  }

  @Test
  void aFaultyOldFileIsNamed() throws IOException {
    Cli result = check(OLD.replace("length", "lenght"), OLD);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("old.yaml", "lenght");
  }

  @Test
  void whatIsListedOfEachExampleReadsBackAsTheSameSettings() throws IOException {
    try (Stream<Path> files = Files.list(Needs.projectFile("examples"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
        Settings settings = Settings.load(file);
        Settings again = Settings.parse(file, String.valueOf(InForce.listing(settings).text()));
        assertThat(InForce.differences(settings, again)).as(file.toString()).isEmpty();
        assertThat(again.tripBlocks()).isEqualTo(settings.tripBlocks());
      }
    }
  }
}
