package org.tripline.sv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.capture.CaptureReader;
import org.tripline.ethernet.capture.PcapWriter;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class SvFrameTest {
  private static List<String> decode(Path capture) {
    List<String> rows = new ArrayList<>();
    SvFrame frame = new SvFrame();
    CaptureReader.read(
        capture,
        (bytes, length, nanos) -> {
          if (frame.wrap(bytes, length)) {
            List<List<String>> fields =
                Stream.<List<String>>generate(ArrayList::new).limit(6).toList();
            while (frame.nextAsdu()) {
              fields.get(0).add(frame.svId());
              fields.get(1).add("" + frame.smpCnt());
              fields.get(2).add("" + frame.confRev());
              fields.get(3).add("" + frame.smpSynch());
              for (int channel = 0; channel < frame.channels(); channel++) {
                fields.get(4).add("" + frame.value(channel));
                fields.get(5).add("0x" + HexFormat.of().toHexDigits(frame.quality(channel)));
              }
            }
            assertThat(frame.damaged()).isFalse();
            rows.add(
                fields.stream()
                    .map(values -> String.join(",", values))
                    .collect(Collectors.joining(" ")));
          }
        },
        warning -> {});
    return rows;
  }

  private static List<String> judge(Path capture) {
    return Programs.tshark(
            capture,
            "sv",
            "sv.svID",
            "sv.smpCnt",
            "sv.confRev",
            "sv.smpSynch",
            "sv.meas_value",
            "sv.meas_quality")
        .stream()
        .map(row -> String.join(" ", row))
        .toList();
  }

  @Test
  void fieldCapturesDecodeAsTsharkShowsThem() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("field/sv"))) {
      for (Path capture :
          files.filter(file -> !file.endsWith("le_length_field_short.pcap")).toList()) {
        assertThat(decode(capture)).as("%s", capture).isNotEmpty().isEqualTo(judge(capture));
      }
    }
  }

  @Test
  void fieldCaptureWithAShortLengthReadsAsTsharkReadsItOnceMended(@TempDir Path folder) {
    Path capture = Needs.shared("field/sv/le_length_field_short.pcap");
    try (PcapWriter mended = new PcapWriter(folder.resolve("mended"))) {
      CaptureReader.read(
          capture,
          (bytes, length, nanos) -> {
            bytes[21] = (byte) (bytes[21] + 4);
            mended.onFrame(bytes, length, nanos);
          },
          warning -> {});
    }
    assertThat(decode(capture)).hasSize(10).isEqualTo(judge(folder.resolve("mended")));
  }

  @Test
  void tsharkReadsOurFramesOfEverySize(@TempDir Path folder) {
    InProcessBus bus = new InProcessBus();
    Link link = bus.attach();
    try (PcapWriter writer = new PcapWriter(folder.resolve("ours"))) {
      bus.attach().receiveWith(writer);
      for (int[] layout : new int[][] {{1, 8}, {2, 3}, {6, 24}, {8, 8}, {1, 160}}) {
        SvEncoder encoder =
            new SvEncoder(
                new StreamSpec("id", null, null, 7L, 4000, Collections.nCopies(layout[1], 0.001)),
                Streams.TO,
                layout[0],
                false);
        IntStream.range(0, layout[0])
            .forEach(
                n ->
                    encoder.add(
                        200 + n, 2, new Random(n).doubles(layout[1], -1e6, 1e6).toArray(), link));
      }
    }
    assertThat(decode(folder.resolve("ours"))).hasSize(5).isEqualTo(judge(folder.resolve("ours")));
  }

  @Property(seed = "3", tries = 2000)
  void everyDamagedFrameIsTakenOrCounted(@ForAll long seed) {
    Random random = new Random(seed);
    Streams streams = new Streams(0, false, 4000);
    streams.spoil =
        frame -> {
          byte[] cut = Arrays.copyOf(frame, 28 + random.nextInt(frame.length - 28));
          cut[26 + random.nextInt(cut.length - 26)] = (byte) random.nextInt();
          return cut;
        };
    streams.send(0, 0);
    assertThat(streams.subscriber.count(SvCounter.MALFORMED) + streams.samples.size()).isEqualTo(1);
  }
}
