package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Default GOOSE addresses follow from a breaker's number in the file. */
class AddressesTest {
  private static final String BAY =
      """
      frequency: 50 Hz
      streams: {M: {}, N: {}}
      bays:
        Spur: {stream: M, overcurrent: {instantaneous: 4 kA}}
      """;
  private static final String LINE =
      """
      lines:
        MN: {voltage: 500 kV, length: 200 km, ends: {M: {ct: 2000 A}, N: {ct: 2000 A}}}
      """;
  private static final String PIN = "{appid: 0x8001, mac: 01-0C-CD-01-00-01}";

  @TempDir Path folder;

  @Test
  void reloadThatMovesOneIsRefusedUntilItsCureIsFollowed() {
    try (Rig rig = new Rig(Rigs.settings(BAY), folder)) {
      assertThat(rig.gateway().reload(() -> Rigs.settings(BAY + LINE))).isFalse();
      assertThat(rig.gateway().alarms().standing().get("settings"))
          .contains("bays.Spur.goose: " + PIN);

      String pinned = BAY.replace("4 kA}", "4 kA}, goose: " + PIN);
      assertThat(rig.gateway().reload(() -> Rigs.settings(pinned + LINE))).isFalse();
      assertThat(rig.gateway().alarms().standing().get("settings"))
          .contains("address of breaker Spur", "lines.MN.ends.M.goose");

      String own =
          LINE.replace(
              "M: {ct: 2000 A", "M: {ct: 2000 A, goose: {appid: 0x8009, mac: 01-0C-CD-01-00-09}");
      assertThat(rig.gateway().reload(() -> Rigs.settings(pinned + own))).isTrue();
      assertThat(rig.gateway().alarms().standing()).isEmpty();
    }
  }

  @Test
  void oneThatIsSetMayBeChanged() {
    try (Rig rig = new Rig(Rigs.settings(BAY), folder)) {
      assertThat(
              rig.gateway()
                  .reload(() -> Rigs.settings(BAY.replace("4 kA}", "4 kA}, goose: {appid: 7}"))))
          .isTrue();
    }
  }

  @Test
  void restartThatMovesOneRaisesAnAlarm() {
    new Rig(Rigs.settings(BAY), folder).close();
    try (Rig rig = new Rig(Rigs.settings(BAY + LINE), folder)) {
      assertThat(rig.gateway().alarms().standing().get(Addresses.ALARM))
          .contains("bays.Spur.goose: " + PIN);
      assertThat(rig.gateway().reload(() -> Rigs.settings(BAY + LINE))).isTrue();
      assertThat(rig.gateway().alarms().stands(Addresses.ALARM)).isFalse();
    }
  }
}
