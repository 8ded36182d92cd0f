package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.mms.Tap;
import org.tripline.gateway.settings.Mode;
import org.tripline.testing.Needs;

/** tshark judges a whole conversation. */
class DecoderTest {
  @Test
  void tsharkReadsWhatWasMeantAndFindsNothingMalformed(@TempDir Path folder) throws IOException {
    Needs.tool("tshark");
    try (Rig rig = new Rig("controls: direct");
        Tap tap = new Tap(rig.port, 2404, folder.resolve("104.pcap"));
        Master master = new Master(tap.port())) {
      rig.set(rig.trip, 0b0011);
      rig.set(rig.zone.line().distanceKm(), 72.5, Rig.stamp(Rig.NOON, false));
      rig.set(rig.station.model().point("MN/XCBR1.Pos").orElseThrow(), 2);
      assertThat(master.interrogate())
          .hasSameSizeAs(rig.addresses.signals().stream().filter(one -> !one.isCounter()).toList());
      assertThat(master.command(3, true)).isFalse();
      assertThat(master.setPoint(1, Mode.TEST.code())).isTrue();

      assertThat(tap.malformed()).isEmpty();
      List<List<String>> frames =
          tap.tshark(
              "tcp.srcport == 2404",
              "iec60870_asdu.typeid",
              "iec60870_asdu.ioa",
              "iec60870_asdu.siq.spi",
              "iec60870_asdu.float",
              "iec60870_asdu.diq.dpi",
              "iec60870_asdu.cp56time.ms",
              "iec60870_asdu.cp56time.iv");
      assertThat(column(frames, 0)).contains("30", "31", "36", "1", "3", "13", "45", "49", "100");
      assertThat(column(frames, 1).stream().filter(address -> !address.equals("0")))
          .startsWith("14335201", "14335202", "14335203", "14335204", "13462222");
      assertThat(column(frames, 2)).startsWith("1", "1", "0", "0");
      assertThat(column(frames, 3)).startsWith("72.5");
      assertThat(column(frames, 4)).startsWith("2");
      assertThat(column(frames, 5)).startsWith("123");
      assertThat(column(frames, 6)).startsWith("0", "0", "0", "0", "1", "0");
    }
  }

  /** A field's values in order, however TCP grouped the frames. */
  static List<String> column(List<List<String>> frames, int index) {
    return frames.stream()
        .flatMap(frame -> Stream.of(frame.get(index).split(",", -1)))
        .filter(value -> !value.isEmpty())
        .toList();
  }
}
