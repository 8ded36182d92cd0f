package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.iec104.Master.Reading;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.journal.Store;

class BufferTest {
  @Test
  void onlyWhatWasAcknowledgedIsNotSentAgainEvenWhileTheOldConnectionLingers() throws IOException {
    try (Rig rig = new Rig("window: 5");
        RawMaster old = RawMaster.started(rig.port)) {
      rig.count(30);
      for (int i = 0; i < 3; i++) {
        old.asdu();
      }
      old.acknowledge();
      for (int i = 0; i < 5; i++) {
        old.asdu();
      }
      old.write(RawMaster.TESTFR);
      assertThat(old.read()).as("the window is full").isEqualTo(RawMaster.TESTFR_CONFIRMED);
      try (Master master = new Master(rig.port)) {
        assertThat(rig.counts(master)).isEqualTo(Rig.range(4, 30));
        rig.awaitAcknowledged("127.0.0.1");
      }
      old.acknowledge();
      old.asdu();
      try (Master master = new Master(rig.port)) {
        assertThat(rig.counts(master)).as("a late acknowledgement takes nothing back").isEmpty();
      }
    }
  }

  @Test
  void eachMasterHasItsOwnPositionAcrossARestart(@TempDir Path folder) throws IOException {
    try (Store store = new Store(folder, 10_000_000, 2000, warning -> {});
        Rig rig = new Rig("", store.journal(), store.marks())) {
      store.start(rig.alarms);
      rig.count(10);
      try (Master first = new Master(rig.port);
          Master second = new Master(rig.port, "127.0.0.2", null)) {
        assertThat(rig.counts(first)).isEqualTo(Rig.range(1, 10)).isEqualTo(rig.counts(second));
        rig.awaitAcknowledged("127.0.0.2");
        second.close();
        rig.count(5);
        rig.awaitAcknowledged("127.0.0.1");
      }
      rig.count(1000);
    }
    try (Store store = new Store(folder, 10_000_000, 2000, warning -> {});
        Rig rig = new Rig("", store.journal(), store.marks());
        Master first = new Master(rig.port);
        Master second = new Master(rig.port, "127.0.0.2", null)) {
      assertThat(rig.counts(first)).isEqualTo(Rig.range(16, 1015));
      assertThat(rig.counts(second)).isEqualTo(Rig.range(11, 1015));
    }
  }

  @Test
  void anOverflowIsToldOnceBeforeWhatIsLeft() throws IOException {
    try (Rig rig = new Rig("", new Journal(100, 1), new Marks())) {
      rig.count(150);
      try (Master master = new Master(rig.port)) {
        assertThat(rig.counts(master)).isEqualTo(Rig.range(51, 150));
        assertThat(
                master.await(102, Reading::isSpontaneous).stream()
                    .map(reading -> reading.address() + "=" + reading.number()))
            .hasSize(102)
            .startsWith("99=1.0", "99=0.0");
      }
    }
  }

  @Test
  void withoutHistoryEventsWaitFromTheFirstConnection() throws IOException {
    try (Rig rig = new Rig("history: false")) {
      rig.count(5);
      try (Master master = new Master(rig.port)) {
        assertThat(rig.counts(master)).isEmpty();
      }
      rig.count(5);
      try (Master master = new Master(rig.port)) {
        assertThat(rig.counts(master)).isEqualTo(Rig.range(6, 10));
      }
    }
  }

  @Test
  void aStopIsConfirmedOnlyAfterTheAcknowledgementAndAStartResumes() throws IOException {
    try (Rig rig = new Rig("");
        RawMaster master = RawMaster.started(rig.port)) {
      rig.count(1);
      master.asdu();
      master.write(RawMaster.STOPDT + RawMaster.TESTFR);
      assertThat(master.read()).isEqualTo(RawMaster.TESTFR_CONFIRMED);
      rig.count(1);
      master.acknowledge();
      assertThat(master.read()).isEqualTo("680423000000");
      master.write(RawMaster.STARTDT);
      assertThat(master.read()).isEqualTo("68040b000000");
      assertThat(master.asdu()).as("2 as a float").contains("00000040");
    }
  }

  @Test
  void sequenceNumbersWrapAround() throws IOException {
    try (Rig rig = new Rig("");
        RawMaster master = RawMaster.started(rig.port)) {
      rig.count(33_000);
      for (int count = 1; count <= 33_000; count++) {
        byte[] asdu = RawMaster.bytes(master.asdu());
        assertThat(ByteBuffer.wrap(asdu).order(ByteOrder.LITTLE_ENDIAN).getFloat(9))
            .isEqualTo((float) count);
        if (count % 8 == 0) {
          master.acknowledge();
        }
      }
      rig.awaitAcknowledged("127.0.0.1");
    }
  }

  @Test
  void theMasterThatIsFurthestBehindIsForgottenFirst() {
    Marks marks = new Marks();
    Positions positions = new Positions(marks, new Journal(100, 1), true, Set.of("host 2"));
    IntStream.rangeClosed(1, 1000).forEach(n -> positions.advance(List.of("host " + n), n));
    assertThat(marks.namesStarting("")).hasSize(Positions.LIMIT_MASTERS);
    assertThat(positions.resume(List.of("host 900"))).isEqualTo(900);
    assertThat(positions.resume(List.of("host 1"))).isZero();
    assertThat(positions.resume(List.of("host 2"))).as("one of a group").isEqualTo(2);
  }

  @Test
  void aPositionInADeletedJournalHidesNothing() throws IOException {
    Marks marks = new Marks();
    marks.put("IEC 104 127.0.0.1", 3_000_000);
    try (Rig rig = new Rig("", new Journal(100, 1), marks);
        Master master = new Master(rig.port)) {
      rig.count(3);
      assertThat(rig.counts(master)).containsExactly(1, 2, 3);
    }
  }
}
