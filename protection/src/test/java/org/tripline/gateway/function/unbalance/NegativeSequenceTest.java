package org.tripline.gateway.function.unbalance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.settings.Examples;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

class NegativeSequenceTest {
  /** From 0.3 s, the positive sequence changes and a negative sequence comes. */
  private static Yard play(String keys, double hertz, double positiveAmps, double negativeAmps) {
    Yard yard =
        new Yard(
            "frequency: 50 Hz\nstreams: {F: {}}\nbays:\n  F: {negative_sequence: {"
                + keys
                + "}}\n");
    yard.waves =
        (stream, seconds, values) -> {
          double radians = 2 * Math.PI * hertz * seconds;
          Yard.addBalanced(values, 0, seconds < 0.3 ? 500 : positiveAmps, radians);
          Yard.addBalanced(values, 0, seconds < 0.3 ? 0 : negativeAmps, 1 - radians);
        };
    return yard;
  }

  /** The inverse times are those of IEC 60255-151 at five times the pickup. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pickup: 100 A, time_multiplier: 0.5                          | 50 | 500    | 102 | 0.5
      pickup: 100 A, time_multiplier: 0.5                          | 45 | 500    | 102 | 0.5
      pickup: 100 A, time_multiplier: 0.5                          | 55 | 900    | 98  |
      pickup: 100 A, time_multiplier: 0.1, curve: standard_inverse | 50 | 500    | 500 | 0.428
      pickup: 100 A, time_multiplier: 0.2, curve: very_inverse     | 55 | 500    | 500 | 0.675
      pickup: 100 A, time_multiplier: 0.05                         | 50 | 20000  | 0   |
      pickup: 100 A, time_multiplier: 0.05, curve: extremely_inverse | 45 | 20000 | 0  |
      pickup: 100 A, time_multiplier: 0.05                         | 50 | 20000  | 900 |
      """)
  void tripsOnTimeOrNotAtAll(
      String keys, double hertz, double positiveAmps, double negativeAmps, Double seconds) {
    Yard yard = play(keys, hertz, positiveAmps, negativeAmps).runTo(1.2);
    if (seconds == null) {
      assertThat(yard.poles("F")).isEmpty();
    } else {
      assertThat(yard.texts()).startsWith("trip F poles ABC by 46");
      assertThat(yard.trips("F").get(0).seconds() - 0.3).isBetween(seconds - 0.005, seconds + 0.03);
    }
  }

  @Test
  void deadTimeOfASinglePoleTripIsNoFaultButAPoleThatStaysOpenIs() {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(new Fault("BG", 0.3, 1, 0.2, 0.28));
    LineSimulator line = new LineSimulator(scenario);
    line.open(0, 1, 0.25);
    line.open(1, 1, 0.25);
    Yard yard =
        new Yard(
            Examples.text("ehv200.yaml")
                .replace("single_pole: true", "single_pole: true\n    reclaim: 1 s")
                .replace(
                    "M: {ct: 2000 A}",
                    "M: {ct: 2000 A, negative_sequence: {pickup: 60 A, time_multiplier: 0.2}}")
                .replaceAll("\\{appid.*", "{}"));
    yard.waves = Yard.of(line.record(1.61));
    assertThat(yard.runTo(1.6).poles("M")).containsExactly("B", "", "ABC");
    assertThat(yard.trips("M").get(2).seconds() - yard.trips("M").get(1).seconds())
        .isCloseTo(1.2, within(0.005));
  }
}
