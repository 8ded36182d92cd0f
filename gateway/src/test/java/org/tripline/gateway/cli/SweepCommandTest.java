package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class SweepCommandTest {

  @Test
  void shortSweepIsAllRight() {
    Cli sweep = Cli.run("sweep", "--events", 300, "--seed", 11);
    assertThat(sweep.out()).contains("right: 300, false trip: 0, wrong poles: 0, missed: 0");
    assertThat(sweep.status()).isZero();
  }

  @Test
  void terminalSweepCountsItsKindsAndPlotsTheirTimes(@TempDir Path folder) throws Exception {
    Path plot = folder.resolve("times.svg");
    Cli sweep =
        Cli.run("sweep", "--terminal", "--json", "--kind", "Solid", "--events", 6, "--plot", plot);
    List<JsonNode> lines = sweep.jsonLines();
    assertThat(sweep.status()).isZero();
    assertThat(lines.get(0).toString())
        .isEqualTo("{\"type\":\"kind\",\"kind\":\"solid\",\"events\":6,\"right\":6}");
    assertThat(lines.get(1).get("median_ms").asDouble()).isBetween(1.0, 60.0);
    assertThat(lines.get(lines.size() - 1).get("overreach").asInt(-1)).isZero();
    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("Source ratio 10 to 30");
    assertThat(plot).content().containsPattern("M[0-9.]+ [0-9.]+h0");
  }

  @Test
  void writtenEventReplaysToTheSameOrders(@TempDir Path folder) {
    Path event = folder.resolve("event");
    Cli sweep = Cli.run("sweep", "--terminal", "--seed", 108, "--events", 1, "--write", event);
    assertThat(sweep.out()).contains("seed 108, transient, right", "N closes ABC", "M closes ABC");
    assertThat(Cli.run("replay", "-c", event + ".yaml", event + ".cfg").out())
        .contains("trip M poles ABC by 21-1", "close N poles ABC", "close M poles ABC");
  }

  @Test
  void writingAnEventSparesSettingsOfTheSameName(@TempDir Path folder) throws IOException {
    Path own = Files.writeString(folder.resolve("line.yaml"), "version: 1");
    Cli sweep = Cli.run("sweep", "--terminal", "--events", 1, "--write", folder.resolve("line"));
    assertThat(sweep.status()).isEqualTo(2);
    assertThat(own).hasContent("version: 1");
  }

  @ParameterizedTest
  @CsvSource({
    "--json, Add --terminal",
    "--terminal --kind nothing, Use solid",
    "--terminal --write event, Add --events 1",
    "--terminal --plot no/such/folder.svg, folder.svg"
  })
  void refusesBeforeItRuns(String options, String cure) {
    Cli sweep = Cli.run((Object[]) ("sweep " + options).split(" "));
    assertThat(sweep.status()).isEqualTo(2);
    assertThat(sweep.err()).contains(cure);
    assertThat(sweep.out()).isEmpty();
  }
}
