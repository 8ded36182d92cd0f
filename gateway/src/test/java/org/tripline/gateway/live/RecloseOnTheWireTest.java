package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.GooseCapture;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

/** The whole line terminal as a process on a veth pair, with tshark as the judge. */
class RecloseOnTheWireTest {
  private static final Path CONFIG = Needs.projectFile("examples/line-terminal.yaml");

  @TempDir Path folder;

  @Test
  void withTheFarClockLostDistanceTripsThePoleAndItIsClosedAgain()
      throws IOException, InterruptedException {
    Needs.tool("tshark");

    Path log = folder.resolve("gateway.log");
    Path heard;

    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");
      namespace.start(
          ahead(Cli.processWords("run", "--config", CONFIG, "--interface", "gw", "--data", folder)),
          log,
          "ready");
      GooseCapture capture = new GooseCapture(namespace, "mu", folder);
      namespace.run(ahead(Cli.javaWords(RecloseCycle.class, "mu")));
      heard = capture.finish();
    }

    String told = Files.readString(log);
    assertThat(Programs.tshark(heard, "_ws.malformed || _ws.expert", "frame.number")).isEmpty();
    assertThat(
            Programs.tshark(
                    heard, "goose.boolean == 1 && goose.sqNum == 0", "goose.goID", "goose.boolean")
                .stream()
                .map(row -> String.join(" ", row).replace("True", "1").replace("False", "0")))
        .as(told)
        .containsExactlyInAnyOrder(
            "M-trip 1,0,1,0,0", "N-trip 1,0,1,0,0", "M-close 1,0,1,0", "N-close 1,0,1,0")
        .endsWith("M-close 1,0,1,0", "N-close 1,0,1,0");
    assertThat(told)
        .contains("do not share a clock", "trip M pole B by 21-1", "trip N pole B by 21-1")
        .doesNotContain("by 87");
  }

  /** A gateway whose samples are held up rightly refuses to close, so other work must give way. */
  private static List<String> ahead(List<String> words) {
    return Stream.concat(Stream.of("nice", "-n", "-15"), words.stream()).toList();
  }
}
