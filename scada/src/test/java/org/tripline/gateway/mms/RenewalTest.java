package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Scada;
import org.tripline.testing.Needs;

class RenewalTest {
  @TempDir Path folder;

  @Test
  void aClientThatStaysThroughAReloadReadsTheNewConstants() throws Exception {
    Path example = Needs.projectFile("examples/ehv200.yaml");
    Settings next =
        Settings.parse(
            example,
            Files.readString(example)
                .replace("M: {ct: 2000 A}", "M: {ct: 2000 A, goose: {heartbeat: 2 s}}"));
    try (Rig rig = new Rig(folder);
        RawClient client = new RawClient(rig.port)) {
      byte[] read = RawClient.read(next.tripBlocks().get("M").gocbRef() + "$MaxTime");
      assertThat(client.ask(read)).endsWith(HexFormat.of().formatHex(MmsData.unsigned(1000)));

      assertThat(new Model(next).hasOutlineOf(rig.station.model())).isTrue();
      rig.station.renew(rig.station.model().renewedFor(next));
      Scada old = rig.scada;
      rig.server.renew(
          new Scada(next, rig.station, old.controls(), old.marks(), old.alarms(), old.records()));
      assertThat(client.ask(read)).endsWith(HexFormat.of().formatHex(MmsData.unsigned(2000)));
    }
  }
}
