package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.settings.Mode;

class RequestTest {
  private static final int MODE = 1;
  private static final int RESET = 3;

  private static List<Object> outcomes(Rig rig) {
    return rig.station.journal().after(0, 100).stream()
        .filter(entry -> entry.type().equals("control"))
        .peek(
            entry ->
                assertThat(entry.fields().get("origin").toString())
                    .startsWith("IEC 104 127.0.0.1:"))
        .map(entry -> entry.fields().get("outcome"))
        .toList();
  }

  @Test
  void controlsAreOffUntilEnabledAndRefusalsAreJournalled() throws IOException {
    try (Rig rig = new Rig("");
        Master master = new Master(rig.port)) {
      assertThat(master.setPoint(MODE, 5)).isFalse();
      assertThat(master.command(RESET, false)).isFalse();
      assertThat(rig.station.mode()).isEqualTo(Mode.ON);
      assertThat(outcomes(rig)).containsExactly("disabled", "disabled");
    }
  }

  @Test
  void directCommandsHonourTheTestBitAndShowTheirResultBeforeTheyTerminate() throws IOException {
    try (Rig rig = new Rig("controls: direct");
        Master master = new Master(rig.port)) {
      assertThat(master.command(RESET, true)).isFalse();
      assertThat(master.setPoint(MODE, 9)).isFalse();
      assertThat(master.setPoint(MODE, Mode.TEST.code())).isTrue();
      assertThat(master.readings())
          .anyMatch(
              reading -> reading.address() == MODE && reading.number() == 3 && reading.valid());
      assertThat(master.command(RESET, false)).isFalse();
      assertThat(master.command(rig.address(rig.zone.trigger()), true)).isTrue();
      assertThat(outcomes(rig))
          .containsExactly("blocked_by_mode", "bad_value", "done", "blocked_by_mode", "done");
    }
  }

  /** Sends a reset with that cause and qualifier, and gives the cause of the answer. */
  private static String reset(RawMaster master, String cause, String qualifier) throws IOException {
    master.request("2d01" + cause + "000100 030000" + qualifier);
    return master.asdu().substring(4, 6);
  }

  @Test
  void aSelectionServesOneMatchingCommandOfItsOwnConnection() throws IOException {
    try (Rig rig = new Rig("controls: select");
        RawMaster master = RawMaster.started(rig.port);
        RawMaster other = RawMaster.started(rig.port)) {
      assertThat(reset(master, "06", "80")).isEqualTo("07");
      assertThat(reset(other, "06", "00")).as("another connection").isEqualTo("47");
      assertThat(reset(master, "06", "00")).isEqualTo("07");
      assertThat(master.asdu()).startsWith("2d010a");
      assertThat(reset(master, "06", "00")).as("used up").isEqualTo("47");
      assertThat(reset(master, "06", "80")).isEqualTo("07");
      assertThat(reset(master, "06", "01")).as("another value").isEqualTo("47");
      assertThat(reset(master, "06", "81")).isEqualTo("07");
      assertThat(reset(master, "08", "81")).isEqualTo("09");
      assertThat(reset(master, "06", "01")).as("cancelled").isEqualTo("47");
      assertThat(reset(master, "06", "81")).isEqualTo("07");
      rig.pass(Duration.ofSeconds(30));
      assertThat(reset(master, "06", "01")).as("run out").isEqualTo("47");
      assertThat(outcomes(rig))
          .containsExactly(
              "not_selected",
              "done",
              "not_selected",
              "not_selected",
              "not_selected",
              "not_selected");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "310106000100 010000 0900 80, bad_value",
    "310106000100 010000 0000 80, bad_value",
    "310106000100 010000 ffff 80, bad_value",
    "320106000100 010000 0000807f 80, bad_value",
    "2d0186000100 030000 81, blocked_by_mode"
  })
  void aSelectOfWhatCannotBeDoneIsRefused(String select, String outcome) throws IOException {
    try (Rig rig = new Rig("controls: select");
        RawMaster master = RawMaster.started(rig.port)) {
      master.request(select);
      assertThat(RawMaster.bytes(master.asdu())[2] & 0x7F).isEqualTo(0x47);
      master.request("310106000100 010000 0200 80");
      assertThat(master.asdu()).as("a mode that exists").startsWith("310107");
      assertThat(outcomes(rig)).containsExactly(outcome);
      assertThat(rig.station.mode()).isEqualTo(Mode.ON);
    }
  }

  @Test
  void clockSynchronisationIsConfirmedAndJournalledSeldomAndMovesNoTime() throws IOException {
    try (Rig rig = new Rig("time_zone: UTC+8");
        RawMaster master = RawMaster.started(rig.port)) {
      for (int i = 0; i < 50; i++) {
        master.request("67010600ffff 000000 00000008010118");
        assertThat(master.asdu()).isEqualTo("67010700010000000000000008010118");
      }
      assertThat(rig.entries("clock_sync")).hasSize(1);
      var entry = rig.entries("clock_sync").get(0);
      assertThat(entry.fields()).containsEntry("master_time", "2024-01-01T00:00:00Z");
      assertThat(entry.text()).contains("IEC 104 127.0.0.1:", "s behind");
      assertThat(entry.time().instant()).isAfter(Instant.parse("2025-01-01T00:00:00Z"));
    }
  }

  @Test
  void clockSynchronisationIsJournalledAgainLaterAlsoWithAnInvalidTime() throws IOException {
    try (Rig rig = new Rig("idle_timeout: 86400 s");
        RawMaster master = RawMaster.started(rig.port)) {
      for (int minutes : new int[] {9, 1, 0}) {
        master.request("670106000100 000000 00008000010118");
        assertThat(master.asdu()).startsWith("670107");
        master.acknowledge();
        master.write(RawMaster.TESTFR);
        master.read();
        rig.pass(Duration.ofMinutes(minutes));
      }
      assertThat(rig.entries("clock_sync"))
          .hasSize(2)
          .allMatch(entry -> entry.text().endsWith("is invalid"));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, done", "-300, stale", "300, stale"})
  void aTimeTaggedCommandMustBeFresh(int offSeconds, String outcome) throws IOException {
    try (Rig rig = new Rig("controls: direct, time_zone: UTC+8");
        RawMaster master = RawMaster.started(rig.port)) {
      var time = Instant.now().plusSeconds(offSeconds).atOffset(ZoneOffset.ofHours(8));
      int millis = 1000 * time.getSecond();
      master.request(
          "3a0106000100 030000 01"
              + "%02x"
                  .repeat(7)
                  .formatted(
                      millis & 0xFF,
                      millis >> 8,
                      time.getMinute(),
                      time.getHour(),
                      time.getDayOfMonth(),
                      time.getMonthValue(),
                      time.getYear() % 100));
      master.asdu();
      assertThat(outcomes(rig)).containsExactly(outcome);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a reserved type, 160106000100 000000 14, 16016c000100 000000 14",
    "a private type, c80106000100 000000 14, c8016c000100 000000 14",
    "a counter interrogation, 650106000100 000000 05, 650107000100 000000 05",
    "another cause, 640103000100 000000 14, 64016d000100 000000 14",
    "a reserved cause, 64013f000100 000000 14, 64016d000100 000000 14",
    "another station, 640106000200 000000 14, 64016e000200 000000 14",
    "a command to all stations, 2d010600ffff 030000 01, 2d016e00ffff 030000 01",
    "a command to a status, 2d0106000100 050000 01, 2d016f000100 050000 01",
    "a single command to the mode, 2d0106000100 010000 01, 2d016f000100 010000 01",
    "a mode of 2.5, 320106000100 010000 00002040 00, 320147000100 010000 00002040 00",
    "a mode as a float, 320106000100 010000 00000040 00, 320107000100 010000 00000040 00",
    "a group interrogation, 640106000100 000000 15, 640107000100 000000 15",
    "a seventeenth group, 640106000100 000000 25, 640147000100 000000 25",
    "a qualifier that is not used, 640106000100 000000 00, 640147000100 000000 00",
    "counters of all stations, 65010600ffff 000000 05, 650107000100 000000 05",
    "no counter, 650106000100 000000 00, 650147000100 000000 00",
    "a fifth counter group, 650106000100 000000 06, 650147000100 000000 06",
    "a freeze with reset, 650106000100 000000 85, 650147000100 000000 85",
    "a reset of the counters, 650106000100 000000 c5, 650147000100 000000 c5",
    "the global address, 64010609ffff 000000 14, 640107090100 000000 14",
    "clock synchronisation, 670106000100 000000 00000000010118, 670107000100 000000 00000000010118",
    "a test command, 6b0106000100 000000 3412 00000000010118, 6b0107000100 000000 3412 00000000010118",
    "a read, 660105000100 630000, 010105000100 630000 00",
    "a read of nothing, 660105000100 620000, 66016f000100 620000"
  })
  void eachRequestGetsItsAnswer(String what, String request, String answer) throws IOException {
    try (Rig rig = new Rig("controls: direct");
        RawMaster master = RawMaster.started(rig.port)) {
      master.request(request);
      assertThat(master.asdu()).as(what).isEqualTo(answer.replace(" ", ""));
    }
  }
}
