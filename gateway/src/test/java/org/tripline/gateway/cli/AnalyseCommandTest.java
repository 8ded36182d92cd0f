package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.testing.Needs;

class AnalyseCommandTest {
  private static final String LINE_220 =
      "--length 52.27km --z1 0.0422+j0.3084ohm/km --z0 0.1795+j0.6269ohm/km";

  @TempDir Path folder;

  private static List<JsonNode> analyse(String options, Path... files) {
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of(("analyse --json " + options).strip().split(" ")), Stream.of(files))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.jsonLines();
  }

  private static List<JsonNode> ofType(String type, List<JsonNode> lines) {
    return lines.stream().filter(line -> line.get("type").asText().equals(type)).toList();
  }

  private static Path field(String name) {
    return Needs.shared("field/comtrade/" + name + ".cfg");
  }

  private Path simulate(String name, String fault) {
    assertThat(
            Cli.run(
                    "simulate",
                    "--system",
                    "ehv200",
                    "--fault",
                    fault,
                    "--at",
                    0.4,
                    folder.resolve(name))
                .status())
        .isZero();
    return folder.resolve(name + ".cfg");
  }

  @Test
  void aRecordIsExplainedLocatedBySettingsAndDrawn() throws IOException {
    Path page = folder.resolve("report.html");
    Cli run =
        Cli.run(
            "analyse",
            "--config",
            Needs.projectFile("examples/ehv200.yaml"),
            "--html",
            page,
            simulate("<b>&", "CA"));
    assertThat(run.out())
        .contains(
            "fault CA at M",
            "direction forward",
            "located at 80.0 km",
            "with N as the far end",
            "terminal N: currents 7 'N IA'");
    assertThat(Files.readString(page))
        .contains("&lt;b&gt;&amp;", "fault CA at M", "<svg")
        .doesNotContain("<b>&", "<script", "http");
  }

  @Test
  void thePageNeverReplacesARecord() throws IOException {
    Path record = simulate("a", "AG");
    byte[] data = Files.readAllBytes(folder.resolve("a.dat"));
    Cli run = Cli.run("analyse", "--html", folder.resolve("a.dat"), record);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("a.dat: is an input");
    assertThat(folder.resolve("a.dat")).hasBinaryContent(data);
  }

  @Test
  void controlCharactersInNamesDoNotReachTheTerminal() throws IOException {
    Path record = simulate("a\nb", "AG");
    Files.writeString(record, Files.readString(record).replace(",M ", ",M\033[2J "));
    for (Path given : List.of(record, folder)) {
      assertThat(Cli.run("analyse", given).out())
          .contains("a?b", "at M?[2J")
          .doesNotContain("\033");
    }
  }

  @Test
  void aFolderGivesOneRowForEachRecordEvenABrokenOne() throws IOException {
    simulate("=a", "AG");
    simulate("b", "ABC");
    Files.writeString(folder.resolve("c.cfg"), "not a record");
    Cli run = Cli.run("analyse", "--csv", folder);
    assertThat(run.status()).isZero();
    assertThat(
            run.out()
                .lines()
                .map(row -> String.join(",", List.of(row.split(",", -1)).subList(0, 3))))
        .containsExactly("record,type,fault", "'=a,fault,AG", "b,fault,ABC", "c,refused,");
    assertThat(run.err()).contains("1 of 3 records could not be analysed");
    assertThat(Cli.run("analyse", folder.resolve("c.cfg"), folder.resolve("b.cfg")))
        .satisfies(
            both -> assertThat(both.status()).isEqualTo(2),
            both -> assertThat(both.out()).contains("fault ABC"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--length 50|give all of --length, --z1 and --z0",
        "--length 50 --z1 0.04+j0.3 --z0 9+j31|which no line has",
        "--length 50 --z1 0,04+j0,3 --z0 9+j31|is no impedance",
        "--length 50furlongs --z1 2+j15 --z0 9+j31|--length",
        "--ct-ratio 0|primary over secondary"
      })
  void badOptionsAreRefusedWithTheCure(String options, String cure) {
    Cli run = Cli.run((Object[]) ("analyse " + options + " absent.cfg").split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cure);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uhv600",
        "uhv600r",
        "ehv200",
        "hv60",
        "double400",
        "wind220",
        "cable220",
        "distance400",
        "tee220",
        "tap132"
      })
  void oneEndNamesEverySolidFaultOfAnIndependentSolverAndInventsNone(String system)
      throws IOException {
    Path records = Needs.shared("records/" + system);
    List<String[]> rows =
        Files.readAllLines(records.resolve("expected.csv")).stream()
            .map(row -> row.split(",", -1))
            .filter(row -> row[1].matches("solid|zone1|load|heavy-load|swing|fuse|inrush"))
            .toList();
    assertThat(rows).isNotEmpty();
    List<JsonNode> all =
        analyse(
            "--terminal M",
            rows.stream().map(row -> records.resolve(row[0] + ".cfg")).toArray(Path[]::new));
    for (String[] row : rows) {
      List<JsonNode> own =
          all.stream().filter(line -> line.get("record").asText().equals(row[0])).toList();
      assertThat(own).as(row[0]).isNotEmpty();
      List<JsonNode> faults = ofType("fault", own);
      if (row[1].matches("solid|zone1")) {
        assertThat(faults)
            .as(row[0])
            .extracting(fault -> fault.get("fault").asText())
            .containsExactly(row[2]);
        assertThat(faults.get(0).get("start_ms").asDouble())
            .as(row[0])
            .isCloseTo(Double.parseDouble(row[5]), within(3.0));
      } else {
        assertThat(faults).as(row[0]).isEmpty();
      }
    }
  }

  @Test
  void realFaultsAreLocatedFromOneEndAndFromTwo() {
    JsonNode sel =
        analyse("--length 365.5 --z1 126@83.81 --z0 547.3@80.46", field("field_sel421_230kv_cg"))
            .get(0);
    assertThat(sel.get("fault").asText()).isEqualTo("CG");
    assertThat(sel.get("km").asDouble()).isCloseTo(235.3, within(8.0));
    JsonNode one = analyse(LINE_220, field("field_220kv_ag_end1")).get(0);
    assertThat(one.get("fault").asText()).isEqualTo("AG");
    assertThat(one.at("/reclose/onto_fault").asBoolean()).isTrue();
    assertThat(one.at("/digital/0/t_ms").asDouble()).isEqualTo(225.6);
    assertThat(one.get("km").asDouble()).isCloseTo(31.8, within(2.0));
    JsonNode two =
        analyse(LINE_220, field("field_220kv_ag_end1"), field("field_220kv_ag_end2")).get(0);
    assertThat(two.get("ends_used").asInt()).isEqualTo(2);
    assertThat(two.get("km").asDouble()).isCloseTo(31.8, within(0.5));
  }

  @Test
  void everyRealRecordGetsARowThatSaysWhatItWas() {
    Map<String, String> found = new HashMap<>();
    for (JsonNode row : analyse("", Needs.shared("field/comtrade"))) {
      found.put(
          row.get("record").asText(),
          (row.get("type").asText() + " " + row.path("fault").asText()).strip());
    }
    assertThat(found)
        .containsEntry("field_ge_c60_bg", "fault BG")
        .containsEntry("field_275kv_cg_87l", "fault CG")
        .containsEntry("sel421_abc_ascii", "fault ABC")
        .containsEntry("earthfault_83_rates", "fault BG")
        .containsEntry("field_inrush_1", "inrush")
        .containsEntry("field_inrush_2", "inrush")
        .containsEntry("field_motor_start", "heavy_load")
        .containsEntry("field_110kv_out_of_step", "swing")
        .containsEntry("float32_2013_ns", "opening")
        .containsEntry("pq_meter_sub_char", "none")
        .containsEntry("pyc_bin", "refused");
  }
}
