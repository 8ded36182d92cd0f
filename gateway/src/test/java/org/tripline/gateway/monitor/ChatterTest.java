package org.tripline.gateway.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.live.Rigs;
import org.tripline.gateway.live.SettingsFile;

class ChatterTest {
  private final SettingsFile file = Rigs.settings(Rigs.text("ehv200"));

  @TempDir Path folder;

  @Test
  void alarmThatChattersStandsUntilItIsSteady() {
    try (Rig rig = new Rig(file, folder)) {
      rig.play(Rigs.HEALTHY, 0.3);
      for (int n = 0; n < 200; n++) {
        rig.gateway().alarms().set("LAN A", n % 2 == 0 ? "down" : null, "good");
      }
      rig.gateway().alarms().set("LAN B", "down", "good");
      rig.gateway().look(29_000_000_000L);
      assertThat(Rigs.entries(rig, "alarm")).hasSize(22);
      assertThat(Rigs.entries(rig, "alarm").get(20).text()).contains("comes and goes");
      rig.gateway().look(58_000_000_000L);
      assertThat(Rigs.value(rig, "System/GGIO1.Alm4").number()).isOne();
      rig.gateway().look(60_000_000_000L);
      assertThat(Rigs.value(rig, "System/GGIO1.Alm4").number()).isZero();
      assertThat(Rigs.entries(rig, "alarm")).hasSize(23);
    }
  }
}
