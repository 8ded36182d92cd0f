package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.settings.Examples;
import org.tripline.testing.Needs;

/** Both ends aid each other on records of another solver, with the differential set too high. */
class TeleprotectionRecordsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "double400, 29-parallel-fault-ABG, 'permissive_overreach, weak_infeed: trip', ''",
    "double400, 27-parallel-fault-AG, blocking, ''",
    "wind220, 01-solid-AG, permissive_overreach, A"
  })
  void reversalTripsNothingAndAnEarthFaultItsOwnPole(
      String system, String record, String scheme, String poles) throws IOException {
    String functions =
        "{$1, distance: {}, directional_earth: {pickup: 10 %, delay: 5 s}, teleprotection: {elements: [21, 67N], scheme: "
            + scheme
            + "}}";
    Path settings =
        Files.writeString(
            folder.resolve("aided.yaml"),
            Examples.text(system + ".yaml")
                .replaceAll("\\{(ct: \\d+ A)}", functions)
                .replace("    ends:", "    elements: [87LP]\n    pickup: 100 kA\n    ends:"));
    Cli replay =
        Cli.run(
            "replay",
            "--json",
            "-c",
            settings,
            Needs.shared("records/" + system + "/" + record + ".cfg"));
    assertThat(replay.status()).as(replay.err()).isZero();
    assertThat(
            replay.jsonLines().stream()
                .filter(event -> event.get("type").asText().equals("trip"))
                .filter(event -> !event.get("element").asText().equals("50BF"))
                .map(event -> event.get("phases").asText()))
        .isEqualTo(poles.isEmpty() ? List.of() : List.of(poles, poles));
  }
}
