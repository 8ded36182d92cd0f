package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;

/** The steps of docs/commissioning.md, in its order. */
class CommissioningTest {
  private static final String VENDORS = "field/scl/multivendor_station_sv.scd";

  @TempDir Path folder;

  @Test
  void takesALineFromTheExampleScdToATripOnTheWire() throws IOException, InterruptedException {
    Path site = walk(Needs.projectFile("examples/station.scd"), "West", "East");
    Path log = folder.resolve("gateway.log");
    try (Namespace lab = new Namespace()) {
      lab.addPair("gw", "mu");
      lab.start(
          Cli.processWords("run", "--config", site, "--interface", "gw", "--data", folder),
          log,
          "ready");
      assertThat(
              lab.run(
                  Cli.processWords(
                      "inject",
                      "--config",
                      site,
                      "--interface",
                      "mu",
                      "--no-simulation-bit",
                      folder.resolve("fault.cfg"))))
          .contains("GOOSE End1-trip trips B", "GOOSE End2-trip trips B");
      Namespace.await(log, "fault BG on Line1");
    }
  }

  @Test
  void takesALineFromAVendorsScdWhoseCurrentsRunACB() throws IOException {
    Path site = walk(Needs.shared(VENDORS), "MU_FieldA", "MU_FieldB");
    assertThat(site).content().containsSubsequence("\"IA\"", "\"IC\"", "\"IB\"");
  }

  @Test
  void injectsTheWholeOfThatStationOrOneBayOfIt() throws IOException {
    String imported = ok("scl", "import", Needs.shared(VENDORS), "--frequency", 50).out();
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            imported.replaceAll("# overcurrent: .*", "overcurrent: {instantaneous: 4 kA}"));
    Path record = folder.resolve("fault.cfg");
    Path capture = folder.resolve("bus.pcap");
    ok("simulate", "--system", "ehv200", "--fault", "BG", "--at", 0.1, record);
    assertThat(ok("inject", "-c", site, "--no-simulation-bit", "--pcap", capture, record).err())
        .contains("Bay1 takes M IA, M IB, M IC", "nothing left for bay Bay3, bay Bay4");
    assertThat(ok("replay", "-c", site, capture).out()).contains("trip Bay1");

    ok("inject", "-c", site, "--zone", "Bay3", "--no-simulation-bit", "--pcap", capture, record);
    assertThat(ok("scan", capture).out()).contains("MU_FieldC").doesNotContain("MU_FieldA");
    assertThat(ok("replay", "-c", site, capture).out()).contains("trip Bay3");
  }

  @Test
  void injectNamesAZoneThatIsNotThere() {
    Path record = folder.resolve("fault.cfg");
    ok("simulate", "--system", "ehv200", "--ms", 10, record);
    Cli result =
        Cli.run("inject", "-c", Needs.projectFile("examples/ehv200.yaml"), "--zone", "NM", record);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("has no zone 'NM'", "MN");
  }

  /** Every step that needs no network. Returns the settings. */
  private Path walk(Path scd, String first, String second) throws IOException {
    Path site = folder.resolve("site.yaml");
    assertThat(ok("scl", "list", scd).out()).contains(first, second);
    String imported =
        ok("scl", "import", "--frequency", 50, "--stream", first, "--stream", second, scd).out();
    assertThat(imported).contains("\nzone_modes: true");
    Files.writeString(site, imported);
    assertThat(Cli.run("check", "--config", site).err()).contains("FILL_IN");

    Files.writeString(
        site,
        imported.substring(0, imported.indexOf("lines:\n"))
            + lineOfTheGuide().replace("West", first).replace("East", second));
    assertThat(ok("check", "--config", site).out()).contains("GOOSE End1-trip");

    Path load = folder.resolve("load.cfg");
    Path bus = folder.resolve("bus.pcap");
    ok("simulate", "--system", "ehv200", "--fault", "none", "--ms", 1100, load);
    ok("inject", "--config", site, "--no-simulation-bit", "--pcap", bus, load);
    assertThat(ok("scan", "--config", site, bus).out().lines())
        .filteredOn(line -> line.matches("stream .* matches.*"))
        .hasSize(2);
    assertThat(ok("replay", "--config", site, bus).out()).doesNotContain("trip");

    Path fault = folder.resolve("fault.cfg");
    ok("simulate", "--system", "ehv200", "--fault", "BG", "--at", 0.3, "--ms", 300, fault);
    Cli replay = ok("replay", "--config", site, fault);
    assertThat(replay.err()).contains("End1 takes M IA, M IB, M IC", "End2 takes N IA, N IB, N IC");
    assertThat(replay.out()).contains("trip End1 pole B", "trip End2 pole B", "fault BG on Line1");

    assertThat(ok("scl", "export", "--icd", "--config", site).out()).contains("End1_trip");

    Path protocol = folder.resolve("protocol.html");
    assertThat(ok("onload", "--config", site, "--html", protocol, bus).out())
        .contains("line Line1: passed");
    assertThat(protocol).content().contains("Line1");
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.yaml"),
            Files.readString(site)
                .replace("stream: " + second + ",", "stream: " + second + ", reversed: true,"));
    for (Path measured : List.of(bus, load)) {
      Cli found = Cli.run("onload", "--config", wrong, measured);
      assertThat(found.status()).isEqualTo(1);
      assertThat(found.out()).containsPattern("polarity: .* End2");
      assertThat(found.err().contains("End2 takes N IA")).isEqualTo(measured.equals(load));
    }
    assertThat(ok("check", "--config", wrong, "--diff", site).out())
        .startsWith("lines.Line1.ends.End2.reversed: false -> true");
    return site;
  }

  private static String lineOfTheGuide() throws IOException {
    List<String> guide = Files.readAllLines(Needs.projectFile("docs/commissioning.md"));
    return String.join(
        "\n",
        guide.stream()
            .dropWhile(line -> !line.equals("    lines:"))
            .takeWhile(line -> !line.isEmpty())
            .map(line -> line.substring(4))
            .toList());
  }

  private static Cli ok(Object... words) {
    Cli result = Cli.run(words);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result;
  }
}
