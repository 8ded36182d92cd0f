package org.tripline.gateway.function.reclose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tripline.gateway.function.reclose.Switchyard.FAULT_SECONDS;
import static org.tripline.gateway.function.reclose.Switchyard.FOLLOWER;
import static org.tripline.gateway.function.reclose.Switchyard.LEADER;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;

/** Whole cycles, in closed loop. */
class RecloseTest {
  static Fault passing(String type) {
    return Fault.arcing(type, 0.4, 5, FAULT_SECONDS, 0.1);
  }

  static Fault lasting(String type) {
    return Fault.lasting(type, 0.4, 5, FAULT_SECONDS);
  }

  static String lockout(Obstacle why) {
    return "is locked out: " + why.text();
  }

  @Test
  void closesOnePoleOnceTheArcIsOutAndTheFollowerAfterIt() {
    Switchyard plant =
        Switchyard.of(LEADER, FOLLOWER, Fault.arcing("BG", 0.4, 5, FAULT_SECONDS, 0.4)).runTo(2.4);

    assertThat(plant.closes()).containsExactly("M B", "N B");
    assertThat(plant.yard.poles("M")).containsExactly("B", "");
    assertThat(plant.yard.poles("N")).containsExactly("B", "");
    assertThat(plant.closeSeconds("M") - (FAULT_SECONDS + 0.05 + 0.4)).isBetween(0.1, 0.2);
    assertThat(plant.closeSeconds("N") - plant.closeSeconds("M")).isBetween(0.2, 0.25);
    assertThat(plant.yard.texts().stream().filter(text -> text.contains(" M")))
        .containsSubsequence(
            "the reclose of M is ready",
            "the reclose of M is in the dead time of shot 1",
            "close M pole B, shot 1",
            "the reclose of M is in its reclaim time",
            "the close command of M has ended",
            "the reclose of M has succeeded",
            "the reclose of M is ready");
    List<Yard.State> ofM =
        plant.yard.closeStates.stream().filter(state -> state.breaker().equals("M")).toList();
    assertThat(ofM).hasSize(3).allMatch(Yard.State::valid);
    assertThat(ofM.get(2).seconds() - ofM.get(1).seconds()).isCloseTo(0.2, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({"BG, B", "CA, ABC"})
  void distanceStaysArmedAndQuietThroughACycle(String type, String poles) {
    String settings =
        Switchyard.settings(LEADER, FOLLOWER).replace("2000 A,", "2000 A, distance: {},");
    Switchyard plant = new Switchyard(settings, Switchyard.scenario(passing(type)));
    for (double seconds = 0.2; seconds < 1.7; seconds += 0.01) {
      assertThat(plant.runTo(seconds).yard.standingAlarms().values())
          .as("at %.2f s", seconds)
          .noneMatch(text -> text.contains("distance"));
    }

    assertThat(plant.closes()).containsExactly("M " + poles, "N " + poles);
    assertThat(plant.yard.poles("M")).containsExactly(poles, "");
    assertThat(plant.yard.poles("N")).containsExactly(poles, "");
  }

  @Test
  void neverClosesOnePoleOntoAFaultThatStays() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, lasting("AG")).runTo(3.1);

    assertThat(plant.closes()).isEmpty();
    assertThat(plant.state("M")).isEqualTo(lockout(Obstacle.FAULT_STAYS));
    assertThat(plant.yard.texts()).contains("trip M poles ABC by 52PD", "trip N poles ABC by 52PD");
    assertThat(plant.state("N")).startsWith("is locked out");
  }

  @Test
  void withoutTheArcCheckATripEndsTheCloseAtOnceAndOpensAllPoles() {
    String timed = LEADER + ", arc_check: false, single_pole_dead_time: 500 ms";
    Switchyard plant = Switchyard.of(timed, FOLLOWER, lasting("CG")).runTo(1.2);

    assertThat(plant.closes()).containsExactly("M C");
    assertThat(plant.closeSeconds("M") - FAULT_SECONDS).isBetween(0.54, 0.6);
    assertThat(plant.yard.poles("M")).containsExactly("C", "", "ABC", "");
    Yard.State end = plant.yard.closeStates.get(plant.yard.closeStates.size() - 1);
    assertThat(end.poles()).isEmpty();
    assertThat(end.seconds()).isEqualTo(plant.yard.trips("M").get(2).seconds());
    assertThat(plant.state("M")).isEqualTo(lockout(Obstacle.NO_SHOT_LEFT));
  }

  @Test
  void closesThreePolesOntoTheDeadLineAndThenInSynchronism() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("BC")).runTo(2.3);

    assertThat(plant.closes()).containsExactly("M ABC", "N ABC");
    assertThat(plant.closeSeconds("M") - FAULT_SECONDS).isBetween(0.44, 0.5);
    assertThat(plant.closeSeconds("N") - plant.closeSeconds("M")).isBetween(0.3, 0.4);
    assertThat(List.of(plant.state("M"), plant.state("N"))).containsOnly("is ready");
  }

  @Test
  void theBusbarsVoltageMayComeInAStreamOfItsOwnAndIsNeeded() {
    String settings =
        Switchyard.settings(LEADER, FOLLOWER.replace("VN", "VN, stream: Bus") + ", wait: 700 ms")
            .replace("N: {}}", "N: {}, Bus: {}}");
    Switchyard heard = new Switchyard(settings, Switchyard.scenario(passing("BC")));
    Switchyard lost = new Switchyard(settings, Switchyard.scenario(passing("BC")));
    lost.runTo(0.2).silent.add("Bus");

    assertThat(heard.runTo(1.2).closes()).containsExactly("M ABC", "N ABC");
    assertThat(lost.runTo(1.5).closes()).containsExactly("M ABC");
    assertThat(lost.yard.trips("N").get(0)).isEqualTo(heard.yard.trips("N").get(0));
    assertThat(lost.state("N")).isEqualTo(lockout(Obstacle.NO_SAMPLES));
  }

  @Test
  void theFollowerRefusesTooLargeAnAngle() {
    Scenario scenario = Switchyard.scenario(passing("BC"));
    scenario.leadDegrees = 40;
    Switchyard plant =
        new Switchyard(Switchyard.settings(LEADER, FOLLOWER + ", wait: 800 ms"), scenario)
            .runTo(1.7);

    assertThat(plant.closes()).containsExactly("M ABC");
    assertThat(plant.state("N")).isEqualTo(lockout(Obstacle.NO_SYNCHRONISM));
  }

  @Test
  void makesEachShotOnceAndTheFollowerNone() {
    String shots = "[300 ms, 500 ms, 400 ms]";
    Switchyard plant =
        Switchyard.of(
                LEADER.replace("[400 ms]", shots),
                FOLLOWER.replace("[400 ms]", shots),
                lasting("ABC"))
            .runTo(2.6);

    assertThat(plant.closes()).containsExactly("M ABC", "M ABC", "M ABC");
    assertThat(plant.yard.texts()).contains("close M poles ABC, shot 3");
    assertThat(List.of(plant.state("M"), plant.state("N")))
        .containsOnly(lockout(Obstacle.NO_SHOT_LEFT));
  }

  @Test
  void aFaultThatSpreadsIsReclosedThreePoleOrLockedOut() {
    Fault[] faults = {passing("AG"), Fault.arcing("BG", 0.4, 5, FAULT_SECONDS + 0.2, 0.1)};
    Switchyard allowed = Switchyard.of(LEADER, FOLLOWER, faults).runTo(1.5);
    Switchyard refused =
        Switchyard.of(LEADER + ", after_evolving: false", FOLLOWER, faults).runTo(1.5);

    assertThat(allowed.closes()).containsExactly("M ABC", "N ABC");
    assertThat(allowed.closeSeconds("M")).isGreaterThan(FAULT_SECONDS + 0.2 + 0.44);
    assertThat(refused.closes()).isEmpty();
    assertThat(refused.state("M")).isEqualTo(lockout(Obstacle.EVOLVING_FAULT));
  }

  @Test
  void aLockoutEndsOnceTheBreakerHasBeenClosedByHandForTheReclaimTime() {
    Switchyard plant = Switchyard.of("role: leader", "role: follower", passing("AB")).runTo(1.6);
    for (int phase = 0; phase < 3; phase++) {
      plant.line.close(0, phase);
    }

    assertThat(plant.runTo(2.5).state("M")).isEqualTo(lockout(Obstacle.NO_THREE_POLE_SHOT));
    assertThat(plant.runTo(2.8).state("M")).isEqualTo("is ready");
    // Its line is live, but that does not show that its own breaker is closed.
    assertThat(plant.state("N")).isEqualTo(lockout(Obstacle.NO_THREE_POLE_SHOT));
    assertThat(plant.closes()).isEmpty();
  }

  @Test
  void aPoleThatDoesNotCloseIsFollowedByTheOtherTwo() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("BG"));
    plant.jammed.add("N close");
    plant.runTo(3);

    assertThat(plant.closes()).containsExactly("M B", "N B");
    assertThat(plant.state("N")).isEqualTo(lockout(Obstacle.POLE_DISCREPANCY));
    assertThat(plant.yard.trips("N").get(2).seconds() - FAULT_SECONDS).isBetween(2.5, 2.52);
    assertThat(plant.yard.poles("N")).startsWith("B", "", "ABC");
  }

  @Test
  void aBreakerThatDoesNotCloseGetsNoSecondCommand() {
    Switchyard plant =
        Switchyard.of(LEADER.replace("400 ms", "400 ms, 400 ms"), FOLLOWER, passing("AB"));
    plant.jammed.add("M close");

    assertThat(plant.runTo(2.3).closes()).containsExactly("M ABC");
    assertThat(plant.state("M")).isEqualTo(lockout(Obstacle.NOT_CLOSED));
  }

  @Test
  void withNoVoltagesEachEndClosesOnePoleByTime() {
    String settings =
        Switchyard.settings("role: leader", "role: follower")
            .replace("ct: 2000 A,", "ct: 2000 A, voltages: [],");
    Switchyard plant = new Switchyard(settings, Switchyard.scenario(passing("AG"))).runTo(1.7);

    assertThat(plant.closes()).containsExactly("M A", "N A");
    assertThat(plant.closeSeconds("M") - FAULT_SECONDS).isBetween(1.04, 1.1);
    assertThat(plant.closeSeconds("N") - plant.closeSeconds("M")).isCloseTo(0.2, within(0.02));
  }

  @Test
  void aBayClosesAfterItsInstantaneousStageButNotAfterItsTimedOne() {
    String settings =
        """
        frequency: 50 Hz
        streams: {F: {}}
        bays:
          F:
            ct: 600 A
            overcurrent: {instantaneous: 6 kA, pickup: 900 A, curve: definite_time, time_multiplier: 0.1}
            reclose: {role: leader, three_pole_dead_times: 300 ms, dead_line_check: false, also_after: 50}
        """;
    for (double amps : List.of(9000.0, 2000.0)) {
      Yard yard = new Yard(settings);
      yard.waves =
          (stream, seconds, values) ->
              Yard.addBalanced(
                  values,
                  0,
                  seconds < 0.3 ? 300 : seconds < (amps > 6000 ? 0.36 : 0.48) ? amps : 0,
                  Yard.radians(seconds));
      yard.runTo(1);

      assertThat(yard.texts())
          .contains(
              amps > 6000
                  ? "close F poles ABC, shot 1"
                  : "the reclose of F " + lockout(Obstacle.DELAYED_TRIP));
      assertThat(yard.closeStates).hasSize(amps > 6000 ? 3 : 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.7", "0.5, 0.4"})
  void cycleEndsWithTheDeadTimeOfTheSettingGroupThatItBeganIn(
      double switchSeconds, double deadSeconds) {
    String settings =
        Switchyard.settings(LEADER, FOLLOWER)
            + "setting_groups: {groups: {slow: {lines: {MN: {ends: {M: {reclose: {three_pole_dead_times: [700 ms]}}}}}}}}";
    Switchyard plant =
        new Switchyard(settings, Switchyard.scenario(passing("CA"))).runTo(switchSeconds);
    plant.yard.protection.request(new Operation(Mode.ON, false).withGroup("slow"));
    assertThat(plant.runTo(1.6).closes()).containsExactly("M ABC", "N ABC");
    assertThat(plant.closeSeconds("M") - FAULT_SECONDS - deadSeconds).isBetween(0.04, 0.12);
  }

  @Test
  void reloadInTheReclaimTimeKeepsThatOfTheActiveSettingGroup() {
    String settings =
        Switchyard.settings(LEADER, FOLLOWER)
            + "setting_groups: {groups: {wary: {lines: {MN: {ends: {M: {reclose: {reclaim: 9 s}}}}}}}}";
    Switchyard plant = new Switchyard(settings, Switchyard.scenario(passing("BG")));
    plant.runTo(0.25).yard.protection.request(new Operation(Mode.ON, false).withGroup("wary"));
    assertThat(plant.runTo(1.3).state("M")).isEqualTo("is in its reclaim time");

    plant.yard.reload(settings.replace("9 s", "8 s"));

    assertThat(plant.runTo(2.4).state("M")).isEqualTo("is in its reclaim time");
    assertThat(plant.yard.protection.isHandingOver()).isFalse();
  }
}
