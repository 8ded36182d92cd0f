package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.cli.OnLoadCommandTest.findings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.testing.Needs;

/** The on-load check on records that the project did not make. */
class OnLoadRecordsTest {
  private static Path example(String name) {
    return Needs.projectFile("examples/" + name + ".yaml");
  }

  private static Object[] real(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(name -> Needs.shared("field/comtrade/" + name + ".cfg"))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhv600", "uhv600r", "ehv200", "hv60", "double400", "feeder"})
  void findsNothingInSimulatedLoad(String system) throws IOException {
    List<Path> loads;
    try (Stream<Path> files = Files.list(Needs.shared("records/" + system))) {
      loads = files.filter(file -> file.toString().endsWith("-load.cfg")).toList();
    }
    assertThat(loads)
        .isNotEmpty()
        .allSatisfy(load -> assertThat(findings(example(system), load)).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "field-275kv, field_275kv_cg_87l",
    "rtds-220kv, rtds_line_ag_near_a",
    "rtds-220kv, rtds_line_ag_resistive_near_b",
    "rtds-220kv, rtds_line_abc_near_b",
    "field-220kv, field_220kv_ag_end1 field_220kv_ag_end2",
    "field-220kv-healthy, field_220kv_ag_end1 field_220kv_ag_external"
  })
  void findsNothingBeforeARealFault(String settings, String records) {
    assertThat(findings(example(settings), real(records))).isEmpty();
  }

  @Test
  void cannotTellOnALineThatIsClosedOntoAFault() {
    assertThat(findings(example("rtds-220kv"), real("rtds_line_switch_onto_ag")))
        .extracting(found -> found.get("cause").asText())
        .containsExactly("low_load");
  }

  @ParameterizedTest
  @CsvSource({
    "field-275kv, field_275kv_cg_87l",
    "rtds-220kv, rtds_line_ag_near_a",
    "field-220kv, field_220kv_ag_end1 field_220kv_ag_end2"
  })
  void findsAReversedEndInRealRecords(String settings, String records, @TempDir Path folder)
      throws IOException {
    String text = Files.readString(example(settings)).replace("N: {ct", "N: {reversed: true, ct");
    assertThat(findings(Files.writeString(folder.resolve("reversed.yaml"), text), real(records)))
        .extracting(found -> found.get("cause").asText())
        .containsExactly("polarity");
  }
}
