package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.testset.inject.MergingUnits;

/** One Mod for the whole gateway, Sim and q.test, judged by the GOOSE on the bus. */
class ModeTest {
  private static final String MOD = "System/LLN0.Mod";
  private static final String SIM = "System/LPHD1.Sim";

  @TempDir Path folder;

  /** Each state that M has published: its trip, and its quality's bytes. */
  private final List<String> states = new ArrayList<>();

  private Rig rig(String more) {
    Rig rig =
        new Rig(
            Rigs.settings(Rigs.text("ehv200").replace("zone_modes: true\n", "") + more), folder);
    GooseFrame goose = new GooseFrame();
    rig.attach()
        .receiveWith(
            (frame, length, nanos) -> {
              if (goose.wrap(frame, length)
                  && goose.goId().equals("M-trip")
                  && goose.sqNum() == 0) {
                states.add(goose.values().get(0) + " " + goose.values().get(5));
              }
            });
    return rig;
  }

  @ParameterizedTest
  @CsvSource({
    "1, true 0000, 2",
    "2, false 0008, 2",
    "3, true 0010, 2",
    "4, false 0018, 2",
    "5, false 4000, 0"
  })
  void eachModeMarksOrHoldsTheTrip(int mode, String state, int journalled) {
    try (Rig rig = rig("")) {
      rig.play(Rigs.HEALTHY, 0.2);
      Rigs.command(rig, MOD, mode, false);
      rig.play(Rigs.BG_FAULT, 0.25);
      assertThat(states).last().isEqualTo(state);
      assertThat(states.stream().anyMatch(seen -> seen.startsWith("true")))
          .isEqualTo(state.startsWith("true"));
      assertThat(Rigs.entries(rig, "trip"))
          .hasSize(journalled)
          .allMatch(trip -> trip.fields().containsKey("test") == (mode == 3 || mode == 4));
      assertThat(Rigs.value(rig, "MN/PTRC1.Tr").bit(0)).isEqualTo(state.startsWith("true"));
      assertThat(rig.gateway().alarms().stands("mode")).isEqualTo(mode != 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"test", "test/blocked", "blocked"})
  void tripThatStandsWhenTheModeGoesOnDoesNotGoOut(String mode) {
    try (Rig rig = rig("mode: " + mode + "\n")) {
      rig.play(Rigs.BG_FAULT, 0.28);
      assertThat(rig.gateway().loops().zones().get(0).tripping()).isTrue();
      Rigs.command(rig, MOD, 1, false);
      rig.play(Rigs.HEALTHY, 0.5);
      assertThat(states).doesNotContain("true 0000").last().isEqualTo("false 0000");
    }
  }

  @Test
  void testFlagOfACommandMustFitTheMode() {
    try (Rig rig = rig("")) {
      assertThat(Rigs.command(rig, MOD, 5, true)).isEqualTo(Controls.Outcome.BLOCKED_BY_MODE);
      assertThat(Rigs.command(rig, MOD, 6, false)).isEqualTo(Controls.Outcome.BAD_VALUE);
      assertThat(Rigs.command(rig, MOD, 3, false)).isEqualTo(Controls.Outcome.DONE);
      assertThat(Rigs.command(rig, "System/LLN0.LEDRs", 1, false))
          .isEqualTo(Controls.Outcome.BLOCKED_BY_MODE);
      assertThat(Rigs.command(rig, "System/LLN0.LEDRs", 1, true)).isEqualTo(Controls.Outcome.DONE);
      assertThat(Rigs.entries(rig, "control"))
          .hasSize(5)
          .allMatch(entry -> entry.fields().get("origin").equals("a test"));
    }
  }

  @Test
  void commandedModeOutlastsARestartUntilTheSettingsChange() {
    try (Rig rig = rig("")) {
      Rigs.command(rig, MOD, 4, false);
    }
    try (Rig rig = rig("")) {
      assertThat(Rigs.station(rig).mode()).isEqualTo(Mode.TEST_BLOCKED);
    }
    try (Rig rig = rig("mode: off\n")) {
      assertThat(Rigs.station(rig).mode()).isEqualTo(Mode.OFF);
    }
  }

  /** A test set plays a fault on some streams, beside healthy real ones. */
  private static void inject(Rig rig, boolean markedTest, String... streams) {
    Settings settings = rig.gateway().view().scada().settings();
    Playback playback =
        new Playback(settings, List.of(new Playback.Source(Path.of("fault"), Rigs.BG_FAULT, 0)));
    MergingUnits testSet =
        new MergingUnits(
            Playback.units(settings, playback::waveform).stream()
                .filter(unit -> List.of(streams).contains(unit.stream().svId()))
                .toList(),
            true);
    InProcessBus wire = new InProcessBus();
    Link onward = rig.attach();
    wire.attach()
        .receiveWith(
            (frame, length, nanos) -> {
              // The eight channels end the frame, each with its quality last.
              for (int channel = 0; markedTest && channel < 8; channel++) {
                frame[length - 2 - 8 * channel] |= 0x08;
              }
              onward.send(frame, length);
            });
    Link link = wire.attach();
    Playback healthy =
        new Playback(settings, List.of(new Playback.Source(Path.of("healthy"), Rigs.HEALTHY, 0)));
    rig.play(
        stream ->
            (seconds, values) -> {
              if (stream.equals("M")) {
                testSet.sendNext(link);
              }
              healthy.waveform(stream).at(seconds, values);
            },
        1);
  }

  @Test
  void simulatedFramesTripOnlyUnderSimAndHoldUntilItIsCleared() {
    try (Rig rig = rig("")) {
      inject(rig, false, "M", "N");
      assertThat(Rigs.entries(rig, "trip")).isEmpty();
      Rigs.command(rig, SIM, 1, false);
      rig.play(Rigs.HEALTHY, 1);
      assertThat(Rigs.value(rig, "MN/LSVS1.SimSt").number()).isZero();
      inject(rig, false, "M", "N");
      assertThat(Rigs.entries(rig, "trip")).hasSize(2);
      rig.play(Rigs.BG_FAULT, 1);
      assertThat(Rigs.entries(rig, "trip")).hasSize(2);
      assertThat(Rigs.value(rig, "MN/LSVS1.SimSt").number()).isOne();
      Rigs.command(rig, SIM, 0, false);
      rig.play(Rigs.BG_FAULT, 1);
      assertThat(Rigs.entries(rig, "trip")).hasSize(4);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "on, true, M N, false",
    "test, true, M N, true",
    "on, false, M, false",
    "test, false, M, true"
  })
  void dataMarkedTestAndALoneSimulatedEndNeedTestMode(
      String mode, boolean marked, String streams, boolean trips) {
    try (Rig rig = rig("simulation: true\nmode: " + mode + "\n")) {
      inject(rig, marked, streams.split(" "));
      assertThat(!Rigs.entries(rig, "trip").isEmpty()).isEqualTo(trips);
    }
  }

  @ParameterizedTest
  @CsvSource({"on, true, 1, marked as test", "test, true, 1, ", "on, false, 2, two devices"})
  void transferTripInTestOrFromTwoDevicesIsNotObeyedInService(
      String mode, boolean marked, int publishers, String alarm) {
    String text =
        Rigs.text("ehv200").replace("single_pole: true", "transfer_trip: {gocb_ref: far}")
            + "mode: "
            + mode
            + "\n";
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      rig.play(Rigs.HEALTHY, 0.2);
      for (int i = 1; i <= publishers; i++) {
        GoosePublisher far =
            new GoosePublisher(
                new ControlBlock(
                    "far",
                    "set",
                    "far",
                    1,
                    new Destination(new MacAddress(1), 1, 0, 4),
                    1,
                    0,
                    1_000_000_000),
                rig.attach());
        far.mark(marked, false);
        far.publish(i == publishers ? 1 : 0, true, 0, false, 0);
      }
      rig.play(Rigs.HEALTHY, 0.015);
      assertThat(Rigs.entries(rig, "trip")).hasSize(alarm == null ? 2 : 0);
      assertThat(
              rig.gateway().alarms().standing().getOrDefault("line MN input transfer trip", "none"))
          .contains(alarm == null ? "none" : alarm);
    }
  }

  @Test
  void changeOverToATestSetThatIsInStepIsNoFault() {
    try (Rig rig = rig("simulation: true\nmode: test\n")) {
      Settings settings = rig.gateway().view().scada().settings();
      Playback healthy =
          new Playback(settings, List.of(new Playback.Source(Path.of("healthy"), Rigs.HEALTHY, 0)));
      // The same healthy line, half a cycle on.
      MergingUnits testSet =
          new MergingUnits(
              Playback.units(
                  settings,
                  stream ->
                      (seconds, values) -> healthy.waveform(stream).at(seconds + 0.01, values)),
              true);
      Link nowhere = new InProcessBus().attach();
      Link link = rig.attach();
      rig.play(
          stream ->
              (seconds, values) -> {
                if (stream.equals("M")) {
                  testSet.sendNext(seconds < 0.3 ? nowhere : link);
                }
                healthy.waveform(stream).at(seconds, values);
              },
          0.6);
      assertThat(Rigs.value(rig, "MN/LSVS1.SimSt").number()).isOne();
      assertThat(Rigs.entries(rig, "trip")).isEmpty();
      rig.play(Rigs.HEALTHY, 0.2);
      assertThat(rig.gateway().alarms().standing().get("stream M"))
          .contains("until Sim is cleared");
    }
  }
}
