package org.tripline.gateway.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.input.BadInputException;
import org.tripline.testing.Needs;

class SettingsTest {
  private static final Path FILE = Path.of("s.yaml");

  private static String example() throws IOException {
    return Files.readString(Needs.projectFile("examples/ehv200.yaml"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      length: 200 km    | lenght: 200 km       | 13: lines.MN: unknown key 'lenght'. Did you mean 'length'?
      200 km\\n         | 200\\n               | 13: lines.MN.length: '200' has no unit. Use one of: km, m, mi.
      voltage: 500 kV   | voltage: 500 kA      | 12: lines.MN.voltage: '500 kA' has the wrong unit
      voltage: 500 kV   | voltage: 500 V       | 12: lines.MN.voltage: '500 V' is out of range. Use 1 kV to 1500 kV.
      voltage: 500 kV   | voltage: 1,000 kV    | 12: lines.MN.voltage: '1,000 kV' is ambiguous
      voltage: 500 kV   | length: 1 km         | 13: lines.MN: 'length' is given twice
      12.74 nF          | 1.274 nF             | 14: lines.MN.positive: with this l and c, waves would outrun light
      50 Hz             | 55 Hz                | 3: frequency: must be 50 Hz or 60 Hz
      version: 1        | version: 2           | 2: version: this file is for a later Tripline
      04-00-02          | 04-00                | 8: streams.N.mac: '01-0C-CD-04-00' is not a MAC address
      N: {ct: 2000 A}   | X: {ct: 2000 A}      | 19: lines.MN.ends.X: there is no stream 'X'
      N: {ct: 2000 A}   | N: {}                | 19: lines.MN.ends.N: 'ct' is missing
      N: {ct: 2000 A}   | N: {ct: 2000 A, stream: M} | 19: lines.MN.ends.N: channel IA of stream M is used twice
      50 Hz             | 50 Hz\\ninterface: a\\nprp_interface: a | 5: prp_interface: must be another interface
      single_pole: true | single_pole: [       | 18: not valid YAML
      """)
  void refusesWithTheLineAndTheCure(String good, String bad, String message) throws IOException {
    String text = example().replace(good.translateEscapes(), bad.translateEscapes());
    assertThatThrownBy(() -> Settings.parse(FILE, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml:" + message);
  }

  @Test
  void otherSpellingsMeanTheSame() throws IOException {
    String other =
        example()
            .replace("single_pole: true", "Single-Pole: Yes")
            .replace("2000 A", "2kA")
            .replace("500 kV", "500\u00a0KV")
            .replace("ohm", "\u2126")
            .replace("M: {ct: 2kA}", "M: &end {ct: 2kA}")
            .replace("N: {ct: 2kA}", "N: {<<: *end}")
            .replace("01-0C-CD-04-00-01", "01:0c:cd:04:00:01");
    assertThat(Settings.parse(FILE, other)).isEqualTo(Settings.parse(FILE, example()));
  }

  @Test
  void theFirstOfSeveralMergedBlocksWins() throws IOException {
    String merged =
        example().replace("N: {ct: 2000 A}", "N: {<<: [{ct: 2000 A}, {ct: 10 A, reversed: true}]}");
    String plain = example().replace("N: {ct: 2000 A}", "N: {ct: 2000 A, reversed: true}");
    assertThat(Settings.parse(FILE, merged)).isEqualTo(Settings.parse(FILE, plain));
  }

  @Test
  void aMistypedVoltageIsRefusedOnALineWithoutConstants() throws IOException {
    String text =
        example()
            .replaceAll("(?m)^ +(positive|zero):.*\n", "")
            .replace("N: {ct: 2000 A}", "N: {ct: 2000 A, voltages: [VA, VB, VX]}");
    assertThatThrownBy(() -> Settings.parse(FILE, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("has no voltage 'VX'");
  }

  @Test
  void mutatedFilesGiveSettingsOrAClearError() throws IOException {
    Random random = new Random(7);
    List<String> texts =
        new ArrayList<>(
            List.of(
                "",
                "a: " + "[".repeat(5000),
                "streams: &a {<<: *a}",
                "streams: &a {<<: [*a]}",
                "lines: &a {x: *a}"));
    while (texts.size() < 1500) {
      StringBuilder text = new StringBuilder(example());
      text.setCharAt(
          random.nextInt(text.length()), "{}[]:,&*!#\n\t -09e\0".charAt(random.nextInt(18)));
      texts.add(text.toString());
    }
    for (String text : texts) {
      try {
        assertThat(Settings.parse(FILE, text).tripBlocks()).hasSize(2);
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageStartingWith("s.yaml");
      }
    }
  }

  @Test
  void twoServersOnOnePortAreRefused() throws IOException {
    String text = example().replace("10102", "8650");
    assertThatThrownBy(() -> Settings.parse(FILE, text))
        .hasMessageContaining("web.port: another server has this address and port");
  }
}
