package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.iec104.DecoderTest.column;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.mms.Tap;
import org.tripline.gateway.station.Point;
import org.tripline.testing.Needs;

class CounterTest {
  private static final String ALL = "05";
  private static final String FREEZE_ALL = "45";

  /** The flags are the sequence number, CY (0x20), CA (0x40) and IV (0x80). */
  private record Total(int cause, int address, int count, int flags) {}

  private static List<Total> ask(RawMaster master, String qualifier) throws IOException {
    master.request("650106000100 000000" + qualifier);
    assertThat(master.asdu()).startsWith("650107");
    List<Total> totals = new ArrayList<>();
    for (String asdu = master.asdu(); !asdu.startsWith("65010a"); asdu = master.asdu()) {
      ByteBuffer bytes = ByteBuffer.wrap(RawMaster.bytes(asdu)).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(bytes.get(0)).isEqualTo((byte) 15);
      for (int at = 6; at < bytes.limit(); at += 8) {
        totals.add(
            new Total(
                bytes.get(2),
                bytes.getInt(at) & 0xFF_FFFF,
                bytes.getInt(at + 3),
                bytes.get(at + 7) & 0xFF));
      }
    }
    master.acknowledge();
    // Its answer shows that the server has the acknowledgement, before any time passes.
    master.write(RawMaster.TESTFR);
    master.read();
    return totals;
  }

  private static Point demand(Rig rig) {
    return rig.station.model().point("MN/MMTR1.DmdWh").orElseThrow();
  }

  private static void meter(Rig rig, double wattHours) {
    rig.station.renew(demand(rig), wattHours, Rig.stamp(Rig.NOON, true));
  }

  private static Total read(Rig rig, RawMaster master) throws IOException {
    return ask(master, ALL).stream()
        .filter(total -> total.address() == rig.address(demand(rig)))
        .findAny()
        .orElseThrow();
  }

  @Test
  void aFreezeHoldsForItsGroupAloneAndForAnHour() throws IOException {
    try (Rig rig =
            new Rig("idle_timeout: 86400 s, redundancy_groups: {centre: [127.0.0.1, 127.0.0.2]}");
        RawMaster other = RawMaster.started(rig.port, "127.0.0.3")) {
      meter(rig, 5_999);
      try (RawMaster main = RawMaster.started(rig.port)) {
        assertThat(read(rig, main)).extracting(Total::count, Total::flags).containsExactly(5, 0);
        meter(rig, 7_000);
        assertThat(ask(main, FREEZE_ALL)).isEmpty();
        meter(rig, 9_000);
        assertThat(read(rig, main)).extracting(Total::count, Total::flags).containsExactly(7, 1);
      }
      assertThat(read(rig, other).count()).isEqualTo(9);
      try (RawMaster standby = RawMaster.started(rig.port, "127.0.0.2")) {
        assertThat(read(rig, standby).count()).isEqualTo(7);
        rig.pass(Duration.ofHours(1));
        assertThat(read(rig, standby)).extracting(Total::count, Total::flags).containsExactly(9, 2);
      }
    }
  }

  @Test
  void eachGroupAnswersWithItsOwnCountersAndCause() throws IOException {
    try (Rig rig = new Rig("counter_groups: {breaker N: 4}");
        RawMaster master = RawMaster.started(rig.port)) {
      int first = rig.address(demand(rig));
      assertThat(ask(master, ALL)).hasSize(8).allMatch(total -> total.cause() == 37);
      assertThat(ask(master, "01"))
          .allMatch(total -> total.cause() == 38)
          .extracting(Total::address)
          .containsExactly(first, first + 1);
      assertThat(ask(master, "02"))
          .allMatch(total -> total.cause() == 39)
          .extracting(Total::address)
          .containsExactly(first + 2, first + 3);
      assertThat(ask(master, "03")).isEmpty();
      assertThat(ask(master, "04")).hasSize(4).allMatch(total -> total.cause() == 41);
      ask(master, "42");
      meter(rig, 3000);
      assertThat(read(rig, master).count()).as("another group was frozen").isEqualTo(3);
    }
  }

  @Test
  void aTotalTellsWhenItIsUnknownHasWrappedOrHasGoneBack() throws IOException {
    try (Rig rig = new Rig("");
        RawMaster master = RawMaster.started(rig.port)) {
      assertThat(read(rig, master).flags()).isEqualTo(0x80);
      meter(rig, 1000.0 * Integer.MAX_VALUE + 5000);
      assertThat(read(rig, master)).extracting(Total::count, Total::flags).containsExactly(4, 0x21);
      meter(rig, 0);
      assertThat(read(rig, master)).extracting(Total::count, Total::flags).containsExactly(0, 0x42);
    }
  }

  @Test
  void tsharkReadsTheStartTheCountersAndTheClock(@TempDir Path folder) throws IOException {
    Needs.tool("tshark");
    try (Rig rig = Rig.justStarted("", new Journal(100, 1), new Marks());
        Tap tap = new Tap(rig.port, 2404, folder.resolve("104.pcap"));
        RawMaster master = RawMaster.started(tap.port())) {
      master.asdu();
      meter(rig, 123_456_789);
      ask(master, "41");
      ask(master, "01");
      master.request("670106000100 000000 00000008010118");
      master.asdu();

      List<List<String>> frames =
          tap.tshark(
              "tcp.srcport == 2404 && !_ws.malformed",
              "iec60870_asdu.typeid",
              "iec60870_asdu.causetx",
              "iec60870_asdu.nega",
              "iec60870_asdu.bcr.count",
              "iec60870_asdu.coi_r");
      assertThat(column(frames, 0)).containsExactly("70", "101", "101", "101", "15", "101", "103");
      assertThat(column(frames, 1)).containsExactly("4", "7", "10", "7", "38", "10", "7");
      assertThat(column(frames, 2)).containsOnly("0");
      assertThat(column(frames, 3)).hasSize(4).contains("123456");
      assertThat(column(frames, 4)).containsExactly("0");
    }
  }
}
