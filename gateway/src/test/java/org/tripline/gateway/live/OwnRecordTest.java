package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.yaml.YamlText;

/** The gateway's own record replays, whatever its streams and channels are called. */
class OwnRecordTest {
  @TempDir Path folder;

  /** Two streams, and the channel of phase B. */
  static Stream<List<String>> names() {
    return Stream.of(
        List.of("West, bay 1", "East", "IB"),
        List.of("a,b", "A b", "I,B"),
        List.of("\"Süd\"", "x\n\u0085\u2028\u00a0;\u001a\ud800y", "I\tB\""));
  }

  @ParameterizedTest
  @MethodSource("names")
  void replaysToTheSameFault(List<String> names) throws IOException {
    String text =
        """
        frequency: 50 Hz
        streams:
          %1$s: {sv_id: one, channels: [IA, %3$s, IC, VA, VB, VC]}
          %2$s: {sv_id: two}
        lines:
          MN:
            voltage: 500 kV
            length: 200 km
            positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
            zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
            ends:
              M: {ct: 2000 A, stream: %1$s, currents: [IA, %3$s, IC]}
              N: {ct: 2000 A, stream: %2$s}
        """
            .formatted(names.stream().map(YamlText::quoted).toArray());
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      rig.play(Rigs.BG_FAULT, 1);
    }
    Path config = Files.writeString(folder.resolve("site.yaml"), text);
    try (Stream<Path> files = Files.list(folder.resolve("records"))) {
      Path record =
          files.filter(file -> file.toString().endsWith(".cfg")).sorted().findFirst().orElseThrow();
      Cli replay = Cli.run("replay", "--json", "--config", config, record);
      assertThat(replay.status()).as(replay.err()).isZero();
      assertThat(replay.jsonLines())
          .filteredOn(line -> line.get("type").asText().equals("fault"))
          .singleElement()
          .satisfies(
              fault -> {
                assertThat(fault.get("fault").asText()).isEqualTo("BG");
                assertThat(fault.get("location").asDouble()).isBetween(0.28, 0.32);
              });
    }
  }
}
