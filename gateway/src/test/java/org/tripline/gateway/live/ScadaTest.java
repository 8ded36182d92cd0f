package org.tripline.gateway.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.beanit.openiec61850.Fc;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.demo.GridStation;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.JournalFiles;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.mms.Tap;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testing.Ports;
import org.tripline.testing.Programs;
import org.tripline.testset.inject.GooseStopwatch;

/** From SV frames to the two third-party clients, with tshark listening. */
class ScadaTest {
  private static final String TRIP = "TriplineMN/PTRC1.Tr";
  private static final String EVENTS = "TriplineMN/LLN0.brcbEvents01";

  @TempDir Path folder;

  private int mmsPort;
  private int iecPort;

  private String withServers(String example) throws IOException {
    mmsPort = Ports.free();
    iecPort = Ports.free();
    return Rigs.text(example) + "mms: {port: " + mmsPort + "}\niec104: {port: " + iecPort + "}\n";
  }

  private static int address(SettingsFile file, String point) {
    return new AddressMap(file.model(), file.settings().iec104())
        .of(file.model().point(point).orElseThrow())
        .get(0)
        .address();
  }

  @Test
  void bothClientsSeeTheTripAndMmsFetchesItsRecord() throws Exception {
    Needs.tool("tshark");
    SettingsFile file = Rigs.settings(withServers("ehv200"));
    try (Rig rig = new Rig(file, folder);
        Tap mmsTap = new Tap(mmsPort, Tap.MMS, folder.resolve("mms.pcap"));
        Tap iecTap = new Tap(iecPort, 2404, folder.resolve("104.pcap"))) {
      try (MmsClient client = new MmsClient(mmsTap.port());
          Master master = new Master(iecTap.port())) {
        GooseStopwatch stopwatch = new GooseStopwatch(file.settings().tripBlocks().values());
        rig.attach().receiveWith(stopwatch);
        Instant start = rig.now();
        rig.play(Rigs.HEALTHY, 1);
        client.enable(EVENTS);
        assertThat(master.interrogate().get(address(file, "MN/MMXU1.Hz")).number())
            .isCloseTo(50, within(0.01));
        assertThat((Float) client.read("TriplineMN/MMXU1.PhV.phsA.cVal.mag.f", Fc.MX))
            .isBetween(280e3f, 300e3f);
        rig.play(Rigs.BG_FAULT, 1);
        Instant tripped = start.plusNanos(stopwatch.trips().get(0).nanos());

        assertThat(client.await(TRIP + ".general", true).values())
            .containsEntry(TRIP + ".phsA", false)
            .containsEntry(TRIP + ".phsB", true)
            .containsEntry(
                TRIP + ".t",
                new Stamp(tripped.getEpochSecond() * 1_000_000_000 + tripped.getNano(), true));
        assertThat(
                (Float)
                    client
                        .await("TriplineMN/RFLO1.FltTyp.stVal", 2L)
                        .values()
                        .get("TriplineMN/RFLO1.FltDiskm.mag.f"))
            .isCloseTo(60, within(3f));
        int general = address(file, "MN/PTRC1.Tr");
        assertThat(
                master.await(
                    2,
                    reading ->
                        reading.isSpontaneous()
                            && reading.number() == 1
                            && reading.address() >= general
                            && reading.address() <= general + 3))
            .extracting(Master.Reading::address, Master.Reading::time)
            .containsExactly(
                tuple(general, tripped.truncatedTo(ChronoUnit.MILLIS)),
                tuple(general + 2, tripped.truncatedTo(ChronoUnit.MILLIS)));
        int stage = address(file, "MN/QVVR1.StgVa1");
        assertThat(
                master
                    .await(1, reading -> reading.isSpontaneous() && reading.address() == stage)
                    .get(0)
                    .number())
            .isBetween(20.0, 80.0);

        Rigs.playUntil(rig, () -> !Rigs.entries(rig, "record").isEmpty());
        client.await("TriplineMN/RDRE1.RcdMade.stVal", true);
        Path fetched = Files.createDirectory(folder.resolve("fetched"));
        for (String name : client.files()) {
          Files.write(fetched.resolve(Path.of(name).getFileName().toString()), client.fetch(name));
        }
        assertThat(
                Cli.run(
                        "replay",
                        "-c",
                        Needs.projectFile("examples/ehv200.yaml"),
                        fetched.resolve(
                            Rigs.entries(rig, "record").get(0).fields().get("record") + ".cfg"))
                    .out())
            .contains("trip M pole B by 87LT", "fault BG");
      }
      assertThat(mmsTap.malformed()).isEmpty();
      assertThat(iecTap.malformed()).isEmpty();
      assertThat(mmsTap.tshark("mms.informationReport_element", "frame.number")).isNotEmpty();
      assertThat(iecTap.tshark("iec60870_asdu.typeid == 30", "frame.number")).isNotEmpty();
    }
  }

  @Test
  void aThousandEventsWaitThroughAKillForClientsThatWereAway() throws Exception {
    Path config = Files.writeString(folder.resolve("settings.yaml"), withServers("ehv200"));
    SettingsFile file = SettingsFile.load(config);
    long seen;
    Process first = start(config, "first.log");
    try {
      try (MmsClient client = new MmsClient(mmsPort);
          Master master = new Master(iecPort)) {
        client.enable(EVENTS);
        seen = client.await(1).get(0).entryId();
        master.interrogate();
      }
      playFaults(first, "first.log");
    } finally {
      first.destroyForcibly().waitFor();
    }
    Process second = start(config, "second.log");
    try {
      playFaults(second, "second.log");
      List<Entry> journal = new ArrayList<>();
      new JournalFiles(folder.resolve("data")).read(journal::add, Assertions::fail);
      List<Entry> due =
          journal.stream()
              .filter(
                  entry ->
                      entry.sequence() > seen
                          && entry.changes().stream()
                              .anyMatch(change -> change.point().startsWith("MN/")))
              .toList();
      assertThat(due).hasSizeGreaterThan(1000);
      assertThat(due)
          .filteredOn(entry -> entry.type().equals("trip"))
          .hasSize(2 * 2 * Victim.FAULTS);
      try (MmsClient client = new MmsClient(mmsPort);
          Master master = new Master(iecPort)) {
        client.resume(EVENTS, seen);
        assertThat(client.await(due.size()))
            .extracting(MmsClient.Received::entryId)
            .containsExactlyElementsOf(due.stream().map(Entry::sequence).toList());
        Map<String, Integer> addresses = new HashMap<>();
        List<Tuple> wanted =
            due.stream()
                .flatMap(
                    entry ->
                        entry.changes().stream()
                            .filter(
                                change ->
                                    change.valid()
                                        && entry.time().synchronised()
                                        && change.point().startsWith("MN/"))
                            .map(
                                change ->
                                    tuple(
                                        addresses.computeIfAbsent(
                                            change.point(), point -> address(file, point)),
                                        entry.time().instant().truncatedTo(ChronoUnit.MILLIS))))
                .toList();
        master.interrogate();
        assertThat(
                master.readings().stream()
                    .filter(Master.Reading::isSpontaneous)
                    .map(reading -> tuple(reading.address(), reading.time()))
                    .toList())
            .containsSubsequence(wanted);
      }
    } finally {
      second.destroyForcibly().waitFor();
    }
  }

  private Process start(Path config, String log) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Cli.javaWords(Victim.class, config))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile())
            .start();
    Namespace.await(folder.resolve(log), "listening");
    return process;
  }

  private void playFaults(Process victim, String log) throws IOException, InterruptedException {
    victim.getOutputStream().write('\n');
    victim.getOutputStream().flush();
    Namespace.await(folder.resolve(log), "on disk");
  }

  /** A gateway that plays faults when a line is typed, and then waits to be killed. */
  public static final class Victim {
    static final int FAULTS = 40;

    private Victim() {}

    public static void main(String[] args) throws IOException {
      Path config = Path.of(args[0]);
      Rig rig = new Rig(SettingsFile.load(config), config.resolveSibling("data"));
      rig.play(Rigs.HEALTHY, 0.4);
      System.out.println("listening");
      System.in.read();
      for (int i = 0; i < FAULTS; i++) {
        rig.play(Rigs.BG_FAULT, 0.8);
      }
      Rigs.playUntil(
          rig,
          () ->
              Rigs.entries(rig, "record").size() == Rigs.entries(rig, "trigger").size()
                  && rig.gateway()
                      .view()
                      .metrics()
                      .get()
                      .contains("written_sequence " + Rigs.station(rig).journal().newest() + "\n"));
      System.out.println("on disk");
      System.in.read();
    }
  }

  @Test
  void fullDiskAStalledClientAndRubbishStopNeitherTheTripNorOtherClients() throws Exception {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    try {
      Programs.run(
          List.of(
              Needs.tool("mount").toString(),
              "-t",
              "tmpfs",
              "-o",
              "size=1m",
              "none",
              disk.toString()));
    } catch (IllegalStateException refused) {
      Needs.require(false, "root, to mount a small disk");
    }
    SettingsFile file = Rigs.settings(withServers("ehv200"));
    try (Rig rig = new Rig(file, disk);
        Socket silent = new Socket(InetAddress.getLoopbackAddress(), iecPort);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort, "127.0.0.2", null)) {
      assertThatThrownBy(() -> Files.write(disk.resolve("filler"), new byte[2 << 20]))
          .hasMessageContaining("No space");
      // STARTDT, and then it never reads.
      silent.getOutputStream().write(HexFormat.of().parseHex("680407000000"));
      for (int port : List.of(mmsPort, iecPort)) {
        try (Socket rubbish = new Socket(InetAddress.getLoopbackAddress(), port)) {
          rubbish.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));
        }
      }
      GooseStopwatch stopwatch = new GooseStopwatch(file.settings().tripBlocks().values());
      rig.attach().receiveWith(stopwatch);
      client.enable(EVENTS);
      rig.play(Rigs.BG_FAULT, 1);
      assertThat(stopwatch.trips()).hasSize(2);
      client.await(TRIP + ".phsB", true);
      int general = address(file, "MN/PTRC1.Tr");
      master.await(1, reading -> reading.address() == general && reading.number() == 1);
      Rigs.playUntil(
          rig,
          () ->
              Stream.of("journal", "recorder", "MMS", "IEC 104")
                  .allMatch(
                      source ->
                          Rigs.entries(rig, "alarm").stream()
                              .anyMatch(entry -> entry.text().startsWith("alarm: " + source))));
      assertThat(rig.gateway().alarms().standing().get("journal")).contains("No space left");
      int alarm = address(file, "System/GGIO1.Alm1");
      master.await(1, reading -> reading.address() == alarm && reading.number() == 1);

      Files.delete(disk.resolve("filler"));
      Rigs.playUntil(rig, () -> !rig.gateway().alarms().stands("journal"));
      Cli events = Cli.run("events", "--data", disk, "--type", "trip");
      assertThat(events.out().lines()).hasSize(2);
      assertThat(events.err()).isEmpty();
    } finally {
      Programs.run(List.of("umount", "--lazy", disk.toString()));
    }
  }

  @Test
  void estimatesReachBothClientsAsTheOfflineCommandsGiveThem() throws Exception {
    SettingsFile file = Rigs.settings(withServers("grid"));
    Path network = Needs.projectFile("examples/ieee14.m");
    try (Rig rig = new Rig(file, folder);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      GridStation station = new GridStation(rig);
      // The case's own load at bus 14.
      station.setLoad(14.9, 5);
      station.playHealthySecond();
      station.playHealthySecond();
      int lambda = address(file, "Grid/MrgGGIO1.AnIn1");
      double whole =
          Cli.run("margin", network, "--q-limits", "--json")
              .jsonLines()
              .get(0)
              .get("lambda")
              .asDouble();
      master.await(
          1,
          reading ->
              reading.address() == lambda
                  && reading.valid()
                  && Math.abs(reading.number() - whole) < 1e-4);
      // With reactive limits, the loss of 1-2 leaves no power flow.
      int secondBus = address(file, "Grid/CtgGGIO1.IntIn2");
      assertThat(secondBus).isEqualTo(114);
      master.await(
          1, reading -> reading.address() == secondBus && reading.valid() && reading.number() == 2);

      client.enable("TriplineGrid/LLN0.brcbEvents01");
      station.playFault("CG", 0.7);
      int last = address(file, "Grid/SagGGIO14.AnIn3");
      master.await(1, reading -> reading.address() == last && reading.valid());
      Object place = Rigs.entries(rig, "fault").get(0).fields().get("location");
      assertThat((Double) place).isCloseTo(0.7, within(0.01));
      Map<Integer, Master.Reading> all = master.interrogate();
      for (int bus : List.of(5, 9, 14)) {
        for (int stage = 1; stage <= 3; stage++) {
          List<Object> words =
              new ArrayList<>(
                  List.of(
                      "sag",
                      network,
                      "--sequence",
                      network.resolveSibling("ieee14-sequence.m"),
                      "--line",
                      "2-3",
                      "--at",
                      place,
                      "--fault",
                      "CG",
                      "--bus",
                      bus,
                      "--json"));
          words.addAll(stage == 1 ? List.of() : List.of("--open", stage));
          JsonNode offline = Cli.run(words.toArray()).jsonLines().get(0);
          double percent =
              100
                  * Stream.of("va", "vb", "vc")
                      .mapToDouble(phase -> offline.get(phase).asDouble())
                      .min()
                      .orElseThrow();
          String point = "Grid/SagGGIO" + bus + ".AnIn" + stage;
          assertThat(all.get(address(file, point)).number()).isCloseTo(percent, within(0.01));
          assertThat(
                  (Float)
                      client
                          .await("Tripline" + point + ".q", "0000")
                          .values()
                          .get("Tripline" + point + ".mag.f"))
              .isCloseTo((float) percent, within(0.01f));
        }
      }

      rig.setStatus(GridStation.BREAKERS.get(1), false);
      double without =
          Cli.run("margin", network, "--q-limits", "--without", "2-3", "--json")
              .jsonLines()
              .get(0)
              .get("lambda")
              .asDouble();
      assertThat(without).isLessThan(whole - 0.1);
      master.await(
          1, reading -> reading.address() == lambda && Math.abs(reading.number() - without) < 1e-4);
      assertThat((Float) client.read("TriplineGrid/MrgGGIO1.AnIn1.mag.f", Fc.MX))
          .isCloseTo((float) without, within(1e-4f));
      client.await("TriplineGrid/MrgGGIO1.Alm1.stVal", true);

      rig.play(stream -> (seconds, values) -> Arrays.fill(values, Double.NaN), 1);
      client.await("TriplineGrid/MrgGGIO1.IntIn1.q", "4000");
      assertThat(master.interrogate().get(lambda).valid()).isFalse();
    }
  }
}
