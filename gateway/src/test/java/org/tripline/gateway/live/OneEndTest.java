package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.demo.GridStation;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.settings.Examples;

/** The commands and a running gateway, on a line with one measured end. */
class OneEndTest {
  @TempDir Path folder;

  private static String withOneEnd(String text) {
    return text.replaceAll("(?m)^ +N: .*\\R", "")
        .replace("M: {ct: 2000 A", "M: {ct: 2000 A, overcurrent: {instantaneous: 1500 A}");
  }

  private Path file() throws IOException {
    return Files.writeString(folder.resolve("one.yaml"), withOneEnd(Examples.text("ehv200.yaml")));
  }

  private static String out(Object... words) {
    Cli done = Cli.run(words);
    assertThat(done.status()).as(done.err()).isZero();
    return done.out();
  }

  @Test
  void noCommandSpeaksOfADifferentialThatItLacks() throws IOException {
    Path file = file();
    assertThat(out("check", "--config", file))
        .contains("measured at M alone, with no differential", "k0:")
        .doesNotContain("87L", "slope", "sensitive_pickup");
    assertThat(out("points", "--config", file))
        .contains("RFLO1.FltDiskm", "PTOC1.Op")
        .doesNotContain("PDIF");
    assertThat(out("scl", "export", "--config", file))
        .contains("lnClass=\"RFLO\"")
        .doesNotContain("PDIF");
  }

  @Test
  void theOnLoadCheckJudgesTheEndByItself() throws IOException {
    Path file = file();
    out("simulate", "--system", "ehv200", "--fault", "none", folder.resolve("load"));
    out("onload", "--config", file, folder.resolve("load.cfg"));
    Files.writeString(
        file, Files.readString(file).replace("M: {ct:", "M: {currents: [IA, -IB, IC], ct:"));
    Cli miswired = Cli.run("onload", "--json", "--config", file, folder.resolve("load.cfg"));
    assertThat(miswired.status()).isOne();
    assertThat(miswired.out()).contains("\"cause\":\"polarity\"");
  }

  @Test
  void aRecordOfBothEndsIsReplayedAndInjectedForTheOne() throws IOException {
    Path file = file();
    Path record = folder.resolve("bg.cfg");
    out("simulate", "--system", "ehv200", "--fault", "BG", "--at", "0.25", folder.resolve("bg"));
    Path capture = folder.resolve("bg.pcap");
    out("inject", "--config", file, "--no-simulation-bit", "--pcap", capture, record);
    for (Path input : List.of(record, capture)) {
      assertThat(out("replay", "--config", file, input))
          .contains("trip M poles ABC by 50")
          .containsPattern("fault BG at M.* on MN at 2[3-6]\\.\\d % from M");
    }
  }

  @Test
  void itsFaultReachesTheLocatorsPointsAndTheSagEstimate() {
    String text =
        withOneEnd(Rigs.text("grid"))
            .replaceAll("  loads:\\R.*\\R", "")
            .replaceAll("(?m)^(bays|  Town):.*\\R", "");
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      GridStation.BREAKERS.forEach(breaker -> rig.setStatus(breaker, true));
      rig.play(Rigs.BG_FAULT, 1);
      Rigs.playUntil(rig, () -> !Rigs.entries(rig, "sag_estimate").isEmpty());
      assertThat(Rigs.entries(rig, "fault"))
          .extracting(Entry::text)
          .singleElement()
          .asString()
          .startsWith("fault BG at M");
      assertThat(Rigs.value(rig, "MN/RFLO1.FltDiskm").number()).isCloseTo(60, within(4.0));
      assertThat(Rigs.value(rig, "MN/RFLO1.FltLoop").number()).isEqualTo(2);
      assertThat(Rigs.value(rig, "MN/LLN0.Health").number()).isEqualTo(1);
      assertThat(Rigs.entries(rig, "sag_estimate").get(0).text())
          .contains("BG on MN", "the far end open")
          .doesNotContain("?");
    }
  }
}
