package org.tripline.gateway.live;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.linux.LinkLoop;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.drill.Drill;
import org.tripline.gateway.drill.DrillSet;
import org.tripline.gateway.drill.Drills;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.LinkSettings;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.input.BadInputException;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.StreamSpec;
import org.tripline.testset.inject.LineLoops;
import org.tripline.testset.inject.MergingUnits;

/**
 * Runs faults through a private copy of the protection before the real one starts, so that the
 * first real trip meets loaded classes and compiled code: a drill for each cause that the settings
 * declare, and then rounds of faults on the settings' own zones. Its socket is bound to no
 * interface, so nothing that it sends can reach the wire.
 */
final class WarmUp {
  private static final List<String> FAULTS = List.of("AG", "BC", "CAG");
  private static final double STRETCH_SECONDS = 0.2;
  private static final double LINE_SECONDS = 8;
  static final double LINK_SECONDS = 2;
  private static final double OWN_FRAMES = 30_000;
  static final double PERIOD_SECONDS = 0.5;
  private static final double OFF_NOMINAL = 0.98;
  private static final double FAULT_AMPS = 30_000;
  private static final long TICK_NANOS = 1_000_000;
  private static final int SENDS = 20_000;
  private static final long REST_NANOS = 60_000_000;
  private static final long LIMIT_NANOS = 12_000_000_000L;

  private static final double UNCROWDED_SAMPLES_PER_SECOND = 80_000;
  private static final double MOST_CROWDING = 4;

  /** A round that keeps the compiler less busy than this is calm. */
  private static final long SETTLED_MILLIS = 150;

  private static final int CALM_ROUNDS = 2;

  private WarmUp() {}

  static void run(Settings settings) {
    double crowding = crowding(settings);
    long endNanos = System.nanoTime() + Math.round(crowding * LIMIT_NANOS);
    TripPathClasses.load();
    List<ZonePlan> own = representatives(settings.zones());
    Set<StreamSpec> streams =
        own.stream().flatMap(zone -> zone.streamSpecs().stream()).collect(Collectors.toSet());
    List<MergingUnits.Unit> crude =
        Playback.units(settings, stream -> faults(settings, stream)).stream()
            .filter(unit -> streams.contains(unit.stream()))
            .toList();
    double ownSeconds =
        Math.max(
            PERIOD_SECONDS,
            crowding * OWN_FRAMES / streams.stream().mapToInt(StreamSpec::samplesPerSecond).sum());
    // Those faults are crude. A simulated line shows the compiler what is usual.
    List<ZonePlan> lineZones = Rehearsal.line().zones();
    List<MergingUnits.Unit> usual = usualUnits();
    Set<Security> securities =
        settings.links().values().stream().map(LinkSettings::security).collect(Collectors.toSet());
    try (PacketSocket nowhere = PacketSocket.unbound();
        DryTrip dryTrip = new DryTrip(settings)) {
      // A loop loads classes that would undo compiled code.
      new LinkLoop(new LinkLoop.Manner(false, LIMIT_NANOS, () -> {}), nowNanos -> {}, nowhere)
          .stop();
      // Before the rounds, so that their time limit never leaves a cause out.
      for (Drill drill : Drills.neededBy(settings, Drills.Variant.WARM_UP)) {
        play(drill, nowhere);
      }
      // The compiler forgets what it was asked for once that code rests, so it takes rounds.
      int calm = 0;
      do {
        long before = compilerMillis();
        play(own, crude, ownSeconds, nowhere, () -> false);
        if (own.stream().anyMatch(zone -> zone.locatesOverKm().isPresent())) {
          play(lineZones, usual, LINE_SECONDS, nowhere, () -> isOver(endNanos));
        }
        if (!securities.isEmpty() && !playLinks(securities, usual, nowhere)) {
          securities = Set.of();
        }
        // Faults alone send too seldom for the compiler to give that code its best.
        for (int i = 0; i < SENDS; i++) {
          dryTrip.send(System.nanoTime());
        }
        awaitRest(endNanos);
        calm = compilerMillis() - before < SETTLED_MILLIS ? calm + 1 : 0;
      } while (calm < CALM_ROUNDS && !isOver(endNanos));
    }
  }

  /**
   * Code that is not yet fully compiled is several times slower. With many streams it would take
   * the whole processor, and leave the compiler none to finish on. So they get a longer warm-up.
   */
  private static double crowding(Settings settings) {
    double perLoop =
        settings.streamSpecs().stream().mapToDouble(StreamSpec::samplesPerSecond).sum()
            / settings.realtime().loops();
    return Math.max(1, Math.min(MOST_CROWDING, perLoop / UNCROWDED_SAMPLES_PER_SECOND));
  }

  /** The rehearsal's two ends, with load and each fault in turn. */
  static List<MergingUnits.Unit> usualUnits() {
    LineLoops loops = new LineLoops(Rehearsal.SYSTEM, 1, STRETCH_SECONDS, FAULTS);
    return Playback.units(
        Rehearsal.line(),
        end -> loops.end(end.equals("M") ? 0 : 1, turn -> (int) (turn % (FAULTS.size() + 1))));
  }

  /** The same ends with a fault that no breaker clears, which ends in a direct intertrip. */
  static List<MergingUnits.Unit> stuckUnits() {
    Settings line = Rehearsal.line();
    return Playback.units(line, end -> faults(line, end));
  }

  /** Returns whether it could. A cold link is slower at first, which is no reason not to start. */
  private static boolean playLinks(
      Set<Security> securities, List<MergingUnits.Unit> units, PacketSocket nowhere) {
    try (LinkWarmUp links = new LinkWarmUp();
        PacketSocket farNowhere = PacketSocket.unbound()) {
      List<LinkWarmUp.Bus> buses =
          Stream.of(nowhere, farNowhere)
              .map(socket -> new LinkWarmUp.Bus(socket, socket::rehearse))
              .toList();
      for (Security security : securities) {
        links.play(security, stuckUnits(), PERIOD_SECONDS, buses, new NoticeQueue());
        links.play(security, units, LINK_SECONDS, buses, new NoticeQueue());
      }
      return true;
    } catch (BadInputException e) {
      LoggerFactory.getLogger(WarmUp.class)
          .warn(
              "the links are not warmed up, so a first trip may be slow. Bring up the loopback interface: {}",
              e.getMessage());
      return false;
    }
  }

  /** Zones with the same functions and rates run the same code, so one of each will do. */
  static List<ZonePlan> representatives(List<ZonePlan> zones) {
    Set<List<?>> kinds = new HashSet<>();
    return zones.stream()
        .filter(
            zone ->
                kinds.add(
                    List.of(
                        zone.byGroup().stream().map(ZonePlan::scheme).distinct().count() > 1,
                        zone.declarations().stream()
                            .map(function -> List.of(function.name(), function.causes()))
                            .collect(Collectors.toSet()),
                        zone.streamSpecs().stream()
                            .map(StreamSpec::samplesPerSecond)
                            .distinct()
                            .toList())))
        .toList();
  }

  private static void play(Drill drill, PacketSocket nowhere) {
    DrillSet set = new DrillSet(List.of(drill), Drills.Variant.WARM_UP, 0);
    Settings own = set.settings();
    Protection protection =
        new Protection(
            own.zones(), own.operation(), nowhere, new WallClock(), new NoticeQueue(), true);
    set.play(nowhere::rehearse, protection::poll);
  }

  private static void play(
      List<ZonePlan> zones,
      List<MergingUnits.Unit> streams,
      double seconds,
      PacketSocket nowhere,
      BooleanSupplier stop) {
    NoticeQueue notices = new NoticeQueue();
    Protection protection =
        new Protection(
            zones, new Operation(Mode.ON, false), nowhere, new WallClock(), notices, false);
    for (Zone zone : protection.zones()) {
      zone.plan()
          .design()
          .usualInputs()
          .forEach((input, on) -> zone.assumeInput(input, on ? Input.ON : Input.OFF));
    }
    InProcessBus bus = new InProcessBus();
    bus.attach().receiveWith(nowhere::rehearse);
    Link input = bus.attach();
    MergingUnits units = new MergingUnits(streams, false);
    for (long tickNanos = 0;
        tickNanos < seconds * 1e9 && !stop.getAsBoolean();
        tickNanos += TICK_NANOS) {
      bus.setTime(tickNanos);
      while (units.nextSeconds() * 1e9 <= tickNanos) {
        units.sendNext(input);
      }
      protection.poll(tickNanos);
    }
  }

  private static long compilerMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }

  /** The compiler's time counts only what it has finished, so this asks the process's own. */
  private static void awaitRest(long endNanos) {
    Duration used;
    do {
      used = processTime();
      LockSupport.parkNanos(REST_NANOS);
    } while (processTime().minus(used).toNanos() > REST_NANOS / 3 && !isOver(endNanos));
  }

  private static boolean isOver(long endNanos) {
    return System.nanoTime() - endNanos >= 0;
  }

  private static Duration processTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /**
   * Each period holds a fault that outlasts breaker failure, on each set of phases in turn. The
   * voltages of those phases collapse, and the frequency is off nominal.
   */
  private static MergingUnits.Waveform faults(Settings settings, String name) {
    StreamSettings stream = settings.stream(name);
    int[] currents = stream.channelsOfKind(true).stream().mapToInt(stream::indexOf).toArray();
    int[] voltages = stream.channelsOfKind(false).stream().mapToInt(stream::indexOf).toArray();
    double hertz = OFF_NOMINAL * settings.nominalHertz();
    double peakVolts = Math.sqrt(2.0 / 3) * voltsForFunctions(settings, name);
    return (seconds, values) -> {
      int poles = 1 + (int) (seconds / PERIOD_SECONDS) % Poles.ALL;
      boolean faulted = seconds % PERIOD_SECONDS > 0.1 && seconds % PERIOD_SECONDS < 0.3;
      for (int i = 0; i < currents.length; i++) {
        boolean flows = faulted && (poles & Poles.of(i % 3)) != 0;
        values[currents[i]] =
            flows ? FAULT_AMPS * Math.sin(2 * Math.PI * (hertz * seconds - i / 3.0)) : 0;
      }
      for (int i = 0; i < voltages.length; i++) {
        boolean collapsed = faulted && (poles & Poles.of(i % 3)) != 0;
        values[voltages[i]] =
            collapsed ? 0 : peakVolts * Math.sin(2 * Math.PI * (hertz * seconds - i / 3.0));
      }
    };
  }

  /** The rating of a stream's voltages if a one-ended function reads them; else 0. */
  private static double voltsForFunctions(Settings settings, String stream) {
    for (ZonePlan zone : settings.zones()) {
      for (Declaration function :
          zone.streams().containsKey(stream) ? zone.declarations() : List.<Declaration>of()) {
        if (function.voltagesAt().contains(function.terminal())) {
          Terminal terminal = zone.terminals().get(function.terminal());
          if (terminal.voltageStream().equals(stream)) {
            return Objects.requireNonNullElse(terminal.ratedVolts(), 0.0);
          }
        }
      }
    }
    return 0;
  }
}
