package org.tripline.gateway.iec104;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.SocketException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Alarms;
import org.tripline.testing.Await;

class BadClientTest {
  @Test
  void aMasterThatStopsReadingIsCutOffWhileOthersAreServedAndLosesNothing() throws IOException {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (Rig rig = new Rig("ack_timeout: 2 s");
        RawMaster stalled = RawMaster.started(rig.port)) {
      rig.count(1000);
      stalled.asdu();
      rig.pass(Duration.ofMillis(1900));
      try (Master other = new Master(rig.port, "127.0.0.2", null)) {
        assertThat(rig.counts(other)).isEqualTo(Rig.range(1, 1000));
      }
      assertThat(rig.raised).isEmpty();
      rig.pass(Duration.ofMillis(200));
      assertThat(rig.awaitAlarm("IEC 104 client")).contains("127.0.0.1 stopped acknowledging");
      stalled.awaitCut();
      try (Master back = new Master(rig.port)) {
        assertThat(rig.counts(back)).isEqualTo(Rig.range(1, 1000));
      }
    } finally {
      System.setOut(out);
    }
    assertThat(printed.toString(UTF_8)).isEmpty();
  }

  @Test
  void aSilentClientIsProbedAndThenLosesItsPlace() throws IOException {
    try (Rig rig = new Rig("idle_timeout: 2 s, max_clients: 1");
        RawMaster silent = new RawMaster(rig.port)) {
      try (RawMaster surplus = new RawMaster(rig.port)) {
        assertThat(surplus.awaitCut()).isZero();
      }
      assertThat(rig.awaitAlarm("IEC 104 access")).contains("max_clients");
      rig.pass(Duration.ofSeconds(1));
      assertThat(silent.read()).isEqualTo(RawMaster.TESTFR);
      rig.pass(Duration.ofMillis(1100));
      silent.awaitCut();
      assertThat(rig.awaitAlarm("IEC 104 client")).contains("fell silent");
      RawMaster.started(rig.port).close();
    }
  }

  @Test
  void anUnansweredTestFrameClosesAfterT1WhateverElseComes() throws IOException {
    try (Rig rig = new Rig("");
        RawMaster answering = RawMaster.started(rig.port, "127.0.0.2");
        RawMaster deaf = RawMaster.started(rig.port)) {
      rig.pass(Duration.ofSeconds(21));
      assertThat(deaf.read()).isEqualTo(RawMaster.TESTFR);
      assertThat(answering.read()).isEqualTo(RawMaster.TESTFR);
      answering.write(RawMaster.TESTFR_CONFIRMED + RawMaster.TESTFR);
      answering.read();
      rig.pass(Duration.ofMillis(14_900));
      deaf.write(RawMaster.TESTFR);
      assertThat(deaf.read()).isEqualTo(RawMaster.TESTFR_CONFIRMED);

      rig.pass(Duration.ofMillis(200));

      assertThat(deaf.awaitCut()).isZero();
      assertThat(rig.awaitAlarm("IEC 104 client")).contains("127.0.0.1 left a test frame");
      answering.request(RawMaster.INTERROGATION);
      assertThat(answering.asdu()).startsWith("640107");
    }
  }

  @Test
  void requestsCannotPileUp() throws IOException {
    try (Rig rig = new Rig("");
        RawMaster master = RawMaster.started(rig.port)) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 1_000_000; i++) {
                  master.request(RawMaster.INTERROGATION);
                }
              })
          .isInstanceOf(SocketException.class);
      assertThat(rig.awaitAlarm("IEC 104 requests")).contains("without taking the answers");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "false, 474554202f20, no IEC 104 frame",
    "false, 6802 0700, no IEC 104 frame",
    "false, 68fe 0700, no IEC 104 frame",
    "false, 6804 0f000000, control field",
    "false, 6805 0700000000, control field",
    "false, 6804 01000000, without STARTDT",
    "false, 680e 00000000 640106000100 000000 14, without STARTDT",
    "true, 6804 00000000, length",
    "true, 6804 01000a00, sequence number",
    "true, 680e 02000000 640106000100 000000 14, sequence number",
    "true, 680d 00000000 640106000100 000000, too short",
    "true, 680e 00000000 647f06000100 000000 14, one object",
    "true, 680f 00000000 640106000100 000000 1400, one object"
  })
  void aMalformedFrameEndsItsConnectionWithAnAlarm(boolean started, String frame, String words)
      throws IOException {
    try (Rig rig = new Rig("");
        RawMaster master = started ? RawMaster.started(rig.port) : new RawMaster(rig.port)) {
      master.write(frame);
      assertThat(master.awaitCut()).isZero();
      assertThat(rig.awaitAlarm("IEC 104 requests")).contains("127.0.0.1", words);
    }
  }

  @Test
  void mutatedFramesDisturbNobodyElseAndRaiseOneAlarm() throws IOException {
    List<String> seeds =
        List.of(
            "680e 00000000" + RawMaster.INTERROGATION,
            "680e 00000000 2d0106000100 030000 01",
            "6812 00000000 320106000100 010000 00000040 00",
            "6817 00000000 3e0106000100 010000 0100 00 00000000010118",
            "680d 00000000 660105000100 010000",
            "6804 01000000",
            RawMaster.STOPDT);
    Random random = new Random(104);
    try (Rig rig = new Rig("max_clients: 100");
        Master good = new Master(rig.port, "127.0.0.2", null)) {
      for (int round = 0; round < 700; round++) {
        byte[] frame = RawMaster.bytes(seeds.get(round % seeds.size()));
        for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
          frame[random.nextInt(frame.length)] ^=
              (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
        }
        try (RawMaster bad = RawMaster.started(rig.port)) {
          bad.write(HexFormat.of().formatHex(frame));
          bad.allowTimeToAnswer();
        }
      }
      rig.count(3);
      assertThat(rig.counts(good)).containsExactly(1, 2, 3);
      assertThat(rig.raised).extracting(Alarms.Alarm::source).containsExactly("IEC 104 requests");
    }
  }

  @Test
  void aFloodFromOutsideTheAllowListIsRefusedWithOneAlarm() throws IOException {
    try (Rig rig = new Rig("allow: [127.0.0.2/31]")) {
      for (int i = 0; i < 100; i++) {
        try (RawMaster stranger = new RawMaster(rig.port)) {
          assertThat(stranger.awaitCut()).isZero();
        }
      }
      try (Master master = new Master(rig.port, "127.0.0.3", null)) {
        assertThat(master.interrogate()).isNotEmpty();
      }
      rig.close();
      assertThat(rig.raised)
          .extracting(Alarms.Alarm::text)
          .containsExactly(
              "127.0.0.1 was refused. If it belongs here, add it to allow",
              "the server has stopped");
    }
  }

  @Test
  void anAlarmClearsOnceItsTroubleStaysAway() throws IOException {
    try (Rig rig = new Rig("allow: [127.0.0.2]")) {

      new RawMaster(rig.port).close();
      rig.awaitAlarm("IEC 104 access");
      rig.pass(Duration.ofMinutes(1));
      Await.until(() -> rig.raised.size() == 2);
      assertThat(rig.raised).extracting(Alarms.Alarm::active).containsExactly(true, false);
    }
  }

  @Test
  void closingEndsEveryThreadAndFreesThePort() throws IOException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Rig rig = new Rig("");
        RawMaster stalled = RawMaster.started(rig.port);
        RawMaster silent = new RawMaster(rig.port)) {
      rig.count(100);
      stalled.asdu();
      rig.close();
      new Iec104Server(rig.scada, rig.settings).close();
      silent.awaitCut();
      Await.until(() -> before.containsAll(Thread.getAllStackTraces().keySet()));
    }
  }
}
