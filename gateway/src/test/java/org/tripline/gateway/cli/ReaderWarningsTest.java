package org.tripline.gateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.live.SettingsFile;

/** What a reader had to assume reaches the user. */
class ReaderWarningsTest {
  private static final String BAY = "frequency: 50 Hz\nstreams: {M: {}}\nbays: {M: {}}\n";

  @TempDir Path folder;

  /** The log of loading these settings as the gateway does, at a start or a reload. */
  private String logOf(String settings) {
    Logger root = (Logger) LoggerFactory.getLogger("org.tripline");
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    root.addAppender(log);
    try {
      SettingsFile.of(folder.resolve("s.yaml"), settings.getBytes(ISO_8859_1));
    } finally {
      root.detachAppender(log);
    }
    return log.list.toString();
  }

  @Test
  void aStandInSlackAndADcLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.m"),
            """
            mpc.version = '2'; mpc.baseMVA = 100;
            mpc.bus = [1 3 50 0 0 0 1 1 0; 2 2 0 0 0 0 1 1 0];
            mpc.gen = [2 0 0 99 -99 1 100 1];
            mpc.branch = [1 2 0 0.5 0 0 0 0 0 0 1];
            mpc.dcline = [2 1 1 10 10 0 0 1 1 0 99 0 0 0 0 0 0];
            """);
    Cli margin = Cli.run("margin", file);
    Cli sag = Cli.run("sag", file, "--line", "1-2", "--at", 0.5, "--fault", "AG");
    assertThat(margin.out()).contains("lambda 1.200000");
    assertThat(sag.status()).isZero();
    assertThat(List.of(margin.err(), sag.err(), logOf(BAY + "grid: {case: case.m}")))
        .allSatisfy(
            said ->
                assertThat(said)
                    .contains("case.m: slack bus 1 has no", "bus 2, the first PV", "1 DC line"));
  }

  @Test
  void theEncodingOfAnSclFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.scd"), "<SCL><IED name='A' manufacturer='Süd'/></SCL>", ISO_8859_1);
    assertThat(List.of(Cli.run("scl", "list", file).err(), Cli.run("scl", "import", file).err()))
        .allSatisfy(said -> assertThat(said).contains("s.scd:1:", "windows-1252 is assumed"));
  }

  @Test
  void theCodePageOfASettingButNotOfAComment() {
    assertThat(logOf(BAY.replace("{M: {}}\nbays", "{M: {sv_id: Süd}}\nbays")))
        .contains("s.yaml:2: this is not UTF-8", "Süd");
    assertThat(logOf(BAY + "# Süd")).doesNotContain("UTF-8");
  }
}
