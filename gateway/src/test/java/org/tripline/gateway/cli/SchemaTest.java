package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;
import org.tripline.testing.Needs;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** The schema, as judged by networknt's validator, against what the gateway itself accepts. */
class SchemaTest {
  private static final SchemaRegistry VALIDATOR =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
  private static final String TEXT = Cli.run("schema").out();
  private static final Schema SCHEMA = VALIDATOR.getSchema(TEXT);
  private static final String GOOD =
      """
      frequency: 50 Hz
      mode: on
      streams:
        M: {appid: 0x4001}
      bays:
        B: {stream: M, ct: 2000 A, voltage: 20 kV}
      realtime: {priority: 80, cpus: [1], spin: true, late: 5 ms}
      """;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Needs.projectFile("examples"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).toList();
    }
  }

  @Test
  void isValidDraft7() throws IOException {
    Schema draft =
        VALIDATOR.getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_7.getDialectId()));
    assertThat(draft.validate(new ObjectMapper().readTree(TEXT))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void acceptsEveryExample(Path example) throws IOException {
    assertThat(complaints(Files.readString(example))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2000 A, 2kA",
    "2000 A, 2000/1",
    "2000 A, '\"1200:5\"'",
    "20 kV, '20 kV, vt: 20 kV/100 V'",
    "20 kV, '20 kV, overcurrent: {pickup: 1.2 pu}'",
    "50 Hz, 50 hz",
    "mode: on, mode: Test-Blocked",
    "0x4001, '\"0x4001\"'",
    "[1], 1",
    "spin: true, spin: \"yes\"",
    "5 ms, 500 \u00b5s",
    "{appid: 0x4001}, ''",
    "appid: 0x4001, sv_id: 4001"
  })
  void acceptsOtherSpellingsThatTheGatewayReads(String usual, String other) {
    assertThat(GOOD).contains(usual);
    String text = GOOD.replace(usual, other);
    Settings.parse(Path.of("s.yaml"), text);
    assertThat(complaints(text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "frequency: 50 Hz, '', frequency",
    "spin:, spun:, spun",
    "2000 A, 2000, ct",
    "2000 A, 2000 V, ct",
    "mode: on, mode: auto, mode",
    "80, 99, priority",
    "80, 1.5, priority",
    "[1], [-1], cpus",
    "spin: true, spin: maybe, spin",
    "2000 A, 2000/1/5, ct",
    "20 kV, '20 kV, vt: 20 kV', vt",
    "{appid: 0x4001}, [1], M",
    "0x4001, 0x14001, appid"
  })
  void refusesWhatTheGatewayRefuses(String right, String wrong, String key) {
    String text = GOOD.replace(right, wrong);
    assertThatThrownBy(() -> Settings.parse(Path.of("s.yaml"), text))
        .isInstanceOf(BadInputException.class);
    assertThat(complaints(text)).isNotEmpty().allMatch(complaint -> complaint.contains(key));
  }

  private static List<String> complaints(String yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(1000);
    JsonNode document = new ObjectMapper().valueToTree(new Yaml(options).load(yaml));
    return SCHEMA.validate(document).stream().map(Object::toString).toList();
  }
}
