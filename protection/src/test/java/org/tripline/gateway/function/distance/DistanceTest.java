package org.tripline.gateway.function.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.engine.Zone;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Simulated events on a 500 kV line, open loop, with distance at end M alone. */
class DistanceTest {
  private static final double START = 0.203;
  private static final String LINE =
      """
      frequency: 50 Hz
      streams: {M: {}%s}
      lines:
        MN:
          voltage: 500 kV
          length: 200 km
          positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
          zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
          single_pole: true
          breaker_failure: 2 s
          ends:
            M: {ct: 2000 A, distance: {%s}}
            %s
      """;

  private static String oneEnded(String distance) {
    return LINE.formatted("", distance, "");
  }

  private static Scenario scenario(Fault... faults) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.addAll(List.of(faults));
    scenario.useCapacitiveVts();
    return scenario;
  }

  private static Yard yard(String settings, Scenario scenario, double seconds) {
    Yard yard = new Yard(settings);
    yard.waves = Yard.of(new LineSimulator(scenario).record(seconds + 0.001));
    return yard;
  }

  private static Yard run(String distance, Scenario scenario, double seconds) {
    return yard(oneEnded(distance), scenario, seconds).runTo(seconds);
  }

  private static List<String> trips(Yard yard) {
    return yard.texts().stream().filter(text -> text.startsWith("trip")).toList();
  }

  private static double millisToTrip(Yard yard) {
    return 1e3 * (yard.trips("M").get(0).seconds() - START);
  }

  private static boolean wasOn(Yard yard, String label) {
    Zone zone = yard.protection.zones().get(0);
    int bit = zone.signalMap().bit(0, label);
    return LongStream.range(0, zone.tape().end()).anyMatch(row -> zone.tape().isOn(row, bit));
  }

  @ParameterizedTest
  @CsvSource({
    "AG,pole A",
    "BG,pole B",
    "CG,pole C",
    "AB,poles ABC",
    "BC,poles ABC",
    "CAG,poles ABC",
    "ABC,poles ABC"
  })
  void zone1TripsTheRightPolesWithinHalfACycleAndWithoutTheFastZoneInOneAndAHalf(
      String type, String poles) {
    Scenario scenario = scenario(Fault.lasting(type, 0.4, 1, START));
    Yard fast = run("", scenario, 0.3);
    assertThat(trips(fast)).containsExactly("trip M " + poles + " by 21-1");
    assertThat(millisToTrip(fast)).isBetween(3.0, 10.0);
    Yard phasors = run("fast: false", scenario, 0.3);
    assertThat(trips(phasors)).isEqualTo(trips(fast));
    assertThat(millisToTrip(phasors)).isBetween(20.0, 30.0);
  }

  @ParameterizedTest
  @CsvSource({"AG,0.3", "BC,0.3", "ABC,0.3", "AG,25", "BCG,25", "ABC,25"})
  void aFaultOnTheFarBusWaitsForZone2HoweverWeakTheSource(String type, double sourceRatio) {
    Scenario scenario = scenario(Fault.lasting(type, 2, 0.1, START));
    scenario.setSourceRatio(0, sourceRatio);
    Yard yard = run("", scenario, 0.65);
    assertThat(trips(yard)).containsExactly("trip M poles ABC by 21-2");
    assertThat(millisToTrip(yard)).isBetween(300.0, 400.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"BG", "CA", "ABC"})
  void aBoltedFaultBehindStartsOnlyTheReverseZoneForAsLongAsItLasts(String type) {
    Scenario scenario = scenario(Fault.lasting(type, -1, 0.01, START));
    Yard yard = run("", scenario, 0.9);
    assertThat(trips(yard)).isEmpty();
    assertThat(wasOn(yard, DistanceSignals.start(3))).isTrue();
    assertThat(wasOn(yard, DistanceSignals.FORWARD)).isFalse();
    assertThat(trips(run("zone3: {delay: 600 ms}", scenario, 0.9)))
        .containsExactly("trip M poles ABC by 21-3");
  }

  @Test
  void memoryHoldsABoltedThreePhaseFaultAtTheTerminalThroughADelay() {
    Yard yard = run("zone1: {delay: 250 ms}", scenario(Fault.lasting("ABC", 0, 0.01, START)), 0.5);
    assertThat(trips(yard)).containsExactly("trip M poles ABC by 21-1T");
  }

  @Test
  void aQuadrilateralCoversMoreResistanceThanAMho() {
    Scenario scenario = scenario(Fault.lasting("AG", 0.3, 60, START));
    assertThat(trips(run("fast: false", scenario, 0.3))).containsExactly("trip M pole A by 21-1");
    assertThat(trips(run("fast: false, zone1: {earth_shape: mho}", scenario, 0.3))).isEmpty();
  }

  @Test
  void aFurtherZoneInOhmsSeesNoHeavyLoadInTheLoadArea() {
    Scenario scenario = scenario();
    scenario.leadDegrees = 50;
    String zone = "zone4: {impedance: 800 ohm, delay: 100 ms, swing_blocking: false}";
    assertThat(trips(run(zone, scenario, 0.4))).isEmpty();
    assertThat(trips(run(zone + ", load_angle: 0 deg", scenario, 0.4)))
        .containsExactly("trip M poles ABC by 21-4");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6, 7})
  void aBlownFuseAlarmsAndKeepsALaterFaultElsewhereFromTripping(int phases) {
    Yard yard = yard(oneEnded(""), scenario(Fault.lasting("AG", 2, 1, 0.3)), 0.7);
    Yard.Waves sound = yard.waves;
    yard.waves =
        (stream, seconds, values) -> {
          sound.at(stream, seconds, values);
          IntStream.range(0, 3)
              .filter(phase -> seconds > START && (phases >> phase & 1) != 0)
              .forEach(phase -> values[4 + phase] = 0);
        };
    yard.runTo(0.4).reload(oneEnded("load_angle: 30 deg"));
    assertThat(trips(yard.runTo(0.7))).isEmpty();
    assertThat(yard.protection.zones().get(0).condition().text()).contains("Check the VT fuses");
  }

  @ParameterizedTest
  @CsvSource({"ABC,0", "BG,0.97"})
  void closingOntoAFaultAnywhereTripsThreePolesAtOnce(String type, double place) {
    Scenario scenario = scenario(Fault.lasting(type, place, 0.1, 0));
    scenario.closeSeconds[0] = START;
    scenario.openSeconds[1] = 0;
    Yard yard = run("", scenario, 0.3);
    assertThat(trips(yard)).containsExactly("trip M poles ABC by SOTF");
    assertThat(millisToTrip(yard)).isLessThan(30);
    scenario.faults.clear();
    assertThat(trips(run("", scenario, 0.5))).isEmpty();
  }

  @Test
  void aPoleSlipTripsNoBlockedZoneButCanTripOutOfStepOnTheWayOut() {
    Scenario scenario = scenario();
    scenario.slipHertz = 2;
    Yard blocked = run("", scenario, 0.7);
    assertThat(trips(blocked)).isEmpty();
    assertThat(wasOn(blocked, DistanceSignals.SWING)).isTrue();
    assertThat(trips(run("zone1: {swing_blocking: false}", scenario, 0.7)))
        .containsExactly("trip M poles ABC by 21-1");
    Yard slipped = run("out_of_step: {}", scenario, 0.7);
    assertThat(trips(slipped)).containsExactly("trip M poles ABC by 78");
    assertThat(15 + 720 * (slipped.trips("M").get(0).seconds() - 0.2))
        .as("degrees between the sources")
        .isBetween(240.0, 290.0);
    assertThat(trips(run("out_of_step: {reach: 20 %}", scenario, 0.7))).isEmpty();
  }

  @Test
  void aStableSwingIsNoSlip() {
    Scenario scenario = scenario();
    scenario.swingDegrees = 130;
    assertThat(trips(run("out_of_step: {}", scenario, 1.3))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"CG", "AB", "ABC"})
  void aFaultInASwingGetsThrough(String type) {
    Scenario scenario = scenario(Fault.lasting(type, 0.3, 0.5, 0.42));
    scenario.slipHertz = 2;
    assertThat(run("", scenario, 0.57).trips("M").get(0).seconds()).isGreaterThan(0.42);
  }

  @Test
  void itCanWaitForTheDifferentialToBlockAndNeverWaitsForTheFarEnd() {
    String settings = LINE.formatted(", N: {}", "when: differential_blocked", "N: {ct: 2000 A}");
    Scenario beyond = scenario(Fault.lasting("BC", 2, 1, START));
    assertThat(trips(yard(settings, beyond, 0.6).runTo(0.6))).isEmpty();
    Yard yard = yard(settings, scenario(Fault.lasting("BG", 0.4, 1, START)), 0.3);
    yard.silent = (stream, seconds) -> stream.equals("N") && seconds > 0.15;
    assertThat(trips(yard.runTo(0.3))).containsExactly("trip M pole B by 21-1");
    assertThat(millisToTrip(yard)).isLessThan(10);
  }

  @ParameterizedTest
  @CsvSource({"0,1", "0,6", "0,30", "4,1", "4,6", "4,30"})
  void wildSamplesInOneChannelTripNothing(int channel, int count) {
    Yard.Waves sound = Yard.of(new LineSimulator(scenario()).record(0.3));
    for (double start = 0.2; start < 0.22; start += 0.003) {
      Yard yard = new Yard(oneEnded(""));
      double from = start;
      yard.waves =
          (stream, seconds, values) -> {
            sound.at(stream, seconds, values);
            values[channel] +=
                seconds >= from && seconds < from + count / 4000.0 ? (channel == 0 ? 6e4 : 1e6) : 0;
          };
      assertThat(trips(yard.runTo(0.3))).isEmpty();
    }
  }

  @Test
  void aGapOrAReloadDoesNotRestartZone2() {
    Yard yard = yard(oneEnded(""), scenario(Fault.lasting("AG", 2, 1, START)), 0.6);
    yard.silent = (stream, seconds) -> seconds > 0.3 && seconds < 0.31;
    yard.runTo(0.4).reload(oneEnded("load_angle: 30 deg"));
    assertThat(millisToTrip(yard.runTo(0.6))).isBetween(300.0, 370.0);
  }

  @Test
  void twoFaultsBeyondInARowDoNotAddUpToZone2() {
    Scenario scenario =
        scenario(new Fault("AG", 2, 1, START, 0.42), new Fault("BG", 2, 1, 0.5, 0.72));
    Yard yard = run("", scenario, 0.8);
    assertThat(wasOn(yard, DistanceSignals.start(2))).isTrue();
    assertThat(trips(yard)).isEmpty();
  }

  @Test
  void itsBlockInputBlocksIt() {
    Yard yard =
        yard(oneEnded("block: {gocb_ref: mcb}"), scenario(Fault.lasting("AG", 0.2, 1, START)), 0.4);
    yard.status("mcb", true);
    assertThat(trips(yard.runTo(0.3))).isEmpty();
    yard.status("mcb", false);
    assertThat(trips(yard.runTo(0.4))).containsExactly("trip M pole A by 21-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "zone1: {reach: 100 %}|trip for faults beyond it",
        "zone1: {direction: reverse}|zone 1 looks forward",
        "zone2: {delay: 0 s}|Give it a delay of 100 ms or more",
        "zone2: {reach: 120 %, impedance: 70 ohm}|not both",
        "zone5: {}|give it a reach",
        "when: differential_blocked|no differential"
      })
  void settingsThatCannotBeRightAreRefusedWithTheirPlace(String distance, String cure) {
    assertThatThrownBy(() -> Yard.settings(oneEnded(distance)))
        .hasMessageContainingAll("yard.yaml", "distance", cure);
  }
}
