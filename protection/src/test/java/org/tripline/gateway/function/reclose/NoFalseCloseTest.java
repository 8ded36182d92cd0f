package org.tripline.gateway.function.reclose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.function.reclose.RecloseTest.lockout;
import static org.tripline.gateway.function.reclose.RecloseTest.passing;
import static org.tripline.gateway.function.reclose.Switchyard.FOLLOWER;
import static org.tripline.gateway.function.reclose.Switchyard.LEADER;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;

/** Each test spoils a cycle in which the leader would else close at about 0.7 s. */
class NoFalseCloseTest {
  private static final double IN_DEAD_TIME = 0.5;
  private static final double END = 1.3;

  private static void assertLockedOut(Switchyard plant, Obstacle why) {
    assertThat(plant.closes()).isEmpty();
    assertThat(plant.state("M")).isEqualTo(lockout(why));
  }

  @ParameterizedTest
  @CsvSource({
    "block, true, BLOCKED",
    "ready, false, BREAKER_NOT_READY",
    "ready, , INPUT_UNKNOWN",
    "block, , INPUT_UNKNOWN"
  })
  void anInputAgainstItMakesTheTripThreePoleAndFinal(String key, Boolean on, Obstacle why) {
    Switchyard plant =
        Switchyard.of(LEADER + ", " + key + ": {gocb_ref: in}", FOLLOWER, passing("AG"));
    if (on != null) {
      plant.yard.status("in", on);
    }

    assertLockedOut(plant.runTo(END), why);
    assertThat(plant.yard.poles("M")).containsExactly("ABC", "");
  }

  @Test
  void aBlockInTheDeadTimeOpensTheOtherPolesEvenIfItPasses() {
    Switchyard plant = Switchyard.of(LEADER + ", block: {gocb_ref: in}", FOLLOWER, passing("AG"));
    plant.yard.status("in", false);
    plant.runTo(IN_DEAD_TIME).yard.status("in", true);
    plant.runTo(IN_DEAD_TIME + 0.01).yard.status("in", false);

    assertLockedOut(plant.runTo(END), Obstacle.BLOCKED);
    assertThat(plant.yard.texts()).contains("trip M poles ABC by 52PD");
  }

  @Test
  void theCloseWaitsForTheBreakerToBeReadyAgain() {
    Switchyard plant = Switchyard.of(LEADER + ", ready: {gocb_ref: in}", FOLLOWER, passing("AG"));
    plant.yard.status("in", true);
    plant.runTo(IN_DEAD_TIME).yard.status("in", false);
    plant.runTo(1).yard.status("in", true);

    assertThat(plant.runTo(1.1).closeSeconds("M")).isBetween(1.0, 1.005);
  }

  @Test
  void notAfterATransferTripThatAddsNoPole() {
    String settings =
        Switchyard.settings(LEADER, FOLLOWER)
            .replace("single_pole: true", "single_pole: true\n    transfer_trip: {gocb_ref: in}");
    Switchyard plant = new Switchyard(settings, Switchyard.scenario(passing("AB")));
    plant.runTo(0.32).yard.status("in", true);
    plant.runTo(0.33).yard.status("in", false);

    assertLockedOut(plant.runTo(END), Obstacle.TRANSFER_TRIP);
  }

  @ParameterizedTest
  @CsvSource({"'{zone1: {delay: 50 ms}}', 0.4, 21-1T", "'{zone2: {delay: 100 ms}}', 0.95, 21-2"})
  void notAfterADelayedZone(String distance, double place, String element) {
    String settings =
        Switchyard.settings(LEADER, FOLLOWER)
            .replaceAll("(?m)^ +N: .*", "")
            .replace("2000 A,", "2000 A, distance: " + distance + ",");
    Switchyard plant =
        new Switchyard(settings, Switchyard.scenario(Fault.arcing("AG", place, 1, 0.3, 0.1)));
    plant.line.open(1, 0, 0.5);

    assertLockedOut(plant.runTo(END), Obstacle.DELAYED_TRIP);
    assertThat(plant.yard.texts()).contains("trip M poles ABC by " + element);
  }

  @ParameterizedTest
  @CsvSource({
    "0 ms, is in the dead time of shot 1",
    "50 ms, is locked out: the trip was a delayed one"
  })
  void aNamedStageStartsItOnlyWithNoDelay(String delay, String state) {
    String settings =
        Switchyard.settings(LEADER + ", also_after: 67n", FOLLOWER)
            .replaceAll("(?m)^ +N: .*", "")
            .replace(
                "2000 A,", "2000 A, directional_earth: {pickup: 500 A, delay: " + delay + "},");

    assertThat(new Switchyard(settings, Switchyard.scenario(passing("AG"))).runTo(0.5).state("M"))
        .isEqualTo(state);
  }

  @Test
  void notAfterBreakerFailure() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("AG"));
    plant.jammed.add("M trip");
    plant.runTo(IN_DEAD_TIME);
    for (int phase = 0; phase < 3; phase++) {
      plant.line.open(0, phase, 0);
    }

    assertLockedOut(plant.runTo(END), Obstacle.BREAKER_FAILURE);
  }

  /** The close would energise the far busbar through the breaker that is stuck. */
  @ParameterizedTest
  @ValueSource(strings = {"AG", "AB"})
  void notAfterTheFarEndsBreakerHasFailed(String type) {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing(type));
    plant.jammed.add("N trip");
    plant.runTo(0.55);
    for (int phase = 0; phase < 3; phase++) {
      plant.line.open(1, phase, 0);
    }

    assertLockedOut(plant.runTo(END), Obstacle.BREAKER_FAILURE);
    assertThat(plant.yard.poles("M")).contains("ABC");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AG", "ABC"})
  void notAfterACloseByHandOntoTheFaultInTheDeadTime(String type) {
    String shots = LEADER.replace("400 ms", "400 ms, 400 ms");
    Switchyard plant = Switchyard.of(shots, FOLLOWER, RecloseTest.lasting(type)).runTo(0.65);
    for (int phase = 0; phase < 3; phase++) {
      plant.line.close(0, phase);
    }

    assertLockedOut(plant.runTo(END), Obstacle.SWITCH_ONTO_FAULT);
  }

  @Test
  void notBehindAFuseThatBlewShortlyBeforeTheFault() {
    Switchyard plant =
        Switchyard.of(LEADER + ", wait: 500 ms", FOLLOWER, Fault.arcing("AB", 0.4, 5, 0.7, 0.1));
    plant.runTo(0.2).spoil = values -> Arrays.fill(values, 4, 7, 0);

    assertLockedOut(plant.runTo(1.8), Obstacle.VT_DOUBT);
  }

  @Test
  void noSecondShotBehindAFuseThatBlewInTheReclaimTime() {
    String settings =
        Switchyard.settings(LEADER.replace("400 ms", "400 ms, 200 ms") + ", wait: 500 ms", FOLLOWER)
            .replace("{reclaim: 1 s", "{reclaim: 5 s");
    Switchyard plant =
        new Switchyard(
            settings, Switchyard.scenario(passing("AB"), Fault.arcing("BC", 0.4, 5, 1.9, 0.1)));
    plant.runTo(1.3).spoil = values -> Arrays.fill(values, 4, 7, 0);

    assertThat(plant.runTo(2.8).closes()).containsExactly("M ABC", "N ABC");
    assertThat(plant.state("M")).isEqualTo(lockout(Obstacle.VT_DOUBT));
  }

  @Test
  void aGapInTheSamplesWhileTheBreakerOpensShortensNoDeadTime() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("AB"));
    plant.runTo(0.31).silent.add("M");
    plant.runTo(0.4).silent.clear();

    assertThat(plant.runTo(1).closeSeconds("M")).isGreaterThan(0.35 + 0.4);
  }

  @Test
  void notABreakerThatWasOpenBeforeTheFaultThoughItsLineWasLive() {
    Scenario scenario = Switchyard.scenario(passing("AB"));
    scenario.openSeconds[0] = 0;
    Switchyard plant = new Switchyard(Switchyard.settings(LEADER, FOLLOWER), scenario);

    assertLockedOut(plant.runTo(END), Obstacle.NOT_IN_SERVICE);
  }

  @Test
  void notAfterAFaultThatFollowsACloseByHand() {
    Scenario scenario = Switchyard.scenario(Fault.arcing("AG", 0.4, 5, 0.5, 0.1));
    Arrays.fill(scenario.closeSeconds, 0.1);
    Switchyard plant = new Switchyard(Switchyard.settings(LEADER, FOLLOWER), scenario);

    assertLockedOut(plant.runTo(END), Obstacle.NOT_IN_SERVICE);
    assertThat(plant.yard.poles("M")).containsExactly("ABC", "");
  }

  @Test
  void notOnePoleOfABreakerThatWasThenOpenedByHand() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("AG")).runTo(IN_DEAD_TIME);
    plant.line.open(0, 1, 0);
    plant.line.open(0, 2, 0);

    assertThat(plant.runTo(END).closes()).isEmpty();
  }

  @Test
  void notOntoALineThatOnlySeemsDeadBehindABlownFuse() {
    Switchyard plant = Switchyard.of(LEADER + ", wait: 500 ms", FOLLOWER, passing("AB"));
    plant.spoil = values -> Arrays.fill(values, 4, 7, 0);

    assertLockedOut(plant.runTo(END + 0.1), Obstacle.VT_DOUBT);
  }

  @Test
  void notAfterItsSamplesHaveStoppedAndTheOpenPoleIsNotLeftSo() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("AG")).runTo(IN_DEAD_TIME);
    plant.silent.add("M");
    plant.runTo(0.9);

    assertThat(plant.yard.poles("M")).containsExactly("A", "", "ABC");
    plant.silent.clear();
    assertLockedOut(plant.runTo(END), Obstacle.NO_SAMPLES);
  }

  @Test
  void notAfterALongStall() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("AB")).runTo(IN_DEAD_TIME);
    plant.yard.stalled = true;
    plant.runTo(1).yard.stalled = false;

    assertLockedOut(plant.runTo(END), Obstacle.NO_SAMPLES);
  }

  @Test
  void notOnSamplesThatWaitedThroughAShortStallWithAFaultBehindThem() {
    Switchyard plant =
        Switchyard.of(LEADER, FOLLOWER, passing("AG"), Fault.lasting("BG", 0.4, 5, 0.76));
    plant.runTo(0.6).yard.stalled = true;
    plant.runTo(0.82).yard.stalled = false;

    assertThat(plant.runTo(1).closes()).isEmpty();
    assertThat(plant.yard.poles("M")).startsWith("A", "", "ABC");
  }

  @ParameterizedTest
  @EnumSource(names = {"BLOCKED", "TEST", "OFF"})
  void notAfterAChangeOfMode(Mode mode) {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("AB")).runTo(IN_DEAD_TIME);
    plant.yard.protection.request(new Operation(mode, false));
    plant.runTo(0.9).yard.protection.request(new Operation(Mode.ON, false));

    assertThat(plant.runTo(END + 0.3).closes()).isEmpty();
  }

  @Test
  void notInABlockedModeWhereTheTripStillNamesItsPole() {
    Switchyard plant =
        new Switchyard(
            "mode: blocked\n" + Switchyard.settings(LEADER, FOLLOWER),
            Switchyard.scenario(new Fault("AG", 0.4, 5, 0.3, 0.35)));

    assertThat(plant.runTo(END).closes()).isEmpty();
    assertThat(plant.yard.texts()).anyMatch(text -> text.startsWith("trip M pole A"));
    assertThat(plant.state("M")).isEqualTo("is not ready: " + Obstacle.MODE.text());
  }

  @Test
  void aReloadLetsAShortCycleEndUnderTheOldSettings() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, passing("AG")).runTo(IN_DEAD_TIME);
    plant.yard.reload(Switchyard.settings(LEADER + ", pulse: 100 ms", FOLLOWER));

    assertThat(plant.runTo(2.4).closes()).containsExactly("M A", "N A");
    assertThat(plant.yard.protection.isHandingOver()).isFalse();
    assertThat(plant.state("M")).isEqualTo("is ready");
  }

  @Test
  void aReloadNeverShortensALongDeadTime() {
    Switchyard plant =
        Switchyard.of(LEADER.replace("400 ms", "20 s"), FOLLOWER, passing("AB"))
            .runTo(IN_DEAD_TIME);
    plant.yard.reload(Switchyard.settings(LEADER, FOLLOWER));

    assertLockedOut(plant.runTo(3.2), Obstacle.RELOAD);
  }

  @Test
  void notForATripFromBeforeItWasSet() {
    String with = Switchyard.settings(LEADER, FOLLOWER);
    Switchyard plant =
        new Switchyard(with.replaceAll(", reclose: .*}", "}"), Switchyard.scenario(passing("AB")));
    plant.runTo(0.32).yard.reload(with);

    assertThat(plant.runTo(END + 0.3).closes()).isEmpty();
    assertThat(plant.state("M")).startsWith("is not ready");
  }
}
