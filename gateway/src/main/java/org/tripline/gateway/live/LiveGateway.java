package org.tripline.gateway.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.tripline.ethernet.linux.KernelClock;
import org.tripline.ethernet.linux.Lateness;
import org.tripline.ethernet.linux.Scheduling;
import org.tripline.ethernet.linux.ServiceManager;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.PcClock;
import org.tripline.gateway.settings.RealtimeSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;

/**
 * The gateway on real interfaces. The calling thread watches the loops and reports what they do.
 */
public final class LiveGateway {
  private static final long LOOK_NANOS = 10_000_000;

  /** Counted in looks, so that a pause of the whole process is not taken for a loop that hangs. */
  private static final int HUNG_LOOKS = 500;

  /** How long a reload waits for a trip or a record to end. */
  private static final int BUSY_LOOKS = 1000;

  private static final int LOOKS_A_FEEDING = 25;

  private final Path settingsPath;
  private final @Nullable Path keysPath;
  private final List<Attachment> attachments = new ArrayList<>();
  private final ServiceManager systemd = new ServiceManager(System.getenv("NOTIFY_SOCKET"));
  private final AtomicBoolean reloadAsked = new AtomicBoolean();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final String exhaustedText =
      "a record or events are lost, since " + MemoryNeed.exhausted();
  private volatile boolean stopping;
  private @Nullable CompletableFuture<SettingsFile> reading;
  private int busyLooks;
  private long exhaustions;

  private LiveGateway(Path settingsPath, @Nullable Path keysPath) {
    this.keysPath = keysPath;
    this.settingsPath = settingsPath;
  }

  /** Protects until the process is told to stop. If a loop dies first, it returns the cause. */
  public static Optional<Throwable> run(
      Path settingsPath,
      SettingsFile file,
      String interfaceName,
      Path dataFolder,
      Runnable onReady) {
    return run(settingsPath, file, null, interfaceName, dataFolder, onReady);
  }

  /** The same, with one key file for every link in place of their own. */
  public static Optional<Throwable> run(
      Path settingsPath,
      SettingsFile file,
      @Nullable Path keysPath,
      String interfaceName,
      Path dataFolder,
      Runnable onReady) {
    LiveGateway live = new LiveGateway(settingsPath, keysPath);
    try (PcClock ignored = PcClock.follow(KernelClock::read)) {
      return live.serve(live.withKeys(file), interfaceName, dataFolder, onReady);
    } catch (OutOfMemoryError full) {
      throw new BadInputException(settingsPath, MemoryNeed.exhausted() + ".");
    } finally {
      live.ended.countDown();
    }
  }

  private SettingsFile withKeys(SettingsFile file) {
    return file.withKeys(
        LinkKeys.read(file, keysPath, LoggerFactory.getLogger(LiveGateway.class)::warn));
  }

  private Optional<Throwable> serve(
      SettingsFile file, String interfaceName, Path dataFolder, Runnable onReady) {
    Settings settings = file.settings();
    RealtimeSettings realtime = settings.realtime();
    MemoryNeed memory = MemoryNeed.of(file);
    memory.warning().ifPresent(LoggerFactory.getLogger(LiveGateway.class)::warn);
    memory.makeRoom();
    Hangup.handle(() -> reloadAsked.set(true));
    if (realtime.lockMemory()) {
      Scheduling.lockMemory();
    }
    AtomicInteger prpSequence = new AtomicInteger();
    for (int i = 0; i < realtime.loops(); i++) {
      attachments.add(new Attachment(interfaceName, file, i == 0, prpSequence));
    }

    Scheduling.keepProcessOff(realtime.cpus());
    BitSet spare = Scheduling.allowedCpus();
    realtime.cpus().forEach(spare::clear);
    // Inside the JVM a loop may spin on a lock whose holder it keeps from running.
    if (realtime.priority() > 0
        && spare.cardinality() <= (realtime.cpus().isEmpty() ? realtime.loops() : 0)) {
      throw new BadInputException(
          "realtime.priority needs a processor beyond those of the loops, for the JVM's own threads. Allow the process one, or set it to 0.");
    }
    Gateway gateway =
        new Gateway(
            file,
            dataFolder,
            attachments.stream().map(attachment -> attachment.link).toList(),
            new WallClock());
    try (EventLog log = gateway.log();
        gateway) {
      try (InterfaceKeeper interfaces =
          new InterfaceKeeper(
              Stream.concat(Stream.of(interfaceName), Stream.ofNullable(settings.prpInterface()))
                  .toList(),
              attachments,
              gateway.alarms())) {
        interfaces.start();
        // Only now, since a class that is loaded later can undo compiled code.
        WarmUp.run(settings);
        subscribe(gateway, settings);
        IntStream.range(0, attachments.size())
            .forEach(
                i -> attachments.get(i).start(gateway.loops().protections().get(i), realtime, i));
        register(gateway.metrics());
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "stop"));
        systemd.tell("READY=1");
        onReady.run();
        return watch(gateway, interfaces);
      } finally {
        systemd.tell("STOPPING=1");
        attachments.forEach(Attachment::close);
      }
    }
  }

  private void subscribe(Gateway gateway, Settings settings) {
    IntStream.range(0, attachments.size())
        .forEach(
            i ->
                attachments
                    .get(i)
                    .subscribe(settings, gateway.loops().protections().get(i).zones()));
  }

  private Optional<Throwable> watch(Gateway gateway, InterfaceKeeper interfaces) {
    int stillLooks = 0;
    for (long looks = 0; !stopping; looks++) {
      LockSupport.parkNanos(LOOK_NANOS);
      long nowNanos = System.nanoTime();
      stillLooks = look(gateway, interfaces, nowNanos) ? 0 : stillLooks + 1;
      Optional<Throwable> failure =
          stillLooks == HUNG_LOOKS
              ? Optional.of(new IllegalStateException("a loop has not run for 5 s"))
              : attachments.stream()
                  .flatMap(attachment -> attachment.loop().failure().stream())
                  .findFirst();
      if (failure.isPresent()) {
        gateway
            .alarms()
            .set(
                "protection loop",
                "it has died (" + failure.get() + "), and its GOOSE has stopped",
                "");
        gateway.look(nowNanos);
        return failure;
      }
      if (stillLooks == 0 && !interfaces.isStuck() && looks % LOOKS_A_FEEDING == 0) {
        systemd.tell("WATCHDOG=1");
      }
      try {
        reloadIfAsked(gateway);
      } catch (OutOfMemoryError full) {
        gateway
            .alarms()
            .set(
                Gateway.SETTINGS_ALARM,
                "the reload failed part of the way, since "
                    + MemoryNeed.exhausted()
                    + ". Restart the gateway",
                "");
      }
    }
    return Optional.empty();
  }

  /** Returns whether every loop has ticked. A record that finds no room must not end them. */
  private boolean look(Gateway gateway, InterfaceKeeper interfaces, long nowNanos) {
    try {
      inspectLinks(gateway.alarms(), interfaces, nowNanos);
      if (exhaustions > 0) {
        gateway.alarms().watch("memory", exhaustions, exhaustedText, nowNanos);
      }
      return gateway.look(nowNanos);
    } catch (OutOfMemoryError full) {
      exhaustions++;
      return gateway.loops().haveTicked();
    }
  }

  /** The files are read on another thread, since a large case or SCD takes seconds. */
  private void reloadIfAsked(Gateway gateway) {
    CompletableFuture<SettingsFile> read = reading;
    if (read == null && reloadAsked.getAndSet(false)) {
      busyLooks = 0;
      reading = CompletableFuture.supplyAsync(() -> withKeys(SettingsFile.load(settingsPath)));
    } else if (read != null && read.isDone() && (!gateway.isBusy() || ++busyLooks > BUSY_LOOKS)) {
      reading = null;
      try {
        gateway.reload(() -> result(read), settings -> subscribe(gateway, settings));
      } catch (RuntimeException e) {
        // The zones that are unchanged still protect, and would not if this ended the process.
        gateway
            .alarms()
            .set(
                Gateway.SETTINGS_ALARM,
                "the reload failed part of the way (" + e + "). Restart the gateway",
                "");
      }
    }
  }

  private static SettingsFile result(CompletableFuture<SettingsFile> read) {
    try {
      return read.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof BadInputException bad
          ? bad
          : new BadInputException("they could not be read: " + e.getCause());
    }
  }

  private void inspectLinks(Alarms alarms, InterfaceKeeper interfaces, long nowNanos) {
    for (int i = 0; i < 2; i++) {
      int lan = i;
      if (interfaces.isAway(lan)) {
        // Its own alarm has the right cure.
        continue;
      }
      alarms.set(
          lan == 0 ? "LAN A" : "LAN B",
          attachments.stream().anyMatch(attachment -> attachment.isFailing(lan))
              ? "no frames arrive, though they do on the other LAN. Check its cable and switch"
              : null,
          "good");
    }
    alarms.watch(
        "receive ring",
        kernelDrops(),
        "the kernel drops frames. Give the gateway a free core",
        nowNanos);
    alarms.watch(
        "protection loop",
        overruns(),
        "it ran late, and a trip would have been as late. Run 'tripline doctor'",
        nowNanos);
  }

  private long kernelDrops() {
    return attachments.stream().mapToLong(Attachment::kernelDrops).sum();
  }

  private long overruns() {
    return attachments.stream()
        .mapToLong(attachment -> attachment.loop().lateness().overruns())
        .sum();
  }

  private void register(Metrics metrics) {
    List<Lateness> loops =
        attachments.stream().map(attachment -> attachment.loop().lateness()).toList();
    metrics.addOne(
        "kernel_drops_total", "Frames lost before they could be read.", this::kernelDrops);
    metrics.addOne(
        "loop_overruns_total", "Ticks that were later than realtime.late.", this::overruns);
    metrics.add(
        "loop_latency_worst_seconds",
        "The latest tick so far.",
        sink -> sink.put("", loops.stream().mapToDouble(Lateness::worstSeconds).max().orElse(0)));
    metrics.addHistogram(
        "loop_latency_seconds",
        "How long after each millisecond a loop had dealt with all waiting frames.",
        sink -> {
          long count = 0;
          for (int bucket = 0; bucket < Lateness.BUCKETS; bucket++) {
            for (Lateness loop : loops) {
              count += loop.count(bucket);
            }
            sink.put(
                "_bucket"
                    + Metrics.label(
                        "le",
                        String.valueOf(Lateness.bucketEndSeconds(bucket))
                            .replace("Infinity", "+Inf")),
                count);
          }
          sink.put("_sum", loops.stream().mapToDouble(Lateness::sumSeconds).sum());
          sink.put("_count", count);
        });
  }

  private void stop() {
    stopping = true;
    try {
      ended.await(20, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
