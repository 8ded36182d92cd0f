package org.tripline.gateway.function.teleprotection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.function.teleprotection.LinePair.apart;
import static org.tripline.gateway.function.teleprotection.LinePair.gateway;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.settings.Examples;
import org.tripline.input.BadInputException;
import org.tripline.testset.transients.BlownFuse;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** In closed loop on a 400 kV line. Faults begin at 0.25 s, and zone 2 would trip after 0.55 s. */
class TeleprotectionTest {
  private static final String OVERREACH = "permissive_overreach";
  private static final String UNDERREACH = "permissive_underreach";
  private static final String BLOCKING = "blocking";
  private static final double START = 0.25;

  private static Scenario line(Fault... faults) {
    Scenario scenario = new Scenario(LineSystem.Preset.DISTANCE400.system());
    scenario.faults.addAll(List.of(faults));
    return scenario;
  }

  private static Scenario lasting(String type, double place) {
    return line(Fault.lasting(type, place, 1, START));
  }

  /** N has no source to speak of, and the line no load. */
  private static Scenario weakN(String type, double place) {
    Scenario scenario = lasting(type, place);
    scenario.setSourceRatio(1, 500);
    scenario.leadDegrees = 0;
    return scenario;
  }

  @ParameterizedTest
  @CsvSource({
    OVERREACH + ", BG, 0.97, M, B, 0.04",
    OVERREACH + ", BC, 0.03, N, ABC, 0.04",
    UNDERREACH + ", CG, 0.03, N, C, 0.04",
    UNDERREACH + ", ABC, 0.97, M, ABC, 0.04",
    BLOCKING + ", AG, 0.97, M, A, 0.07",
    BLOCKING + ", CAG, 0.03, N, ABC, 0.07"
  })
  void faultNearOneEndTripsTheOtherAtOnce(
      String scheme, String type, double place, String far, String poles, double limitSeconds) {
    Scenario scenario = lasting(type, place);
    for (LinePair pair :
        List.of(
            apart(scenario, scheme, ""),
            new LinePair(scenario, LinePair.both(scenario, scheme, "")))) {
      pair.runTo(0.5);
      assertThat(pair.tripsAt(far)).containsExactly(poles + " 85");
      assertThat(pair.tripsAt(far.equals("M") ? "N" : "M")).containsExactly(poles + " 21-1");
      assertThat(pair.tripSeconds(far) - START).isLessThan(limitSeconds);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {OVERREACH, UNDERREACH, BLOCKING})
  void outsideFaultTripsNothing(String scheme) {
    Scenario scenario = line(new Fault("ABG", 2, 1, START, 0.4));
    String keys = ", elements: [21, 67N]" + (scheme.equals(BLOCKING) ? "" : ", weak_infeed: trip");
    LinePair pair = apart(scenario, scheme, keys);
    pair.channelSeconds = 0.01;
    assertThat(pair.runTo(0.6).trips).isEmpty();
    assertThat(new LinePair(scenario, LinePair.both(scenario, scheme, keys)).runTo(0.6).trips)
        .isEmpty();
  }

  /** The fault's current turns round, while the slow channel still carries M's permission. */
  @ParameterizedTest
  @CsvSource({"100 ms, false", "30 ms, true"})
  void currentReversalIsGuardedAgainst(String guard, boolean trips) {
    Scenario scenario =
        line(new Fault("BC", 2, 1, START, 0.33), new Fault("BC", -1, 1, 0.335, 0.5));
    LinePair pair = apart(scenario, OVERREACH, ", reversal_guard: " + guard);
    pair.channelSeconds = 0.08;
    pair.runTo(0.6);
    assertThat(pair.pulses("M")).hasSize(1);
    assertThat(!pair.trips.isEmpty()).isEqualTo(trips);
  }

  @ParameterizedTest
  @ValueSource(strings = {OVERREACH, BLOCKING})
  void resistiveFaultIsClearedByTheEarthStages(String scheme) {
    Scenario scenario = line(Fault.lasting("AG", 0.5, 150, START));
    assertThat(apart(scenario, scheme, "").runTo(0.5).trips).isEmpty();
    LinePair pair = apart(scenario, scheme, ", elements: [21, 67N]").runTo(0.5);
    assertThat(pair.trips)
        .hasSize(2)
        .allMatch(trip -> trip.code().equals("85") && trip.seconds() < 0.38);
  }

  @Test
  void openFarBreakerEchoes() {
    Scenario scenario = lasting("AG", 0.97);
    scenario.openSeconds[1] = 0;
    String north = gateway(scenario, 0, OVERREACH, "");
    String south = gateway(scenario, 1, OVERREACH, "");
    assertThat(new LinePair(scenario, north, south).runTo(0.5).trips).isEmpty();

    LinePair pair =
        new LinePair(
            scenario, north, south.replace("distance:", "position: {gocb_ref: cb}, distance:"));
    pair.device(1, "cb", 1).accept(false);
    assertThat(pair.runTo(0.5).tripsAt("M")).containsExactly("A 85");
    assertThat(pair.tripsAt("N")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "CG, trip, C 85, C 85WI",
    "AB, trip, ABC 85, ABC 85WI",
    "BCG, trip, ABC 85, ABC 85WI",
    "CG, echo, C 85,",
    "CG, off,,"
  })
  void weakEndEchoesAndTripsByItsVoltages(String type, String weak, String atM, String atN) {
    LinePair pair = apart(weakN(type, 0.97), OVERREACH, ", weak_infeed: " + weak).runTo(0.52);
    assertThat(pair.tripsAt("M")).isEqualTo(Stream.ofNullable(atM).toList());
    assertThat(pair.tripsAt("N")).isEqualTo(Stream.ofNullable(atN).toList());
  }

  @Test
  void weakEndOfAnUnderreachingSchemeTripsToo() {
    LinePair pair = apart(weakN("BG", 0.5), UNDERREACH, ", weak_infeed: trip").runTo(0.5);
    assertThat(pair.tripsAt("N")).containsExactly("B 85WI");
  }

  /** M's permission for a short fault is echoed once, and there it ends. */
  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.3})
  void echoIsNeverEchoed(double channelSeconds) {
    Scenario scenario = weakN("AG", 0.97);
    scenario.faults.set(0, new Fault("AG", 0.97, 1, START + 0.2, START + 0.25));
    LinePair pair = apart(scenario, OVERREACH, ", weak_infeed: echo");
    pair.channelSeconds = channelSeconds;
    pair.runTo(1.6);
    assertThat(pair.pulses("M")).hasSize(1);
    assertThat(pair.pulses("N")).hasSize(1);
  }

  /** At the worst moment, when its last frame is still alive as the wait ends. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.25, 0.258})
  void blockingSchemeStandsDownWhenItsChannelIsCut(double cutSeconds) {
    LinePair pair = apart(lasting("BC", 2), BLOCKING, ", wait: 15 ms");
    pair.cutSeconds = cutSeconds;
    assertThat(pair.runTo(0.5).trips).isEmpty();
    assertThat(pair.zone(0).condition().text()).contains("far end's signal is lost or invalid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fuse", "samples", "distance block", "own block", "blocked", "test"})
  void farEndThatCannotLookBehindItStopsTheScheme(String trouble) {
    for (String scheme : List.of(BLOCKING, OVERREACH)) {
      Scenario scenario = lasting("BC", 2);
      String keys = scheme.equals(BLOCKING) ? "" : ", weak_infeed: trip";
      String south = gateway(scenario, 1, scheme, keys);
      switch (trouble) {
        case "fuse" -> scenario.blownFuses.add(new BlownFuse(1, "ABC", 0.18, 0));
        case "distance block" ->
            south = south.replace("distance: {}", "distance: {block: {gocb_ref: b}}");
        case "own block" -> south = south.replace("scheme:", "block: {gocb_ref: b}, scheme:");
        case "blocked", "test" -> south += "mode: " + trouble + "\n";
        default -> {}
      }
      LinePair pair = new LinePair(scenario, gateway(scenario, 0, scheme, keys), south);
      pair.device(1, "b", 1).accept(true);
      pair.unitLostSeconds = trouble.equals("samples") ? START : 9;
      assertThat(pair.runTo(0.4).trips).as(scheme).isEmpty();
      assertThat(pair.zone(0).condition().level()).as(scheme).isEqualTo(Condition.Level.DEGRADED);
    }
  }

  /** Another maker's relay may not read the quality. */
  @Test
  void blockedSchemeSendsNoPermissionThoughZoneOneTrips() {
    Scenario scenario = lasting("BC", 0.97);
    LinePair pair =
        new LinePair(
            scenario,
            gateway(scenario, 0, OVERREACH, ""),
            gateway(scenario, 1, OVERREACH, ", block: {gocb_ref: b}"));
    pair.device(1, "b", 1).accept(true);

    assertThat(pair.runTo(0.4).tripsAt("N")).containsExactly("ABC 21-1");
    assertThat(pair.sent).noneMatch(state -> state.end().equals("N") && state.flags() != 0);
  }

  @Test
  void endInTestModePermitsNoEndInService() {
    Scenario scenario = lasting("BC", 0.97);
    LinePair pair =
        new LinePair(
            scenario,
            gateway(scenario, 0, OVERREACH, ""),
            gateway(scenario, 1, OVERREACH, "") + "mode: test\n");
    assertThat(pair.runTo(0.4).tripsAt("M")).isEmpty();
    assertThat(pair.sent).anyMatch(state -> state.end().equals("N") && state.flags() == 1);
  }

  private static LinePair withOtherRelay(Scenario scenario, String scheme, String keys) {
    return new LinePair(
        scenario,
        gateway(scenario, 0, scheme, keys).replaceAll("NLine/\\S+_85...", "relay"),
        gateway(scenario, 1, scheme, ""));
  }

  @Test
  void anotherMakersPermissionActsAsItArrives() {
    LinePair pair = withOtherRelay(lasting("AG", 0.97), OVERREACH, "");
    Consumer<Boolean> relay = pair.device(0, "relay", 1);
    relay.accept(false);
    assertThat(pair.runTo(0.29).tripsAt("M")).isEmpty();
    relay.accept(true);
    assertThat(pair.tripsAt("M")).containsExactly("A 85");
  }

  @ParameterizedTest
  @CsvSource({"true, 0, too seldom", "false, 1, ''"})
  void slowHeartbeatIsAlarmedUnlessTripsNeedNoConfirmation(
      boolean confirm, int trips, String alarm) {
    Scenario scenario = line(Fault.lasting("AG", 0.97, 1, 0.55));
    LinePair pair = withOtherRelay(scenario, BLOCKING, ", confirm: " + confirm);
    pair.device(0, "relay", 1).accept(false);
    String text = pair.runTo(0.5).zone(0).condition().text();
    assertThat(text).contains(alarm).matches(each -> each.isEmpty() == alarm.isEmpty());
    assertThat(pair.runTo(0.7).tripsAt("M")).hasSize(trips);
  }

  @Test
  void reloadLeavesTheChannelWholeAndTheSchemeWorking() {
    Scenario scenario = line(Fault.lasting("AG", 0.03, 1, 0.6));
    LinePair pair = apart(scenario, BLOCKING, "").runTo(0.2);
    Protection north = pair.gateways.get(0);
    north.request(
        north.prepare(Yard.settings(gateway(scenario, 0, BLOCKING, ", wait: 30 ms")).zones()));
    for (int millis = 200; millis < 600; millis++) {
      assertThat(pair.runTo(millis / 1e3).zone(1).condition()).isEqualTo(Condition.WELL);
    }
    assertThat(north.isHandingOver()).isFalse();
    assertThat(pair.runTo(0.7).tripsAt("N")).containsExactly("A 85");
  }

  @Test
  void examplesAreAPair() {
    LinePair pair =
        new LinePair(lasting("BG", 0.97), example("aided-m.yaml"), example("aided-n.yaml"))
            .runTo(0.4);
    assertThat(pair.tripsAt("M")).containsExactly("B 85");
  }

  /** The test's merging units send to no particular address. */
  private static String example(String file) {
    return Examples.text(file).replaceAll("\\{appid: 0x400.*", "{}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      distance: \\{\\},            | ''                                        | Add distance: {}
      scheme:                      | zone: 4, scheme:                          | no distance zone 4
      scheme:                      | elements: [67], scheme:                   | one or more of 21, 67N and 67Q
      , receive: \\{[^}]*\\}       | ''                                        | Add receive
      permissive_overreach         | blocking                                  | one end would block and the other permit
      permissive_overreach         | blocking, weak_infeed: echo               | needs no echo
      NLine/\\S+prm\\}             | relay}, elements: [21, 67n]               | Add receive_earth
      NLine(\\S+)N_85              | MLine$1M_85                               | does not hear itself
      scheme:                      | goose: {go_id: M-trip}, scheme:           | has the goID of
      scheme:                      | goose: {appid: 0x8001, mac: 01-0C-CD-01-00-01}, scheme: | has the APPID and address of
      """)
  void impossibleSettingsAreRefusedWithTheirPlace(String pattern, String replacement, String cure) {
    String text = gateway(line(), 0, OVERREACH, "").replaceFirst(pattern, replacement);
    assertThatThrownBy(() -> Yard.settings(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("lines.Line.ends.M.teleprotection", cure);
  }

  @Test
  void twoEndsInOneGatewayNeedTheSameScheme() {
    String text = LinePair.both(line(), OVERREACH, "").replaceFirst(OVERREACH, BLOCKING);
    assertThatThrownBy(() -> Yard.settings(text))
        .hasMessageContaining("the other end needs the same scheme");
  }
}
