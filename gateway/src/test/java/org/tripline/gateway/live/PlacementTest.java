package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.settings.ZonePlan;

class PlacementTest {
  private static List<ZonePlan> plans(String keys) {
    return Rigs.settings(
            """
            frequency: 50 Hz
            streams: {A: {}, B: {}, C: {}}
            bays:
              A: {overcurrent: {pickup: 1 kA}}
              B: {overcurrent: {pickup: 1 kA}%s}
              C: {overcurrent: {pickup: 1 kA}}
            """
                .formatted(keys))
        .settings()
        .zones();
  }

  @Test
  void zonesThatShareABreakerGoOnOneLoop() {
    assertThat(new Placement(2).share(plans(", also_trips: A"), Set.of()))
        .map(share -> share.stream().map(ZonePlan::name).toList())
        .containsExactly(List.of("A", "B"), List.of("C", "System"));
  }

  @Test
  void reloadThatWouldJoinTwoLoopsIsRefused() {
    Placement placement = new Placement(2);
    placement.keep(placement.share(plans(""), Set.of()));
    assertThatThrownBy(() -> placement.share(plans(", also_trips: A"), Set.of()))
        .hasMessageContainingAll("bay A and bay B", "needs a restart");
  }
}
