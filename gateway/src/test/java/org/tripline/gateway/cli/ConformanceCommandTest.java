package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConformanceCommandTest {
  private static final String BAY =
      "version: 1\nfrequency: 50 Hz\nstreams: {F1: {appid: 0x4001}}\nbays: {F1: {ct: 400 A}}\n";

  @TempDir Path folder;

  private Path settings(String more) throws IOException {
    return Files.writeString(folder.resolve("station.yaml"), BAY + more);
  }

  @Test
  void withoutSettingsItPrintsTheStatementsOfTheProduct() {
    Cli run = Cli.run("conformance");

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("(PICS)", "(MICS)", "(PIXIT)", "interoperability list", "reference station");
  }

  @Test
  void itWritesAStationsStatementsAndRenewsItsOwn() throws IOException {
    Path out = folder.resolve("new/statements");
    assertThat(Cli.run("conformance", "-c", settings(""), "-o", out).status()).isZero();
    assertThat(out.resolve("pics.md"))
        .content()
        .contains("no mms section", "| S54 | Operate | Not with these settings |");

    String server =
        "iec104: {window: 7, idle_timeout: 30 s, redundancy_groups: {'<b>|': [10.0.0.1]}}";
    Cli run = Cli.run("conformance", "-c", settings(server), "-o", out);

    assertThat(run.out().lines()).hasSize(8).allMatch(file -> Files.isRegularFile(Path.of(file)));
    assertThat(out.resolve("iec104-interoperability.md"))
        .content()
        .contains("| k | 7 |", "| t3 | 10 s |", "\\<b\\>\\|: 10.0.0.1");
    assertThat(out.resolve("iec104-interoperability.html"))
        .content()
        .contains("&lt;b&gt;|: 10.0.0.1");
  }

  @Test
  void itReplacesNoOtherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("pixit.md"), "another relay's");

    Cli run = Cli.run("conformance", "-o", folder);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("pixit.md", "another folder");
    assertThat(folder.toFile().list()).containsExactly("pixit.md");
    assertThat(Cli.run("conformance", "-o", other).err()).contains("is a file");
    assertThat(other).hasContent("another relay's");
  }

  @Test
  void aClashOfAddressesNamesTheFile() throws IOException {
    Cli run = Cli.run("conformance", "-c", settings("iec104: {addresses: {system/1: 2}}"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("station.yaml", "both have the address 2");
  }
}
