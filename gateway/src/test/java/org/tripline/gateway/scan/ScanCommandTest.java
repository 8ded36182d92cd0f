package org.tripline.gateway.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.ethernet.BerWriter;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.capture.PcapWriter;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class ScanCommandTest {
  @TempDir Path folder;

  private Cli convert(MergingUnit... units) {
    return Cli.run("scan", "--comtrade", folder.resolve("r"), MergingUnit.capture(folder, units));
  }

  @Test
  void jsonHoldsWhatTheScanFound() {
    Path capture = MergingUnit.capture(folder, MergingUnit.with(unit -> unit.appId = 0x4001));
    assertThat(Cli.run("scan", "--json", capture).jsonLines()).isEqualTo(Scans.streams(capture));
    JsonNode report = Cli.run("scan", "--check", "--json", capture).jsonLines().get(0);
    assertThat(report.at("/verdicts/9-2LE").asText()).isEqualTo("fail");
    assertThat(report.get("checks")).isEqualTo(Scans.reports(capture).get(0).get("checks"));
  }

  @Test
  void aRecordKeepsTheCapturesTimeAndItsGapsAreWarnedOf() {
    assertThat(convert(MergingUnit.with(unit -> unit.quality = n -> n == 9 ? 1 : 0)).err())
        .contains("8 values were not heard or not valid");
    assertThat(folder.resolve("r.cfg")).content().contains("14/11/2023,22:13:20.000000");
  }

  @Test
  void textFromTheWireCannotSteerTheTerminal() {
    Path capture = MergingUnit.capture(folder, MergingUnit.with(unit -> unit.svId = "a\033[2J"));
    assertThat(Cli.run("scan", capture).out()).contains("a?[2J");
    assertThat(Cli.run("scan", "--check", capture).out()).contains("a?[2J").doesNotContain("\033");
  }

  @Test
  void namesWhatKeepsAStreamFromBeingUsed() {
    Path capture =
        MergingUnit.capture(
            folder,
            MergingUnit.with(
                unit -> {
                  unit.svId = "M";
                  unit.appId = 0x4001;
                  unit.simulated = true;
                }),
            MergingUnit.with(
                unit -> {
                  unit.svId = "N";
                  unit.mac = "01-0C-CD-04-00-02";
                  unit.rate = 4800;
                }));
    assertThat(
            Cli.run("scan", "--config", Needs.projectFile("examples/ehv200.yaml"), capture).out())
        .contains(
            "stream M matches, but note: marked as simulated.",
            "stream N: appid is set to 0x4002, but the stream has 0x4000. samples_per_second is set to 4000, but the stream has 4800.");
    assertThat(Cli.run("scan", "--json", "--stream", "N", capture).jsonLines()).hasSize(1);
    assertThat(Cli.run("scan", "--stream", "n", capture).err()).contains("Did you mean 'N'?");
  }

  @Test
  void showsAGoosePublishersClockAndLateFrames() {
    Path capture = folder.resolve("goose.pcap");
    try (PcapWriter writer = new PcapWriter(capture)) {
      for (int stNum = 1; stNum <= 2; stNum++) {
        BerWriter pdu = new BerWriter();
        pdu.fixed(0x83, 1, 1);
        pdu.enclose(0xAB, 0);
        pdu.unsigned(0x8A, 1);
        pdu.unsigned(0x88, 1);
        pdu.unsigned(0x86, 0);
        pdu.unsigned(0x85, stNum);
        pdu.fixed(0x84, 8, 946_684_800L << 32);
        pdu.octets(0x82, "LD/LLN0$D".getBytes(UTF_8));
        pdu.unsigned(0x81, 12);
        pdu.octets(0x80, "LD/LLN0.cb".getBytes(UTF_8));
        pdu.enclose(0x61, 0);
        byte[] frame = new byte[200];
        int length =
            pdu.toFrame(
                frame,
                new Destination(new MacAddress(1), 1, 0, 4),
                new MacAddress(2),
                FrameHeader.GOOSE,
                false);
        writer.onFrame(frame, length, MergingUnit.START_NANOS + stNum * 20_000_000L);
      }
    }
    assertThat(Cli.run("scan", capture).out())
        .contains(
            "2000-01-01T00:00:00Z",
            "[12, 12]",
            "its clock is more than a day",
            "after the time allowed to live (1)",
            "not written with $GO$");
  }

  @Test
  void theTextSaysWhatWasJudgedAndWhen() {
    Path capture = MergingUnit.capture(folder, MergingUnit.with(unit -> unit.appId = 0x4001));
    String digest =
        Programs.run(List.of(Needs.tool("sha256sum").toString(), capture.toString()))
            .substring(0, 64);
    assertThat(Cli.run("scan", "--check", capture).out())
        .contains(
            digest,
            "2023-11-14T22:13:20Z",
            "9-2LE: FAIL (19 passed, 1 failed",
            "IEC 61869-9: PASS",
            "FAIL       APPID is 0x4000");
    assertThat(Cli.run("scan", "--check", MergingUnit.capture(folder)).status()).isEqualTo(2);
  }

  @Test
  void streamsThatMakeNoRecordAreRefused() {
    MergingUnit faster = new MergingUnit();
    faster.svId = "faster";
    faster.rate = 4800;
    assertThat(convert(new MergingUnit(), faster).err()).contains("different rates", "--stream");
    assertThat(convert(MergingUnit.with(unit -> unit.samples = 1)).err())
        .contains("cannot be told");
    faster.rate = 4000;
    faster.delayNanos = 3600_000_000_000L;
    assertThat(convert(new MergingUnit(), faster).err()).contains("more than 10000000 values");
    assertThat(folder.resolve("r.cfg")).doesNotExist();
  }

  @Test
  void aConvertedCaptureReplaysToTheSameTrips() {
    Path config = Needs.projectFile("examples/ehv200.yaml");
    Path capture = folder.resolve("sv.pcap");
    Cli.run("simulate", "--system", "ehv200", "--fault", "CG", folder.resolve("fault"));
    Cli.run(
        "inject",
        "--config",
        config,
        "--no-simulation-bit",
        "--pcap",
        capture,
        folder.resolve("fault"));
    Cli.run("scan", "--config", config, "--comtrade", folder.resolve("sv"), capture);
    Function<Path, List<String>> trips =
        file ->
            Cli.run("replay", "--config", config, file)
                .out()
                .lines()
                .filter(line -> line.contains(" trip "))
                .toList();
    assertThat(trips.apply(folder.resolve("sv.cfg"))).isNotEmpty().isEqualTo(trips.apply(capture));
  }
}
