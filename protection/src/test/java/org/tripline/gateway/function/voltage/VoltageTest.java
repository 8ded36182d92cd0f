package org.tripline.gateway.function.voltage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.function.Condition;

class VoltageTest {
  private static final double PHASE_VOLTS = 20e3 / Math.sqrt(3);

  private static String text(String keys) {
    return "frequency: 50 Hz\nstreams: {F: {}}\nbays:\n  F: {voltage: 20 kV, " + keys + "}\n";
  }

  /** A balanced load. From 0.3 s the phases have these shares, and A this much more current. */
  private static Yard play(String keys, double hertz, double faultAmps, double... shares) {
    Yard yard = new Yard(text(keys));
    yard.waves =
        (stream, seconds, values) -> {
          double radians = 2 * Math.PI * hertz * seconds;
          Yard.addBalanced(values, 0, 300, radians);
          Yard.addBalanced(values, 4, PHASE_VOLTS, radians);
          for (int phase = 0; seconds >= 0.3 && phase < 3; phase++) {
            values[4 + phase] *= shares[phase];
          }
          values[0] += seconds < 0.3 ? 0 : Yard.sine(faultAmps, radians - 1);
        };
    return yard;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      undervoltage: {pickup: 80 %, delay: 0.5 s}                  | 50 | 0    | 0.79 | 0.79 | 0.79 | 27
      undervoltage: {pickup: 80 %, delay: 0.5 s}                  | 45 | 0    | 0.81 | 0.81 | 0.81 |
      undervoltage: {pickup: 80 %, delay: 0.5 s}                  | 55 | 0    | 0.79 | 0.79 | 0.79 | 27
      undervoltage: {pickup: 80 %, delay: 0.5 s}                  | 50 | 2000 | 0.3  | 1    | 1    |
      undervoltage: {pickup: 80 %, delay: 0.5 s, phases: any}     | 50 | 2000 | 0.3  | 1    | 1    | 27
      undervoltage: {pickup: 80 %, delay: 0.5 s, phases: any}     | 50 | 0    | 0    | 1    | 1    |
      undervoltage: {pickup: 80 %, delay: 0.5 s, phases: any}     | 50 | 0    | 0    | 0    | 1    |
      undervoltage: {pickup: 80 %, delay: 0.5 s, phases: any, fuse_check: no} | 50 | 0 | 0 | 1 | 1 | 27
      undervoltage: {pickup: 80 %, delay: 50 ms}                  | 50 | 0    | 0    | 0    | 0    |
      undervoltage: {pickup: 80 %, delay: 50 ms, dead: 0 %}       | 50 | 0    | 0    | 0    | 0    |
      overvoltage: {pickup: 120 %, delay: 0.5 s}                  | 45 | 0    | 1    | 1.21 | 1    | 59
      overvoltage: {pickup: 120 %, delay: 0.5 s}                  | 55 | 0    | 1.19 | 1.19 | 1.19 |
      overvoltage: {pickup: 120 %, delay: 0.5 s, phases: all}     | 50 | 0    | 1    | 1.7  | 1.7  |
      residual_overvoltage: {pickup: 20 %, delay: 0.5 s}          | 50 | 2000 | 0.38 | 1    | 1    | 59N
      residual_overvoltage: {pickup: 20 %, delay: 0.5 s}          | 50 | 2000 | 0.42 | 1    | 1    |
      residual_overvoltage: {pickup: 20 %, delay: 50 ms}          | 50 | 0    | 0    | 1    | 1    |
      """)
  void tripsOnTimeOrNotAtAll(
      String keys, double hertz, double faultAmps, double a, double b, double c, String code) {
    Yard yard = play(keys, hertz, faultAmps, a, b, c).runTo(1.5);
    if (code == null) {
      assertThat(yard.poles("F")).isEmpty();
    } else {
      assertThat(yard.texts()).startsWith("trip F poles ABC by " + code);
      assertThat(yard.trips("F").get(0).seconds()).isBetween(0.8, 0.83);
    }
  }

  @Test
  void earthFaultWithAnIsolatedNeutralNeedsNoCurrent() {
    Yard yard =
        new Yard(
            text(
                "residual_overvoltage: [{pickup: 15 %, delay: 0.1 s, trip: no}, {pickup: 50 %, delay: 0.5 s}]"));
    yard.waves =
        (stream, seconds, values) -> {
          Yard.addBalanced(values, 4, PHASE_VOLTS, Yard.radians(seconds));
          double shift = seconds < 0.3 ? 0 : values[4];
          IntStream.range(4, 7).forEach(channel -> values[channel] -= shift);
        };
    assertThat(yard.runTo(1).trips("F").get(0).seconds()).isBetween(0.8, 0.83);
  }

  @Test
  void blownFuseRaisesAnAlarmAndHoldsThroughAFaultAndAReload() {
    String keys =
        "overcurrent: {instantaneous: 9 kA}, residual_overvoltage: {pickup: 20 %, delay: 0.1 s}";
    Yard yard = play(keys, 50, 0, 0, 1, 1).runTo(1.5);
    assertThat(yard.standingAlarms().get("bay F"))
        .contains("residual overvoltage stage 1 blocked", "VT fuses");
    assertThat(yard.protection.zones().get(0).condition().level())
        .isEqualTo(Condition.Level.DEGRADED);
    yard.waves = play(keys, 50, 2000, 0, 1, 1).waves;
    yard.reload(text(keys.replace("20 %", "21 %")));
    assertThat(yard.runTo(2.5).poles("F")).isEmpty();
    yard.waves = play(keys, 50, 0, 1, 1, 1).waves;
    assertThat(yard.runTo(2.6).standingAlarms()).isEmpty();
  }

  @Test
  void stageThatHasReportedTimesAfreshWhenItIsSetToTrip() {
    Yard yard =
        play("overvoltage: {pickup: 110 %, delay: 0.1 s, trip: no}", 50, 0, 1.2, 1.2, 1.2).runTo(1);
    yard.reload(text("overvoltage: {pickup: 110 %, delay: 1 s}"));
    assertThat(yard.runTo(2.1).trips("F").get(0).seconds()).isBetween(2.0, 2.03);
  }

  @Test
  void missingVoltagesAreNoUndervoltage() {
    Yard yard =
        play(
                "undervoltage: {pickup: 80 %, delay: 50 ms, dead: 0 %, fuse_check: no}",
                50, 0, Double.NaN, Double.NaN, Double.NaN)
            .runTo(1);
    assertThat(yard.poles("F")).isEmpty();
    assertThat(yard.standingAlarms().get("bay F")).contains("voltages are missing");
    assertThat(yard.states.get(yard.states.size() - 1).valid()).isFalse();
  }

  @Test
  void blockInputHoldsItsStageAlone() {
    Yard yard =
        play(
            "undervoltage: [{pickup: 80 %, delay: 0.1 s, block: {gocb_ref: mcb}}, {pickup: 70 %, delay: 1 s}]",
            50, 0, 0.5, 0.5, 0.5);
    yard.standingStatus("mcb", true, 0.9);
    assertThat(yard.runTo(1.5).trips("F").get(0).seconds()).isBetween(1.3, 1.33);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      voltages: [], overvoltage: {pickup: 120 %, delay: 1 s} | bays.F.overvoltage: needs three voltages
      undervoltage: {pickup: 15 %, delay: 1 s}               | Raise it, or lower dead
      undervoltage: {pickup: 16 kV, delay: 1 s}              | wrong unit
      under_voltage: {pickup: 80 %, delay: 1 s}              | undervoltage
      overvoltage: [&s {pickup: 120 %, delay: 1 s}, *s, *s]  | at most 2 stages
      """)
  void badSettingsAreRefusedWithTheirPlace(String keys, String cure) {
    assertThatThrownBy(() -> Yard.settings(text(keys)))
        .hasMessageContainingAll("yard.yaml:4", cure);
  }
}
