package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.gateway.drill.Drill;
import org.tripline.gateway.drill.DrillSet;
import org.tripline.gateway.drill.Drills;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.link.Refusal;
import org.tripline.gateway.live.RecloseCycle;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.inject.StationUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.Substation;

/** The cases of {@link AllocationTest} that end in a trip or a close. */
final class FaultAllocations {
  private FaultAllocations() {}

  /** With every function on, a reload under way, and a pole that fails to open. */
  static void lineFaultDuringAReload(Meter meter) {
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
      long before = Meter.allocated();
      protection.onFrame(frames[i], frames[i].length, i * 125_000L);
      if (i == frames.length / 8) {
        protection.request(next);
      } else if (i % 8 == 0) {
        protection.poll(i * 125_000L);
      }
      long allocated = Meter.allocated() - before;
      bytes += events.size() > told && events.get(told) instanceof Event.Fault ? 0 : allocated;
    }
    assertThat(events)
        .extracting(event -> event.getClass().getSimpleName())
        .containsExactly(
            "Trip", "Trip", "Fault", "Trip", "BreakerFailure", "Trip", "BreakerFailure");
    assertThat(protection.isHandingOver()).isFalse();
    meter.add(bytes);
  }

  /** Both ends run every directional stage and aid each other, through a reload and a fault. */
  private static void aided(Meter meter, String scheme) {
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
    long before = Meter.allocated();
    for (int i = 0; i < frames.length; i++) {
      protection.onFrame(frames[i], frames[i].length, i * 125_000L);
      if (i == frames.length / 8) {
        protection.request(next);
      } else if (i % 8 == 0) {
        protection.poll(i * 125_000L);
      }
    }
    meter.add(Meter.allocated() - before);
    assertThat(events)
        .anyMatch(event -> event instanceof Event.Trip trip && trip.cause().code().equals("85"));
    assertThat(protection.isHandingOver()).isFalse();
  }

  /** With the arc check, the synchronism check, a close at each end, and their reclaim times. */
  static void recloseCycle(Meter meter) {
    String text =
        Examples.text("line-terminal.yaml")
            .replace(
                "role: follower",
                "role: follower, three_pole_dead_times: 1 s, bus_voltage: {channel: VN}");
    Settings settings = Settings.parse(Path.of("line.yaml"), text);
    byte[][] frames =
        RecloseCycle.frames(settings, Double.POSITIVE_INFINITY).toArray(byte[][]::new);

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
      long before = Meter.allocated();
      protection.onFrame(frames[i], frames[i].length, i * 125_000L);
      if (i % 8 == 0) {
        protection.poll(i * 125_000L);
      }
      long allocated = Meter.allocated() - before;
      bytes += events.size() > told && events.get(told) instanceof Event.Fault ? 0 : allocated;
    }
    assertThat(events)
        .contains(
            new Event.Close("M", 2, 1), new Event.CloseEnded("M"), new Event.Close("N", 2, 1));
    meter.add(bytes);
  }

  /** Under HMAC, through bad datagrams, a restart of the far gateway, a lost path and a fault. */
  static void linkedLine(Meter meter) {
    Settings line = Examples.settings("ehv200");
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(Fault.lasting("BG", 0.3, 1, 0.85));
    Playback.Source fault =
        new Playback.Source(Path.of("fault"), new LineSimulator(scenario).record(1.1), 0);
    byte[][] frames =
        new SteadyFrames(line, new Playback(line, List.of(fault)).mergingUnits(false)).frames;
    try (LinkedPair pair = new LinkedPair(frames)) {
      pair.runTo(200);
      pair.sendBadDatagrams();
      pair.runTo(300);
      pair.restartFar();
      pair.runTo(650);
      pair.firstPathCut = true;
      pair.runTo(950);
      meter.add(pair.bytes);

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

  static void permissiveTrip(Meter meter) {
    aided(meter, "permissive_overreach, weak_infeed: trip");
  }

  static void blockingSchemesTrip(Meter meter) {
    aided(meter, "blocking");
  }

  /** Every function and every kind of zone. */
  static void tripByEveryCause(Meter meter) {
    for (Drill drill : Drills.all(Drills.Variant.PROOF)) {
      DrillSet set = new DrillSet(List.of(drill), Drills.Variant.PROOF, 0);
      MeteredLoop loop = new MeteredLoop(meter, set.settings(), new InProcessBus().attach());
      set.play(loop, loop::poll);
      assertThat(loop.events).as(drill.name()).anyMatch(drill::isOutcome);
    }
  }

  /** In closed loop, with its positions and disconnectors heard, so that every zone is at work. */
  static void exampleStationWithAFaultInEachKindOfZone(Meter meter) {
    Settings settings = Examples.settings("substation");
    Substation plant = new Substation();
    LongSupplier clock = () -> Math.round(1e9 * plant.seconds());
    // The devices hear the gateway only between its calls, or what they allocate would count.
    Mailbox sent = new Mailbox();
    MeteredLoop loop = new MeteredLoop(meter, settings, sent.link());
    InProcessBus bus = new InProcessBus();
    bus.attach()
        .receiveWith((frame, length, now) -> loop.onFrame(frame, length, clock.getAsLong()));
    Link devices = bus.attach();
    StationUnits station =
        new StationUnits(plant, settings.tripBlocks().values(), devices, clock, clock);
    MergingUnits units = new MergingUnits(Playback.units(settings, station::waveform), false);
    IntConsumer play =
        millis -> {
          for (int sample = 0; sample < 4 * millis; sample++) {
            units.sendNext(devices);
            if (sample % 4 == 3) {
              loop.poll(clock.getAsLong());
            }
            sent.deliverTo(station::hear);
          }
        };

    play.accept(1000);
    assertThat(loop.protection.zones())
        .filteredOn(zone -> !zone.plan().isSystem())
        .extracting(Zone::condition)
        .containsOnly(Condition.WELL);
    plant.strike(Substation.Place.FOREST, Fault.lasting("CG", 0, 10, plant.seconds() + 0.001));
    play.accept(1300);
    for (Substation.Place place :
        List.of(
            Substation.Place.MILL,
            Substation.Place.T2_LOW,
            Substation.Place.SOUTH_LINE,
            Substation.Place.SECTION_I)) {
      plant.strike(place, Fault.lasting("BC", 0, 0.3, plant.seconds() + 0.001));
      play.accept(300);
    }

    assertThat(loop.events)
        .filteredOn(Event.Trip.class::isInstance)
        .map(event -> ((Event.Trip) event).cause().code())
        .contains("67Ns", "67", "87B")
        .anyMatch(code -> code.startsWith("87L"))
        .anyMatch(code -> code.startsWith("87T"));
  }
}
