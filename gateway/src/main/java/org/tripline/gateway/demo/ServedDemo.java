package org.tripline.gateway.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tripline.ethernet.linux.KernelClock;
import org.tripline.gateway.engine.PcClock;
import org.tripline.gateway.live.Rig;
import org.tripline.input.BadInputException;
import org.tripline.testset.transients.Fault;

/** A simulated station that keeps to the time of day, with its servers up on loopback. */
public final class ServedDemo {
  private static final String SETTINGS = "demo.yaml";
  private static final int EPISODE_SECONDS = 30;
  private static final long STOPPING_SECONDS = 10;

  /** TCP ports on 127.0.0.1. */
  public record Ports(int web, int mms, int iec104) {}

  private ServedDemo() {}

  /** Runs for that long, which may be for ever, or until the process is told to stop. */
  public static void run(Ports ports, double seconds, Consumer<String> lines) {
    serve(
        SETTINGS,
        "A simulated 138 kV station, with a fault every " + EPISODE_SECONDS + " s.",
        (rig, stop) -> playFaults(rig, stop, lines),
        ports,
        seconds,
        lines);
  }

  /** The same for the station of examples/substation.yaml. */
  public static void runSubstation(Ports ports, double seconds, Consumer<String> lines) {
    serve(
        StationYard.SETTINGS,
        "A simulated 220/20 kV station, with an event about every 20 s.",
        (rig, stop) -> new SubstationDemo(rig, lines, stop).serve(),
        ports,
        seconds,
        lines);
  }

  private static void playFaults(Rig rig, BooleanSupplier stop, Consumer<String> lines) {
    Plant plant = new Plant(rig);
    while (!stop.getAsBoolean()) {
      Fault fault = plant.nextFault();
      lines.accept("next: " + describe(fault));
      plant.play(fault, EPISODE_SECONDS, stop);
    }
  }

  private static void serve(
      String example,
      String title,
      BiConsumer<Rig, BooleanSupplier> plant,
      Ports ports,
      double seconds,
      Consumer<String> lines) {
    AtomicBoolean told = new AtomicBoolean();
    CountDownLatch tidied = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  told.set(true);
                  try {
                    tidied.await(STOPPING_SECONDS, TimeUnit.SECONDS);
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                },
                "stop"));
    try (PcClock ignored = PcClock.follow(KernelClock::read);
        ExampleFiles files = files();
        Rig rig = new Rig(files.settings(example, servers(ports)), files.resolve("data"))) {
      rig.gateway()
          .alarms()
          .standing()
          .forEach(
              (source, text) -> {
                if (source.endsWith(" port")) {
                  throw new BadInputException(
                      source
                          + ": "
                          + text.replaceFirst("\\)\\. .*", ")")
                          + ". Stop what holds it, or choose another port: see 'tripline demo --help'.");
                }
              });
      lines.accept(title + " Ctrl-C stops it.");
      lines.accept("  page     http://127.0.0.1:" + ports.web() + "/");
      lines.accept("  MMS      127.0.0.1:" + ports.mms());
      lines.accept("  IEC 104  127.0.0.1:" + ports.iec104() + ", common address 1");
      rig.pace();
      Instant start = rig.now();
      BooleanSupplier stop =
          () -> told.get() || Duration.between(start, rig.now()).toMillis() >= seconds * 1e3;
      plant.accept(rig, stop);
    } finally {
      tidied.countDown();
    }
  }

  static ExampleFiles files() {
    return new ExampleFiles("ieee14.m", "ieee14-sequence.m");
  }

  static Rig rig(ExampleFiles files, String servers) {
    return new Rig(files.settings(SETTINGS, servers), files.resolve("data"));
  }

  private static String servers(Ports ports) {
    return String.format(
        Locale.ROOT,
        "web: {port: %d}\nmms: {port: %d, controls: direct}\niec104: {port: %d, controls: direct}\n",
        ports.web(),
        ports.mms(),
        ports.iec104());
  }

  private static String describe(Fault fault) {
    return fault.type()
        + " fault of "
        + Math.round(fault.ohms())
        + " ohm "
        + (fault.internal()
            ? "at " + Math.round(100 * fault.place()) + " % from M"
            : "on the bus behind "
                + (fault.place() < 0 ? "M" : "N")
                + ", which must not trip the line");
  }
}
