package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.testset.transients.Fault;

class SettingGroupsTest {
  private static final String BAY =
      """
      frequency: 50 Hz
      streams: {F: {}}
      bays:
        F:
          ct: 400 A
          voltage: 20 kV
          %s
      setting_groups:
        groups:
          other: {bays: {F: %s}}
      """;
  private static final String TIMED =
      "overcurrent: {pickup: 700 A, curve: definite_time, time_multiplier: 0.3}";
  private static final String SENSITIVE = "{overcurrent: {pickup: 400 A}}";

  /** Load between the two pickups, and from that time a fault above both. */
  private static Yard bay(String text, double faultSeconds) {
    Yard yard = new Yard(text);
    yard.waves =
        (stream, seconds, values) -> {
          Yard.addBalanced(values, 0, seconds < faultSeconds ? 550 : 2000, Yard.radians(seconds));
          Yard.addBalanced(values, 4, 11_547, Yard.radians(seconds) + 0.5);
        };
    return yard;
  }

  private static Yard select(Yard yard, String group) {
    yard.protection.request(new Operation(Mode.ON, false).withGroup(group));
    return yard;
  }

  private static double tripSeconds(Yard yard) {
    return yard.trips("F").get(0).seconds();
  }

  @Test
  void loadThatTheActiveGroupAllowsIsTimedFromTheSwitch() {
    Yard yard = bay(BAY.formatted(TIMED, SENSITIVE), 9).runTo(1);
    assertThat(yard.texts()).isEmpty();
    assertThat(tripSeconds(select(yard, "other").runTo(1.4))).isCloseTo(1.3, within(0.003));
  }

  @Test
  void faultOnTopOfSuchLoadIsTimedFromItsOwnStart() {
    Yard yard = bay(BAY.formatted(TIMED, SENSITIVE), 1).runTo(1.2);
    assertThat(tripSeconds(select(yard, "other").runTo(1.5))).isBetween(1.3, 1.315);
  }

  @Test
  void faultKeepsItsTimeWhenTheNextGroupClearsItByAnotherFunction() {
    String both = TIMED + "\n    directional_overcurrent: {pickup: 9 kA, delay: 300 ms}";
    Yard yard =
        bay(
                BAY.formatted(
                    both,
                    "{overcurrent: {pickup: null}, directional_overcurrent: {pickup: 700 A}}"),
                1)
            .runTo(1.25);
    assertThat(tripSeconds(select(yard, "other").runTo(1.7))).isBetween(1.3, 1.33);
    assertThat(yard.texts().get(0)).endsWith("by 67");
  }

  @Test
  void stageThatOnlyReportedTripsItsWholeDelayAfterTheSwitch() {
    Yard yard =
        bay(
            BAY.formatted(
                "overvoltage: {pickup: 110 %, delay: 300 ms, trip: false}",
                "{overvoltage: {trip: true}}"),
            9);
    yard.waves =
        (stream, seconds, values) -> Yard.addBalanced(values, 4, 14_000, Yard.radians(seconds));
    assertThat(yard.runTo(1).states).noneMatch(Yard.State::valid);
    assertThat(tripSeconds(select(yard, "other").runTo(1.4))).isCloseTo(1.3, within(0.003));
  }

  @Test
  void signalsRulesAndDeclarationsFollowTheActiveGroup() {
    String text = BAY.formatted(TIMED, SENSITIVE) + "logic: {rules: {seen: {when: F.start}}}";
    Yard yard = bay(text, 9).runTo(0.5);
    Zone zone = yard.protection.zones().get(0);
    assertThat(yard.texts()).doesNotContain("rule seen: on");
    assertThat(zone.functions().get(0).stage().plotted(1)).isEqualTo(700);
    select(yard, "other").runTo(0.505);
    assertThat(yard.texts()).endsWith("rule seen: on");
    assertThat(zone.functions().get(0).stage().plotted(1)).isEqualTo(400);
    assertThat(zone.functions().get(0).declaration().summary().get(0)).contains("400 A");
    int second = zone.signalMap().bit(Declaration.ZONE, "group 2");
    assertThat(zone.tape().isOn(1999, second)).isFalse();
    assertThat(zone.tape().isOn(2000, second)).isTrue();
    assertThat(zone.blocks()).isZero();
  }

  @Test
  void groupWithNoPickupEndsTheStartAndTheValidityOfNoTrip() {
    Yard yard = bay(BAY.formatted(TIMED, "{overcurrent: {pickup: null}}"), 0.3).runTo(0.4);
    Zone zone = yard.protection.zones().get(0);
    assertThat(zone.isOn(zone.signalMap().bit(0, "start"))).isTrue();
    assertThat(select(yard, "other").runTo(1).trips("F")).isEmpty();
    assertThat(zone.isOn(zone.signalMap().bit(0, "start"))).isFalse();
    assertThat(zone.tripIsValid(0)).isFalse();
  }

  @Test
  void reloadKeepsTheActiveGroupByItsNameAndItsTimer() {
    String text = BAY.formatted(TIMED.replace("0.3", "0.8"), SENSITIVE);
    Yard yard = select(bay(text, 9).runTo(0.3), "other").runTo(0.5);
    yard.reload(text.replace("    other:", "    newer: {}\n    other:"));
    assertThat(tripSeconds(yard.runTo(1.3))).isCloseTo(1.1, within(0.003));
    assertThat(yard.protection.isHandingOver()).isFalse();
    assertThat(yard.protection.zones().get(0).group()).isEqualTo(2);
  }

  @Test
  void timeThatAStandbyStageRanUpInATestIsDropped() {
    Yard yard = bay(BAY.formatted(TIMED, SENSITIVE), 0.3);
    yard.protection.request(new Operation(Mode.TEST_BLOCKED, false));
    assertThat(tripSeconds(select(yard.runTo(1), "other").runTo(1.5))).isGreaterThan(1.3);
  }

  @Test
  void teleprotectionHearsOnlyTheActiveGroupsZones() {
    String text =
        Lines.TEXT
                .replace(
                    "{ct: 2000 A}",
                    "{ct: 2000 A, distance: {zone1: {reach: 30 %}, zone2: {reach: 40 %}}, teleprotection: {scheme: permissive_overreach}}")
                .replace("    transfer_trip: {gocb_ref: far}\n", "")
            + "setting_groups: {groups: {other: {lines: {MN: {ends: {M: &far {distance: {zone2: {reach: 130 %}}, teleprotection: {reversal_guard: 90 ms}}, N: *far}}}}}}";
    Yard yard = new Yard(text);
    yard.status("block", true);
    yard.waves = Lines.simulate(Lines.scenario(Fault.lasting("BC", 0.5, 1, 0.3)), 0.5);
    assertThat(yard.runTo(0.4).trips("M")).isEmpty();
    assertThat(select(yard, "other").runTo(0.45).texts())
        .contains("trip M poles ABC by 85", "trip N poles ABC by 85");
  }

  @Test
  void tripIsNotLostWhenTheNewGroupHasDecidedAndDroppedOutBeforeTheSwitch() {
    Yard yard =
        new Yard(BAY.formatted(TIMED, "{overcurrent: {pickup: null, instantaneous: 1500 A}}"));
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(
                values,
                0,
                seconds < 0.3 ? 100 : seconds < 0.33 ? 2000 : 1000,
                Yard.radians(seconds));
    assertThat(yard.runTo(0.48).trips("F")).isEmpty();
    assertThat(tripSeconds(select(yard, "other").runTo(0.7))).isBetween(0.6, 0.615);
  }

  @Test
  void zoneThatAReloadReplacesKeepsItsGroupWhenOneThatItLacksIsChosen() {
    String text =
        BAY.formatted(
            "overcurrent: {instantaneous: 500 A}", "{overcurrent: {instantaneous: 900 A}}");
    Yard yard = select(bay(text, 9), "other").runTo(0.3);
    yard.reload(text + "    newer: {bays: {F: {overcurrent: {instantaneous: 800 A}}}}\n");

    assertThat(select(yard.runTo(0.31), "newer").runTo(0.7).trips("F")).isEmpty();
    assertThat(yard.protection.isHandingOver()).isFalse();
    assertThat(yard.protection.zones().get(0).group()).isEqualTo(2);
  }
}
