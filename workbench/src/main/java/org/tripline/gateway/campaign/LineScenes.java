package org.tripline.gateway.campaign;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.TappedLoad;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;
import org.tripline.testset.transients.TransformerData;

/** Lines with more than a differential, or with none, or with a third end or a tap. */
final class LineScenes {
  /**
   * Every one-ended stage, with a delay that just outlasts a fault outside, or with the shortest
   * delay where no such fault can start it.
   */
  private static final String STAGES =
      """
      directional_overcurrent: {pickup: 1.5 pu, delay: 200 ms}
      directional_earth: {pickup: 0.15 pu, delay: 200 ms}
      directional_negative: {pickup: 0.15 pu, delay: 200 ms}
      undervoltage: {pickup: 70 %, delay: 200 ms}
      overvoltage: {pickup: 125 %, delay: 200 ms}
      residual_overvoltage: {pickup: 20 %, delay: 200 ms}
      underfrequency: {pickup: 48.5 Hz, delay: 100 ms}
      overfrequency: {pickup: 51.5 Hz, delay: 100 ms}
      frequency_rate: {pickup: 1 Hz/s, delay: 200 ms}
      negative_sequence: {pickup: 0.2 pu, time_multiplier: 0.2}
      overexcitation: {pickup: 115 %, delay: 200 ms}
      thermal: {pickup: 1.5 pu, time_constant: 10 min}
      """;

  private static final String GROUPS =
      """
      setting_groups:
        groups:
          other:
            lines:
              MN:
                ends:
                  M:
                    distance: {zone1: {reach: 75 %}, zone2: {delay: 250 ms}}
                    directional_earth: {pickup: 0.1 pu}
      """;

  private static final List<String> SCHEMES =
      List.of(
          "permissive_overreach",
          "permissive_underreach",
          "blocking",
          "permissive_overreach, weak_infeed: trip");

  private LineScenes() {}

  /** The 200 km line of the examples, with no ends yet. */
  static String line(String name) {
    return """
          %s:
            voltage: 500 kV
            length: 200 km
            positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
            zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
            single_pole: true
            ends:
        """
        .formatted(name);
  }

  static String end(String name, String keys) {
    return "      " + name + ":\n" + ("ct: 2000 A\ndistance: {}\n" + keys).indent(8);
  }

  static Scenario loaded(Take take) {
    return PlainScenes.loaded(new Scenario(LineSystem.Preset.EHV200.system()), 25, take.random);
  }

  static Scene equipped(Take take) {
    String aid = "teleprotection: {scheme: " + SCHEMES.get(take.style) + ", elements: [21, 67N]}\n";
    String earth = "directional_earth: {pickup: 0.15 pu, delay: 200 ms}\n";
    String settings =
        Take.streams("M", "N")
            + "lines:\n"
            + line("MN")
            + end("M", STAGES + aid + "reclose: {role: leader}\n")
            + end("N", earth + aid + "reclose: {role: follower}\n")
            + GROUPS;
    return play(
        take,
        settings,
        loaded(take),
        story("line with every function", take, "M", "N"),
        0.05,
        0.95);
  }

  static Scene oneEnd(Take take) {
    String settings =
        Take.streams("M")
            + "lines:\n"
            + line("MN")
            + end("M", STAGES).replace("distance: {}", "distance: {out_of_step: {}}")
            + GROUPS;
    return play(take, settings, loaded(take), story("one-ended line", take, "M"), 0.05, 0.65);
  }

  /** Each end is a line of its own, and hears the other's signals through the troubled network. */
  static Scene aidedEnds(Take take) {
    String keys =
        """
        directional_earth: {pickup: 0.15 pu, delay: 200 ms}
        teleprotection:
          {scheme: %s, elements: [21, 67N], receive: {gocb_ref: %s/LLN0$GO$%s_85%s}, goose: {heartbeat: 10 ms}}
        """;
    String scheme = SCHEMES.get(take.style);
    String signal = scheme.equals("blocking") ? "blk" : "prm";
    String settings =
        Take.streams("M", "N")
            + "name: "
            + Story.NEAR
            + "\nlines:\n"
            + line("MN")
            + end("M", keys.formatted(scheme, Story.FAR + "NM", "N", signal))
            + line("NM")
            + end("N", keys.formatted(scheme, Story.FAR + "MN", "M", signal))
            + GROUPS;
    Story story = story("two ends with teleprotection by GOOSE", take, "M", "N");
    story.hearsItself = true;
    return play(take, settings, loaded(take), story, 0.35, 0.65);
  }

  static Scene tap(Take take) {
    Scenario scenario =
        PlainScenes.loaded(TappedLoad.tap132(TransformerData.dyn40()), 10, take.random);
    TappedLoad tap = Objects.requireNonNull(scenario.tap);
    tap.loadPerUnit = take.random.nextDouble(0.1, 1);
    Story story = story("tapped line", take, "M", "N");
    if (take.hasEvent() && take.style == 0) {
      tap.closeSeconds = take.eventSeconds;
      tap.remanence[0] = 0.7;
      tap.remanence[1] = -0.7;
      story.event = "with its tap energised";
    } else if (take.hasEvent() && take.style == 1) {
      tap.faults.add(PlainScenes.outside(take.random, 0, take.eventSeconds));
      story.event = "with a fault behind its tap";
    } else {
      PlainScenes.addOutside(scenario, take.eventSeconds, take.random);
    }
    scenario.faults.add(inside(take, 0.6, 0.8));
    return take.scene(
        Take.example("tap132"), new LineSimulator(scenario).record(Scene.RECORD_SECONDS), story);
  }

  static Scene threeEnds(Take take) {
    SplittableRandom random = take.random;
    TeeScenario scenario = new TeeScenario();
    PlainScenes.loaded(scenario.common, 25, random);
    for (TeeScenario.End end : scenario.ends) {
      end.leadDegrees = random.nextDouble(-12, 12);
      end.ctKneeAmps = Math.sqrt(2) * end.ctAmps * random.nextDouble(20, 100);
    }
    if (take.hasEvent()) {
      TeeScenario.End end = PlainScenes.pick(random, scenario.ends);
      end.faults.add(PlainScenes.outside(random, -1, take.eventSeconds));
      end.ctKneeAmps *= take.style == 0 ? 0.1 : 1;
    }
    PlainScenes.pick(random, scenario.ends).faults.add(inside(take, 0.3, 0.7));
    return take.scene(
        Take.example("tee220"),
        new TeeSimulator(scenario).record(Scene.RECORD_SECONDS),
        story("line with three ends", take, "M", "N", "T"));
  }

  static Story story(String name, Take take, String... breakers) {
    Story story = new Story(name, take.eventSeconds);
    story.breakers = Set.of(breakers);
    return story;
  }

  static Fault inside(Take take, double nearest, double farthest) {
    return Fault.lasting(
        PlainScenes.pick(take.random, Fault.TYPES),
        take.random.nextDouble(nearest, farthest),
        0.1,
        Scene.FAULT_SECONDS);
  }

  /** Distance needs CTs that are sized for it, so none saturates deeply. */
  private static Scene play(
      Take take, String settings, Scenario scenario, Story story, double nearest, double farthest) {
    if (take.hasEvent()) {
      scenario.faults.add(
          PlainScenes.outside(take.random, take.random.nextBoolean() ? -1 : 2, take.eventSeconds));
    }
    scenario.faults.add(inside(take, nearest, farthest));
    return take.scene(settings, new LineSimulator(scenario).record(Scene.RECORD_SECONDS), story);
  }
}
