package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.capture.PcapWriter;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.testing.Await;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** The two linked examples as processes, with a process bus each, judged by tshark. */
class LinkOnTheWireTest {
  private static final List<String> ENDS = List.of("M", "N");
  private static final int LIMIT_PLAYS = 6;
  private static final double FAULT_SECONDS = 0.5;

  /** The breakers open then, and the line is dead until the record ends. */
  private static final double OPEN_SECONDS = 0.59;

  private static final double RECORD_SECONDS = 0.8;

  /** A trip within the examples' reclaim time would be three-pole. */
  private static final long RECLAIM_NANOS = 5_500_000_000L;

  private static final Pattern TRIP = Pattern.compile("trip (\\w+ poles? \\w+) by ([\\w-]+)");
  private static final Pattern REPLAYS = Pattern.compile("replayed: well again, after (\\d+)");

  @TempDir Path folder;
  private Namespace namespace;
  private LinkCapture capture;
  private long readyNanos = System.nanoTime();
  private final Map<String, Integer> tripsJudged = new HashMap<>();

  @Test
  void eachTripsItsOwnPoleWhateverPathsAreLeft() throws Exception {
    Stream.of("tshark", "dumpcap", "tcpreplay").forEach(Needs::tool);
    assertThat(Cli.run("keys", folder.resolve("keys")).status()).isZero();
    try (Namespace own = new Namespace()) {
      namespace = own;
      start();

      playUntil("C", "87LT");
      assertThat(capture.trips("lo"))
          .containsExactlyInAnyOrder("NorthMN-intertrip C", "SouthMN-intertrip C");
      replay(capture.on("lo"));

      cut(10211, 10221);
      playUntil("A", "87LT");
      assertThat(capture.on("lo"))
          .noneMatch(frame -> frame.port().endsWith("1") && !frame.poles().isEmpty());

      cut(10212, 10222);
      playUntil("B", "21-1");
      Namespace.await(log("M"), "link to South: nothing of it arrives");
    }
  }

  private void start() throws IOException, InterruptedException {
    namespace.ip("link", "set", "lo", "up");
    // Rules that cut a path must come before the one that delivers to this host.
    namespace.ip("rule", "add", "pref", "100", "lookup", "local");
    namespace.ip("rule", "del", "pref", "0");
    ENDS.forEach(end -> namespace.addPair("gw" + end, "mu" + end));
    // From before the start, so that a datagram that strayed from a warm-up would fail its MAC.
    capture = new LinkCapture(namespace, Files.createTempDirectory(folder, "play"));
    for (String end : ENDS) {
      Path config = Needs.projectFile("examples/link-" + end.toLowerCase(Locale.ROOT) + ".yaml");
      namespace.start(
          LinkCapture.favoured(
              Cli.processWords(
                  "run",
                  "--config",
                  config,
                  "--interface",
                  "gw" + end,
                  "--keys",
                  folder.resolve("keys"))),
          log(end),
          "");
    }
    for (String end : ENDS) {
      Namespace.await(log(end), "ready");
    }
  }

  private Path log(String end) {
    return folder.resolve(end + ".log");
  }

  private void cut(int... ports) {
    for (int port : ports) {
      namespace.ip("rule", "add", "pref", "10", "ipproto", "udp", "dport", "" + port, "blackhole");
    }
  }

  /**
   * A stall rightly blocks the differential, and then distance or an intertrip may act in its
   * place. That is tried again only if the capture shows the stall. A wrong pole fails at once.
   */
  private void playUntil(String pole, String element) throws Exception {
    for (int plays = 1; ; plays++) {
      play(pole);
      verifyMacs();
      boolean asDue = true;
      for (String end : ENDS) {
        assertThat(capture.trips("mu" + end)).isSubsetOf(end + "-trip " + pole);
        if (!capture.trips("mu" + end).isEmpty()) {
          Await.slowly(
              () -> allTrips(end).size() > tripsJudged.getOrDefault(end, 0), () -> textOf(end));
        }
        List<MatchResult> trips = newTrips(end);
        assertThat(trips).allMatch(trip -> trip.group(1).equals(end + " pole " + pole));
        assertThat(trips).hasSameSizeAs(capture.trips("mu" + end));
        assertNoTripBeforeTheFault(end);
        asDue &= trips.size() == 1 && trips.get(0).group(2).equals(element);
      }
      if (asDue) {
        return;
      }
      String logs = textOf("M") + textOf("N");
      assertThat(capture.showsAStall((int) (4000 * OPEN_SECONDS)))
          .as("a stall, in %s", logs)
          .isTrue();
      assertThat(plays).as("plays, in %s", logs).isLessThan(LIMIT_PLAYS);
    }
  }

  /** By the order of the frames on its bus, which no stall can change. */
  private void assertNoTripBeforeTheFault(String end) {
    assertThat(
            capture.on("mu" + end).stream()
                .takeWhile(frame -> frame.poles().isEmpty())
                .filter(LinkCapture.Frame::isSamples)
                .count())
        .isGreaterThanOrEqualTo((long) (4000 * FAULT_SECONDS));
  }

  private List<MatchResult> allTrips(String end) {
    return TRIP.matcher(textOf(end)).results().toList();
  }

  private List<MatchResult> newTrips(String end) {
    List<MatchResult> all = allTrips(end);
    return all.subList(Objects.requireNonNullElse(tripsJudged.put(end, all.size()), 0), all.size());
  }

  private void play(String pole) throws IOException, InterruptedException {
    Path run = Files.createTempDirectory(folder, "play");
    writeFrames(pole, run);
    MergingUnits.sleepUntil(readyNanos);
    if (!tripsJudged.isEmpty()) {
      capture = new LinkCapture(namespace, run);
    }
    namespace.run(
        LinkCapture.favoured(
            List.of(
                "tcpreplay",
                "-T",
                "nano",
                "--dualfile",
                "-i",
                "muM",
                "-I",
                "muN",
                run.resolve("M").toString(),
                run.resolve("N").toString())));
    readyNanos = System.nanoTime() + RECLAIM_NANOS;
    capture.finish();
  }

  /** A capture for each end's merging unit. */
  private static void writeFrames(String pole, Path run) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(Fault.lasting(pole + "G", 0.45, 1, FAULT_SECONDS));
    Recording record = new LineSimulator(scenario).record(RECORD_SECONDS);
    for (Recording.Analog channel : record.analogs()) {
      Arrays.fill(channel.values(), (int) (4000 * OPEN_SECONDS), channel.values().length, 0);
    }
    Playback playback =
        new Playback(Examples.settings("ehv200"), List.of(new Playback.Source(run, record, 0)));
    MergingUnits units = playback.mergingUnits(false);
    InProcessBus bus = new InProcessBus();
    Link link = bus.attach();
    try (PcapWriter atM = new PcapWriter(run.resolve("M"));
        PcapWriter atN = new PcapWriter(run.resolve("N"))) {
      bus.attach()
          .receiveWith(
              (frame, length, nanos) -> (frame[5] == 1 ? atM : atN).onFrame(frame, length, nanos));
      while (units.nextSeconds() <= playback.durationSeconds()) {
        bus.setTime(Math.round((1 + units.nextSeconds()) * 1e9));
        units.sendNext(link);
      }
    }
  }

  /** By the manual alone: the MAC covers all from offset 2 up to its own tag and length. */
  private void verifyMacs() throws IOException, GeneralSecurityException {
    String[] key =
        Files.readAllLines(folder.resolve("keys")).stream()
            .filter(line -> line.startsWith("key "))
            .findFirst()
            .orElseThrow()
            .split(" ", -1);
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(HexFormat.of().parseHex(key[5]), "HmacSHA256"));
    for (LinkCapture.Frame frame : capture.on("lo")) {
      byte[] datagram = HexFormat.of().parseHex(frame.hex());
      mac.update(datagram, 2, datagram.length - 2 - 34);
      assertThat(frame.hex().substring(2 * 22, 2 * 26)).isEqualTo(key[1]);
      assertThat(frame.hex()).endsWith("8520" + HexFormat.of().formatHex(mac.doFinal()));
    }
  }

  /** Plays M all that N sent it on path B, from its first hello to its intertrip. */
  private void replay(List<LinkCapture.Frame> heard) throws IOException {
    List<String> tape =
        heard.stream()
            .filter(frame -> frame.port().equals("10212"))
            .map(LinkCapture.Frame::hex)
            .toList();
    assertThat(tape).hasSizeGreaterThan((int) (4000 * FAULT_SECONDS));
    long before = replaysCounted();
    namespace.run(
        Cli.javaWords(LinkReplayer.class, Files.write(folder.resolve("tape"), tape), 10212));
    Await.slowly(
        () -> replaysCounted() >= before + tape.size(),
        () -> replaysCounted() - before + " of " + tape.size() + " were counted");
    for (String end : ENDS) {
      assertThat(newTrips(end)).isEmpty();
    }
  }

  private long replaysCounted() {
    return REPLAYS
        .matcher(textOf("M"))
        .results()
        .mapToLong(found -> Long.parseLong(found.group(1)))
        .max()
        .orElse(0);
  }

  private String textOf(String end) {
    try {
      return Files.readString(log(end));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
