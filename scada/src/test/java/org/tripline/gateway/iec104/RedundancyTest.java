package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.journal.Store;

class RedundancyTest {
  private static final String GROUP = "redundancy_groups: {centre: [127.0.0.1, 127.0.0.2]}";

  @Test
  void aSwitchoverRepeatsNoAcknowledgedEventAndOthersKeepTheirOwnPosition() throws IOException {
    try (Rig rig = new Rig(GROUP)) {
      rig.count(10);
      try (Master main = new Master(rig.port)) {
        assertThat(rig.counts(main)).isEqualTo(Rig.range(1, 10));
        rig.awaitAcknowledged("127.0.0.1");
      }
      rig.count(5);
      try (Master standby = new Master(rig.port, "127.0.0.2", null);
          Master other = new Master(rig.port, "127.0.0.3", null)) {
        assertThat(rig.counts(standby)).isEqualTo(Rig.range(11, 15));
        assertThat(rig.counts(other)).isEqualTo(Rig.range(1, 15));
      }
      assertThat(rig.entries("switchover").get(0).fields())
          .containsEntry("group", "centre")
          .containsEntry("from", "127.0.0.1")
          .containsEntry("to", "127.0.0.2");
    }
  }

  @Test
  void aStartClosesTheConnectionThatHangsAndTakesOverWhatItLeftUnacknowledged() throws IOException {
    try (Rig rig = new Rig(GROUP + ", window: 5");
        RawMaster hung = RawMaster.started(rig.port)) {
      rig.count(30);
      for (int i = 0; i < 3; i++) {
        hung.asdu();
      }
      hung.acknowledge();
      try (Master standby = new Master(rig.port, "127.0.0.2", null)) {
        assertThat(rig.counts(standby)).isEqualTo(Rig.range(4, 30));
      }
      hung.awaitCut();
      assertThat(rig.entries("switchover").get(0).fields()).containsEntry("cut_off", true);
      assertThat(rig.raised).isEmpty();
    }
  }

  @Test
  void mastersThatTakeTurnsStayConnectedAndGetEachEventOnce() throws IOException {
    try (Rig rig = new Rig(GROUP);
        RawMaster one = new RawMaster(rig.port);
        RawMaster other = new RawMaster(rig.port, "127.0.0.2")) {
      for (int count = 1; count <= 40; count++) {
        RawMaster master = count % 2 == 0 ? one : other;
        rig.count(1);
        master.write(RawMaster.STARTDT);
        assertThat(master.read()).isEqualTo("68040b000000");
        int bits = Integer.reverseBytes(Float.floatToIntBits(count));
        assertThat(master.asdu().substring(18)).startsWith("%08x".formatted(bits));
        master.write(RawMaster.STOPDT);
        master.acknowledge();
        assertThat(master.read()).isEqualTo("680423000000");
      }
      assertThat(rig.entries("switchover")).as("one for each way in a minute").hasSize(2);
    }
  }

  @Test
  void positionsThatWereStoredApartAreJoinedAndCanBePartedAgain(@TempDir Path folder)
      throws IOException {
    try (Store store = new Store(folder, 10_000_000, 2000, warning -> {});
        Rig rig = new Rig("", store.journal(), store.marks())) {
      store.start(rig.alarms);
      rig.count(10);
    }
    Files.writeString(
        folder.resolve("state.json"),
        "{\"version\": 1, \"marks\": {\"IEC 104 127.0.0.1\": 7, \"IEC 104 127.0.0.2\": 2}}");
    try (Store store = new Store(folder, 10_000_000, 2000, warning -> {})) {
      try (Rig rig = new Rig(GROUP, store.journal(), store.marks());
          Master standby = new Master(rig.port, "127.0.0.2", null)) {
        assertThat(rig.counts(standby)).isEqualTo(Rig.range(8, 10));
        rig.awaitAcknowledged("127.0.0.1");
      }
      try (Rig rig = new Rig("", store.journal(), store.marks());
          Master main = new Master(rig.port)) {
        assertThat(rig.counts(main)).isEmpty();
      }
    }
  }

  @Test
  void withoutHistoryANewGroupResumesAtItsHindmostSinceTheOthersMayHaveSkipped()
      throws IOException {
    try (Rig rig = new Rig(GROUP + ", history: false")) {
      rig.count(10);
      rig.scada.marks().put("IEC 104 127.0.0.1", 4);
      rig.scada.marks().put("IEC 104 127.0.0.2", 9);
      try (Master standby = new Master(rig.port, "127.0.0.2", null)) {
        assertThat(rig.counts(standby)).isEqualTo(Rig.range(5, 10));
      }
    }
  }
}
