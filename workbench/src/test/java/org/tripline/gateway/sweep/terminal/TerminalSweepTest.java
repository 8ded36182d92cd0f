package org.tripline.gateway.sweep.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.transients.LineSystem;

class TerminalSweepTest {
  private static final TerminalSweep SWEEP = new TerminalSweep();

  @ParameterizedTest
  @EnumSource(Kind.class)
  void firstEventsOfEachKindAreRight(Kind kind) {
    for (long seed : TerminalSweep.seeds(1, kind == Kind.BEYOND ? 12 : 3, Set.of(kind))) {
      Result result = SWEEP.play(seed);
      assertThat(result.failures)
          .as("seed %d: %s: %s", seed, result.event(), result.answers())
          .isEmpty();
    }
  }

  @Test
  void followerClosesOnePoleUnderHeavyLoad() {
    Result result = SWEEP.play(1221);
    assertThat(result.event()).contains("M leads by 32°", "M leads with the arc check");
    assertThat(result.answers()).contains("N closes C");
    assertThat(result.failures).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1198, a 600 km line rings",
    "1206, a CT saturates for a fault behind",
    "1517, a fault beyond is cleared",
    "1263, a compensated line is reclosed",
    "32264, zone 2 starts twice",
    "1002961, a single pole recloses with no load",
    "1004316, a three-phase fault rings at a weak end",
    "102558, a CT saturates for a fault beyond"
  })
  void hardEventsAreRight(long seed, String what) {
    assertThat(SWEEP.play(seed).failures).as(what).isEmpty();
  }

  /** A semicolon starts a further key. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BEYOND | length: 60 km | length: 120 km | OVERREACH",
        "BEHIND | distance: {} | distance: {};reversed: true | REVERSE_TRIP",
        "POLE_SLIP | distance: {} | distance: {zone1: {swing_blocking: false}} | FALSE_TRIP",
        "SOLID | single_pole: true | single_pole: false | WRONG_POLES",
        "SOLID | distance: {} | distance: {zone2: {delay: 2 s}} | MISSED",
        "PERMANENT | arc_check: true | arc_check: false | WRONG_CLOSE",
        "TRANSIENT | role: leader | role: leader;longest_arc: 301 ms | NO_CLOSE",
        "PERMANENT | role: follower | role: follower;pole_discrepancy: 15 s | NO_LOCKOUT"
      })
  void wrongSettingsAreFoundOut(Kind kind, String right, String wrong, Failure failure) {
    assertThat(
            TerminalSweep.seeds(1, 20, Set.of(kind)).stream()
                .map(Trial::new)
                .anyMatch(
                    trial -> {
                      String text =
                          TerminalSettings.text(trial)
                              .replaceAll(
                                  "( +)" + Pattern.quote(right), "$1" + wrong.replace(";", "\n$1"));
                      Settings settings = Settings.parse(Path.of("wrong.yaml"), text);
                      return TerminalSweep.play(trial, settings).failures.contains(failure);
                    }))
        .isTrue();
  }

  @Test
  void ratiosAreSpreadEvenlyOverEverySystem() {
    List<Trial> trials = LongStream.range(0, 2000).mapToObj(Trial::new).toList();
    int[] fifths = new int[5];
    for (Trial trial : trials) {
      double ratio = trial.scenario.sourceRatio(trial.surroundings.end);
      fifths[(int) (5 * Math.log(ratio / 0.2) / Math.log(30 / 0.2))]++;
    }
    assertThat(Arrays.stream(fifths)).allMatch(count -> count > 340 && count < 460);
    assertThat(trials.stream().map(trial -> trial.surroundings.preset))
        .containsAll(EnumSet.allOf(LineSystem.Preset.class));
  }

  @Test
  void seedGivesTheSameEventAndTheSameAnswers() {
    long seed = TerminalSweep.seeds(1, 1, Set.of(Kind.SOLID)).get(0);
    assertThat(SWEEP.play(seed).orders)
        .isNotEmpty()
        .isEqualTo(new TerminalSweep().play(seed).orders);
    assertThat(Wording.of(new Trial(17)))
        .startsWith("triangle hv60, ratios 0.22 and 1.04")
        .contains("CA of 0.06 ohm");
  }
}
