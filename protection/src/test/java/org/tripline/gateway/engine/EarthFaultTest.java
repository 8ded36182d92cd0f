package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.settings.Plausibility;

/** On steady waves of a feeder whose sections S1 and S2 lie one behind the other. */
class EarthFaultTest {
  private static final String FEEDER =
      """
      version: 1
      frequency: 50 Hz
      streams:
        IN: {}
        Q1: {}
        Q2: {}
      feeders:
        F:
          ct: 600 A
          voltage: 10.5 kV
          bus: A
          infeed: IN
          sections:
            S1: {from: A, to: B, head: Q1}
            S2: {from: B, to: C, head: Q2}
          earth_faults:
            trip: true
            delay: 300 ms
      """;
  private static final double PHASE_VOLTS = 10_500 / Math.sqrt(3);
  private static final double START = 0.25;

  /** A solid fault of phase A, in a network with a coil and 3 A of active current. */
  private static final class Network implements Yard.Waves {
    private static final List<String> RELAYS = List.of("IN", "Q1", "Q2");

    /** The last relay that the fault current passes; −1 for the grid. */
    int lastRelay = 2;

    double startSeconds = START;
    double hertz = 50;
    int rotation = 1;
    int voltageSign = 1;
    String reversed = "";
    DoubleUnaryOperator loadAmps = seconds -> 100;

    @Override
    public void at(String stream, double seconds, double[] values) {
      int relay = RELAYS.indexOf(stream);
      double angle = 2 * Math.PI * hertz * seconds;
      double neutral = seconds < startSeconds ? 0 : -1;
      double residual = neutral * Yard.sine(relay == 2 ? 7 : 14, angle + Math.PI / 2);
      if (relay <= lastRelay) {
        residual -= neutral * (Yard.sine(3, angle) - Yard.sine(4, angle + Math.PI / 2));
      }
      int sign = stream.equals(reversed) ? -1 : 1;
      for (int phase = 0; phase < 3; phase++) {
        double own = angle - rotation * phase * 2 * Math.PI / 3;
        double gain = relay == 2 && phase == 1 ? 1.012 : 1;
        values[phase] =
            sign * (gain * Yard.sine(loadAmps.applyAsDouble(seconds), own - 0.4) + residual / 3);
        values[4 + phase] =
            voltageSign * (Yard.sine(PHASE_VOLTS, own) + neutral * Yard.sine(PHASE_VOLTS, angle));
      }
      values[3] = sign * residual;
    }
  }

  private final Network network = new Network();

  private Yard yard(String settings) {
    Yard yard = new Yard(settings);
    yard.waves = network;
    return yard;
  }

  private static List<String> tripped(Yard yard) {
    return yard.states.stream()
        .filter(state -> !state.poles().isEmpty())
        .map(Yard.State::breaker)
        .distinct()
        .toList();
  }

  private static void assertTrips(Yard yard, String breaker, double atSeconds) {
    assertThat(tripped(yard)).containsExactly(breaker);
    assertThat(yard.trips(breaker).get(0).seconds()).isBetween(atSeconds, atSeconds + 0.07);
  }

  private static boolean isOn(Yard yard, int terminal, String label) {
    Zone zone = yard.protection.zones().get(0);
    return zone.isOn(zone.signalMap().bit(terminal, label));
  }

  private static String alarms(Yard yard) {
    return String.join("\n", yard.standingAlarms().values());
  }

  @ParameterizedTest
  @CsvSource({"50, 48, 1", "50, 52, -1", "60, 60, 1"})
  void itTripsAfterItsDelayAtAnyFrequencyAndRotation(int nominal, double hertz, int rotation) {
    network.hertz = hertz;
    network.rotation = rotation;
    String settings =
        FEEDER.replace("50 Hz", nominal + " Hz" + (rotation < 0 ? "\nrotation: ACB" : ""));
    assertTrips(yard(settings).runTo(0.7), "Q2", START + 0.3);
  }

  @Test
  void itTripsAt4800SamplesASecond() {
    Yard yard = yard(FEEDER.replace("{}", "{samples_per_second: 4800}"));
    assertTrips(yard.runTo(0.65), "Q2", START + 0.3);
  }

  @Test
  void aFaultInTheGridIsAlarmedAndALoadStepInItTripsNothing() {
    network.lastRelay = -1;
    network.loadAmps = seconds -> seconds < 0.3 ? 100 : 700;
    Yard yard = yard(FEEDER).runTo(0.8);
    assertThat(tripped(yard)).isEmpty();
    assertThat(isOn(yard, Declaration.ZONE, "67Ns elsewhere")).isTrue();
    assertThat(isOn(yard, Declaration.ZONE, "59N alarm")).isTrue();
  }

  @Test
  void aFaultThatWasNamedIsHeldThroughALoadStep() {
    network.loadAmps = seconds -> seconds < 0.35 ? 100 : 700;
    assertTrips(yard(FEEDER).runTo(0.7), "Q2", START + 0.3);
  }

  @Test
  void coreBalanceCtsFindAFaultThatWasThereBeforeTheStart() {
    network.startSeconds = 0;
    network.loadAmps = seconds -> 400;
    assertThat(tripped(yard(FEEDER).runTo(0.5))).isEmpty();
    String cts = "      core_balance: {IN: {channel: IN}, Q1: {channel: IN}, Q2: {channel: IN}}\n";
    assertTrips(yard(FEEDER + cts).runTo(0.5), "Q2", 0.3);
  }

  @Test
  void aReloadKeepsTheTimeAndWhatWasLearnt() {
    network.loadAmps = seconds -> 400;
    Yard yard = yard(FEEDER.replace("trip: true", "trip: false")).runTo(0.6);
    assertThat(isOn(yard, 2, "earth fault")).isTrue();
    assertThat(tripped(yard)).isEmpty();
    yard.reload(FEEDER);
    assertThat(tripped(yard.runTo(0.9))).containsExactly("Q2");
  }

  @Test
  void withoutTheLastStreamTheSectionBeforeTripsAfterTwiceTheDelay() {
    Yard yard = yard(FEEDER);
    yard.silent = (stream, seconds) -> stream.equals("Q2") && seconds > 0.18;
    assertTrips(yard.runTo(1), "Q1", START + 0.6);
  }

  @Test
  void aStreamOnAnotherClockBlocksIt() {
    Yard yard = yard(FEEDER);
    yard.adrift.put("Q2", 0);
    assertThat(tripped(yard.runTo(1))).isEmpty();
  }

  @Test
  void aReversedCtIsAlarmedAndItsSoundSectionStays() {
    network.lastRelay = 1;
    network.reversed = "Q2";
    Yard yard = yard(FEEDER).runTo(0.24);
    assertThat(alarms(yard)).contains("without Q2", "reversed");
    assertTrips(yard.runTo(1), "Q1", START + 0.6);
  }

  @Test
  void aReversedCtThatNoLoadHasShownTripsNothingForAFaultInTheGrid() {
    network.lastRelay = -1;
    network.startSeconds = 0;
    network.reversed = "Q2";
    Yard yard = yard(FEEDER).runTo(0.5);
    assertThat(tripped(yard)).isEmpty();
    assertThat(isOn(yard, Declaration.ZONE, "67Ns elsewhere")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0", "-1.57"})
  void aSaturatedCtInAMotorStartTripsNothingForAFaultInTheGrid(double radians) {
    network.lastRelay = -1;
    network.loadAmps = seconds -> seconds < 0.3 ? 100 : 500;
    Yard yard = new Yard(FEEDER);
    yard.waves =
        (stream, seconds, values) -> {
          network.at(stream, seconds, values);
          if (stream.equals("Q2") && seconds > 0.3) {
            values[0] += Yard.sine(30, Yard.radians(seconds) - radians);
          }
        };
    assertThat(tripped(yard.runTo(0.8))).isEmpty();
  }

  /** It comes just before the fault, at the peak of the wave or at its zero. */
  @ParameterizedTest
  @CsvSource({"760", "780"})
  void aWildSampleIsNotLearntAsTheHealthyResidual(int wildSample) {
    network.lastRelay = 1;
    Yard yard = new Yard(FEEDER);
    yard.waves =
        (stream, seconds, values) -> {
          network.at(stream, seconds, values);
          values[0] += stream.equals("Q2") && Math.round(4000 * seconds) == wildSample ? 3000 : 0;
        };
    assertTrips(yard.runTo(0.65), "Q1", START + 0.3);
  }

  @Test
  void ferroresonanceAtHalfTheFrequencyTripsNothing() {
    network.startSeconds = 9;
    Yard yard = new Yard(FEEDER);
    yard.waves =
        (stream, seconds, values) -> {
          network.at(stream, seconds, values);
          double angle = 2 * Math.PI * 24.6 * (seconds - START);
          for (int phase = 0; seconds > START && phase < 3; phase++) {
            values[phase] += Yard.sine(stream.equals("Q2") ? 3.5 : 7, angle + Math.PI / 2) / 3;
            values[4 + phase] += Yard.sine(PHASE_VOLTS, angle);
          }
        };
    assertThat(tripped(yard.runTo(0.9))).isEmpty();
    assertThat(isOn(yard, Declaration.ZONE, "59N alarm")).isTrue();
  }

  @Test
  void reversedVoltagesBlockIt() {
    network.lastRelay = -1;
    network.voltageSign = -1;
    Yard yard = yard(FEEDER).runTo(1);
    assertThat(tripped(yard)).isEmpty();
    assertThat(alarms(yard)).contains("earth-fault protection blocked", "reversed");
  }

  @Test
  void aBlownFuseBlocksItAndIsNoEarthFault() {
    network.startSeconds = 9;
    Yard yard = new Yard(FEEDER);
    yard.waves =
        (stream, seconds, values) -> {
          network.at(stream, seconds, values);
          values[5] = seconds < START ? values[5] : 0;
        };
    assertThat(alarms(yard.runTo(0.7))).contains("fuses");
    assertThat(isOn(yard, Declaration.ZONE, "59N alarm")).isFalse();
  }

  @Test
  void settingsThatCannotWorkAreRefused() {
    Map.of(
            FEEDER.replace("    voltage: 10.5 kV\n", ""),
            "rated voltage",
            FEEDER + "      core_balance: {Q3: {channel: IN}}\n",
            "is not on this feeder",
            FEEDER + "      core_balance: {Q1: {channel: IX}}\n",
            "IX",
            FEEDER + "    gateways: {X: {has: [IN, Q1]}, Y: {has: [Q2]}}\n",
            "one gateway, or remove")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> Yard.settings(text)).hasMessageContaining(words));
  }

  @Test
  void unusualSettingsAreDoubted() {
    assertThat(Plausibility.doubts(Yard.settings(FEEDER).zones().get(0))).isEmpty();
    String odd = FEEDER + "      neutral_voltage: 4 %\n      pickup: 20 A\n      reset: 60 ms\n";
    assertThat(Plausibility.doubts(Yard.settings(odd).zones().get(0)))
        .extracting(doubt -> doubt.substring(0, doubt.indexOf(':')))
        .containsExactly(
            "feeders.F.earth_faults.neutral_voltage",
            "feeders.F.earth_faults.pickup",
            "feeders.F.earth_faults.reset");
  }
}
