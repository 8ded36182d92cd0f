package org.tripline.gateway.function.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

class FrequencyTest {
  private static final double PHASE_VOLTS = 20e3 / Math.sqrt(3);
  private static final String TIGHTEST =
      "underfrequency: {pickup: 49.9 Hz, delay: 50 ms}, overfrequency: {pickup: 50.1 Hz, delay: 50 ms}, frequency_rate: {pickup: 0.1 Hz/s, delay: 150 ms}";

  private static String text(String keys) {
    return "frequency: 50 Hz\nstreams: {M: {}}\nbays:\n  M: {voltage: 20 kV, " + keys + "}\n";
  }

  /** From 0.5 s the frequency steps, and then ramps. */
  private static Yard play(String keys, double stepHertz, double hertzPerSecond, double share) {
    Yard yard = new Yard(text(keys));
    yard.waves =
        (stream, seconds, values) -> {
          double since = Math.max(0, seconds - 0.5);
          Yard.addBalanced(
              values,
              4,
              share * PHASE_VOLTS,
              Yard.radians(seconds)
                  + 2 * Math.PI * since * (stepHertz + hertzPerSecond * since / 2));
        };
    return yard;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      underfrequency: {pickup: 49 Hz, delay: 0.2 s}    | -1.02 | 0    | 1   | 81U | 0.7 | 0.82
      underfrequency: {pickup: 49 Hz, delay: 0.2 s}    | -0.98 | 0    | 1   |     | 0   | 0
      underfrequency: {pickup: 49 Hz, delay: 0.2 s}    | -7    | 0    | 1   | 81U | 0.7 | 0.85
      underfrequency: {pickup: 49 Hz, delay: 0.2 s}    | 0     | -2   | 1   | 81U | 1.2 | 1.26
      underfrequency: {pickup: 49 Hz, delay: 0.2 s}    | -2    | 0    | 0.5 |     | 0   | 0
      overfrequency: {pickup: 51.5 Hz, delay: 0.2 s}   | 1.52  | 0    | 1   | 81O | 0.7 | 0.82
      overfrequency: {pickup: 51.5 Hz, delay: 0.2 s}   | -2    | 0    | 1   |     | 0   | 0
      frequency_rate: {pickup: 1 Hz/s, delay: 0.2 s}   | 0     | -1.05| 1   | 81R | 0.7 | 0.92
      frequency_rate: {pickup: 1 Hz/s, delay: 0.2 s}   | 0     | 4    | 1   | 81R | 0.7 | 0.85
      frequency_rate: {pickup: 1 Hz/s, delay: 0.2 s}   | 0     | -0.95| 1   |     | 0   | 0
      frequency_rate: {pickup: 1 Hz/s, delay: 0.2 s, direction: falling} | 0 | 2 | 1 | | 0 | 0
      """)
  void tripsOnTimeOrNotAtAll(
      String keys,
      double stepHertz,
      double hertzPerSecond,
      double share,
      String code,
      double earliest,
      double latest) {
    Yard yard = play(keys, stepHertz, hertzPerSecond, share).runTo(2);
    if (code == null) {
      assertThat(yard.poles("M")).isEmpty();
      assertThat(yard.standingAlarms()).isEmpty();
    } else {
      assertThat(yard.texts()).startsWith("trip M poles ABC by " + code);
      assertThat(yard.trips("M").get(0).seconds()).isBetween(earliest, latest);
    }
  }

  @Test
  void faultsAndTheirClearingAreNoChangeOfFrequency() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 20; run++) {
      Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
      scenario.cvtDamping = run % 2 == 0 ? 0 : 5;
      scenario.instrumentError = 0.003;
      double start = random.nextDouble(0.35, 0.37);
      scenario.faults.add(
          new Fault(
              Fault.TYPES.get(run % Fault.TYPES.size()),
              random.nextDouble(),
              Math.pow(10, random.nextDouble(3)),
              start,
              start + random.nextDouble(0.05, 0.2)));
      Yard yard = new Yard(text(TIGHTEST).replace("20 kV", "500 kV"));
      yard.waves = Yard.of(new LineSimulator(scenario).record(1.01));
      assertThat(yard.runTo(1).texts()).as("%s", scenario.faults).isEmpty();
    }
  }

  @Test
  void frequencyThatCannotBeMeasuredRaisesAnAlarm() {
    assertThat(play(TIGHTEST, -12, 0, 1).runTo(3).standingAlarms().get("bay M"))
        .contains("beyond its range");
  }

  @Test
  void pickupOnTheWrongSideIsRefused() {
    assertThatThrownBy(() -> Yard.settings(text("underfrequency: {pickup: 59.5 Hz, delay: 1 s}")))
        .hasMessageContainingAll("yard.yaml:4", "bays.M.underfrequency", "below 50 Hz");
  }
}
