package org.tripline.goose;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.capture.PcapWriter;
import org.tripline.testing.Programs;

class GoosePublisherTest {
  @Test
  void tsharkSeesTheCurveTheCountersAndTheData(@TempDir Path folder) {
    InProcessBus bus = new InProcessBus();
    Destination to = new Destination(MacAddress.parse("01-0C-CD-01-00-05"), 0x8001, 22, 6);
    GoosePublisher publisher =
        new GoosePublisher(
            new ControlBlock("A/LLN0$GO$b", "A/LLN0$c", "id", 200, to, 3, 0, 100_000_000),
            bus.attach());
    Path capture = folder.resolve("goose.pcap");
    try (PcapWriter writer = new PcapWriter(capture)) {
      bus.attach().receiveWith(writer);
      for (long nanos = 0; nanos <= 400_000_000; nanos += 1_000_000) {
        bus.setTime(nanos);
        boolean tripped = nanos >= 399_000_000;
        if (publisher.isNews(tripped ? 5 : 0, tripped)) {
          publisher.publish(tripped ? 5 : 0, tripped, 1_500_000_000, true, nanos);
        }
        publisher.poll(nanos);
      }
    }
    List<List<String>> frames =
        Programs.tshark(
            capture,
            "goose && !_ws.malformed && !_ws.expert",
            "frame.time_relative",
            "goose.stNum",
            "goose.sqNum",
            "goose.timeAllowedtoLive",
            "goose.boolean",
            "goose.bit_string",
            "vlan.id",
            "vlan.priority",
            "goose.confRev",
            "goose.t");
    assertThat(
            frames.stream()
                .map(
                    frame ->
                        Math.round(1e3 * Double.parseDouble(frame.get(0)))
                            + " "
                            + String.join(" ", frame.subList(1, 4))))
        .containsExactly(
            "0 1 0 20",
            "2 1 1 20",
            "6 1 2 24",
            "14 1 3 48",
            "30 1 4 96",
            "62 1 5 192",
            "126 1 6 300",
            "226 1 7 300",
            "326 1 8 300",
            "399 2 0 20");
    assertThat(frames.get(0).get(5)).isEqualTo("4000");
    assertThat(frames.get(9).get(4).replace("True", "1").replace("False", "0")).isEqualTo("1,0,1");
    assertThat(frames.get(9).subList(5, 9)).containsExactly("0000", "22", "6", "200");
    assertThat(frames.get(9).get(9)).contains("1970 00:00:01.5000");
  }

  @Test
  void countersRollOverToOne() {
    assertThat(GoosePublisher.successor(0xFFFF_FFFFL)).isEqualTo(1);
  }
}
