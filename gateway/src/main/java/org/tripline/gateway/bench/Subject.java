package org.tripline.gateway.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.ethernet.linux.LinkLoop;
import org.tripline.ethernet.linux.Scheduling;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Model;

/** The gateway under test: 'tripline run' as a process of its own, seen only from outside. */
final class Subject implements AutoCloseable {
  static final int PRIORITY = 50;

  private static final int LAST_FREE_BLOCK = 999;
  private static final int FIRST_PORT = 20_000;

  final Settings settings;

  /** As the kernel numbers it. */
  final long loopThread;

  final Path data;

  private final Process process;

  /**
   * How it is started.
   *
   * @param main the class of the tripline command
   * @param oneCore whether the whole process, and not only its loop, is held to one processor
   */
  record Start(Class<?> main, boolean spin, boolean oneCore, List<String> javaOptions) {}

  /** The text has no servers and no realtime section; they are added here. */
  Subject(Lab lab, Lab.Wire wire, String text, Start start) throws IOException {
    int port = FIRST_PORT + 3 * wire.number();
    // A loop that spins at a real-time priority would be throttled by the kernel.
    int priority =
        !start.spin()
                && !start.oneCore()
                && lab.driverCpu != lab.subjectCpu
                && Scheduling.mayPrioritise()
            ? PRIORITY
            : 0;
    Path file =
        Files.writeString(
            lab.files.resolve(wire.gatewayEnd() + ".yaml"),
            text
                + "mms: {port: "
                + port
                + "}\niec104: {port: "
                + (port + 1)
                + blocksFor(text)
                + "}\nweb: {port: "
                + (port + 2)
                + "}\nrealtime: {spin: "
                + start.spin()
                + ", cpus: ["
                + lab.subjectCpu
                + "], priority: "
                + priority
                + "}\n");
    settings = Settings.load(file);
    data = lab.files.resolve(wire.gatewayEnd());
    Path log = lab.files.resolve(wire.gatewayEnd() + ".log");
    List<String> words =
        new ArrayList<>(
            start.oneCore() ? List.of("taskset", "-c", String.valueOf(lab.subjectCpu)) : List.of());
    words.addAll(
        Lab.java(
            start.javaOptions(),
            start.main(),
            List.of(
                "run",
                "--config",
                file.toString(),
                "--interface",
                wire.gatewayEnd(),
                "--data",
                data.toString())));
    process = lab.start(words, log);
    loopThread = findLoopThread();
  }

  /** Of many hundred groups of IEC 104 points, two would have the same default block. */
  private static String blocksFor(String text) {
    List<String> groups =
        new Model(Settings.parse(Path.of("bench.yaml"), text.replaceAll("(?m)^grid:.*", "")))
            .points().stream()
                .map(point -> point.place().group())
                .distinct()
                .filter(group -> !group.equals("system"))
                .toList();
    return IntStream.range(0, Math.min(groups.size(), LAST_FREE_BLOCK - 1))
        .mapToObj(at -> "'" + groups.get(at) + "': " + (at + 2))
        .collect(Collectors.joining(", ", ", blocks: {", "}"));
  }

  String fetch(String path) throws IOException {
    try (InputStream in =
        URI.create("http://127.0.0.1:" + Objects.requireNonNull(settings.web()).port() + path)
            .toURL()
            .openConnection(Proxy.NO_PROXY)
            .getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Each metric, summed over its labels and without the tripline_ in front. */
  Map<String, Double> metrics() throws IOException {
    return fetch("/metrics")
        .lines()
        .filter(line -> line.startsWith("tripline_"))
        .collect(
            Collectors.groupingBy(
                line -> line.split("[{ ]", 2)[0].replace("tripline_", ""),
                Collectors.summingDouble(
                    line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))));
  }

  /** The share of the loop's ticks that were more than 1.024 ms late. */
  double lateShare() throws IOException {
    double[] counts =
        fetch("/metrics")
            .lines()
            .filter(
                line ->
                    line.matches("tripline_loop_latency_seconds_(count|bucket.le=.0.001024..) .*"))
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
            .toArray();
    return 1 - counts[0] / counts[1];
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  double loopCpuSeconds() throws IOException {
    return Long.parseLong(
            Files.readString(own("task/" + loopThread + "/schedstat")).split(" ", 2)[0])
        / 1e9;
  }

  private long findLoopThread() throws IOException {
    for (Path thread : list("task")) {
      try {
        if (Files.readString(thread.resolve("comm")).startsWith(LinkLoop.THREAD_NAME)) {
          return Long.parseLong(String.valueOf(thread.getFileName()));
        }
      } catch (NoSuchFileException ended) {
        // The loop's thread is not one that ends.
      }
    }
    throw new IllegalStateException("the gateway has no loop");
  }

  /** VmRSS for now, or VmHWM for the peak. */
  long residentMegabytes(String field) throws IOException {
    return Files.readAllLines(own("status")).stream()
            .filter(line -> line.startsWith(field))
            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
            .sum()
        * 1024
        / 1_000_000;
  }

  int fileHandles() throws IOException {
    return list("fd").size();
  }

  private List<Path> list(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(own(folder))) {
      return entries.toList();
    }
  }

  private Path own(String name) {
    return Path.of("/proc", String.valueOf(process.pid()), name);
  }

  /** Lets it end in good order. */
  void stop() {
    process.destroy();
    process.onExit().join();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
