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

/** The example station's gateway as a process on a veth pair, with tshark as the judge. */
class SubstationOnTheWireTest {
  @TempDir Path folder;

  @Test
  void lineFaultWithAStuckBreakerTripsItsSectionAndNoOtherBreaker()
      throws IOException, InterruptedException {
    Needs.tool("tshark");
    Path config = Files.writeString(folder.resolve("substation.yaml"), Rigs.text("substation"));
    Path log = folder.resolve("gateway.log");
    Path heard;

    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");
      namespace.start(
          ahead(Cli.processWords("run", "--config", config, "--interface", "gw", "--data", folder)),
          log,
          "ready");
      GooseCapture capture = new GooseCapture(namespace, "mu", folder);
      List<String> plant = Cli.javaWords(StuckBreaker.class, "mu");
      // The quick compiler is done before the play starts.
      plant.add(1, "-XX:TieredStopAtLevel=1");
      namespace.run(ahead(plant));
      heard = capture.finish();
    }

    String told = Files.readString(log);
    assertThat(Programs.tshark(heard, "_ws.malformed || _ws.expert", "frame.number")).isEmpty();
    List<String> trips = goIds(heard, "goose.goID contains \"-trip\"");
    assertThat(trips).as(told).hasSize(4);
    assertThat(trips.subList(0, 2)).as(told).containsOnly("North-trip", "NorthFar-trip");
    assertThat(trips.subList(2, 4)).as(told).containsOnly("Coupler-trip", "T1H-trip");
    assertThat(goIds(heard, "goose.goID contains \"-close\"")).as(told).isEmpty();
    assertThat(told.lines().filter(line -> line.contains("breaker failure at")))
        .isNotEmpty()
        .allMatch(line -> line.contains("at North:"));
  }

  /** The messages that had a member on, in the order in which they first did. */
  private static List<String> goIds(Path capture, String filter) {
    return Programs.tshark(capture, "goose.boolean == 1 && " + filter, "goose.goID").stream()
        .map(row -> String.join("", row))
        .distinct()
        .toList();
  }

  /** The plant and the gateway keep real time, so other work must give way. */
  private static List<String> ahead(List<String> words) {
    return Stream.concat(Stream.of("nice", "-n", "-15"), words.stream()).toList();
  }
}
