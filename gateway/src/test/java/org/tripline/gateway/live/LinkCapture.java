package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.testing.Namespace;
import org.tripline.testing.Programs;

/** What passed on two process buses and on the link between their gateways, as tshark reads it. */
final class LinkCapture {
  /** With a little more, the differential has waited too long for the far end. */
  private static final double STALL_SECONDS = 0.015;

  private static final double SAMPLE_SECONDS = 1 / 4000.0;

  /** All GOOSE, and the samples of path B. The warm-up's own ports are left out. */
  private static final String DATAGRAMS =
      "udp dst portrange 10211-10222 and (udp[10] = 0xa1 or dst port 10212 or dst port 10222)";

  /** One frame. What it does not have is empty. */
  record Frame(String place, double seconds, String port, String hex, String goId, String members) {
    boolean isSamples() {
      return place.equals("lo") ? hex.startsWith("0140a2") : goId.isEmpty();
    }

    /** The poles that it trips, if it is a trip or an intertrip. */
    String poles() {
      int first = goId.endsWith("-trip") ? 1 : 0;
      String[] flags = goId.endsWith("trip") ? members.split(",", -1) : new String[0];
      return IntStream.range(0, 3)
          .filter(pole -> first + pole < flags.length && flags[first + pole].matches("1|True"))
          .mapToObj(pole -> "ABC".substring(pole, pole + 1))
          .collect(Collectors.joining());
    }
  }

  private final Path file;
  private final Process dumpcap;
  private List<Frame> frames = List.of();

  LinkCapture(Namespace namespace, Path folder) throws IOException, InterruptedException {
    file = folder.resolve("all.pcapng");
    List<String> words =
        new ArrayList<>(List.of("dumpcap", "-q", "-B", "32", "-a", "duration:600"));
    words.addAll(List.of("-w", file.toString(), "-i", "lo", "-f", DATAGRAMS));
    for (String bus : List.of("muM", "muN")) {
      words.addAll(List.of("-i", bus, "-f", "ether[0:2] = 0x010c"));
    }
    dumpcap = namespace.start(favoured(words), folder.resolve("dumpcap.log"), "File:");
  }

  /** For a program that must keep pace with the samples on a busy machine. */
  static List<String> favoured(List<String> words) {
    return Stream.concat(Stream.of("nice", "-n", "-10"), words.stream()).toList();
  }

  void finish() throws InterruptedException {
    // The kernel hands frames over a quarter of a second late.
    Thread.sleep(500);
    dumpcap.destroy();
    dumpcap.waitFor();
    frames =
        Programs.tshark(
                file,
                "frame",
                "frame.interface_name",
                "frame.time_epoch",
                "udp.dstport",
                "udp.payload",
                "goose.goID",
                "goose.boolean",
                "_ws.malformed")
            .stream()
            .map(LinkCapture::frameOf)
            .sorted(Comparator.comparingDouble(Frame::seconds))
            .toList();
  }

  private static Frame frameOf(List<String> row) {
    Frame frame =
        new Frame(
            row.get(0),
            Double.parseDouble(row.get(1)),
            row.get(2),
            row.get(3),
            row.get(4),
            row.get(5));
    // tshark does not know routable SV.
    assertThat(frame.isSamples() ? "" : row.get(6)).as("malformed: %s", frame).isEmpty();
    return frame;
  }

  List<Frame> on(String place) {
    return frames.stream().filter(frame -> frame.place().equals(place)).toList();
  }

  /** Each different order that was given there, as its goID and poles. */
  List<String> trips(String place) {
    return on(place).stream()
        .filter(frame -> !frame.poles().isEmpty())
        .map(frame -> frame.goId() + " " + frame.poles())
        .distinct()
        .toList();
  }

  /** Whether the machine held up the merging units or a gateway, within so many samples. */
  boolean showsAStall(int samples) {
    return frames.stream()
        .filter(Frame::isSamples)
        .collect(Collectors.groupingBy(frame -> frame.place() + frame.port()))
        .values()
        .stream()
        .map(
            stream ->
                IntStream.range(0, Math.min(samples, stream.size()))
                    .mapToDouble(n -> stream.get(n).seconds() - n * SAMPLE_SECONDS)
                    .summaryStatistics())
        .anyMatch(lateness -> lateness.getMax() - lateness.getMin() > STALL_SECONDS);
  }
}
