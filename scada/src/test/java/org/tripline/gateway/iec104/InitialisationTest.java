package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.journal.Store;

class InitialisationTest {
  private static final String END_OF_INITIALISATION = "46010400010000000000";

  private static int initialisations(Rig rig, String from) {
    try (Master master = new Master(rig.port, from, null)) {
      int count = master.initialisations();
      // A second answer shows that the server has the acknowledgement of the first.
      master.interrogate();
      return count;
    }
  }

  @Test
  void itsEndIsToldOnceAfterAStartAndNotAfterAReloadOrAReconnection(@TempDir Path folder)
      throws IOException {
    for (int start = 0; start < 2; start++) {
      try (Store store = new Store(folder, 10_000_000, 2000, warning -> {})) {
        try (Rig rig = Rig.justStarted("", store.journal(), store.marks())) {
          store.start(rig.alarms);
          rig.count(3);
          assertThat(initialisations(rig, "127.0.0.1")).isOne();
          assertThat(initialisations(rig, "127.0.0.1")).isZero();
        }
        try (Rig reloaded = Rig.justStarted("", store.journal(), store.marks())) {
          assertThat(initialisations(reloaded, "127.0.0.1")).isZero();
          assertThat(initialisations(reloaded, "127.0.0.2")).as("another master").isOne();
        }
      }
    }
  }

  @Test
  void itComesFirstUntilOneOfTheGroupHasAcknowledgedIt() throws IOException {
    String keys = "redundancy_groups: {centre: [127.0.0.1, 127.0.0.2]}";
    try (Rig rig = Rig.justStarted(keys, new Journal(100, 1), new Marks())) {
      rig.count(3);
      try (RawMaster master = RawMaster.started(rig.port)) {
        assertThat(master.asdu()).isEqualTo(END_OF_INITIALISATION);
      }
      assertThat(initialisations(rig, "127.0.0.2")).isOne();
      assertThat(initialisations(rig, "127.0.0.1")).isZero();
    }
  }
}
