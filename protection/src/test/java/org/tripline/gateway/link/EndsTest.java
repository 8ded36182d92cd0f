package org.tripline.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.tripline.gateway.link.Substations.MILLI;
import static org.tripline.gateway.link.Substations.example;
import static org.tripline.gateway.link.Substations.fault;
import static org.tripline.gateway.link.Substations.linked;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractListAssert;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.link.Substations.Station;
import org.tripline.gateway.link.Substations.Trip;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.goose.GoosePublisher;
import org.tripline.goose.StatusInput;
import org.tripline.testset.inject.Wan.Way;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** What the gateways of one line tell each other. */
class EndsTest {
  private static final String BACKUP = ", distance: {when: differential_blocked}";

  private static String plain(String text) {
    return text.replace(BACKUP, "");
  }

  private static UnaryOperator<String> onTheLine(String keys) {
    return text -> plain(text).replace("    single_pole", "    " + keys + "\n    single_pole");
  }

  private static UnaryOperator<String> atEachEnd(String keys) {
    return text -> text.replace(BACKUP, ", " + keys);
  }

  private static AbstractListAssert<?, List<? extends Tuple>, Tuple, ?> trips(Station end) {
    return assertThat(end.trips).extracting(Trip::poles, Trip::cause);
  }

  @Test
  void anEndThatCannotHearTheOtherSamplesIsIntertrippedOnTheRightPole() {
    Substations pair =
        Substations.pair(
            EndsTest::plain,
            text -> plain(text).replace("remote_wait: 20 ms", "remote_wait: 1 ms"));
    pair.lead("A", Way.delayed(8 * MILLI));
    pair.lead("B", Way.CUT);
    pair.with(fault("BG", 0.5, 500)).runTo(560);
    assertThat(pair.n().zone().armed()).isFalse();
    trips(pair.m()).containsExactly(tuple("B", "87LT"));
    trips(pair.n()).containsExactly(tuple("B", "87IT"));
    assertThat(pair.n().trips.get(0).millis() - pair.m().trips.get(0).millis())
        .isCloseTo(8, within(0.01));
  }

  @Test
  void theGatewaysDoNotHoldEachOtherTripped() {
    Substations pair = Substations.pair(text -> plain(text).replace("2000 A", "4000 A"));
    pair.lead("A", Way.delayed(15 * MILLI));
    pair.lead("B", Way.CUT);
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(fault("ABC", 0.5, 500));
    Arrays.fill(scenario.openSeconds, 0.56);
    LineSimulator line = new LineSimulator(scenario);
    for (Station end : pair.with(row -> line.next()).runTo(900).stations) {
      trips(end).containsExactly(tuple("ABC", "87LT"));
      assertThat(end.zone().tripping()).isFalse();
    }
  }

  @Test
  void aFailedBreakerTripsTheFarOneThreePole() {
    Substations pair = Substations.pair(EndsTest::plain, onTheLine("breaker_failure: 1 s"));
    pair.with(fault("AG", 0.5, 500)).runTo(700);
    trips(pair.m()).containsExactly(tuple("A", "87LT"), tuple("ABC", "50BF"));
    trips(pair.n()).containsExactly(tuple("A", "87LT"), tuple("ABC", "85DT"));
  }

  @Test
  void aTransferTripAtOneEndTripsBoth() {
    Substations pair =
        Substations.pair(onTheLine("transfer_trip: {gocb_ref: Bus}"), EndsTest::plain).with();
    GoosePublisher busbar = pair.m().publish("Bus", 1, 0);
    pair.runTo(400).m().set(busbar, 1);
    pair.runTo(401);
    trips(pair.m()).containsExactly(tuple("ABC", "85"));
    trips(pair.n()).containsExactly(tuple("ABC", "85DT"));
  }

  @Test
  void aBlockAtOneEndBlocksBothAndSaysSo() {
    Substations pair =
        Substations.pair(onTheLine("block: {gocb_ref: Key}"), EndsTest::plain)
            .with(fault("AG", 0.5, 500));
    GoosePublisher key = pair.m().publish("Key", 1, 0);
    pair.runTo(400).m().set(key, 1);
    assertThat(pair.runTo(700).stations).allMatch(end -> end.trips.isEmpty());
    assertThat(pair.n().alarms.standing().get("line MN link to North")).contains("its block input");
  }

  @ParameterizedTest
  @EnumSource(value = Mode.class, mode = EnumSource.Mode.EXCLUDE, names = "ON")
  void injectionAtAnEndOutOfServiceTripsNoFarBreaker(Mode mode) {
    Substations pair = Substations.pair(EndsTest::plain).with(fault("AG", 0.5, 500)).runTo(300);
    pair.m().protection.request(new Operation(mode, false));
    pair.runTo(800);
    assertThat(pair.n().trips).isEmpty();
    assertThat(pair.n().alarms.standing()).containsKeys("line MN", "line MN link to North");
  }

  @Test
  void withBothInTestBothTrip() {
    Substations pair = Substations.pair(EndsTest::plain).with(fault("AG", 0.5, 500)).runTo(300);
    pair.stations.forEach(end -> end.protection.request(new Operation(Mode.TEST, false)));
    pair.runTo(520).stations.forEach(end -> trips(end).containsExactly(tuple("A", "87LT")));
  }

  @Test
  void aTestSetAtOneEndTripsNoFarBreaker() {
    Substations pair = Substations.pair(EndsTest::plain).with(fault("AG", 0.5, 500)).runTo(300);
    pair.m().protection.request(new Operation(Mode.ON, true));
    pair.m().units.keySet().forEach(unit -> unit.mark(true, false));
    pair.runTo(800);
    assertThat(pair.n().trips).isEmpty();
    assertThat(pair.n().alarms.standing().get("stream M")).contains("simulated");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anEndThatLosesItsClockBlocksBoth(int smpSynch) {
    Substations pair = Substations.pair(EndsTest::plain).with().runTo(300);
    pair.n().smpSynch = smpSynch;
    for (Station end : pair.runTo(400).stations) {
      assertThat(end.alarms.standing().get("line MN")).contains("do not share a clock");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, A", "0, ABC"})
  void aFarBreakersPositionIsHeardAcrossTheLink(int closed, String poles) {
    Substations pair =
        Substations.pair(atEachEnd("position: {gocb_ref: Bay}")).with(fault("AG", 0.5, 500));
    pair.m().publish("Bay", 1, 1);
    pair.n().publish("Bay", 1, closed);
    pair.runTo(520);
    trips(pair.m()).containsExactly(tuple(poles, "87LT"));
    assertThat(pair.m().zone().status("position of N"))
        .isEqualTo(closed == 1 ? StatusInput.Status.ON : StatusInput.Status.OFF);
    pair.n().statuses.clear();
    assertThat(pair.runTo(700).m().zone().status("position of N"))
        .isEqualTo(StatusInput.Status.UNKNOWN);
  }

  @Test
  void aFarPositionMayBeUnknownForATravelTimeBeforeItAlarms() {
    Substations pair = Substations.pair(atEachEnd("position: {gocb_ref: Bay}")).with();
    pair.m().publish("Bay", 1, 1);
    pair.n().publish("Bay", 1, 1);
    pair.runTo(200).n().statuses.clear();
    assertThat(pair.runTo(500).m().zone().status("position of N"))
        .isEqualTo(StatusInput.Status.UNKNOWN);
    assertThat(pair.m().alarms.standing().values())
        .noneMatch(text -> text.contains("marked invalid"));
    assertThat(pair.runTo(1500).m().alarms.standing().values())
        .anyMatch(text -> text.contains("marked invalid"));
  }

  @ParameterizedTest
  @CsvSource({
    "length: 200 km, length: 201 km, the line's data",
    "single_pole: true, single_pole: false, the differential's",
    "'North, ct: 2000 A', 'North, ct: 2500 A', the ends'"
  })
  void settingsThatDifferAreNamedAndStillProtect(String usual, String other, String named) {
    Substations pair = Substations.pair(EndsTest::plain, text -> plain(text).replace(usual, other));
    pair.with(fault("BC", 0.5, 500)).runTo(490);
    assertThat(pair.m().alarms.standing().get("line MN link to South"))
        .contains("differ from these in " + named)
        .doesNotContain("; and in");
    assertThat(pair.n().alarms.stateOf(pair.n().zone()).level())
        .isEqualTo(Condition.Level.DEGRADED);
    pair.runTo(520).stations.forEach(end -> trips(end).containsExactly(tuple("ABC", "87LT")));
  }

  @Test
  void otherUnitsAndAnEndsOwnWiringAreNoDifference() {
    Substations pair =
        Substations.pair(
            text -> text,
            text ->
                onTheLine("trip_pulse: 80 ms")
                    .apply(text)
                    .replace("0.9337 mH/km", "0.0009337 H/km")
                    .replace(
                        "North, ct: 2000 A", "North, ct: 2000/1, stream: Other, reversed: true"));
    assertThat(pair.with().runTo(500).stations)
        .allMatch(end -> end.alarms.standing().isEmpty() && end.zone().armed());
  }

  @Test
  void anEndsPolarityIsMendedBeforeItsSamplesLeave() {
    Substations pair =
        Substations.pair(
            text ->
                plain(text)
                    .replace("South, ct: 2000 A", "South, ct: 2000 A, currents: [IA, -IB, IC]"));
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(fault("CG", 0.5, 500));
    LineSimulator line = new LineSimulator(scenario);
    pair.with(
        number -> {
          double[] row = line.next().clone();
          row[7] = -row[7];
          return row;
        });
    assertThat(pair.runTo(490).stations).allMatch(end -> end.alarms.standing().isEmpty());
    pair.runTo(520).stations.forEach(end -> trips(end).containsExactly(tuple("C", "87LT")));
  }

  @Test
  void anotherRateIsRefusedAtOnce() {
    Substations pair =
        Substations.pair(
            EndsTest::plain,
            text -> plain(text).replace("    paths:", "    samples_per_second: 4800\n    paths:"));
    for (Station end : pair.with().runTo(400).stations) {
      assertThat(end.zone().blocks()).isZero();
      assertThat(end.zone().armed()).isFalse();
    }
    assertThat(pair.m().alarms.standing().get("stream N")).contains("not sent at 4000 samples/s");
  }

  @ParameterizedTest
  @ValueSource(doubles = {300, 400, 440, 499, 501})
  void aReloadAtOneEndLeavesNoGapAtTheOther(double reloadMillis) {
    Substations pair =
        Substations.pair(EndsTest::plain).with(fault("AG", 0.5, 500)).runTo(reloadMillis);
    pair.n().reload(onTheLine("trip_pulse: 90 ms").apply(example("link-n")));
    for (Station end : pair.runTo(620).stations) {
      trips(end).containsExactly(tuple("A", "87LT"));
      assertThat(end.trips.get(0).millis()).isLessThan(505);
    }
    assertThat(pair.m().zone().blocks()).isZero();
    assertThat(pair.m().alarms.standing()).isEmpty();
  }

  @Test
  void teleprotectionOfTheSameDescriptionCrossesTheLinkWithoutAClock() {
    Substations pair =
        Substations.pair(atEachEnd("distance: {}, teleprotection: {scheme: permissive_overreach}"));
    pair.n().smpSynch = 0;
    pair.with(fault("AG", 0.97, 500)).runTo(600);
    trips(pair.m()).containsExactly(tuple("A", "85"));
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 0"})
  void twoOneEndedLinesPermitEachOtherByTheLinkAlone(boolean joined, int trips) {
    Substations pair = new Substations();
    pair.add(linked(example("aided-m"), "South")).measure("M", 0);
    pair.add(linked(example("aided-n"), "North")).measure("N", 6);
    if (joined) {
      pair.join();
    } else {
      pair.m().publish("SouthMN/LLN0$GO$N_85prm", 2, 0b11);
    }
    pair.with(LineSystem.Preset.DISTANCE400.system(), fault("AG", 0.97, 500)).runTo(600);
    assertThat(pair.m().trips).hasSize(trips).allMatch(trip -> trip.cause().equals("85"));
    assertThat(pair.m().alarms.standing().isEmpty()).isEqualTo(joined);
  }

  @ParameterizedTest
  @CsvSource({"BC, 'BC', 'CB'", "CD, '', 'CD'", "AB, 'AB BA', ''"})
  void aSharedFeederTripsOnlyItsFaultedSectionAcrossTheLink(
      String section, String inWest, String inEast) {
    Substations pair = new Substations();
    List<String> channels = new ArrayList<>();
    for (Station gateway :
        List.of(
            pair.add(linked(example("feeder-west"), "East")),
            pair.add(linked(example("feeder-east"), "West")))) {
      for (String stream : gateway.settings.streams().keySet()) {
        gateway.measure(stream, channels.size());
        Stream.of("IA", "IB", "IC", "VA", "VB", "VC")
            .forEach(name -> channels.add(stream + " " + name));
      }
    }
    pair.join();
    pair.lead("A", Way.delayed(2 * MILLI));
    FeederSimulator.Case event =
        new FeederSimulator.Case(
            fault("BC", 0.5, 405), section, FeederSimulator.Generation.SYNCHRONOUS, 1, 50, 0);
    pair.with(new FeederSimulator(event).record(0.45), channels).runTo(440);
    assertThat(pair.stations)
        .extracting(
            gateway ->
                gateway.events.stream()
                    .filter(Event.Trip.class::isInstance)
                    .map(trip -> ((Event.Trip) trip).breaker())
                    .collect(Collectors.joining(" ")))
        .containsExactly(inWest, inEast);
    assertThat(pair.stations).allMatch(gateway -> gateway.alarms.standing().isEmpty());
  }

  @Test
  void endsInUnlikeSettingGroupsAlarmUntilBothHaveSwitched() {
    Substations pair =
        Substations.pair(
            text -> text + "setting_groups: {groups: {other: {lines: {MN: {slope: 45 %}}}}}\n");
    Operation other = new Operation(Mode.ON, false).withGroup("other");
    assertThat(pair.with().runTo(400).stations).allMatch(end -> end.alarms.standing().isEmpty());
    pair.m().protection.request(other);
    assertThat(pair.runTo(425).stations)
        .allMatch(
            end ->
                end.zone().armed()
                    && end.alarms.standing().values().stream()
                        .anyMatch(
                            text ->
                                text.contains("slope") && text.contains("the same setting group")));
    pair.n().protection.request(other);
    assertThat(pair.runTo(450).stations).allMatch(end -> end.alarms.standing().isEmpty());
  }
}
