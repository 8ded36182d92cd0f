package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanTest {
  @TempDir Path folder;

  private JsonNode scan(Consumer<MergingUnit> change) {
    return Scans.streams(MergingUnit.capture(folder, MergingUnit.with(change))).get(0);
  }

  @ParameterizedTest
  @CsvSource({"4000, 1, 49.2", "4800, 2, 50.4", "4800, 1, 60", "14400, 6, 59.5"})
  void measuresOffTheNominalFrequency(int rate, int asdus, double hertz) {
    JsonNode stream =
        scan(
            unit -> {
              unit.rate = rate;
              unit.asdus = asdus;
              unit.hertz = hertz;
              unit.fifthHarmonic = 0.04;
            });
    assertThat(stream.get("samples_per_second").asInt()).isEqualTo(rate);
    assertThat(stream.get("asdus").asInt()).isEqualTo(asdus);
    assertThat(stream.get("frequency_hz").asDouble()).isCloseTo(hertz, within(0.01));
    JsonNode current = stream.at("/measured/1");
    assertThat(current.get("rms").asDouble()).isCloseTo(400 * Math.hypot(1, 0.04), within(0.2));
    assertThat(current.get("degrees").asDouble()).isCloseTo(-150, within(0.1));
    assertThat(current.get("harmonics_percent")).hasSize(1);
    assertThat(current.at("/harmonics_percent/5").asDouble()).isCloseTo(4, within(0.05));
    assertThat(stream.at("/measured/4/rms").asDouble()).isCloseTo(60_000, within(10.0));
  }

  @Test
  void countsLossThatHidesTheWrap() {
    JsonNode stream = scan(unit -> unit.smpCnt = n -> n >= 3990 && n < 4005 ? -1 : n % 4000);
    assertThat(stream.get("lost").asInt()).isEqualTo(15);
    assertThat(stream.get("quirks").toString()).isEqualTo("{\"smpCnt skips\":1}");
  }

  @Test
  void aRepeatedCountLosesOnlyTheSampleThatItReplaced() {
    JsonNode stream = scan(unit -> unit.smpCnt = n -> (n == 100 || n == 4002 ? n - 10 : n) % 4000);
    assertThat(stream.get("lost").asInt()).isEqualTo(2);
    assertThat(stream.at("/quirks/smpCnt repeats or goes back").asInt()).isEqualTo(2);
  }

  @Test
  void anUnknownLayoutIsMeasuredInCountsAndADeadStreamHasNoFrequency() {
    JsonNode measured = scan(unit -> unit.channels = 3).at("/measured/0");
    assertThat(measured.get("unit").asText()).isEqualTo("counts");
    assertThat(measured.get("rms").asDouble()).isCloseTo(400_000, within(10.0));
    JsonNode dead =
        scan(
            unit -> {
              unit.channels = 1;
              unit.phaseAGain = 0;
            });
    assertThat(dead.has("frequency_hz")).isFalse();
    assertThat(dead.get("quirks").has("ch1 is always zero")).isTrue();
  }
}
