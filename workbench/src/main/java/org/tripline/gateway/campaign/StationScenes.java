package org.tripline.gateway.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.tripline.comtrade.Recording;
import org.tripline.testset.transients.BusbarScenario;
import org.tripline.testset.transients.BusbarSimulator;
import org.tripline.testset.transients.CoilFeeder;
import org.tripline.testset.transients.CoilScenario;
import org.tripline.testset.transients.EarthFault;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.TransformerPlant;
import org.tripline.testset.transients.TransformerScenario;

/** Busbars, a transformer, a feeder with a coil, and bays with user logic. */
final class StationScenes {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double ALWAYS = Double.NEGATIVE_INFINITY;
  private static final List<String> SECTIONS = List.of("I", "II");

  /** After a change of mode, a rule knows nothing of a zone for 150 ms. Then its timers start. */
  private static final double LOGIC_TRIP_SECONDS = 0.15;

  private static final double COIL_TRIP_SECONDS = 0.3;

  /** The feeder's start holds the incomer's rule back, as in a reverse-blocking scheme. */
  private static final String LOGIC =
      """
      bays:
        B1: {ct: 2000 A, voltages: [], overcurrent: {pickup: 2400 A, time_multiplier: 1}}
        B2: {ct: 1200 A, voltages: [], overcurrent: {pickup: 1500 A, time_multiplier: 1}}
      logic:
        inputs:
          in_service: {gocb_ref: key}
        rules:
          feeder_fault: {when: B2.start, dropoff: 50 ms}
          busbar_fault: {when: in_service and B1.start and not feeder_fault, delay: 30 ms, trips: [B1, B2]}
      setting_groups:
        groups:
          other: {bays: {B1: {overcurrent: {pickup: 3000 A}}}}
      """;

  private static final String TRANSFORMER =
      """
      bays:
        H:
          ct: 600 A
          voltage: 220 kV
          overexcitation: {pickup: 115 %, delay: 200 ms}
          thermal: {pickup: 600 A, time_constant: 30 min}
        L: {ct: 2000 A, voltages: []}
      transformers:
        T1:
          rating: 180 MVA
          vector_group: YNd11
          impedance: 13 %
          tap_range: 8 %
          windings:
            H: {voltage: 220 kV, neutral: {channel: IN}}
            L: {voltage: 66 kV}
      setting_groups:
        groups:
          other: {bays: {H: {overexcitation: {pickup: 120 %}}}}
      """;

  private StationScenes() {}

  static Scene logic(Take take) {
    BusbarScenario scenario = busbar(take, 1, 2);
    addFaults(take, scenario, scenario.bays.get(1));
    Story story = LineScenes.story("bays with reverse blocking by user logic", take, "B1", "B2");
    story.tripSeconds = LOGIC_TRIP_SECONDS;
    story.statuses.put("key", seconds -> true);
    return take.scene(Take.streams("B1", "B2") + LOGIC, record(scenario), story);
  }

  static Scene singleBusbar(Take take) {
    BusbarScenario scenario = busbar(take, 2, 4);
    addFaults(take, scenario, PlainScenes.pick(take.random, scenario.bays));
    String settings =
        Take.streams("B1", "B2", "B3", "B4")
            + bays(scenario)
            + "busbars:\n  Bus:\n"
            + pickup(take)
            + "    bays: {B1: {}, B2: {}, B3: {}, B4: {}}\n";
    return take.scene(
        settings, record(scenario), LineScenes.story("busbar", take, "B1", "B2", "B3", "B4"));
  }

  /** In the styles from 2 on, B4 changes from section II to I on load, before any fault. */
  static Scene doubleBusbar(Take take) {
    BusbarScenario scenario = busbar(take, 2, 4);
    scenario.coupler = new BusbarScenario.Breaker("Q", 2000);
    for (int bay = 1; bay < 4; bay += 2) {
      scenario.bays.get(bay).joinSeconds[0] = NEVER;
      scenario.bays.get(bay).joinSeconds[1] = ALWAYS;
    }
    Story story = LineScenes.story("double busbar", take, "B1", "B3", "Q");
    if (take.style >= 2) {
      scenario.bays.get(3).joinSeconds[0] = 1.38;
      scenario.bays.get(3).leaveSeconds[1] = 1.5;
      story =
          LineScenes.story("double busbar, where a bay changes over,", take, "B1", "B3", "B4", "Q");
    }
    addFaults(take, scenario, PlainScenes.pick(take.random, scenario.bays));
    StringBuilder settings =
        new StringBuilder(Take.streams("B1", "B2", "B3", "B4", "Q") + bays(scenario))
            .append(
                "busbars:\n  Bus:\n"
                    + pickup(take)
                    + "    sections: [I, II]\n    bays:\n      Q: {couples: [I, II]}\n");
    for (BusbarScenario.Bay bay : scenario.bays) {
      settings.append(
          "      %s: {disconnectors: {I: {gocb_ref: %<s_I}, II: {gocb_ref: %<s_II}}}\n"
              .formatted(bay.name));
      for (int section = 0; section < 2; section++) {
        double from = bay.joinSeconds[section];
        double to = bay.leaveSeconds[section];
        story.statuses.put(bay.name + "_" + SECTIONS.get(section), now -> now >= from && now < to);
      }
    }
    return take.scene(settings.toString(), record(scenario), story);
  }

  /** The sources come first, and the other bays are loads. */
  private static BusbarScenario busbar(Take take, int sources, int bays) {
    SplittableRandom random = take.random;
    BusbarScenario scenario = new BusbarScenario();
    scenario.seed = random.nextLong();
    scenario.instrumentError = 0.005;
    scenario.hertz = random.nextDouble(49.5, 50.5);
    for (int number = 0; number < bays; number++) {
      boolean source = number < sources;
      BusbarScenario.Bay bay = new BusbarScenario.Bay("B" + (number + 1), source ? 2000 : 1200);
      bay.amps = source ? random.nextDouble(8e3, 15e3) : random.nextDouble(150, 1000);
      bay.impedanceRadians =
          source ? Math.atan(random.nextDouble(6, 30)) : random.nextDouble(0.1, 0.6);
      bay.emfPerUnit = source ? 1.02 : 0;
      bay.emfRadians = source ? random.nextDouble(-0.06, 0.06) : 0;
      bay.joinSeconds[0] = ALWAYS;
      Arrays.setAll(bay.remanence, phase -> random.nextDouble(-0.6, 0.6));
      scenario.bays.add(bay);
    }
    return scenario;
  }

  private static void addFaults(Take take, BusbarScenario scenario, BusbarScenario.Bay outside) {
    if (take.hasEvent()) {
      outside.faults.add(PlainScenes.outside(take.random, 0, take.eventSeconds));
    }
    scenario.faults.get(0).add(LineScenes.inside(take, 0, 1));
  }

  private static String bays(BusbarScenario scenario) {
    return scenario.breakers().stream()
        .map(breaker -> "  " + breaker.name + ": {voltages: [], ct: " + breaker.ratedAmps + " A}\n")
        .collect(Collectors.joining("", "bays:\n", ""));
  }

  /** The default is above any bay's load, and the other below some. */
  private static String pickup(Take take) {
    return take.style % 2 == 0 ? "" : "    pickup: 800 A\n";
  }

  private static Recording record(BusbarScenario scenario) {
    return new BusbarSimulator(scenario).record("scene", Scene.RECORD_SECONDS);
  }

  /** The event of the styles from 2 on is its energising. */
  static Scene transformer(Take take) {
    SplittableRandom random = take.random;
    TransformerScenario.Side high = new TransformerScenario.Side("H", 220e3, false, 0);
    TransformerScenario.Side low = new TransformerScenario.Side("L", 66e3, true, 11);
    TransformerScenario scenario = new TransformerScenario(180e6, List.of(high, low));
    scenario.seed = random.nextLong();
    scenario.hertz = random.nextDouble(49.5, 50.5);
    scenario.instrumentError = 0.005;
    scenario.ctRemanence = 0.6;
    scenario.tap = random.nextDouble(0.92, 1.08);
    high.ctAmps = 600;
    high.neutralPu = 0;
    high.sourcePu = random.nextDouble(0.02, 0.06);
    low.ctAmps = 2000;
    low.earthingPu = 2;
    low.loadPu = random.nextDouble(0.15, 1.05);
    Story story = LineScenes.story("transformer", take, "H", "L");
    if (take.hasEvent() && take.style >= 2) {
      high.closeSeconds = take.eventSeconds;
      low.closeSeconds = take.style == 2 ? NEVER : 0;
      scenario.remanence[0] = 0.7;
      scenario.remanence[1] = -0.7;
      story.event = "with inrush";
    } else if (take.hasEvent()) {
      low.ctKnee = take.style == 0 ? 40 : random.nextDouble(3, 8);
      low.faults.add(
          new Fault(
              PlainScenes.pick(random, Fault.TYPES),
              -1,
              0.005,
              take.eventSeconds,
              take.eventSeconds + random.nextDouble(0.06, 0.12)));
    }
    high.faults.add(
        Fault.lasting(PlainScenes.pick(random, Fault.TYPES), 0, 0.005, Scene.FAULT_SECONDS));
    return take.scene(
        Take.streams("H", "L") + TRANSFORMER,
        new TransformerPlant(scenario).record("scene", Scene.RECORD_SECONDS),
        story);
  }

  /** Its event is an earth fault elsewhere, which outlasts the delay. Style 0 has no coil. */
  static Scene coil(Take take) {
    SplittableRandom random = take.random;
    CoilScenario scenario = new CoilScenario();
    scenario.seed = random.nextLong();
    scenario.hertz = random.nextDouble(49.5, 50.5);
    scenario.loadShare = random.nextDouble(0.15, 1);
    scenario.compensation = take.style == 0 ? 0 : random.nextDouble(0.9, 1.2);
    Story story =
        new Story(take.style == 0 ? "isolated feeder" : "coil feeder", take.eventSeconds - 0.2);
    if (take.hasEvent()) {
      scenario.faults.add(
          EarthFault.lasting(EarthFault.GRID, random.nextInt(3), 5, story.eventSeconds)
              .until(story.eventSeconds + 0.25));
    }
    String section = PlainScenes.pick(random, List.of("CD", "DE", "AF", "FG"));
    scenario.faults.add(EarthFault.lasting(section, random.nextInt(3), 5, Scene.FAULT_SECONDS));
    story.breakers = Set.of(section);
    story.tripSeconds = COIL_TRIP_SECONDS;
    story.relearns = true;
    return take.scene(
        Take.example("coil"),
        new CoilFeeder(scenario).record("scene", Scene.RECORD_SECONDS + COIL_TRIP_SECONDS),
        story);
  }
}
