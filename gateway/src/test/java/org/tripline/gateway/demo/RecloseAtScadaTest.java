package org.tripline.gateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.station.Station;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.testset.transients.Fault;

/** The points that MMS and IEC 104 serve, through the whole gateway. */
class RecloseAtScadaTest {
  @Test
  void thePointsFollowACycleAndThenALockout() {
    try (ExampleFiles files = ServedDemo.files();
        Rig rig = ServedDemo.rig(files, "")) {
      Station station = rig.gateway().view().scada().station();
      Plant plant = new Plant(rig);
      plant.play(Fault.arcing("CG", 0.5, 1, 0.3, 0.1), 2, () -> false);
      plant.play(Fault.arcing("AG", 0.5, 1, 0.3, 0.1), 1, () -> false);

      // General and phase C.
      assertThat(history(station, "MN/RREC1.OpCls")).containsExactly(0, 0b1001, 0);
      assertThat(history(station, "MN/RREC1.AutoRecSt")).containsExactly(12, 1, 2, 4, 10);
      assertThat(history(station, "MN/RREC2.RecCyc")).containsExactly(0, 1, 0);
      assertThat(history(station, "MN/RREC2.BlkRsn")).endsWith(0, Obstacle.NO_SHOT_LEFT.code());
      assertThat(station.journal().after(0, Integer.MAX_VALUE))
          .filteredOn(entry -> entry.type().equals("lockout"))
          .extracting(entry -> entry.fields().get("reason"))
          .containsExactly("no_shot_left", "no_shot_left");
    }
  }

  /** The point's values in the journal, without repeats. */
  private static List<Integer> history(Station station, String id) {
    String place = station.model().point(id).orElseThrow().place().key();
    List<Integer> values = new ArrayList<>();
    station.journal().after(0, Integer.MAX_VALUE).stream()
        .flatMap(entry -> entry.changes().stream())
        .filter(change -> change.place().equals(place))
        .map(change -> (int) change.number())
        .forEach(
            number -> {
              if (values.isEmpty() || !values.get(values.size() - 1).equals(number)) {
                values.add(number);
              }
            });
    return values;
  }
}
