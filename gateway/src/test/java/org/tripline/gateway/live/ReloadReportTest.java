package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.yaml.Difference;

class ReloadReportTest {
  @TempDir Path folder;

  @Test
  void theJournalSaysWhatChanged() {
    String base = Rigs.text("ehv200");
    try (Rig rig = new Rig(Rigs.settings(base), folder)) {
      assertThat(rig.gateway().reload(() -> Rigs.settings(base + "deadband: 1 %\n"))).isTrue();
      assertThat(rig.gateway().reload(() -> Rigs.settings(base + "deadband: 0.01 pu\n"))).isTrue();
    }
    List<JsonNode> events =
        Cli.run("events", "--data", folder, "--type", "reloaded", "--json").jsonLines();
    assertThat(events.get(0).get("text").asText()).endsWith("changed: deadband: 0.5 % -> 1 %");
    assertThat(events.get(0).get("differences").toString())
        .isEqualTo("[{\"key\":\"deadband\",\"from\":\"0.5 %\",\"to\":\"1 %\"}]");
    assertThat(events.get(1).get("text").asText()).endsWith("no setting changed");
    assertThat(events.get(1).get("difference_count").toString()).isEqualTo("0");
  }

  @Test
  void isBounded() {
    String huge = "x".repeat(10_000);
    Report report =
        ReloadReport.of(
            "0",
            List.of(),
            IntStream.range(0, 999).mapToObj(n -> new Difference(huge, huge, huge)).toList());
    assertThat(report.text()).hasSizeLessThan(2600).endsWith("and 994 more");
    assertThat(report.fields()).containsEntry("difference_count", 999);
    assertThat(report.fields().toString()).hasSizeLessThan(26_000);
  }
}
