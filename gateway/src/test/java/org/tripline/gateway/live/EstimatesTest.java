package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.demo.GridStation;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.station.DataSet;
import org.tripline.gateway.station.LogicalDevice;

/** The live estimates, on the station of examples/grid.yaml. */
class EstimatesTest {
  @TempDir Path folder;

  /** The sags of one fault. As soon as the line trips, the breaker of another branch may open. */
  private Object sags(boolean opens) {
    String text =
        Rigs.text("grid")
            .replaceAll("  loads:\\R.*\\R", "")
            .replaceAll("(?m)^(bays|  Town):.*\\R", "");
    try (Rig rig = new Rig(Rigs.settings(text), folder.resolve("run-" + opens))) {
      GridStation.BREAKERS.forEach(breaker -> rig.setStatus(breaker, true));
      Playback fault =
          new Playback(
              rig.gateway().view().scada().settings(),
              List.of(new Playback.Source(Path.of("fault"), Rigs.BG_FAULT, 0)));
      rig.play(
          stream ->
              (seconds, values) -> {
                if (opens && rig.gateway().loops().zones().get(0).tripping()) {
                  rig.setStatus(GridStation.BREAKERS.get(2), false);
                }
                fault.waveform(stream).at(seconds, values);
              },
          1);
      Rigs.playUntil(rig, () -> !Rigs.entries(rig, "sag_estimate").isEmpty());
      Entry estimate = Rigs.entries(rig, "sag_estimate").get(0);
      assertThat(estimate.text()).doesNotContain("?");
      return estimate.fields().get("percent");
    }
  }

  @Test
  void sagsAreForTheNetworkAsItStoodBeforeTheTrip() {
    assertThat(sags(true)).isEqualTo(sags(false));
  }

  @Test
  void contingenciesChangeNoOtherDataSet() {
    String on = Rigs.text("grid");
    List<String> before = members(on.replace("  contingencies: true\n", ""));
    assertThat(before).noneMatch(member -> member.contains("Ctg"));
    List<String> added = new ArrayList<>(members(on));
    assertThat(added).containsSubsequence(before);
    added.removeAll(before);
    assertThat(added).hasSize(6).allMatch(member -> member.matches("Grid More\\w+ CtgGGIO1 .*"));
  }

  private static List<String> members(String settings) {
    List<String> all = new ArrayList<>();
    for (LogicalDevice device : Rigs.settings(settings).model().devices()) {
      for (DataSet set : device.dataSets()) {
        set.members()
            .forEach(
                member ->
                    all.add(
                        String.join(
                            " ",
                            device.instance(),
                            set.name(),
                            member.node().name(),
                            member.object().name())));
      }
    }
    return all;
  }

  @Test
  void refusesOneBranchUnderTwoNames() {
    assertThatThrownBy(() -> Rigs.settings(Rigs.text("grid").replace("9-14:", "3-2:")))
        .hasMessageContaining("2-3 and 3-2 are one branch");
  }
}
