package org.tripline.gateway.function.reclose;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.function.control.BreakerCommand;
import org.tripline.gateway.function.control.Desk;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.testset.transients.Fault;

/** End M has control too. A fault from 0.3 s on would else be reclosed at about 0.7 s. */
class CommandsAndRecloseTest {
  private static final String CONTROL = "M: {position: {gocb_ref: closed}, control: {},";

  private static Switchyard plant(String phases, boolean closed, boolean recloses) {
    String settings = Switchyard.settings(Switchyard.LEADER, Switchyard.FOLLOWER);
    Switchyard plant =
        new Switchyard(
            (recloses ? settings : settings.replaceAll(", reclose: .*", "}"))
                .replace("M: {ct", CONTROL + " ct"),
            Switchyard.scenario(Fault.arcing(phases, 0.4, 1, 0.3, 0.1)));
    plant.yard.status("closed", closed);
    return plant;
  }

  private static Switchyard inDeadTime() {
    Switchyard plant = plant("AB", true, true);
    plant.runTo(0.35).yard.status("closed", false);
    return plant.runTo(0.5);
  }

  @Test
  void aCloseIsRefusedInACycleAndDoesNotEndIt() {
    Switchyard plant = inDeadTime();
    assertThat(Desk.operate(plant.yard, "M", true).end()).isEqualTo(Hindrance.RECLOSING);
    assertThat(plant.runTo(0.9).closes()).containsExactly("M ABC");
  }

  @Test
  void anOpenEndsTheCycle() {
    Switchyard plant = inDeadTime();
    BreakerCommand open = Desk.operate(plant.yard, "M", false);
    assertThat(plant.runTo(1.1).closes()).isEmpty();
    assertThat(open.end()).isEqualTo(Hindrance.NONE);
    assertThat(plant.state("M")).isEqualTo(RecloseTest.lockout(Obstacle.COMMAND));
  }

  @Test
  void anOpenIsNoLockoutButAFaultBeforeThePolesPartIsNotReclosed() {
    Switchyard plant = plant("AG", true, true);
    Desk.operate(plant.runTo(0.28).yard, "M", false);
    assertThat(plant.runTo(0.295).state("M")).startsWith("is not ready");
    plant.runTo(0.35).yard.status("closed", false);
    assertThat(plant.runTo(1.1).closes()).isEmpty();
    assertThat(plant.yard.poles("M")).containsExactly("ABC", "");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFaultJustAfterACloseTripsThreePolesForGood(boolean recloses) {
    Switchyard plant = plant("AG", false, recloses);
    Desk.operate(plant.runTo(0.02).yard, "M", true);
    plant.yard.status("closed", true);
    plant.runTo(0.35).yard.status("closed", false);
    assertThat(plant.runTo(1.1).closes()).isEmpty();
    assertThat(plant.yard.poles("M")).containsExactly("ABC", "");
    assertThat(plant.yard.poles("N")).startsWith("A");
  }
}
