package org.tripline.gateway.function.directional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.function.Condition;
import org.tripline.input.BadInputException;

/** Made waves at a 20 kV bay with CTs of 1000 A, and at a line's end. Events begin at 0.3 s. */
class DirectionalTest {
  private static final double VOLTS = 20e3 / Math.sqrt(3);
  private static final String BAY =
      "frequency: 50 Hz\nstreams: {F: {}}\nbays:\n  F: {ct: 1000 A, voltage: 20 kV, %s}\n";

  /** 6.3 ohm in the positive sequence, and 19 in the zero one. */
  private static final String LINE =
      """
      frequency: 50 Hz
      streams: {F: {}}
      lines:
        L:
          voltage: 20 kV
          length: 20 km
          positive: {r: 0.05 ohm/km, l: 1 mH/km, c: 12 nF/km}
          zero: {r: 0.2 ohm/km, l: 3 mH/km, c: 7 nF/km}
          ends: {F: {ct: 1000 A, %s}}
      """;

  private static final String EARTH = "directional_earth: {pickup: 100 A, delay: 100 ms%s}";
  private static final int I = 0;
  private static final int V = 4;

  private double hertz = 50;

  /** Adds a set of the zero, positive or negative sequence. */
  private void add(double[] values, int first, int order, double rms, double degrees, double t) {
    for (int phase = 0; phase < 3; phase++) {
      values[first + phase] +=
          Yard.sine(rms, 2 * Math.PI * hertz * t + Math.toRadians(degrees - 120 * order * phase));
    }
  }

  /** A load of 300 A, and whatever the event makes of it. */
  private Yard yard(String text, BiConsumer<Double, double[]> event) {
    Yard yard = new Yard(text);
    yard.waves =
        (stream, t, values) -> {
          add(values, V, 1, VOLTS, 0, t);
          add(values, I, 1, 300, -10, t);
          if (t >= 0.3) {
            event.accept(t, values);
          }
        };
    return yard;
  }

  /** One sequence of a fault in phase A. V / I is −Zs in front, and positive behind. */
  private void addSequence(double[] values, int order, double amps, double ohms, double t) {
    add(values, I, order, amps, -75, t);
    add(values, V, order, amps * ohms, 0, t);
  }

  private BiConsumer<Double, double[]> earthFault(double amps, double ohms) {
    return (t, values) -> {
      add(values, I, 1, amps, -75, t);
      addSequence(values, 2, amps, ohms, t);
      addSequence(values, 0, amps, ohms, t);
    };
  }

  private static void assertTrips(Yard yard, String code, @Nullable Double afterSeconds) {
    if (afterSeconds == null) {
      assertThat(yard.poles("F")).isEmpty();
    } else {
      assertThat(yard.texts()).startsWith("trip F poles ABC by " + code);
      assertThat(yard.trips("F").get(0).seconds() - 0.3)
          .isBetween(afterSeconds - 0.005, afterSeconds + 0.035);
    }
  }

  private static Condition condition(Yard yard) {
    return yard.protection.zones().get(0).condition();
  }

  /** The inverse times are those of IEC 60255-151 at five times the pickup. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      earth: {pickup: 300 A, delay: 200 ms}                                  | -2 | 67N | 0.2
      earth: {pickup: 300 A, delay: 200 ms}                                  | 2  | 67N |
      earth: {pickup: 1540 A, delay: 0 s}                                    | -2 | 67N |
      earth: {pickup: 300 A, delay: 200 ms, direction: reverse}              | 2  | 67N | 0.2
      earth: {pickup: 300 A, delay: 200 ms, direction: reverse}              | -2 | 67N |
      earth: {pickup: 300 A, delay: 200 ms, direction: non_directional}      | 2  | 67N | 0.2
      earth: {pickup: 300 A, delay: 200 ms, trip: false}                     | -2 | 67N |
      earth: {pickup: 30 %, curve: standard_inverse, time_multiplier: 0.1}   | -2 | 67N | 0.428
      earth: [{pickup: 2 kA, delay: 0 s}, {pickup: 1 kA, delay: 300 ms}]     | -2 | 67N | 0.3
      negative: {pickup: 100 A, curve: very_inverse, time_multiplier: 0.1}   | -2 | 67Q | 0.3375
      negative: {pickup: 100 A, delay: 0 s}                                  | 2  | 67Q |
      overcurrent: {pickup: 1 kA, delay: 100 ms}                             | -2 | 67  | 0.1
      overcurrent: {pickup: 1 kA, delay: 0 s, direction: reverse}            | -2 | 67  |
      """)
  void tripsOnTimeForItsDirectionAlone(String keys, double ohms, String code, Double seconds) {
    assertTrips(
        yard(BAY.formatted("directional_" + keys), earthFault(500, ohms)).runTo(0.9),
        code,
        seconds);
  }

  @ParameterizedTest
  @CsvSource({"50, -80, 0.8", "50, 100,", "47, -80, 0.8", "47, 100,"})
  void closeThreePhaseFaultKeepsItsDirectionWithNoVoltage(
      double frequency, double degrees, Double seconds) {
    hertz = frequency;
    Yard yard =
        yard(
            BAY.formatted("directional_overcurrent: {pickup: 2 kA, delay: 800 ms}"),
            (t, values) -> {
              Arrays.fill(values, 0);
              add(values, I, 1, 8000, degrees, t);
            });
    assertTrips(yard.runTo(1.2), "67", seconds);
  }

  @Test
  void healthyPhasesOfAnEarthedTransformersInfeedAreNoForwardFault() {
    Yard yard =
        yard(
            BAY.formatted("directional_overcurrent: {pickup: 1 kA, delay: 0 s}"),
            (t, values) -> {
              values[V] *= 0.3;
              add(values, I, 0, 3000, 100, t);
            });
    assertTrips(yard.runTo(0.5), "67", null);
  }

  /** The fault in front leaves no voltage at all; the one behind has only the line. */
  @ParameterizedTest
  @CsvSource({"0, 0.1", "6.3,"})
  void strongSourceStillGivesADirection(double ohms, Double seconds) {
    assertTrips(
        yard(LINE.formatted(EARTH.formatted("")), earthFault(35.5, ohms)).runTo(0.5),
        "67N",
        seconds);
  }

  /** The induced zero sequence looks forward, and the negative one is absent or reverse. */
  @ParameterizedTest
  @CsvSource({"0, '',", "50, '',", "0, ', polarising: zero_sequence', 0.1"})
  void currentThatAParallelCircuitInducesIsNoForwardFault(
      double negativeAmps, String keys, Double seconds) {
    Yard yard =
        yard(
            LINE.formatted(EARTH.formatted(keys)),
            (t, values) -> {
              addSequence(values, 0, 200, -3, t);
              addSequence(values, 2, negativeAmps, 8, t);
            });
    assertTrips(yard.runTo(0.5), "67N", seconds);
  }

  @Test
  void earthedEndWithNoNegativeSequenceCurrentTakesTheZeroSequence() {
    Yard yard =
        yard(
            LINE.formatted(EARTH.formatted("")),
            (t, values) -> {
              addSequence(values, 0, 400, -3, t);
              add(values, V, 2, 2000, 180, t);
            });
    assertTrips(yard.runTo(0.5), "67N", 0.1);
  }

  @Test
  void poleThatAnotherDeviceOpensIsNoFaultUntilADeadTimeIsLongOver() {
    Yard yard =
        yard(
            LINE.formatted(EARTH.formatted(", direction: non_directional")),
            (t, values) -> values[I] = 0);
    assertThat(yard.runTo(2.7).poles("F")).isEmpty();
    assertThat(yard.runTo(3.1).poles("F")).startsWith("ABC");
  }

  /** The lost phase A looks just like a fault in front, and the fault is behind. */
  @ParameterizedTest
  @CsvSource({"'', , BLOCKED", "', on_vt_failure: non_directional', 0.3, DEGRADED"})
  void blownFuseIsRememberedThroughAFault(String keys, Double seconds, Condition.Level level) {
    Yard yard =
        yard(
            BAY.formatted(EARTH.formatted(keys)),
            (t, values) -> {
              if (t >= 0.5) {
                earthFault(-500, -2).accept(t, values);
              }
              values[V] = 0;
            });
    assertTrips(yard.runTo(0.7), "67N", seconds);
    assertThat(condition(yard).level()).isEqualTo(level);
    assertThat(condition(yard).text()).contains("Check the VT fuses");
  }

  /** The crests of a flux that is offset, as a saturated core draws them. */
  private static double inrush(double t) {
    return 4000 * Math.exp((0.3 - t) / 2) * Math.max(0, -Math.cos(Yard.radians(t)) - 0.3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"overcurrent", "earth", "negative"})
  void inrushIsRestrained(String kind) {
    String keys =
        "directional_%s: {pickup: %s, delay: 0 s, direction: non_directional, inrush_restraint: %s}";
    String pickup = kind.equals("overcurrent") ? "500 A" : "100 A";
    for (boolean restrained : List.of(true, false)) {
      Yard yard =
          yard(
              BAY.formatted(keys.formatted(kind, pickup, restrained)),
              (t, values) -> values[I] += inrush(t));
      assertThat(yard.runTo(0.8).poles("F").isEmpty()).isEqualTo(restrained);
    }
  }

  /** The harmonic stays, as with a saturated CT. A dip or a large current shows the fault. */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "10, 1"})
  void faultDuringInrushIsReleased(double scale, double voltageLeft) {
    Yard yard =
        yard(
            BAY.formatted(
                "directional_overcurrent: {pickup: 500 A, delay: 0 s, direction: non_directional}"),
            (t, values) -> {
              values[I] += inrush(t) * (t < 0.5 ? 1 : scale);
              values[V] *= t < 0.5 ? 1 : voltageLeft;
            });
    assertThat(yard.runTo(0.7).trips("F").get(0).seconds()).isBetween(0.5, 0.58);
  }

  @Test
  void blockInputHoldsOneStageBackAndSaysSo() {
    String keys =
        "directional_earth: [{pickup: 100 A, delay: 0 s, block: {gocb_ref: b}}, {pickup: 100 A, delay: 200 ms}]";
    Yard yard = yard(BAY.formatted(keys), earthFault(500, -2));
    yard.status("b", true);
    assertTrips(yard.runTo(0.6), "67N", 0.2);
    assertThat(condition(yard))
        .isEqualTo(Condition.degraded("directional earth stage 1 blocked by its block input"));
  }

  @Test
  void shortGapInTheSamplesCostsNoTime() {
    Yard yard =
        yard(
            BAY.formatted("directional_earth: {pickup: 100 A, delay: 400 ms}"),
            earthFault(500, -2));
    yard.silent = (stream, t) -> t > 0.45 && t < 0.5;
    assertTrips(yard.runTo(0.8), "67N", 0.4);
  }

  @Test
  void reloadKeepsTheTimeThatHasRun() {
    String text = BAY.formatted("directional_earth: {pickup: 100 A, delay: 2.4 s}");
    Yard yard = yard(text, earthFault(500, -2)).runTo(0.5);
    yard.reload(text.replace("20 kV", "21 kV"));
    assertTrips(yard.runTo(2.8), "67N", 2.4);
    assertThat(yard.protection.isHandingOver()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      voltage: 20 kV, directional_earth: {pickup: 1 kA}                                   | give either a delay
      voltage: 20 kV, directional_earth: {pickup: 1 kA, curve: very_inverse, delay: 1 s}  | a curve has no delay
      voltage: 20 kV, directional_earth: {pickup: 1 kA, curve: very_inverse}              | needs its time_multiplier
      voltage: 20 kV, directional_earth: [&s {pickup: 1 kA, delay: 1 s}, *s, *s, *s, *s]  | at most 4 stages
      directional_overcurrent: {pickup: 1 kA, delay: 1 s}                                 | a direction needs three voltages
      """)
  void impossibleSettingsAreRefusedWithTheirPlace(String keys, String cure) {
    assertThatThrownBy(
            () -> Yard.settings("frequency: 50 Hz\nstreams: {F: {}}\nbays:\n  F: {" + keys + "}\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("bays.F.directional_", cure);
  }
}
