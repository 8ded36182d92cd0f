package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.linux.LinkLoop;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.control.BreakerCommand;
import org.tripline.gateway.function.control.ControlStage;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.link.Refusal;
import org.tripline.gateway.live.RecloseCycle;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.user.Truth;
import org.tripline.sv.SvCounter;
import org.tripline.testing.Namespace;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.inject.StationUnits;
import org.tripline.testset.transients.BusbarScenario;
import org.tripline.testset.transients.BusbarSimulator;
import org.tripline.testset.transients.CoilFeeder;
import org.tripline.testset.transients.CoilScenario;
import org.tripline.testset.transients.EarthFault;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.Substation;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;

/** Public, with a main method, because the live half runs as a process in a namespace. */
public class AllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Test
  void steadySecondAllocatesNothing() {
    SteadyFrames steady = new SteadyFrames(LineSystem.Preset.UHV600R);
    assertAllocatesNothing(steady);
    assertThat(steady.protection.zones().get(0).condition()).isEqualTo(Condition.WELL);
  }

  @Test
  void anEarthFaultOnAResonantFeederAllocatesNothing() {
    CoilScenario scenario = new CoilScenario();
    scenario.faults.add(EarthFault.lasting("CD", 0, 3, 0.3).restriking(0.01));
    Settings settings =
        Settings.parse(
            Path.of("coil.yaml"), Examples.text("coil.yaml").replace("trip: true", "trip: false"));
    Playback.Source source =
        new Playback.Source(Path.of("arc"), new CoilFeeder(scenario).record("feeder", 1.1), 0);
    assertAllocatesNothing(
        new SteadyFrames(settings, new Playback(settings, List.of(source)).mergingUnits(false)));
  }

  @Test
  void steadySecondOfASharedFeederAllocatesNothing() {
    FeederSimulator.Case healthy =
        new FeederSimulator.Case(
            Fault.lasting("AG", 0, 1, 99), "grid", FeederSimulator.Generation.INVERTER, 1, 50, 0);
    assertAllocatesNothing(
        new SteadyFrames("feeder-west", new FeederSimulator(healthy).record(1.1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"disconnector: {gocb_ref: q9}", "isolated: true"})
  void steadySecondOfThreeEndsAllocatesNothing(String leg) {
    Settings settings =
        Settings.parse(
            Path.of("tee.yaml"),
            Examples.text("tee220.yaml").replace("length: 25 km", "length: 25 km, " + leg));
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(2).openSeconds = 0;
    Playback.Source load =
        new Playback.Source(Path.of("load"), new TeeSimulator(scenario).record(1.1), 0);
    assertAllocatesNothing(
        new SteadyFrames(settings, new Playback(settings, List.of(load)).mergingUnits(false)));
  }

  /** With its positions and disconnectors heard, so that every zone is at work. */
  @Test
  void wholeStationAllocatesNothing() {
    Settings settings = Examples.settings("substation");
    Substation plant = new Substation();
    Protection protection =
        new Protection(settings, new InProcessBus().attach(), () -> 0, notice -> {});
    LongSupplier clock = () -> Math.round(1e9 * plant.seconds());
    long[] bytes = {0};
    InProcessBus bus = new InProcessBus();
    bus.attach()
        .receiveWith(
            (frame, length, now) -> {
              long before = THREADS.getCurrentThreadAllocatedBytes();
              protection.onFrame(frame, length, clock.getAsLong());
              bytes[0] += THREADS.getCurrentThreadAllocatedBytes() - before;
            });
    Link devices = bus.attach();
    StationUnits station = new StationUnits(plant, List.of(), devices, clock, clock);
    MergingUnits units = new MergingUnits(Playback.units(settings, station::waveform), false);
    long least = Long.MAX_VALUE;
    for (int second = 0; second < 6 && least > 0; second++) {
      bytes[0] = 0;
      for (int tick = 0; tick < 1000; tick++) {
        for (int sample = 0; sample < 4; sample++) {
          units.sendNext(devices);
        }
        long before = THREADS.getCurrentThreadAllocatedBytes();
        protection.poll(clock.getAsLong());
        bytes[0] += THREADS.getCurrentThreadAllocatedBytes() - before;
      }
      least = Math.min(least, bytes[0]);
    }
    assertThat(least).isZero();
    assertThat(protection.zones())
        .filteredOn(zone -> !zone.plan().isSystem())
        .extracting(Zone::condition)
        .containsOnly(Condition.WELL);
  }

  @Test
  void steadySecondOfABusbarAllocatesNothing() {
    Settings settings =
        Settings.parse(
            Path.of("bus.yaml"),
            Examples.text("bus220.yaml")
                .replace("voltage: 220 kV", "voltages: []")
                .replace(
                    "bays: {L1: {}, L2: {}",
                    "sections: [I]\n    bays: {L1: {}, L2: {disconnectors: {I: {gocb_ref: q1}}}"));
    BusbarScenario scenario = new BusbarScenario();
    for (String name : List.of("L1", "L2", "L3", "T1", "T2")) {
      BusbarScenario.Bay bay = new BusbarScenario.Bay(name, 1200);
      bay.emfPerUnit = scenario.bays.isEmpty() ? 1 : 0;
      bay.amps = scenario.bays.isEmpty() ? 10e3 : 200;
      bay.joinSeconds[0] = BusbarScenario.ALWAYS;
      scenario.bays.add(bay);
    }
    Playback.Source load =
        new Playback.Source(Path.of("load"), new BusbarSimulator(scenario).record("bus", 1.1), 0);
    SteadyFrames steady =
        new SteadyFrames(settings, new Playback(settings, List.of(load)).mergingUnits(false));
    assertAllocatesNothing(steady);
    assertThat(steady.protection.zones())
        .filteredOn(zone -> zone.plan().name().equals("Bus220"))
        .singleElement()
        .matches(Zone::armed);
  }

  @Test
  void userLogicAllocatesNothing() {
    Settings settings =
        Settings.parse(
            Path.of("line.yaml"),
            Examples.text("ehv200.yaml")
                    .replace(
                        "M: {ct: 2000 A}",
                        "M: {ct: 2000 A, position: {gocb_ref: p, wait: 0 s}, overcurrent: {pickup: 9 kA, block: held}}")
                + """
                logic:
                  inputs: {key: {gocb_ref: k, wait: 0 s}}
                  rules:
                    held: {when: key or not known(M.closed), dropoff: 1 s, publish: {}}
                    lockout: {when: MN.armed and MN.87lt, delay: 9 ms, reset: key, trips: N}
                """);
    Playback.Source load =
        new Playback.Source(
            Path.of("load"),
            new LineSimulator(new Scenario(LineSystem.Preset.EHV200.system())).record(1.1),
            0);
    SteadyFrames steady =
        new SteadyFrames(settings, new Playback(settings, List.of(load)).mergingUnits(false));
    for (int i = 0; i < steady.frames.length; i++) {
      steady.step();
    }
    assertThat(steady.events).extracting(Notice::event).contains(new Event.Rule("held", Truth.ON));
    steady.events.clear();
    assertAllocatesNothing(steady);
  }

  @Test
  void aCommandToABreakerAllocatesNothing() {
    String control = "{ct: 2000 A, position: {gocb_ref: p}, control: {check: {dead_line: true}}}";
    Settings settings =
        Settings.parse(
            Path.of("line.yaml"), Examples.text("ehv200.yaml").replace("{ct: 2000 A}", control));
    Playback.Source load =
        new Playback.Source(
            Path.of("load"),
            new LineSimulator(new Scenario(LineSystem.Preset.EHV200.system())).record(1.1),
            0);
    SteadyFrames steady =
        new SteadyFrames(settings, new Playback(settings, List.of(load)).mergingUnits(false));
    ControlStage stage =
        steady.protection.zones().get(0).functions().stream()
            .map(Zone.Running::stage)
            .filter(ControlStage.class::isInstance)
            .map(ControlStage.class::cast)
            .findFirst()
            .orElseThrow();
    InProcessBus bus = new InProcessBus();
    bus.attach()
        .receiveWith(
            (frame, length, now) -> steady.protection.onFrame(frame, length, stage.tickNanos()));
    GoosePublisher position =
        new GoosePublisher(
            new ControlBlock(
                "p", "p", "p", 1, new Destination(new MacAddress(1), 1, 0, 4), 1, 0, 1_000_000_000),
            bus.attach());
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 8 && least > 0; run++) {
      BreakerCommand open = new BreakerCommand(false, false, false, Long.MAX_VALUE);
      long bytes = 0;
      for (int i = 0; i < steady.frames.length / 2; i++) {
        if (i % 80 == 8) {
          position.publish(open.wasSent() ? 0 : 1, true, 0, true, 0);
        } else if (i == 100) {
          stage.offer(open);
        }
        long before = THREADS.getCurrentThreadAllocatedBytes();
        steady.step();
        bytes += THREADS.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(open.end()).isEqualTo(Hindrance.NONE);
      least = Math.min(least, bytes);
    }
    assertThat(least).isZero();
  }

  /** With every function on, a reload under way, and a pole that fails to open. */
  @Test
  void faultAllocatesNothingUntilItsReport() {
    String functions =
        "{ct: 2000 A, overcurrent: {instantaneous: 50 kA, pickup: 3 kA}, undervoltage: {pickup: 80 %, delay: 1 s, phases: any},"
            + " overvoltage: {pickup: 120 %, delay: 1 s}, residual_overvoltage: {pickup: 10 %, delay: 1 s}, underfrequency: {pickup: 49 Hz, delay: 1 s},"
            + " frequency_rate: {pickup: 1 Hz/s, delay: 1 s}, negative_sequence: {pickup: 200 A, time_multiplier: 1}}";
    String text = Examples.text("ehv200.yaml").replace("{ct: 2000 A}", functions);
    Settings settings = Settings.parse(Path.of("line.yaml"), text);
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(Fault.lasting("BG", 0.3, 1, 0.5));
    Playback playback =
        new Playback(
            settings,
            List.of(
                new Playback.Source(Path.of("fault"), new LineSimulator(scenario).record(1.1), 0)));
    byte[][] frames = new SteadyFrames(settings, playback.mergingUnits(false)).frames;
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 6; run++) {
      List<Event> events = new ArrayList<>(100);
      Protection protection =
          new Protection(
              settings.zones(),
              settings.operation(),
              new InProcessBus().attach(),
              () -> 0,
              (event, stamp, mode) -> events.add(event),
              true);
      Protection.Lineup next =
          protection.prepare(
              Settings.parse(Path.of("line.yaml"), text.replace("200 km", "201 km")).zones());
      long bytes = 0;
      for (int i = 0; i < frames.length; i++) {
        int told = events.size();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        protection.onFrame(frames[i], frames[i].length, i * 125_000L);
        if (i == frames.length / 8) {
          protection.request(next);
        } else if (i % 8 == 0) {
          protection.poll(i * 125_000L);
        }
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        bytes += events.size() > told && events.get(told) instanceof Event.Fault ? 0 : allocated;
      }
      assertThat(events)
          .extracting(event -> event.getClass().getSimpleName())
          .containsExactly(
              "Trip", "Trip", "Fault", "Trip", "BreakerFailure", "Trip", "BreakerFailure");
      assertThat(protection.isHandingOver()).isFalse();
      least = Math.min(least, bytes);
    }
    assertThat(least).isZero();
  }

  /** Both ends run every directional stage and aid each other, through a reload and a fault. */
  @ParameterizedTest
  @ValueSource(strings = {"permissive_overreach, weak_infeed: trip", "blocking"})
  void aidedTripAllocatesNothing(String scheme) {
    String functions =
        "{ct: 2000 A, distance: {}, directional_overcurrent: {pickup: 1500 A, delay: 1 s},"
            + " directional_earth: {pickup: 200 A, curve: very_inverse, time_multiplier: 9},"
            + " directional_negative: {pickup: 100 A, delay: 1 s},"
            + " teleprotection: {elements: [21, 67N, 67Q], scheme: "
            + scheme
            + "}}";
    String text =
        Examples.text("ehv200.yaml")
            .replace("{ct: 2000 A}", functions)
            .replace("    ends:", "    elements: [87LP]\n    pickup: 100 kA\n    ends:");
    Settings settings = Settings.parse(Path.of("line.yaml"), text);
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(Fault.lasting("BCG", 0.97, 1, 0.85));
    Playback.Source fault =
        new Playback.Source(Path.of("fault"), new LineSimulator(scenario).record(1.1), 0);
    byte[][] frames =
        new SteadyFrames(settings, new Playback(settings, List.of(fault)).mergingUnits(false))
            .frames;
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 6 && least > 0; run++) {
      List<Event> events = new ArrayList<>(100);
      Protection protection =
          new Protection(
              settings.zones(),
              settings.operation(),
              new InProcessBus().attach(),
              () -> 0,
              (event, stamp, mode) -> events.add(event),
              true);
      Protection.Lineup next =
          protection.prepare(
              Settings.parse(Path.of("line.yaml"), text.replace("200 km", "201 km")).zones());
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < frames.length; i++) {
        protection.onFrame(frames[i], frames[i].length, i * 125_000L);
        if (i == frames.length / 8) {
          protection.request(next);
        } else if (i % 8 == 0) {
          protection.poll(i * 125_000L);
        }
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
      assertThat(events)
          .anyMatch(event -> event instanceof Event.Trip trip && trip.cause().code().equals("85"));
      assertThat(protection.isHandingOver()).isFalse();
    }
    assertThat(least).isZero();
  }

  /** With the arc check, the synchronism check, a close at each end, and their reclaim times. */
  @Test
  void recloseAllocatesNothing() {
    String text =
        Examples.text("line-terminal.yaml")
            .replace(
                "role: follower",
                "role: follower, three_pole_dead_times: 1 s, bus_voltage: {channel: VN}");
    Settings settings = Settings.parse(Path.of("line.yaml"), text);
    byte[][] frames =
        RecloseCycle.frames(settings, Double.POSITIVE_INFINITY).toArray(byte[][]::new);

    long least = Long.MAX_VALUE;
    for (int run = 0; run < 6 && least > 0; run++) {
      List<Event> events = new ArrayList<>(100);
      Protection protection =
          new Protection(
              settings.zones(),
              settings.operation(),
              new InProcessBus().attach(),
              () -> 0,
              (event, stamp, mode) -> events.add(event),
              true);
      long bytes = 0;
      for (int i = 0; i < frames.length; i++) {
        int told = events.size();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        protection.onFrame(frames[i], frames[i].length, i * 125_000L);
        if (i % 8 == 0) {
          protection.poll(i * 125_000L);
        }
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        bytes += events.size() > told && events.get(told) instanceof Event.Fault ? 0 : allocated;
      }
      assertThat(events)
          .contains(
              new Event.Close("M", 2, 1), new Event.CloseEnded("M"), new Event.Close("N", 2, 1));
      least = Math.min(least, bytes);
    }
    assertThat(least).isZero();
  }

  /** Under HMAC, through bad datagrams, a restart of the far gateway, a lost path and a fault. */
  @Test
  void linkedLineAllocatesNothingUntilItsReport() {
    Settings line = Examples.settings("ehv200");
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(Fault.lasting("BG", 0.3, 1, 0.85));
    Playback.Source fault =
        new Playback.Source(Path.of("fault"), new LineSimulator(scenario).record(1.1), 0);
    byte[][] frames =
        new SteadyFrames(line, new Playback(line, List.of(fault)).mergingUnits(false)).frames;
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 6 && least > 0; run++) {
      try (LinkedPair pair = new LinkedPair(frames)) {
        pair.runTo(200);
        pair.sendBadDatagrams();
        pair.runTo(300);
        pair.restartFar();
        pair.runTo(650);
        pair.firstPathCut = true;
        pair.runTo(950);
        least = Math.min(least, pair.bytes);

        LinkWatch watch = new LinkWatch(pair.near.link);
        watch.look(new Alarms(alarm -> {}), 0);
        LinkWatch.LinkState link = watch.states().get(0);
        assertThat(link.refused())
            .containsEntry(Refusal.MALFORMED, 1L)
            .containsEntry(Refusal.UNSIGNED, 1L)
            .containsEntry(Refusal.UNKNOWN_KEY, 1L)
            .containsEntry(Refusal.BAD_MAC, 1L)
            .doesNotContainEntry(Refusal.REPLAYED, 0L);
        assertThat(link.gateways().get(0).paths())
            .extracting(LinkWatch.PathState::alive)
            .containsExactly(false, true);
        assertThat(pair.near.protection.zones().get(0).blocks()).isEqualTo(1);
        assertThat(pair.events)
            .anyMatch(
                event -> event instanceof Event.Trip trip && trip.cause().code().equals("87LT"));
      }
    }
    assertThat(least).isZero();
  }

  private static void assertAllocatesNothing(SteadyFrames steady) {
    long least = Long.MAX_VALUE;
    // The first seconds load classes, and the compiler may allocate on the thread's behalf.
    for (int second = 0; second < 6; second++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < steady.frames.length; i++) {
        steady.step();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
    assertThat(steady.events).isEmpty();
  }

  @Test
  void steadySecondAllocatesNothingOnTheLiveLoop() {
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");

      assertThat(namespace.run(Cli.javaWords(AllocationTest.class)).strip())
          .isEqualTo("0 bytes, 48000 frames, tagged true");
    }
  }

  public static void main(String[] args) {
    byte[][] frames = new SteadyFrames(LineSystem.Preset.EHV200).frames;
    try (PacketSocket gateway = new PacketSocket("gw");
        PacketSocket sender = new PacketSocket("mu")) {
      Protection protection =
          new Protection(Examples.settings("ehv200"), gateway, () -> 0, event -> {});
      AtomicBoolean tagged = new AtomicBoolean(true);
      gateway.receiveWith(
          (frame, length, nowNanos) -> {
            tagged.compareAndSet(true, Arrays.equals(frame, 12, 18, frames[0], 12, 18));
            protection.onFrame(frame, length, nowNanos);
          });
      long least = Long.MAX_VALUE;
      LinkLoop loop =
          new LinkLoop(new LinkLoop.Manner(false, 1, () -> {}), protection::poll, gateway);
      try {
        long thread =
            Arrays.stream(THREADS.dumpAllThreads(false, false))
                .filter(info -> info.getThreadName().startsWith(LinkLoop.THREAD_NAME))
                .findFirst()
                .orElseThrow()
                .getThreadId();
        long start = System.nanoTime();
        for (int second = 0; second < 6; second++) {
          long before = THREADS.getThreadAllocatedBytes(thread);
          for (int i = 0; i < frames.length; i++) {
            LockSupport.parkNanos(
                start + second * 1_000_000_000L + i * 125_000L - System.nanoTime());
            sender.send(frames[i], frames[i].length);
          }
          least = Math.min(least, THREADS.getThreadAllocatedBytes(thread) - before);
        }
      } finally {
        loop.stop();
      }
      gateway.drain(System.nanoTime());
      System.out.println(
          least
              + " bytes, "
              + protection.subscriber().count(SvCounter.FRAMES)
              + " frames, tagged "
              + tagged);
    }
  }

  @Test
  void switchingTheSettingGroupAllocatesNothing() {
    String end =
        "{distance: {zone1: {reach: 60 %}}, overcurrent: {pickup: 100 A}, reclose: {reclaim: 9 s}}";
    Settings settings =
        Settings.parse(
            Path.of("line.yaml"),
            Examples.text("ehv200.yaml")
                    .replace(
                        "M: {ct: 2000 A}", "M: {ct: 2000 A, distance: {}, reclose: {role: leader}}")
                + "setting_groups: {groups: {other: {lines: {MN: {slope: 50 %, ends: {M: "
                + end
                + "}}}}}}");
    Playback.Source load =
        new Playback.Source(
            Path.of("load"),
            new LineSimulator(new Scenario(LineSystem.Preset.EHV200.system())).record(1.1),
            0);
    SteadyFrames steady =
        new SteadyFrames(settings, new Playback(settings, List.of(load)).mergingUnits(false));
    Operation[] groups = {settings.operation(), settings.operation().withGroup("other")};
    long least = Long.MAX_VALUE;
    for (int second = 0; second < 4; second++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < steady.frames.length; i++) {
        steady.protection.request(groups[i / 100 % 2]);
        steady.step();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
    assertThat(steady.protection.zones().get(0).group()).isEqualTo(1);
  }
}
