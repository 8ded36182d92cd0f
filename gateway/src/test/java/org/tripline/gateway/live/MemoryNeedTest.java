package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.cli.Main;
import org.tripline.gateway.engine.Zone;
import org.tripline.input.BadInputException;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class MemoryNeedTest {
  private static final long MEGABYTE = 1 << 20;
  private static final Heap SMALLEST = new Heap(512 * MEGABYTE);
  private static final String LONGEST = "{before: 5 s, after: 10 s}";
  private static final String SERVERS = "mms: {}\niec104: {}\nweb: {}\n";

  @TempDir Path folder;

  private static String bays(int count, int channels, String recorder) {
    String names =
        IntStream.range(8, channels).mapToObj(i -> ", I" + i).collect(Collectors.joining());
    StringBuilder text =
        new StringBuilder("frequency: 50 Hz\nrecorder: " + recorder + "\nstreams:\n");
    for (int i = 0; i < count; i++) {
      text.append("  S" + i + ": {channels: [IA, IB, IC, IN, VA, VB, VC, VN" + names + "]}\n");
    }
    text.append("bays:\n");
    for (int i = 0; i < count; i++) {
      text.append("  B" + i + ": {stream: S" + i + ", overcurrent: {instantaneous: 4 kA}}\n");
    }
    return text.toString();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> java(int heapMegabytes, Class<?> main, Object... words) {
    List<String> all = Cli.javaWords(main, words);
    all.addAll(1, List.of("-Xmx" + heapMegabytes + "m", "-XX:TieredStopAtLevel=1"));
    return all;
  }

  /** If this fails after a change to what a zone or the station holds, renew the constants. */
  @ParameterizedTest
  @ValueSource(strings = {"station60", "feeder", "many bays", "long records"})
  void estimateIsSomewhatAboveWhatIsMeasured(String kind) throws IOException {
    String text =
        switch (kind) {
          case "many bays" -> bays(150, 8, "{before: 150 ms, after: 100 ms}");
          case "long records" -> bays(20, 32, LONGEST);
          default -> Rigs.text(kind);
        };
    Path config = write("settings.yaml", text + SERVERS);
    String[] measured;
    try (Namespace namespace = new Namespace()) {
      namespace.ip("link", "set", "lo", "up");
      List<String> words = java(512, Scales.class, config, folder);
      words.add(1, "-XX:MarkSweepDeadRatio=0");
      measured = namespace.run(words).strip().split(" ", -1);
    }
    MemoryNeed need = new MemoryNeed(SettingsFile.load(config), SMALLEST);
    long standingBytes = Long.parseLong(measured[0]);
    System.out.println(
        kind + ": " + standingBytes + " bytes measured, " + need.standingBytes() + " estimated");
    assertThat(need.standingBytes()).isBetween(standingBytes, standingBytes * 8 / 5);
    assertThat(Long.parseLong(measured[1]))
        .as("after reloads")
        .isLessThan(standingBytes + 4 * MEGABYTE);
    assertThat(need.journalBytes()).isGreaterThan(Long.parseLong(measured[2]));
  }

  /** Prints what is live in a gateway, then after reloads, then what a full journal adds. */
  public static final class Scales {
    private Scales() {}

    public static void main(String[] args) throws IOException {
      Path config = Path.of(args[0]);
      String text = Files.readString(config);
      try (Rig rig = new Rig(SettingsFile.load(config), Path.of(args[1]))) {
        Gateway gateway = rig.gateway();
        rig.play(stream -> (seconds, values) -> {}, 0.02);
        long standingBytes = liveBytes();
        for (int i = 0; i < 2; i++) {
          String renamed = text.replaceAll("(?m)^name:.*", "") + "name: Other" + i + "\n";
          gateway.reload(() -> Rigs.settings(renamed));
          while (gateway.loops().isHandingOver()) {
            rig.play(stream -> (seconds, values) -> {}, 0.02);
          }
        }
        long reloadedBytes = liveBytes();
        for (int i = 0; i < 20_000; i++) {
          gateway
              .alarms()
              .set("stream", "a trouble of the usual length, and its cure ".repeat(2) + i, "");
          if (i % 10 == 0) {
            // A minute apart, or they would be held back as chatter.
            gateway.look(i * 6_000_000_000L);
          }
        }
        System.out.println(
            standingBytes + " " + reloadedBytes + " " + (liveBytes() - reloadedBytes));
      }
    }

    private static long liveBytes() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }

  @Test
  void everyExampleFitsTheSmallestHeapWithAFullReload() throws IOException {
    try (Stream<Path> files = Files.list(Needs.projectFile("examples"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(new MemoryNeed(SettingsFile.load(file), SMALLEST).warning())
                      .isEmpty());
    }
  }

  @Test
  void refusalNamesTheKeyAndAHeapThatIsEnough() {
    SettingsFile file = Rigs.settings(bays(60, 32, LONGEST));
    assertThatThrownBy(new MemoryNeed(file, SMALLEST)::requireStart)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("test.yaml: recorder: ", "recorder.after", "-Xmx1536m");
    assertThat(new MemoryNeed(file, new Heap(1536 * MEGABYTE)).warning()).isEmpty();

    SettingsFile loops =
        Rigs.settings(Rigs.text("ehv200") + "prp_interface: b\nrealtime: {loops: 64}\n");
    assertThatThrownBy(new MemoryNeed(loops, SMALLEST)::requireStart)
        .hasMessageContaining("realtime.loops: ");
  }

  @Test
  void checkAndRunRefuseWhatCannotStart() throws Exception {
    Path config = write("large.yaml", bays(60, 32, LONGEST));
    for (String command : List.of("check", "run")) {
      Process process =
          new ProcessBuilder(java(512, Main.class, command, "--config", config)).start();
      assertThat(process.errorReader().readLine())
          .contains(config + ": recorder: ", "to start", "512 MB", "TRIPLINE_JAVA_OPTS");
      assertThat(process.waitFor()).isEqualTo(2);
    }
  }

  @Test
  void startsWithAWarningAndRefusesOnlyTheReloadThatCannotFit() throws Exception {
    String text = bays(60, 32, "{before: 2 s, after: 5 s}");
    Path config = write("settings.yaml", text);
    Path log = folder.resolve("log");
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");
      List<String> words = new ArrayList<>(List.of("env", "--default-signal=HUP"));
      words.addAll(java(512, Main.class, "run", "-c", config, "-i", "gw", "--data", folder));
      Process gateway = namespace.start(words, log, "ready");
      assertThat(Files.readString(log)).contains("A reload that does not fit will be refused");

      Files.writeString(config, text.replace("after: 5 s", "after: 6 s"));
      ServiceOnTheWireTest.signal(gateway, "HUP");
      Namespace.await(log, "the old ones stay in force. " + config + ": recorder: ");

      Files.writeString(config, text.replaceFirst("4 kA", "5 kA"));
      ServiceOnTheWireTest.signal(gateway, "HUP");
      Namespace.await(log, "unchanged zones: B1, B2,");
    }
  }

  @Test
  void heapThatRunsOutInAReloadLeavesTheOldSettingsTripping() throws IOException {
    Path larger = write("larger.yaml", bays(8, 32, LONGEST));
    assertThat(Programs.run(java(256, Crowded.class, larger, folder)))
        .contains("reloaded false", "the old ones stay in force", "256 MB ran out", "trips 2");
  }

  /** Reloads in a heap that something unforeseen has filled, and then plays a fault. */
  public static final class Crowded {
    private Crowded() {}

    public static void main(String[] args) {
      SettingsFile larger = SettingsFile.load(Path.of(args[0]));
      try (Rig rig = new Rig(Rigs.settings(Rigs.text("ehv200")), Path.of(args[1]))) {
        List<byte[]> ballast = Stream.generate(() -> new byte[(int) MEGABYTE]).limit(200).toList();
        System.out.println("reloaded " + rig.gateway().reload(() -> larger));
        System.out.println(ballast.size() + " MB beside " + rig.gateway().alarms().standing());
        rig.play(Rigs.BG_FAULT, 0.3);
        System.out.println(
            "trips " + rig.gateway().loops().zones().stream().mapToLong(Zone::trips).sum());
      }
    }
  }

  @Test
  void recordThatFindsNoRoomIsLostWithAnAlarmAndTheGatewayTripsAgain() throws Exception {
    // The record, of 5 s and 160 channels, takes 26 MB.
    Path config =
        write(
            "settings.yaml",
            bays(1, 160, "{before: 150 ms, after: 5 s}")
                .replace("S0", "M")
                .replace("4 kA", "2 kA"));
    Path log = folder.resolve("log");
    Path record = folder.resolve("fault");
    Cli.run("simulate", "--system", "ehv200", "--fault", "AG", "--at", 0.1, "--ms", 400, record);
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");
      Process gateway =
          namespace.start(
              java(128, Filler.class, "run", "-c", config, "-i", "gw", "--data", folder),
              log,
              "ready");
      gateway.getOutputStream().close();
      Namespace.await(log, "filled");
      List<String> inject =
          Cli.processWords(
              "inject", "-c", config, "--interface", "mu", "--no-simulation-bit", record);
      namespace.run(inject);
      Namespace.await(log, "alarm: memory: a record or events are lost");
      assertThat(namespace.run(inject)).contains("B0-trip trips");
    }
  }

  /** Runs the command, and takes all but 16 MB of its heap once standard input ends. */
  public static final class Filler {
    private static final List<byte[]> BALLAST = new ArrayList<>();

    private Filler() {}

    public static void main(String[] args) throws IOException {
      new Thread(() -> Main.main(args)).start();
      System.in.readAllBytes();
      long spareBytes = Runtime.getRuntime().maxMemory() - Scales.liveBytes() - 16 * MEGABYTE;
      while (BALLAST.size() < spareBytes / MEGABYTE) {
        BALLAST.add(new byte[(int) MEGABYTE]);
      }
      System.out.println("filled");
    }
  }

  @Test
  void collectorAimsAboveWhatStaysLive() throws IOException {
    Path config = write("large.yaml", bays(60, 32, LONGEST));
    List<String> words = java(4096, Aim.class, config);
    words.add(1, "-XX:SoftMaxHeapSize=160m");
    long liveBytes =
        new MemoryNeed(SettingsFile.load(config), new Heap(4096 * MEGABYTE)).standingBytes();
    assertThat(Long.parseLong(Programs.run(words).strip()))
        .isBetween(liveBytes + 4096 * MEGABYTE / 20, 2 * liveBytes);
  }

  /** Prints the size that the collector aims at, once there is room for the settings. */
  public static final class Aim {
    private Aim() {}

    public static void main(String[] args) {
      MemoryNeed.of(SettingsFile.load(Path.of(args[0]))).makeRoom();
      System.out.println(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption("SoftMaxHeapSize")
              .getValue());
    }
  }

  /** A stand-in for Java answers the launcher's question, and prints the options that it gets. */
  @ParameterizedTest
  @ValueSource(ints = {256, 2000, 32_000})
  void launcherGivesCheckTheHeapOfRun(int halfMegabytes) throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Path launcher = Files.copy(Needs.projectFile("bin/tripline"), bin.resolve("tripline"));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path standIn =
        Files.writeString(
            bin.resolve("java"),
            "#!/bin/sh\ncase \"$*\" in *-version) exec '%s' -XX:MaxRAM=%dm \"$@\" ;; esac\necho \"$@\"\n"
                .formatted(java, 2 * halfMegabytes));
    assertThat(standIn.toFile().setExecutable(true)).isTrue();
    for (String command : List.of("run", "check", "doctor")) {
      assertThat(
              Programs.run(
                  List.of("env", "JAVA_HOME=" + folder, "sh", launcher.toString(), command)))
          .contains(" -Xmx" + Math.max(512, Math.min(halfMegabytes, 4096)) + "m ");
    }
  }
}
