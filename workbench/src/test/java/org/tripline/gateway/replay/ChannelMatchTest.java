package org.tripline.gateway.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.settings.Settings;

/**
 * Each channel of these records holds its own number, so a stream's values say where they came
 * from.
 */
class ChannelMatchTest {
  private static final String SIMULATED =
      "M IA,M IB,M IC,M VA,M VB,M VC,N IA,N IB,N IC,N VA,N VB,N VC";
  private static final String ACB = "channels: [IA, IC, IB, VA, VB, VC]";

  private static Settings settings(String text) {
    return Settings.parse(Path.of("site.yaml"), "frequency: 50 Hz\n" + text);
  }

  private static Settings line(String streams, String ends) {
    return settings(
        "streams: {%s}\nlines: {L: {voltage: 220 kV, length: 9 km, ends: {%s}}}"
            .formatted(streams, ends));
  }

  private static Playback play(Settings settings, String names) {
    List<Recording.Analog> analogs = new ArrayList<>();
    for (String name : names.split(",", -1)) {
      double[] values = new double[40];
      Arrays.fill(values, analogs.size() + 1);
      String[] nameAndUnit = name.split(":", -1);
      String usual = name.matches("(?i)(.*[ _])?[VU]\\w*") ? "V" : "A";
      analogs.add(
          new Recording.Analog(
              nameAndUnit[0], nameAndUnit.length > 1 ? nameAndUnit[1] : usual, 0, values));
    }
    double[] seconds = IntStream.range(0, 40).mapToDouble(n -> n / 4000.0).toArray();
    Recording recording = new Recording("Yard", 50, seconds, analogs, List.of());
    return new Playback(settings, List.of(new Playback.Source(Path.of("r.cfg"), recording, 0)));
  }

  /** -1 stands for invalid. */
  private static int[] numbers(Playback playback, String stream, int channels) {
    return IntStream.range(0, channels)
        .mapToDouble(channel -> playback.value(stream, channel, 0.005))
        .mapToInt(value -> Double.isNaN(value) ? -1 : (int) Math.round(value))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "M IB, In, is in 'In', current_ratio",
    "M IB, '', has no unit, current_ratio",
    "M IC, MA, is in 'MA', current_ratio",
    "N VA, pu, is in 'pu', voltage_ratio",
    "N VC, %, is in '%', voltage_ratio",
    "N IA, V, is in 'V', is no current",
    "M VB, A, is in 'A', is no voltage"
  })
  void unitThatIsNotUnderstoodIsRefusedByName(String name, String unit, String said, String cure) {
    Settings settings = line("M: {}, N: {}", "M: {ct: 1 kA}, N: {ct: 1 kA}");
    assertThatThrownBy(() -> play(settings, SIMULATED.replace(name, name + ":" + unit)))
        .hasMessageContainingAll("r.cfg: channel '" + name + "' " + said, cure);
  }

  @Test
  void ratioGivesASizeToPerUnitButMakesNoCurrentOfAVoltage() {
    Settings settings =
        line("M: {replay: {current_ratio: 600}}, N: {}", "M: {ct: 1 kA}, N: {ct: 1 kA}");
    Playback playback = play(settings, SIMULATED.replace("M IA", "M IA:pu") + ",Spare:pu");
    assertThat(numbers(playback, "M", 1)).containsExactly(600);
    assertThat(playback.notes()).singleElement().asString().contains("'M IA' is in 'pu'");
    assertThatThrownBy(() -> play(settings, SIMULATED.replace("M IA", "M IA:V")))
        .hasMessageContaining("is no current");
  }

  @Test
  void endsTakeTheirOwnNamesWhateverTheirStreamsAreCalled() {
    Playback playback =
        play(
            line(
                "X: {" + ACB + "}, Y: {channels: [I1, I2, I3, U1, U2, U3]}",
                "N: {ct: 1 kA, stream: X}, M: {ct: 1 kA, stream: Y, currents: [I3, I2, I1], voltages: [U1, U2, U3]}"),
            SIMULATED);
    assertThat(numbers(playback, "X", 6)).containsExactly(7, 9, 8, 10, 11, 12);
    assertThat(numbers(playback, "Y", 6)).containsExactly(3, 2, 1, 4, 5, 6);
  }

  @Test
  void withoutANameInCommonEndsGoInOrderAndTheUserIsTold() {
    Playback playback =
        play(
            line("X: {" + ACB + "}, Y: {}", "P: {ct: 1 kA, stream: Y}, Q: {ct: 1 kA, stream: X}"),
            SIMULATED);
    assertThat(numbers(playback, "Y", 8)).containsExactly(1, 2, 3, -1, 4, 5, 6, -1);
    assertThat(numbers(playback, "X", 6)).containsExactly(7, 9, 8, 10, 11, 12);
    assertThat(playback.notes())
        .containsExactly("P takes M IA, M IB, M IC.", "Q takes N IA, N IB, N IC.");
  }

  @Test
  void aMistakeInAnEndsSettingsIsNotUndone() {
    Playback playback =
        play(
            line(
                "X: {}, Y: {}",
                "P: {ct: 1 kA, stream: X, currents: [IA, IC, IB], reversed: true}, Q: {ct: 1 kA, stream: Y}"),
            SIMULATED);
    assertThat(numbers(playback, "X", 3)).containsExactly(1, 2, 3);
    assertThat(playback.notes().get(0)).contains("set as reversed");
  }

  @Test
  void voltagesGoToTheStreamThatCarriesThem() {
    Playback playback =
        play(
            line(
                "M: {}, N: {}, Bus: {}",
                "M: {ct: 1 kA, voltage_stream: Bus, voltages: [VA, -VB, VC]}, N: {ct: 1 kA, currents: [IA, -IB, IC]}"),
            SIMULATED);
    assertThat(numbers(playback, "Bus", 7)).containsExactly(-1, -1, -1, -1, 4, 5, 6);
    assertThat(numbers(playback, "N", 3)).containsExactly(7, 8, 9);
  }

  @Test
  void aSecondBreakerCarriesNothing() {
    Playback playback =
        play(
            line(
                "X: {}, Y: {}, Z: {}",
                "P: {ct: 1 kA, stream: X, second_breaker: {stream: Z}}, Q: {ct: 1 kA, stream: Y}"),
            SIMULATED);
    assertThat(numbers(playback, "Z", 3)).containsExactly(0, 0, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          IA, IC, IB | 1, 2, 3 | x IA,x IB,x IC | [1, 3, 2]
          IA, IC, IB | 1, 3, 2 | x IA,x IB,x IC | [1, 3, 2]
          IA, IC, IB | 1, 2, 3 | IL1,IL2,IL3    | [1, 3, 2]
          IA, IC, IB | 1, 2, 3 | one,two,three  | [1, 2, 3]
          IA, IB, IC | 1, 3, 2 | x IA,x IB,x IC | [1, 3, 2]
          """)
  void aListInPhaseOrderGoesByPhaseAndAnyOtherAsItStands(
      String channels, String list, String record, String expected) {
    Playback playback =
        play(
            settings(
                "streams: {B: {channels: [%s], replay: {currents: [%s]}}}\nbays: {B: {voltages: []}}"
                    .formatted(channels, list)),
            record);
    assertThat(Arrays.toString(numbers(playback, "B", 3))).isEqualTo(expected);
    assertThat(playback.notes()).hasSize(channels.endsWith("IC") ? 0 : 1);
  }

  @Test
  void baysBeyondTheRecordAreLeftOut() {
    Playback playback =
        play(settings("streams: {X: {}, Y: {}, Z: {}}\nbays: {X: {}, Y: {}, Z: {}}"), SIMULATED);
    assertThat(numbers(playback, "Y", 3)).containsExactly(7, 8, 9);
    assertThat(numbers(playback, "Z", 3)).containsOnly(-1);
    assertThat(playback.notes()).endsWith("the record has nothing left for bay Z.");
  }

  @Test
  void doesNotGuessAmongARecordsBaysNorForHalfALine() {
    Settings bay = settings("streams: {X: {}}\nbays: {X: {}}");
    assertThat(numbers(play(bay, "Ic,Ib,Ia"), "X", 3)).containsExactly(3, 2, 1);
    assertThatThrownBy(() -> play(bay, "p IA,p IB,p IC,q IA,q IB,q IC"))
        .hasMessageContainingAll("r.cfg", "no channel 'X IA'", "streams.X.replay");
    assertThatThrownBy(() -> play(line("M: {}, Y: {}", "M: {ct: 1 kA}, Y: {ct: 1 kA}"), SIMULATED))
        .hasMessageContaining("no channel 'Y IA'");
  }
}
