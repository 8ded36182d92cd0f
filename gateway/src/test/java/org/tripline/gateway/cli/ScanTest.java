package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class ScanTest {
  private static List<JsonNode> scan(Path capture) {
    return Cli.run("scan", "--json", capture).jsonLines();
  }

  @ParameterizedTest
  @CsvSource({"sv, sv.svID", "goose, goose.gocbRef"})
  void agreesWithTsharkOnStreamsAndFrames(String kind, String field) throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("field/" + kind))) {
      // tshark gives up on that one before it reaches the svID.
      for (Path capture :
          files.filter(file -> !file.endsWith("le_length_field_short.pcap")).toList()) {
        Map<String, Long> judged =
            Programs.tshark(capture, kind, field).stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.get(0).split(",", -1)[0], Collectors.counting()));
        assertThat(
                scan(capture).stream()
                    .collect(
                        Collectors.toMap(
                            stream -> stream.get("id").asText(),
                            stream -> stream.get("frames").asLong(),
                            Long::sum)))
            .as("%s", capture)
            .isEqualTo(judged);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sv/le_length_field_short.pcap, Length field is 4 bytes short",
    "sv/le_prp_one_frame.pcap, PRP trailer",
    "sv/soft_gap_trailer.pcap, bytes after the PDU",
    "sv/soft_gap_trailer.pcap, \"lost\":7",
    "sv/soft_bad_quality.pcap, invalid or questionable",
    "sv/soft_4800hz_2asdu_3streams.pcapng, Length field is 2 bytes long",
    "sv/soft_4800hz_2asdu_3streams.pcapng, APPID is outside",
    "sv/rtds_50hz_fault_abg_1.pcap, IN is always zero",
    "sv/le_60hz_4800_vlan.pcap, \"samples_per_second\":4800",
    "goose/lab_ekra_rtds_14streams.pcap, not written with $GO$",
    "goose/lab_ekra_rtds_14streams.pcap, shares its APPID",
    "goose/iedscout_simulation_bit.pcapng, marked as simulated"
  })
  void reportsKnownQuirks(String capture, String text) {
    assertThat(Cli.run("scan", "--json", Needs.shared("field/" + capture)).out()).contains(text);
  }

  @Test
  void harmonicsAreThoseThatTheCaptureDocuments() {
    JsonNode harmonics =
        scan(Needs.shared("field/sv/abb_rex640_50hz_harmonics.pcapng"))
            .get(0)
            .get("measured")
            .get(0)
            .get("harmonics_percent");
    Map.of(3, 7.0, 5, 5.0, 7, 3.0, 9, 1.0, 11, 5.0, 13, 1.0, 15, 1.0, 17, 0.5)
        .forEach(
            (order, percent) ->
                assertThat(harmonics.path("" + order).asDouble())
                    .as("order %d", order)
                    .isCloseTo(percent, within(0.2)));
  }

  @Test
  void measuresAStreamAndNamesTheFieldThatDiffers(@TempDir Path folder) throws IOException {
    Path example = Needs.projectFile("examples/hv60.yaml");
    Path capture = folder.resolve("sv");
    Cli.run("simulate", "--system", "hv60", "--fault", "none", folder.resolve("r"));
    Cli.run("inject", "--config", example, "--pcap", capture, folder.resolve("r"));
    JsonNode stream = scan(capture).get(0);
    assertThat(stream.get("samples_per_second").asInt()).isEqualTo(4800);
    assertThat(stream.get("frequency_hz").asDouble()).isCloseTo(60, within(0.01));
    assertThat(stream.get("measured").get(5).get("rms").asDouble())
        .isCloseTo(135_000, within(1500.0));
    assertThat(stream.get("measured").get(5).get("degrees").asDouble())
        .isCloseTo(-120, within(0.2));
    Path wrong =
        Files.writeString(
            folder.resolve("s.yaml"), Files.readString(example).replace("0x4002", "0x4003"));
    assertThat(Cli.run("scan", "--config", wrong, capture).out())
        .contains(
            "stream M matches.", "stream N: appid is set to 0x4003, but the stream has 0x4002.");
  }
}
