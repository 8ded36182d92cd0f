package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Examples;
import org.tripline.testing.Needs;

/**
 * 67, 67N and 67Q with no delay, on records that the project did not make. Stage 2 looks behind.
 */
class DirectionalRecordsTest {
  private static final String STAGES =
      Stream.of("overcurrent 130", "earth 10", "negative 5")
          .map(words -> words.split(" ", -1))
          .map(
              words ->
                  "directional_%s: [{pickup: %s %%, delay: 0 s, trip: false}, {pickup: %<s %%, delay: 0 s, trip: false, direction: reverse}]"
                      .formatted(words[0], words[1]))
          .collect(Collectors.joining(", "));

  @TempDir Path folder;

  /** Each stage that operates, such as "M 67N-1". */
  private Set<String> operating(String settings, String... records) throws IOException {
    Path file = Files.writeString(folder.resolve("directional.yaml"), settings);
    Cli replay =
        Cli.run(
            Stream.concat(
                    Stream.of("replay", "--json", "--config", file),
                    Stream.of(records).map(name -> Needs.shared(name + ".cfg")))
                .toArray());
    assertThat(replay.status()).as(replay.err()).isZero();
    Set<String> stages = new TreeSet<>();
    for (JsonNode event : replay.jsonLines()) {
      String signal = event.path("signal").asText();
      if (signal.matches("67.*operate")) {
        stages.add(event.get("terminal").asText() + " " + signal.replace(" operate", ""));
      }
    }
    return stages;
  }

  /** The differential is set too high to open a pole. */
  private static String line(String example) {
    return Examples.text(example + ".yaml")
        .replaceAll("\\{(ct: \\d+ A)}", "{$1, " + STAGES + "}")
        .replace("    ends:", "    elements: [87LP]\n    pickup: 100 kA\n    ends:");
  }

  @ParameterizedTest
  @CsvSource({
    "double400, 11-resistive-BG, M 67N-1; M 67Q-1; N 67N-1; N 67Q-1",
    "double400, 27-parallel-fault-AG, M 67N-2; N 67N-1",
    "double400, 31-external-CG, M 67N-2; M 67Q-2; N 67N-1; N 67Q-1",
    "double400, 39-fuse-B, ''",
    "double400, 44-reclose, ''",
    "wind220, 12-resistive-CG, M 67N-1; M 67Q-1; N 67N-1",
    "wind220, 21-inrush, ''",
    "ehv200, 10-solid-ABC, M 67-1; N 67-1"
  })
  void simulatedLines(String system, String record, String stages) throws IOException {
    assertThat(String.join("; ", operating(line(system), "records/" + system + "/" + record)))
        .isEqualTo(stages);
  }

  @Test
  void realFaultIsForwardAtBothEndsAndPassesThroughTheLineBeside() throws IOException {
    String records = "field/comtrade/field_220kv_ag_";
    assertThat(operating(line("field-220kv"), records + "end1", records + "end2"))
        .contains("M 67-1", "M 67N-1", "N 67-1", "N 67N-1")
        .noneMatch(stage -> stage.endsWith("-2"));
    assertThat(operating(line("field-220kv-healthy"), records + "end1", records + "external"))
        .contains("M 67N-2", "N 67N-1")
        .noneMatch(stage -> stage.matches("M.*-1|N.*-2"));
  }

  /** Stage 2 has no restraint, and shows that the current is enough. */
  @ParameterizedTest
  @ValueSource(strings = {"field_inrush_1", "field_inrush_2"})
  void realInrushIsRestrained(String record) throws IOException {
    String stage = "{pickup: 50 A, delay: 0 s, direction: non_directional, trip: false";
    String settings =
        """
        frequency: 50 Hz
        streams: {T: {replay: {currents: [5, 6, 7], current_ratio: 100}}}
        bays:
          T:
            ct: 500 A
            voltages: []
            directional_overcurrent: &both [%s}, %<s, inrush_restraint: false}]
            directional_earth: *both
            directional_negative: *both
        """
            .formatted(stage);
    assertThat(operating(settings, "field/comtrade/" + record))
        .contains("T 67-2", "T 67Q-2")
        .noneMatch(operated -> operated.endsWith("-1"));
  }
}
