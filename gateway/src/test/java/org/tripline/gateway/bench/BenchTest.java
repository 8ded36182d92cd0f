package org.tripline.gateway.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.cli.Main;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Namespace;
import org.tripline.testing.Programs;

/** The benchmarks run, and count right. Their times are not judged here. */
class BenchTest {
  private static final int TRIES = 3;

  /**
   * With the quick compiler alone, which ends each warm-up sooner. What the other one does to a
   * first trip is for 'bench first-trip --every-function' to find.
   */
  private static JsonNode bench(Object... words) {
    new Namespace().close();
    List<String> command =
        Cli.javaWords(
            Main.class, Stream.concat(Stream.of("bench", "--json"), Stream.of(words)).toArray());
    command.addAll(1, List.of("-XX:TieredStopAtLevel=1", "-XX:PerMethodTrapLimit=0"));
    return new Cli(0, Programs.run(command), "").jsonLines().get(0);
  }

  /** A machine that holds the test set up blocks the gateway, so such a run proves nothing. */
  private static JsonNode unspoilt(Object... words) {
    for (int i = 0; i < TRIES; i++) {
      JsonNode result = bench(words);
      if (result.required("test_set_silent_s").isEmpty()) {
        return result;
      }
    }
    throw new AssertionError("the machine held the test set up in each of " + TRIES + " runs");
  }

  @Test
  void firstTripMeetsNoDeoptimisationOrClassLoading() {
    JsonNode result = unspoilt("first-trip", "--starts", 1, "--seconds", 1);
    assertThat(result.get("tripped").asInt()).isOne();
    assertThat(result.get("met")).isEmpty();
  }

  @Test
  void everyFrameIsCounted() {
    JsonNode result = bench("capacity", "--streams", 2, "--seconds", 1);
    assertThat(result.get("frames").asInt()).isEqualTo(2 * 4000 * 4);
    assertThat(result.get("lost").asInt()).isZero();
  }

  @Test
  void everyTripOfASoakIsRight() {
    assertThat(unspoilt("soak", "--seconds", 2).required("wrong").asInt()).isZero();
  }

  @Test
  void everyFaultIsTimedOnce() {
    JsonNode result = unspoilt("latency", "--block", "--every-function", "--seconds", 1);
    assertThat(result.at("/gateway_us/count").asInt()).isEqualTo(2);
    assertThat(result.at("/echo_us/count").asInt()).isGreaterThan(160);
  }

  @Test
  void streamsAreThoseOfTheExamples() {
    assertThat(
            Settings.parse(Path.of("bench"), Capacity.settingsText(Capacity.Like.STATION120, 120))
                .zones())
        .isEqualTo(Examples.settings("station120").zones());
    Settings example = Examples.settings("station60");
    assertThat(Settings.parse(Path.of("bench"), Capacity.settingsText(60)).zones())
        .isEqualTo(example.zones());
    assertThat(example.streamSpecs().get(59))
        .extracting("svId", "appId", "mac")
        .containsExactly("N30", 0x403C, MacAddress.parse("01-0C-CD-04-00-3C"));
  }

  @Test
  void sendsNothingOutsideANamespaceOfItsOwn() {
    assertThatThrownBy(Lab::new).hasMessageContaining("namespace of its own");
  }
}
