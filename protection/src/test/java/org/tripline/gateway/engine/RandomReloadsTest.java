package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.Scenario;

/**
 * Reloads at random instants. The new settings would decide as the old ones do, so the GOOSE must
 * be that of a run with no reload: no trip false, lost, late or cut short.
 */
class RandomReloadsTest {
  private static final int RELOADS = 10_000;
  private static final long SEED = Long.getLong("tripline.seed", 1);

  /** Phasors are renewed every millisecond, and a new zone's renewals fall on other samples. */
  private static final double ALIKE_SECONDS = 0.0021;

  private static final String FEEDER =
      """
      frequency: 50 Hz
      streams: {IN: {}, AB: {}, BA: {}, BC: {}, CB: {}}
      recorder: {before: 150 ms, after: 100 ms}
      feeders:
        MN:
          ct: 600 A
          bus: A
          infeed: IN
          sector: 60 deg
          sections:
            AB: {from: A, to: B, head: AB, tail: BA}
            BC: {from: B, to: C, head: BC, tail: CB}
      """;
  private static final String BAY =
      """
      frequency: 50 Hz
      streams: {M: {}}
      recorder: {before: 150 ms, after: 100 ms}
      bays:
        M: {overcurrent: {instantaneous: 30 kA, pickup: 1 kA, time_multiplier: 0.1}}
      """;

  /** Each changes every zone's plan, and none of its decisions. */
  private static final List<UnaryOperator<String>> EDITS =
      List.of(
          text -> text,
          text ->
              text.replace("30 %", "30.1 %").replace("60 deg", "61 deg").replace("30 kA", "31 kA"),
          text -> text.replace("150 ms", "160 ms"),
          text -> text.replace("  MN:", "  Renamed:").replace("150 ms", "170 ms"));

  /** The trips are those of the named breaker with no reload. */
  private record Scene(
      String name,
      String text,
      double seconds,
      Consumer<Yard> setUp,
      double transferSeconds,
      String breaker,
      List<String> trips) {
    Yard play(Settings settings, SortedMap<Double, List<ZonePlan>> reloads) {
      Yard yard = new Yard(settings);
      setUp.accept(yard);
      SortedMap<Double, Runnable> acts = new TreeMap<>();
      reloads.forEach((at, plans) -> acts.put(at, () -> yard.reload(plans)));
      if (transferSeconds > 0) {
        acts.put(transferSeconds, () -> yard.status("far", true));
        acts.put(transferSeconds + 0.06, () -> yard.status("far", false));
      }
      acts.forEach(
          (at, act) -> {
            yard.runTo(at);
            act.run();
          });
      return yard.runTo(seconds);
    }
  }

  private static Scene line(
      String name,
      Yard.Waves waves,
      double seconds,
      boolean blocked,
      double transferSeconds,
      String... trips) {
    Consumer<Yard> setUp =
        yard -> {
          yard.waves = waves;
          yard.standingStatus("block", blocked, 0.01);
        };
    return new Scene(name, Lines.TEXT, seconds, setUp, transferSeconds, "M", List.of(trips));
  }

  private static List<Scene> scenes() {
    Scenario saturating = Lines.scenario(new Fault("AG", -1, 0.1, 0.35, 0.45));
    saturating.ctKneeAmps[0] = 1500;
    Yard.Waves healthy = Lines.healthy();
    Yard.Waves openCt =
        (stream, seconds, values) -> {
          healthy.at(stream, seconds, values);
          values[1] = stream.equals("N") && seconds > 0.25 ? 0 : values[1];
        };
    Yard.Waves deadTime =
        Lines.simulate(
            Lines.scenario(new Fault("BG", 0.3, 1, 0.25, 0.33), Fault.lasting("BG", 0.6, 1, 0.8)),
            1,
            Lines.open(0.3, 1),
            new Lines.Act(0.55, line -> line.close(0, 1)),
            new Lines.Act(0.6, line -> line.close(1, 1)),
            Lines.open(0.85, 0, 1, 2));
    Yard.Waves feeder =
        Yard.of(
            new FeederSimulator(
                    new FeederSimulator.Case(
                        new Fault("BC", 0.5, 0.1, 0.35, 0.42),
                        "BC",
                        FeederSimulator.Generation.INVERTER,
                        1,
                        50,
                        0))
                .record(0.61));
    Yard.Waves overload =
        (stream, seconds, values) ->
            Yard.addBalanced(values, 0, seconds < 0.2 ? 500 : 5000, Yard.radians(seconds));
    return List.of(
        line(
            "open pole, then a fault in the reclaim time",
            deadTime,
            1,
            false,
            0,
            "B",
            "",
            "ABC",
            ""),
        line(
            "two-phase fault",
            Lines.simulate(
                Lines.scenario(Fault.lasting("CA", 0.8, 5, 0.35)), 0.55, Lines.open(0.4, 0, 1, 2)),
            0.55,
            false,
            0,
            "ABC",
            ""),
        line(
            "resistive fault",
            Lines.simulate(
                Lines.scenario(new Fault("CG", 0.5, 600, 0.35, 0.45)), 0.6, Lines.open(0.43, 2)),
            0.6,
            false,
            0,
            "C",
            ""),
        line(
            "stuck breaker",
            Lines.simulate(Lines.scenario(Fault.lasting("AG", 0.3, 1, 0.3)), 0.5),
            0.5,
            false,
            0,
            "A",
            "ABCF"),
        line("outside fault with a saturated CT", Lines.simulate(saturating, 0.7), 0.7, false, 0),
        line("test current under a block", Lines.withTestCurrent(0.2), 0.6, true, 0),
        line("open CT", openCt, 0.8, false, 0),
        line(
            "transfer trip",
            Lines.simulate(Lines.scenario(), 0.55, Lines.open(0.4, 0, 1, 2)),
            0.55,
            false,
            0.35,
            "ABC",
            ""),
        new Scene(
            "feeder fault", FEEDER, 0.6, yard -> yard.waves = feeder, 0, "CB", List.of("ABC")),
        new Scene("inverse time", BAY, 0.7, yard -> yard.waves = overload, 0, "M", List.of("ABC")));
  }

  @ParameterizedTest(name = "scene {0}")
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void noTripIsFalseLostOrCutShort(int number) {
    List<Scene> scenes = Holder.SCENES;
    Scene scene = scenes.get(number);
    Settings settings = Yard.settings(scene.text());
    List<List<ZonePlan>> edited =
        EDITS.stream().map(edit -> Yard.settings(edit.apply(scene.text())).zones()).toList();
    Yard plain = scene.play(settings, new TreeMap<>());
    assertThat(plain.poles(scene.breaker()))
        .as(scene.name())
        .startsWith(scene.trips().toArray(String[]::new));
    SplittableRandom random = new SplittableRandom(SEED * scenes.size() + number);
    for (int left = RELOADS / scenes.size(); left > 0; ) {
      SortedMap<Double, List<ZonePlan>> reloads = new TreeMap<>();
      int edit = 0;
      for (int count = Math.min(left, random.nextInt(1, 6)); reloads.size() < count; ) {
        reloads.put(instant(scene, plain, random), List.of());
      }
      for (Map.Entry<Double, List<ZonePlan>> reload : reloads.entrySet()) {
        edit = (edit + random.nextInt(1, edited.size())) % edited.size();
        reload.setValue(edited.get(edit));
      }
      left -= reloads.size();
      assertAlike(
          scene.play(settings, reloads),
          plain,
          settings,
          scene.name() + ", reloaded at " + reloads.keySet());
    }
  }

  /** One in four falls within 2 ms of a change of the trip. */
  private static double instant(Scene scene, Yard plain, SplittableRandom random) {
    List<Yard.State> changes = plain.trips(scene.breaker());
    return changes.isEmpty() || random.nextInt(4) > 0
        ? random.nextDouble(0.1, scene.seconds() - 0.05)
        : Math.min(
            scene.seconds(),
            changes.get(random.nextInt(changes.size())).seconds()
                + random.nextDouble(-0.002, 0.002));
  }

  private static void assertAlike(Yard reloaded, Yard plain, Settings settings, String story) {
    for (String breaker : settings.tripBlocks().keySet()) {
      assertThat(reloaded.poles(breaker)).as(story).isEqualTo(plain.poles(breaker));
      for (int i = 0; i < plain.trips(breaker).size(); i++) {
        assertThat(reloaded.trips(breaker).get(i).seconds())
            .as(story)
            .isCloseTo(plain.trips(breaker).get(i).seconds(), within(ALIKE_SECONDS));
      }
    }
    assertThat(reloaded.texts()).as(story).hasSameSizeAs(plain.texts());
    assertThat(reloaded.stateNumberJumped).as(story).isFalse();
  }

  /** The scenes are simulated once. */
  private static final class Holder {
    static final List<Scene> SCENES = scenes();
  }
}
