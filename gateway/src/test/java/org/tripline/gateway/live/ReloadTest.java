package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.estimate.Estimator;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.replay.Playback;
import org.tripline.goose.GooseFrame;
import org.tripline.testing.Await;

class ReloadTest {
  private static final String BASE = Rigs.text("ehv200");
  private static final String WITH_BAY =
      BASE + "bays:\n  Spur: {stream: M, overcurrent: {instantaneous: 4 kA}}\n";

  @TempDir Path folder;

  @Test
  void unchangedLineTripsAtOnceAcrossAReloadThatAddsAZone() {
    try (Rig rig = new Rig(Rigs.settings(BASE), folder)) {
      Playback playback =
          new Playback(
              Rigs.settings(BASE).settings(),
              List.of(new Playback.Source(folder, Rigs.BG_FAULT, 0)));
      Instant start = rig.now();
      rig.play(playback::waveform, 0.2);
      assertThat(rig.gateway().reload(() -> Rigs.settings(WITH_BAY))).isTrue();
      rig.play(
          stream -> (seconds, values) -> playback.waveform(stream).at(0.2 + seconds, values), 0.8);
      assertThat(Duration.between(start, Rigs.entries(rig, "trip").get(0).time().instant()))
          .isLessThan(Duration.ofMillis(205));
      assertThat(rig.gateway().loops().zones().get(0).blocks()).isZero();
      assertThat(Rigs.entries(rig, "trip"))
          .extracting(trip -> trip.fields().get("breaker"))
          .containsExactly("M", "N", "Spur");
      assertThat(Rigs.entries(rig, "reloaded").get(0).fields())
          .containsEntry("sha256", Rigs.settings(WITH_BAY).sha256())
          .containsEntry("unchanged", List.of("MN"));
    }
  }

  @Test
  void changedLineCarriesOnItsStateNumbers() {
    try (Rig rig = new Rig(Rigs.settings(BASE), folder)) {
      GooseFrame goose = new GooseFrame();
      List<Long> stNums = new ArrayList<>();
      rig.attach()
          .receiveWith(
              (frame, length, nanos) -> {
                if (goose.wrap(frame, length) && goose.goId().equals("M-trip")) {
                  stNums.add(goose.stNum());
                }
              });
      rig.play(Rigs.BG_FAULT, 1);
      rig.gateway()
          .reload(() -> Rigs.settings(BASE.replace("single_pole: true", "single_pole: false")));
      rig.play(Rigs.BG_FAULT, 1);
      assertThat(stNums).isSorted();
      assertThat(Rigs.entries(rig, "trip"))
          .extracting(trip -> trip.fields().get("phases"))
          .containsExactly("B", "B", "ABC", "ABC");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'lenght: 3 km', unknown key 'lenght'",
    "'interface: eth9', needs a restart",
    "'grid: {case: none.m}', no such file",
    "'mms: {port: PORT}', cannot listen"
  })
  void badSettingsLeaveTheOldOnesInForce(String line, String reason) throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Rig rig = new Rig(Rigs.settings(BASE), folder)) {
      assertThat(
              rig.gateway()
                  .reload(
                      () -> Rigs.settings(BASE + line.replace("PORT", "" + taken.getLocalPort()))))
          .isFalse();
      rig.play(Rigs.BG_FAULT, 1);
      assertThat(Rigs.entries(rig, "trip")).hasSize(2);
      assertThat(rig.gateway().alarms().standing().get("settings")).contains(reason);
      assertThat(rig.gateway().reload(() -> Rigs.settings(BASE))).isTrue();
      assertThat(rig.gateway().alarms().standing()).isEmpty();
    }
  }

  @Test
  void alarmsEndWithTheZoneStreamInputServerOrEstimateThatRaisedThem() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Rig rig =
            new Rig(
                Rigs.settings(Rigs.text("grid") + "mms: {port: " + taken.getLocalPort() + "}\n"),
                folder)) {
      Alarms alarms = rig.gateway().alarms();
      rig.play(stream -> (seconds, values) -> Arrays.fill(values, Double.NaN), 0.5);
      Await.slowly(() -> alarms.stands(Estimator.ALARM), () -> "only " + alarms.standing());
      alarms.set("LAN A", "silent", "");
      assertThat(alarms.standing())
          .containsKeys(
              "bay Town", "stream Town", "MMS port", "system input position 1 of branch 9-14");

      assertThat(rig.gateway().reload(() -> Rigs.settings(BASE))).isTrue();
      assertThat(alarms.standing()).containsOnlyKeys("LAN A", "line MN", "stream M", "stream N");
    }
  }

  @Test
  void zoneThatIsTrippingIsNotReplaced() {
    try (Rig rig = new Rig(Rigs.settings(BASE), folder)) {
      rig.play(Rigs.BG_FAULT, 0.22);
      assertThat(rig.gateway().reload(() -> Rigs.settings(BASE.replace("200 km", "201 km"))))
          .isFalse();
    }
  }

  /** The fault begins at 200 ms, and is decided about 1.5 ms later. */
  @ParameterizedTest
  @ValueSource(doubles = {0.19, 0.2, 0.2005, 0.201, 0.20125})
  void tripThatMeetsAReloadIsWholeAndItsPointsReset(double reloadSeconds) {
    try (Rig rig = new Rig(Rigs.settings(BASE), folder)) {
      Playback playback =
          new Playback(
              Rigs.settings(BASE).settings(),
              List.of(new Playback.Source(folder, Rigs.BG_FAULT, 0)));
      rig.play(playback::waveform, reloadSeconds);
      assertThat(rig.gateway().reload(() -> Rigs.settings(BASE.replace("200 km", "201 km"))))
          .isTrue();
      rig.play(
          stream ->
              (seconds, values) -> playback.waveform(stream).at(reloadSeconds + seconds, values),
          0.7);

      List<Entry> ofM =
          Rigs.entries(rig, "trip|reset").stream()
              .filter(entry -> entry.fields().get("breaker").equals("M"))
              .toList();
      assertThat(ofM)
          .extracting(Entry::text)
          .containsExactly("trip M pole B by 87LT", "the trip of M has reset");
      assertThat(Duration.between(ofM.get(0).time().instant(), ofM.get(1).time().instant()))
          .isGreaterThanOrEqualTo(Duration.ofMillis(100));
      assertThat(Rigs.value(rig, "MN/PTRC1.Tr").number()).isZero();
      assertThat(Rigs.value(rig, "MN/PDIF1.Op").number()).isZero();
      assertThat(Rigs.entries(rig, "fault")).hasSize(1);
    }
  }

  @Test
  void zoneWhoseTripIsBlockedCanBeGivenItsCure() {
    String text = WITH_BAY + "mode: blocked\n";
    try (Rig rig = new Rig(Rigs.settings(text.replace("4 kA", "10 A")), folder)) {
      rig.play(Rigs.HEALTHY, 0.2);
      assertThat(rig.gateway().reload(() -> Rigs.settings(text))).isTrue();
      assertThat(Rigs.value(rig, "Spur/PTRC1.Op").number()).isEqualTo(15);
      IntStream.range(0, 3).forEach(second -> rig.play(Rigs.HEALTHY, 1));
      assertThat(Rigs.value(rig, "Spur/PTRC1.Op").number()).isZero();
      assertThat(Rigs.value(rig, "Spur/PTOC1.Op").number()).isZero();
    }
  }

  @Test
  void lastTripStaysWithItsBreakerWhenTheEndsAreReordered() {
    String text =
        BASE.replace("M: {ct: 2000 A}", "M: {ct: 2000 A, overcurrent: {instantaneous: 100 A}}");
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      rig.play(Rigs.HEALTHY, 0.1);
      assertThat(Rigs.value(rig, "MN/PTRC1.TrElm").valid()).isTrue();
    }
    try (Rig rig =
        new Rig(Rigs.settings(text.replaceAll("( +M: .ct.*\n)( +N: .ct.*\n)", "$2$1")), folder)) {
      assertThat(Rigs.value(rig, "MN/PTRC1.TrElm").valid()).isFalse();
      assertThat(Rigs.value(rig, "MN/PTRC2.TrElm").valid()).isTrue();
    }
  }

  @Test
  void tripDipAndRecordOfAnUnchangedZoneGoOnAcrossAReload() {
    assertThat(storyOfAFault(folder.resolve("reloaded"), true))
        .containsExactlyInAnyOrderElementsOf(storyOfAFault(folder.resolve("plain"), false))
        .anyMatch(line -> line.startsWith("dip at M to"));
    assertThat(folder.resolve("reloaded/records")).isDirectoryContaining("glob:**.cfg");
  }

  /** The reload comes while the trip stands, and between two looks. */
  private static List<String> storyOfAFault(Path data, boolean reload) {
    try (Rig rig = new Rig(Rigs.settings(BASE), data)) {
      Playback playback =
          new Playback(
              Rigs.settings(BASE).settings(), List.of(new Playback.Source(data, Rigs.BG_FAULT, 0)));
      rig.play(playback::waveform, 0.235);
      if (reload) {
        assertThat(rig.gateway().reload(() -> Rigs.settings(BASE))).isTrue();
      }
      assertThat(Rigs.value(rig, "MN/PTRC1.Tr").number()).isEqualTo(5);
      rig.play(
          stream -> (seconds, values) -> playback.waveform(stream).at(0.235 + seconds, values),
          0.7);
      return Rigs.entries(rig, "trip|reset|start|dip.*|trigger").stream()
          .map(entry -> entry.text() + entry.changes())
          .toList();
    }
  }

  @Test
  void latchedTripThatHasLeftTheBufferOutlastsAReload() {
    String text = BASE + "journal: {buffer: 100}\n";
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      rig.play(Rigs.BG_FAULT, 1);
      for (int n = 0; n < 100; n++) {
        Rigs.station(rig).report(Stamp.now(), Report.of("filler", "type", "note"), Map.of());
      }
      rig.gateway().reload(() -> Rigs.settings(text));
      assertThat(Rigs.value(rig, "System/GGIO1.Ind1").number()).isOne();
      assertThat(Rigs.value(rig, "MN/RFLO1.FltDiskm").valid()).isTrue();
    }
  }

  @Test
  void framesAreLetInBeforeTheReloadIsToldAndAFailureThereIsAnAlarm() {
    try (Rig rig = new Rig(Rigs.settings(BASE), folder)) {
      rig.gateway()
          .reload(
              () -> Rigs.settings(WITH_BAY),
              settings -> {
                throw new IllegalStateException("told " + Rigs.entries(rig, "reloaded").size());
              });
      assertThat(rig.gateway().alarms().standing().get("settings")).contains("told 0");
      assertThat(Rigs.entries(rig, "reloaded")).hasSize(1);
    }
  }
}
