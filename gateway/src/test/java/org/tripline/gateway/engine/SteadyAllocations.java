package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.control.BreakerCommand;
import org.tripline.gateway.function.control.ControlStage;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.user.Truth;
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
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;

/** The cases of {@link AllocationTest} in which nothing trips. */
final class SteadyAllocations {
  private SteadyAllocations() {}

  static void lineWithReactors(Meter meter) {
    SteadyFrames steady = new SteadyFrames(LineSystem.Preset.UHV600R);
    play(meter, steady);
    assertThat(steady.protection.zones().get(0).condition()).isEqualTo(Condition.WELL);
  }

  static void restrikingEarthFaultThatOnlyAlarms(Meter meter) {
    CoilScenario scenario = new CoilScenario();
    scenario.faults.add(EarthFault.lasting("CD", 0, 3, 0.3).restriking(0.01));
    Settings settings =
        Settings.parse(
            Path.of("coil.yaml"), Examples.text("coil.yaml").replace("trip: true", "trip: false"));
    Playback.Source source =
        new Playback.Source(Path.of("arc"), new CoilFeeder(scenario).record("feeder", 1.1), 0);
    play(
        meter,
        new SteadyFrames(settings, new Playback(settings, List.of(source)).mergingUnits(false)));
  }

  static void sharedFeeder(Meter meter) {
    FeederSimulator.Case healthy =
        new FeederSimulator.Case(
            Fault.lasting("AG", 0, 1, 99), "grid", FeederSimulator.Generation.INVERTER, 1, 50, 0);
    play(meter, new SteadyFrames("feeder-west", new FeederSimulator(healthy).record(1.1)));
  }

  private static void threeEnds(Meter meter, String leg) {
    Settings settings =
        Settings.parse(
            Path.of("tee.yaml"),
            Examples.text("tee220.yaml").replace("length: 25 km", "length: 25 km, " + leg));
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(2).openSeconds = 0;
    Playback.Source load =
        new Playback.Source(Path.of("load"), new TeeSimulator(scenario).record(1.1), 0);
    play(
        meter,
        new SteadyFrames(settings, new Playback(settings, List.of(load)).mergingUnits(false)));
  }

  static void busbar(Meter meter) {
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
    play(meter, steady);
    assertThat(steady.protection.zones())
        .filteredOn(zone -> zone.plan().name().equals("Bus220"))
        .singleElement()
        .matches(Zone::armed);
  }

  static void userLogic(Meter meter) {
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
    measure(meter, steady);
    assertThat(steady.events).contains(new Event.Rule("held", Truth.ON));
  }

  static void commandToABreaker(Meter meter) {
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
    BreakerCommand open = new BreakerCommand(false, false, false, Long.MAX_VALUE);
    long bytes = 0;
    for (int i = 0; i < steady.frames.length / 2; i++) {
      if (i % 80 == 8) {
        position.publish(open.wasSent() ? 0 : 1, true, 0, true, 0);
      } else if (i == 100) {
        stage.offer(open);
      }
      long before = Meter.allocated();
      steady.step();
      bytes += Meter.allocated() - before;
    }
    assertThat(open.end()).isEqualTo(Hindrance.NONE);
    meter.add(bytes);
  }

  static void switchingTheSettingGroup(Meter meter) {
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
    for (int second = 0; second < 2; second++) {
      long before = Meter.allocated();
      for (int i = 0; i < steady.frames.length; i++) {
        steady.protection.request(groups[i / 100 % 2]);
        steady.step();
      }
      meter.add(Meter.allocated() - before);
    }
    assertThat(steady.protection.zones().get(0).group()).isEqualTo(1);
  }

  static void threeEndsWithADisconnector(Meter meter) {
    threeEnds(meter, "disconnector: {gocb_ref: q9}");
  }

  static void threeEndsWithOneIsolated(Meter meter) {
    threeEnds(meter, "isolated: true");
  }

  private static void play(Meter meter, SteadyFrames steady) {
    measure(meter, steady);
    assertThat(steady.events).isEmpty();
  }

  /** Two seconds, so that the sample counter wraps. */
  private static void measure(Meter meter, SteadyFrames steady) {
    long before = Meter.allocated();
    for (int i = 0; i < 2 * steady.frames.length; i++) {
      steady.step();
    }
    meter.add(Meter.allocated() - before);
  }
}
