package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.Link;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.station.Controls;
import org.tripline.goose.GooseFrame;
import org.tripline.testset.inject.MergingUnits;

/** One bay is tested while the other protects. */
class ZoneModeTest {
  private static final String TEXT =
      """
      frequency: 50 Hz
      zone_modes: true
      streams: {S: {}}
      bays:
        A: {stream: S, overcurrent: {instantaneous: 4 kA}}
        B: {stream: S, overcurrent: {instantaneous: 4 kA}}
      """;

  @TempDir Path folder;

  /** Each trip that is sent: its goID, and its quality's bytes. */
  private final List<String> sent = new ArrayList<>();

  private Rig rig(String text) {
    Rig rig = new Rig(Rigs.settings(text), folder);
    GooseFrame goose = new GooseFrame();
    rig.attach()
        .receiveWith(
            (frame, length, nanos) -> {
              if (goose.wrap(frame, length) && goose.sqNum() == 0 && goose.booleans() != 0) {
                sent.add(goose.goId() + " " + goose.values().get(5));
              }
            });
    return rig;
  }

  /** A fault of 60 ms, after 0.3 s. */
  private static void fault(double seconds, double[] values) {
    values[0] = seconds > 0.3 && seconds < 0.36 ? 10_000 * Math.sin(100 * Math.PI * seconds) : 0;
  }

  private static void playFault(Rig rig) {
    rig.play(stream -> ZoneModeTest::fault, 0.6);
  }

  @ParameterizedTest
  @CsvSource({"2, ''", "3, A-trip 0010", "4, ''", "5, ''"})
  void zonesModeBearsOnItAlone(int mode, String tripOfA) {
    try (Rig rig = rig(TEXT)) {
      assertThat(Rigs.command(rig, "A/LLN0.Mod", mode, false)).isEqualTo(Controls.Outcome.DONE);
      playFault(rig);
      assertThat(String.join(" ", sent)).isEqualTo((tripOfA + " B-trip 0000").strip());
      assertThat(Rigs.value(rig, "A/LLN0.Beh").number()).isEqualTo(mode);
      assertThat(Rigs.value(rig, "A/LLN0.Health").number()).isEqualTo(3);
      assertThat(Rigs.value(rig, "A/PTRC1.Tr").test()).isEqualTo(mode == 3 || mode == 4);
      assertThat(Rigs.value(rig, "B/LLN0.Health").number()).isOne();
      assertThat(Stream.of("B/PTRC1.Tr", "B/MMXU1.A.phsA", "A/LLN0.Mod", "System/GGIO1.Ind1"))
          .noneMatch(point -> Rigs.value(rig, point).test());
      assertThat(rig.gateway().alarms().standing()).containsOnlyKeys("bay A");
    }
  }

  @Test
  void gatewaysModeBearsOnEveryZoneOnTopOfItsOwn() {
    try (Rig rig = rig(TEXT)) {
      Rigs.command(rig, "A/LLN0.Mod", 2, false);
      Rigs.command(rig, "System/LLN0.Mod", 3, false);
      playFault(rig);
      assertThat(
              Stream.of("A/LLN0.Mod", "A/LLN0.Beh", "B/LLN0.Mod", "B/LLN0.Beh")
                  .map(point -> Rigs.value(rig, point).number()))
          .containsExactly(2.0, 4.0, 1.0, 3.0);
      assertThat(sent).containsExactly("B-trip 0010");
    }
  }

  @Test
  void withoutTheSettingAZoneHasNoModeOfItsOwn() {
    try (Rig rig = rig(TEXT.replace("zone_modes: true\n", ""))) {
      assertThat(Rigs.station(rig).model().point("A/LLN0.Mod")).isEmpty();
    }
  }

  @Test
  void testSetReachesOnlyTheZoneUnderTestAndSimEndsWithTheTest() {
    try (Rig rig = rig(TEXT)) {
      Rigs.command(rig, "A/LLN0.Mod", 3, false);
      Rigs.command(rig, "System/LPHD1.Sim", 1, false);
      MergingUnits testSet =
          new MergingUnits(
              Playback.units(Rigs.settings(TEXT).settings(), stream -> ZoneModeTest::fault), true);
      Link link = rig.attach();
      rig.play(stream -> (seconds, values) -> testSet.sendNext(link), 0.6);
      assertThat(sent).containsExactly("A-trip 0010");
      Rigs.command(rig, "A/LLN0.Mod", 1, false);
      assertThat(Rigs.value(rig, "System/LPHD1.Sim").number()).isZero();
    }
  }

  @Test
  void zoneUnderTestTripsNoBreakerThatIsInService() {
    try (Rig rig =
        rig(
            TEXT.replaceFirst("4 kA}", "4 kA}, also_trips: B")
                .replaceAll("(B: .*)4 kA", "$140 kA"))) {
      Rigs.command(rig, "A/LLN0.Mod", 3, false);
      playFault(rig);
      assertThat(sent).containsExactly("A-trip 0010");
    }
  }

  @Test
  void modeOutlastsARestartAndIsNotLiftedByAReload() {
    try (Rig rig = rig(TEXT)) {
      Rigs.command(rig, "A/LLN0.Mod", 4, false);
    }
    try (Rig rig = rig(TEXT)) {
      assertThat(rig.gateway().reload(() -> Rigs.settings(TEXT.replace("true", "false"))))
          .isFalse();
      assertThat(rig.gateway().reload(() -> Rigs.settings(TEXT.replace("4 kA", "5 kA")))).isTrue();
      playFault(rig);
      assertThat(sent).containsExactly("B-trip 0000");
    }
  }

  @Test
  void lineStaysUnderTestWhenItIsRenamed() {
    String line = Rigs.text("ehv200");
    try (Rig rig = rig(line)) {
      Rigs.command(rig, "MN/LLN0.Mod", 4, false);
      assertThat(rig.gateway().reload(() -> Rigs.settings(line.replace("MN:", "L401:")))).isTrue();
      rig.play(Rigs.BG_FAULT, 1);
      assertThat(Rigs.entries(rig, "trip")).hasSize(2);
      assertThat(sent).isEmpty();
      assertThat(Rigs.value(rig, "L401/LLN0.Mod").number()).isEqualTo(4);
    }
  }
}
