package org.tripline.gateway.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.campaign.Campaign.Failure.FALSE_CLOSE;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;

/** That the scenes cover the product, and what the campaign found in them. */
class FamilyTest {
  /** It has an event, and streams of two samples a frame. */
  private static final int VARIANT = 15;

  private static final Map<String, Scene> SCENES = new HashMap<>();

  private static Scene scene(Family family, int variant) {
    return SCENES.computeIfAbsent(family + " " + variant, unused -> family.scene(variant));
  }

  private static List<ZonePlan> plans() {
    return Stream.of(Family.values())
        .flatMap(family -> scene(family, VARIANT).plans.stream())
        .toList();
  }

  private static Run run(Scene scene, List<Change> changes, Trouble... troubles) {
    List<Integer> latencies = Collections.nCopies(scene.units.size(), 0);
    return new Run(
        new Script(scene, List.of(troubles), changes, latencies, 1), new SplittableRandom(1));
  }

  private static Trouble trouble(
      Scene scene, Trouble.Kind kind, int stream, double from, double to, double size) {
    return new Trouble(kind, 1 << stream, scene.samplesIn(from), scene.samplesIn(to), size);
  }

  @Test
  void everyRegisteredFunctionIsInAScene() throws IOException, ReflectiveOperationException {
    Set<String> set = new HashSet<>();
    for (Terminal terminal : plans().stream().flatMap(plan -> plan.terminals().stream()).toList()) {
      for (FunctionSettings settings : terminal.functions()) {
        for (RecordComponent key : settings.getClass().getRecordComponents()) {
          Object value = key.getAccessor().invoke(settings);
          if (value != null && !value.equals(List.of())) {
            set.add(key.getName());
          }
        }
      }
    }
    List<String> registered = new ArrayList<>();
    try (InputStream in = FunctionSettings.class.getResourceAsStream(FunctionSettings.REGISTER)) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          Stream.of(Class.forName(line.strip()).getRecordComponents())
              .forEach(key -> registered.add(key.getName()));
        }
      }
    }
    assertThat(registered).contains("distance", "thermal").isSubsetOf(set);
  }

  @Test
  void everyKindOfZoneIsInAScene() throws ClassNotFoundException {
    Class<?> zone = Class.forName("org.tripline.gateway.settings.ZoneSettings");
    List<String> kinds =
        Stream.of(Settings.class.getRecordComponents())
            .filter(key -> key.getType() == Map.class)
            .map(key -> ((ParameterizedType) key.getGenericType()).getActualTypeArguments()[1])
            .filter(type -> type instanceof Class<?> named && zone.isAssignableFrom(named))
            .map(type -> type.getTypeName())
            .toList();
    assertThat(kinds)
        .hasSizeGreaterThanOrEqualTo(5)
        .isSubsetOf(
            plans().stream()
                .filter(plan -> !plan.isSystem())
                .map(plan -> plan.scheme().getClass().getName())
                .toList());
  }

  @Test
  void everyFamilyAndDisturbanceIsDrawn() {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(Stream.generate(() -> Family.draw(random)).limit(1000)).contains(Family.values());
    Scene scene = scene(Family.ONE_END, VARIANT);
    assertThat(
            IntStream.range(0, 300)
                .mapToObj(i -> Script.drawWithChanges(scene, random))
                .flatMap(script -> script.faults().stream())
                .distinct())
        .hasSize(Trouble.Kind.values().length + Change.Kind.values().length);
  }

  @ParameterizedTest
  @EnumSource
  void aFewRunsPass(Family family) {
    SplittableRandom random = new SplittableRandom(family.name().length());
    for (int run = 0; run < 4; run++) {
      Campaign.Result result =
          new Run(Script.drawWithChanges(scene(family, VARIANT), random), random).play(run);
      assertThat(result.failures).as(result.describe()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CONTROL", "RECLOSE"})
  void breakerInSynchronismIsClosedAndTheJudgeSeesIt(Family family) {
    Scene scene = family.scene(4);
    assertThat(run(scene, List.of()).play(1).failures).isEmpty();
    scene.story.closesFromSeconds.keySet().retainAll(Set.of("M"));
    assertThat(run(scene, List.of()).play(1).failures).containsOnlyKeys(FALSE_CLOSE);
  }

  /** Some of these jumps turn the line's voltage into synchronism. */
  @Test
  void counterThatJumpsClosesNothing() {
    Scene scene = scene(Family.CONTROL, 8);
    for (int samples = -24; samples <= 24; samples += 8) {
      for (int stream = 0; stream < 2; stream++) {
        Trouble jump = trouble(scene, Trouble.Kind.COUNT_JUMP, stream, 1.3, 1.58, samples);
        assertThat(run(scene, List.of(), jump).play(1).failures).as("%s", jump).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "BUSBAR, 19",
    "BUSBAR, -19",
    "DOUBLE_BUSBAR, 19",
    "TRANSFORMER, 15",
    "TRANSFORMER, -15"
  })
  void counterThatJumpsBlocksThroughAFaultOutside(Family family, int samples) {
    Scene scene = scene(family, 5);
    Campaign.Result result =
        run(scene, List.of(), trouble(scene, Trouble.Kind.COUNT_JUMP, 1, 1.3, 1.58, samples))
            .play(1);
    assertThat(result.failures).isEmpty();
    assertThat(result.blocks).isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"BUSBAR", "TRANSFORMER"})
  void faultInsideTripsLateAfterANewPath(Family family) {
    Scene scene = family.scene(0);
    scene.story.tripSeconds = 0.25;
    Trouble gap = trouble(scene, Trouble.Kind.BURST, 1, 1.6, 1.61, 0);
    Trouble path = trouble(scene, Trouble.Kind.DELAY, 1, 1.6, 2.5, 6);
    assertThat(run(scene, List.of(), gap, path).play(1).failures).isEmpty();
  }

  @Test
  void busbarIsBackSoonAfterALongJump() {
    Scene scene = scene(Family.BUSBAR, 5);
    Trouble jump = trouble(scene, Trouble.Kind.COUNT_JUMP, 2, 0.2, 1.58, 12);
    assertThat(run(scene, List.of(), jump).play(1).failures).isEmpty();
  }

  @Test
  void endWithNoVoltageMemoryGoesOnBlockingForACloseFaultBehind() {
    Scene scene = scene(Family.AIDED_ENDS, 9);
    Trouble gap = trouble(scene, Trouble.Kind.BURST, 0, 1.3, scene.outsideSeconds, 0);
    assertThat(run(scene, List.of(), gap).play(1).failures).isEmpty();
  }

  @Test
  void wildSampleInAStreamThatIsConvertedTripsNothing() {
    Scene scene = scene(Family.CONTROL, VARIANT);
    for (int tick = 7000; tick < 7012; tick++) {
      Trouble wild = new Trouble(Trouble.Kind.WILD_SAMPLE, 0b100, tick, tick + 2, 0);
      Script script = new Script(scene, List.of(wild), List.of(0, 0, 0), 0);
      assertThat(new Run(script, new SplittableRandom(tick)).play(1).failures).isEmpty();
    }
  }

  @Test
  void changeOfModeJustAfterAReloadIsAlarmed() {
    List<Change> changes =
        List.of(
            new Change(Change.Kind.RELOAD, 1, 5800, 6200, Mode.ON),
            new Change(Change.Kind.MODE_CHANGE, 1, 5900, 6200, Mode.BLOCKED));
    Campaign.Result result = run(scene(Family.PLAIN, 4), changes).play(1);
    assertThat(result.blocks).isEqualTo(1);
    assertThat(result.failures).isEmpty();
  }

  @Test
  void modeThatComesAndGoesBetweenTwoLooksIsAlarmedWithNoSample() {
    Scene scene = scene(Family.PLAIN, 4);
    for (int tick = 6000; tick < 6040; tick += 10) {
      Change mode = new Change(Change.Kind.MODE_CHANGE, 1, tick, tick + 8, Mode.BLOCKED);
      Trouble silence = new Trouble(Trouble.Kind.BURST, 0b11, tick + 6, tick + 200, 0);
      assertThat(run(scene, List.of(mode), silence).play(1).failures).isEmpty();
    }
  }
}
