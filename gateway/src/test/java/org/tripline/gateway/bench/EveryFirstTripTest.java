package org.tripline.gateway.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EveryFirstTripTest {
  private static Map<String, Object> verdict(boolean operated, List<String> met, Long... silent) {
    return EveryFirstTrip.report(
            List.of(new EveryFirstTrip.Result("Zone1", "21-1", operated, met)),
            met,
            List.of(silent))
        .fields();
  }

  @Test
  void itPassesOnlyIfAllOperatedAndTheLoopMetNothing() {
    assertThat(verdict(true, List.of())).containsEntry("passed", true);
    assertThat(verdict(false, List.of(), 3L)).containsEntry("passed", false);
    assertThat(verdict(true, List.of("loaded X"))).containsEntry("passed", false);
  }

  @Test
  void onlyAMissBesideASilentTestSetEarnsAnotherTry() {
    assertThat(verdict(false, List.of(), 3L)).containsEntry("spoilt", true);
    assertThat(verdict(false, List.of())).containsEntry("spoilt", false);
    assertThat(verdict(false, List.of("loaded X"), 3L)).containsEntry("spoilt", false);
  }
}
