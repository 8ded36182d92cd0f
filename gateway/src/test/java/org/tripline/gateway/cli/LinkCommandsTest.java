package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.doctor.Advice;
import org.tripline.gateway.doctor.LinkCheck;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;

/** The commands, on settings whose far end is never on the process bus. */
class LinkCommandsTest {
  private static final Path NORTH = Needs.projectFile("examples/link-m.yaml");
  private static final Path SOUTH = Needs.projectFile("examples/link-n.yaml");

  @TempDir static Path folder;
  private static Path record;

  @BeforeAll
  static void simulate() {
    assertThat(
            Cli.run("simulate", "--system", "ehv200", "--fault", "BG", folder.resolve("fault"))
                .status())
        .isZero();
    record = folder.resolve("fault.cfg");
  }

  private static Path captureOf(Path config, Path played, String name) {
    Path capture = folder.resolve(name + ".pcap");
    Cli run = Cli.run("inject", "-c", config, "--no-simulation-bit", "--pcap", capture, played);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("so it is not sent");
    return capture;
  }

  private static Path edited(String name, String from, String to) throws IOException {
    assertThat(Files.readString(NORTH)).contains(from);
    return Files.writeString(folder.resolve(name), Files.readString(NORTH).replace(from, to));
  }

  @Test
  void theDemoClearsAFaultFromBothEnds() {
    Cli demo = Cli.run("demo", "link");
    assertThat(demo.status()).as(demo.err()).isZero();
    assertThat(demo.out())
        .containsSubsequence(
            "North hears South: path A in 2.0 ms, path B in 5.0 ms",
            "bad_mac",
            "replayed",
            "path A is dead",
            "BG fault",
            "North: GOOSE M-trip trips pole B,",
            "South: GOOSE N-trip trips pole B,",
            "North reports: fault BG on MN at 30.",
            "South reports: fault BG on MN at 30.",
            "the fault is cleared");
    assertThat(demo.out().lines().filter(line -> line.contains("trips pole"))).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"link-m, M", "link-n, N"})
  void injectSendsItsOwnEndAloneJustAsForOneGateway(String example, String end) {
    Path own = captureOf(Needs.projectFile("examples/" + example + ".yaml"), record, example);
    Path both = folder.resolve("both" + end + ".pcap");
    Cli.run(
        "inject",
        "-c",
        Needs.projectFile("examples/ehv200.yaml"),
        "--no-simulation-bit",
        "--pcap",
        both,
        record);
    assertThat(Cli.run("scan", "--json", own).jsonLines())
        .singleElement()
        .satisfies(
            stream -> {
              assertThat(stream.get("id").asText()).isEqualTo(end);
              assertThat(stream.get("measured"))
                  .isNotEmpty()
                  .isEqualTo(
                      Cli.run("scan", "--json", "--stream", end, both)
                          .jsonLines()
                          .get(0)
                          .get("measured"));
            });
  }

  @Test
  void injectTakesARecordOfItsOwnEndAlone() {
    Path alone = folder.resolve("alone");
    assertThat(Cli.run("scan", "--comtrade", alone, captureOf(SOUTH, record, "south")).status())
        .isZero();
    assertThat(
            Cli.run("scan", "--json", captureOf(SOUTH, folder.resolve("alone.cfg"), "again"))
                .jsonLines())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "soon, is no time",
    "1000, has passed",
    "2999-01-01T00:00:00Z, over an hour",
    "2999-01-01T00:00:00.5Z, whole second"
  })
  void injectRefusesAStartThatItCannotKeep(String start, String why) {
    Cli run = Cli.run("inject", "-c", NORTH, "--start", start, record);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(why);
  }

  @Test
  void scanAndOnloadDoNotSeekTheFarEndOnTheBus() {
    Path capture = captureOf(NORTH, record, "bus");
    assertThat(Cli.run("scan", "-c", NORTH, capture).out())
        .contains("stream M matches", "end N of line MN comes from gateway South")
        .doesNotContain("SouthMN/N");
    for (Cli run :
        List.of(
            Cli.run("onload", "-c", NORTH, capture), Cli.run("onload", "-c", NORTH, "-i", "lo"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("gateway South", "MN/RDRE1.RcdTrg");
    }
  }

  @Test
  void theExportPutsNoFarEndOnTheProcessBus() {
    assertThat(Cli.run("scl", "export", "-c", NORTH).out())
        .contains("lnClass=\"LCCH\"", "IA of SouthMN/N, from another gateway")
        .doesNotContain("03-54-4C", "iedName=\"N\"");
  }

  @Test
  void theListingAndTheDiffShowTheLineAsItWasWritten() throws IOException {
    assertThat(InForce.listing(Settings.load(NORTH)).text())
        .contains("gateway: North", "gateway: South, distance: {when: differential_blocked}")
        .doesNotContain("SouthMN");
    Path changed =
        edited("changed.yaml", "South, ct: 2000 A,", "South, reversed: true, ct: 2000 A,");
    assertThat(Cli.run("check", "-c", changed, "--diff", NORTH).out())
        .contains("lines.MN.ends.N.reversed: false -> true", "1 difference");
  }

  @Test
  void doctorChecksTheAddressesAndTheKeyFile() throws IOException {
    Path keys = folder.resolve("doctor.keys");
    Settings settings =
        Settings.load(edited("doctor.yaml", "A: {listen", "A: {interface: nosuch0, listen"));
    assertThat(LinkCheck.advice(settings, null))
        .extracting(Advice::level)
        .containsExactly(Advice.Level.FAIL, Advice.Level.WARN, Advice.Level.FAIL);
    assertThat(LinkCheck.advice(settings, keys).get(2).level()).isEqualTo(Advice.Level.FAIL);
    Cli.run("keys", keys);
    assertThat(LinkCheck.advice(settings, keys).get(2).level()).isEqualTo(Advice.Level.OK);
    Files.setPosixFilePermissions(keys, PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(LinkCheck.advice(settings, keys).get(2).change()).contains("chmod 600");
  }
}
