package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.settings.Settings;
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

  @Test
  void zonesThatTheUserLogicJoinsShareALoop() {
    List<ZonePlan> plans =
        Settings.parse(
                Path.of("test.yaml"),
                """
    frequency: 50 Hz
    streams: {A: {}, B: {}, C: {}, D: {}}
    bays:
      A: {overcurrent: {pickup: 600 A}}
      B: {}
      C: {overcurrent: {pickup: 600 A, block: fault}}
      D: {}
    logic: {rules: {fault: {when: A.start, trips: B}}}
    """)
            .zones();
    assertThat(new Placement(4).share(plans, Set.of()))
        .map(loop -> loop.stream().map(ZonePlan::name).toList())
        .contains(List.of("A", "B", "C", "System"), List.of("D"));
  }
}
