package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TripPathClassesTest {
  @Test
  void findsTheClassesOfEachModuleAndTheirInnerOnes() {
    assertThat(TripPathClasses.load())
        .contains(
            "org.tripline.logic.trip.Cause",
            "org.tripline.sv.SvSubscriber",
            "org.tripline.goose.GooseFrame",
            "org.tripline.gateway.engine.Event$Close",
            "org.tripline.gateway.function.control.ControlStage",
            "org.tripline.gateway.link.Trunk");
  }
}
