package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.live.Rigs;

class GroupShownTest {
  @TempDir Path folder;

  @Test
  void statusAndLayoutFollowTheActiveGroup() throws Exception {
    String groups =
        "setting_groups: {groups: {storm: {lines: {MN: {ends: {M: {overcurrent: {pickup: 3 kA}}}}}}}}\n";
    try (Site site = new Site(folder, "", text -> text + groups)) {
      assertThat(site.get("/api/layout").body()).doesNotContain("51 above");
      Rigs.command(site.rig, "System/GrpGGIO1.IntIn1", 2, false);
      site.play(0.02);
      assertThat(site.get("/api/layout").body()).contains("51 above", "\"number\":2");
      assertThat(site.get("/api/status").body())
          .contains("\"settingGroup\":{\"number\":2,\"name\":\"storm\"}");
      assertThat(site.get("/api/settings").body()).contains("\"storm\"", "3000 A");
    }
  }
}
