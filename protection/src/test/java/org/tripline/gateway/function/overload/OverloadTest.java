package org.tripline.gateway.function.overload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;

class OverloadTest {
  private static final double PHASE_VOLTS = 20e3 / Math.sqrt(3);
  private static final String THERMAL = "thermal: {pickup: 500 A, time_constant: 30 s}";

  private static String bay(String keys) {
    return "frequency: 50 Hz\nstreams: {T: {}}\nbays:\n  T: {voltage: 20 kV, " + keys + "}\n";
  }

  /** The inverse time is 0.18 s · k / (M − 1)². */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pickup: 110 %, delay: 1 s                        | 1.12 | 50 | 1
      pickup: 110 %, delay: 1 s                        | 1.08 | 50 |
      pickup: 110 %, delay: 1 s                        | 1.0  | 45 | 1
      pickup: 110 %, delay: 1 s                        | 0.95 | 45 |
      pickup: 110 %, delay: 1 s                        | 1.15 | 54 |
      pickup: 110 %, delay: 200 ms, time_multiplier: 1 | 1.54 | 50 | 1.125
      pickup: 110 %, delay: 500 ms, time_multiplier: 0.1 | 1.54 | 50 | 0.5
      """)
  void overexcitationFollowsVoltsPerHertz(String keys, double share, double hertz, Double seconds) {
    Yard yard = new Yard(bay("overexcitation: {" + keys + "}"));
    yard.waves =
        (stream, at, values) ->
            Yard.addBalanced(
                values, 4, PHASE_VOLTS * (at < 0.4 ? 0.8 : share), 2 * Math.PI * hertz * at);
    yard.runTo(2);
    if (seconds == null) {
      assertThat(yard.poles("T")).isEmpty();
      assertThat(yard.standingAlarms()).isEmpty();
    } else {
      assertThat(yard.texts()).startsWith("trip T poles ABC by 24");
      assertThat(yard.trips("T").get(0).seconds() - 0.4).isBetween(seconds, seconds + 0.12);
    }
  }

  @Test
  void earthFaultWithAnIsolatedNeutralIsNoOverexcitation() {
    Yard yard = new Yard(bay("overexcitation: {pickup: 110 %, delay: 200 ms}"));
    yard.waves =
        (stream, at, values) -> {
          Yard.addBalanced(values, 4, PHASE_VOLTS, Yard.radians(at));
          for (int phase = 0; at > 0.3 && phase < 3; phase++) {
            values[4 + phase] -= Yard.sine(PHASE_VOLTS, Yard.radians(at));
          }
        };
    assertThat(yard.runTo(1).poles("T")).isEmpty();
    assertThat(yard.standingAlarms()).isEmpty();
  }

  private static Yard loaded(double beforeAmps, double afterAmps, int harmonic) {
    Yard yard = new Yard(bay(THERMAL));
    yard.waves =
        (stream, at, values) ->
            Yard.addBalanced(
                values, 0, at < 0.5 ? beforeAmps : afterAmps, harmonic * Yard.radians(at));
    return yard;
  }

  /** IEC 60255-149: t = τ · ln((I² − Ip²) / (I² − Imax²)). */
  @ParameterizedTest
  @CsvSource({"0, 2000, 1", "400, 1000, 1", "400, 1000, 5"})
  void heatTripsOnTheHotAndColdCurves(double beforeAmps, double amps, int harmonic) {
    double seconds =
        30 * Math.log((amps * amps - beforeAmps * beforeAmps) / (amps * amps - 500 * 500));
    Yard yard = loaded(beforeAmps, amps, harmonic).runTo(seconds + 1);
    assertThat(yard.texts()).startsWith("trip T poles ABC by 49");
    assertThat(yard.trips("T").get(0).seconds() - 0.5).isCloseTo(seconds, within(0.12));
  }

  @Test
  void heatOutlastsAReloadAndAGapButALowerPickupDoesNotTripAtOnce() {
    Yard yard = loaded(0, 2000, 1);
    yard.silent = (stream, at) -> at > 1 && at < 1.5;
    yard.runTo(2).reload(bay(THERMAL.replace("}", ", alarm: 95 %}")));
    assertThat(yard.runTo(3.2).trips("T").get(0).seconds())
        .isCloseTo(0.5 + 0.5 + 1.94, within(0.2));

    Yard steady = loaded(400, 400, 1).runTo(0.5);
    steady.reload(bay(THERMAL.replace("500 A", "350 A")));
    assertThat(steady.runTo(3).poles("T")).isEmpty();
  }

  @Test
  void wildSampleAndHeatFromATestTripNothing() {
    Yard yard = new Yard(bay(THERMAL));
    yard.waves =
        (stream, at, values) -> {
          Yard.addBalanced(values, 0, at < 1.9 ? 2000 : 600, Yard.radians(at));
          values[0] += Math.round(at * 4000) == 10_000 ? 2e6 : 0;
        };
    yard.protection.request(new Operation(Mode.BLOCKED, false));
    yard.runTo(2).protection.request(new Operation(Mode.ON, false));
    assertThat(yard.runTo(4).poles("T")).isEmpty();
    assertThat(yard.texts()).contains("trip T poles ABC by 49");
  }
}
