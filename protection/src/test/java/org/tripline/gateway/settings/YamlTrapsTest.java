package org.tripline.gateway.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.input.BadInputException;

class YamlTrapsTest {
  private static final String BAY =
      """
      ---
      frequency: 50 Hz
      streams:
        M:
          sv_id: MU1
          channels:
            - delay
            - IA
            - IB
            - IC
      bays: {B: {stream: M, voltages: []}}
      """;

  private static Settings parse(String text) {
    return Settings.parse(Path.of("s.yaml"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "MU1 | !include name.txt | 5: '!include' is a YAML tag",
        "MU1 | ! MU1 | 5: '!' is a YAML tag",
        "MU1 | !!binary TVUx | 5: '!!binary' is a YAML tag",
        "{B: | !off {B: | 11: '!off' is a YAML tag",
        "- delay | - delay~        - spare | 8: this item would be read as part of the line above",
        "bays | ---~bays | 11: a second document starts here"
      })
  void whatWouldBeDroppedUnseenIsRefused(String good, String bad, String message) {
    assertThatThrownBy(() -> parse(BAY.replace(good, bad.replace('~', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s.yaml:" + message);
  }

  @Test
  void aControlCharacterIsNamedWithItsLine() {
    assertThatThrownBy(() -> parse(BAY.replace("MU1", "M\u001bU")))
        .hasMessageContaining("s.yaml:5: not valid YAML: it has the control character U+001B");
  }

  @Test
  void theirHarmlessLookAlikesAreRead() {
    assertThat(parse(BAY.replace("MU1", "!!str 0010")).stream("M").svId()).isEqualTo("0010");
    assertThat(parse(BAY.replace("MU1", "'!MU'")).stream("M").svId()).isEqualTo("!MU");
    assertThat(parse(BAY.replace("MU1", "a -\n      b")).stream("M").svId()).isEqualTo("a - b");
  }
}
