package org.tripline.gateway.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.Recording;
import org.tripline.input.BadInputException;
import org.tripline.logic.fault.Locator;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

class ChannelsTest {
  private static final LineSystem SYSTEM = LineSystem.Preset.EHV200.system();
  private static final Recording FAULT = simulated();

  private static Recording simulated() {
    Scenario scenario = new Scenario(SYSTEM);
    scenario.faults.add(Fault.lasting("BG", 0.3, 20, 0.1));
    return new LineSimulator(scenario).record(0.2);
  }

  /** Each is "channel of the simulation|name|unit|phase field". */
  private static Recording relabelled(double hertz, String channels) {
    List<Recording.Analog> analogs =
        Stream.of(channels.split(";"))
            .map(channel -> channel.split("\\|", -1))
            .map(
                part ->
                    new Recording.Analog(
                        part[1],
                        part[2],
                        0,
                        FAULT.find(part[0].strip()).get(0).values(),
                        part[3],
                        "",
                        true))
            .toList();
    return new Recording("Yard", hertz, FAULT.seconds(), analogs, List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4|UL1|V|;5|UL2|V|;6|UL3|V|;1|IL1|A|;2|IL2|A|;3|IL3|A|",
        "3|HV IT|A|;1|HV IR|A|;2|HV IS|A|;4|HV VR|V|;5|HV VS|V|;6|HV VT|V|",
        "1|Iа|A|;2|Iв|A|;3|Iс|A|;4|Uа|V|;5|Uв|V|;6|Uс|V|",
        "2|F2|A|B;1|F7|A|A;3|F9|A|C;4|X|V|L1;5|Y|V|L2;6|Z|V|L3",
        "1|IAW||;2|IBW||;3|ICW||;4|VAY||;5|VBY||;6|VCY||",
        "1|first|A|;2|second|A|;3|third|A|;4|one|V|;5|two|V|;6|three|V|",
        "7|IDIFF A|A|;8|IDIFF B|A|;9|IDIFF C|A|;1|IA|A|;2|IB|A|;3|IC|A|;4|VA|V|;5|VB|V|;6|VC|V|"
      })
  void theSetsAreFoundHoweverTheyAreNamed(String channels) {
    Map<String, Object> found =
        Records.findings(relabelled(50, channels), null, Records.locator(SYSTEM)).get(0);
    assertThat(found)
        .containsEntry("fault", "BG")
        .containsEntry("direction", "forward")
        .containsEntry("ends_used", 1);
    assertThat((double) found.get("km")).isCloseTo(60, within(2.0));
  }

  @Test
  void aGridThatTurnsAcbIsSaidToAndItsFaultIsLocated() {
    Explained explained =
        Records.explain(
            relabelled(50, "1|IA|A|;3|IB|A|;2|IC|A|;4|VA|V|;6|VB|V|;5|VC|V|"),
            null,
            Records.locator(SYSTEM));
    assertThat(explained.assumptions().get(0).fields()).containsEntry("rotation", "ACB");
    assertThat(explained.findings(null).get(0).fields()).containsEntry("fault", "CG");
    assertThat((double) explained.findings(null).get(0).fields().get("km"))
        .isCloseTo(60, within(2.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 60})
  void aMissingOrWrongFrequencyIsTakenFromTheWaves(double hertz) {
    Explained explained = Records.explain(relabelled(hertz, "1|IA|A|;2|IB|A|;3|IC|A|"), null, null);
    assertThat(explained.assumptions()).anyMatch(note -> note.text().contains("50 Hz is assumed"));
    assertThat(explained.findings(null).get(0).fields()).containsEntry("fault", "BG");
  }

  @Test
  void theFarEndsOwnRecordIsUsedWhateverItsClockAndAnotherLinesIsNot() {
    Locator locator = Records.locator(SYSTEM);
    Explained near = Records.explain(FAULT, "M", locator);
    Recording late =
        new Recording(
            "Far",
            50,
            Arrays.copyOf(FAULT.seconds(), 700),
            FAULT.analogs().stream()
                .map(
                    each ->
                        new Recording.Analog(
                            each.name(),
                            each.unit(),
                            0,
                            Arrays.copyOfRange(each.values(), 37, 737)))
                .toList(),
            List.of());
    Map<String, Object> found = near.findings(Records.explain(late, "N", locator)).get(0).fields();
    assertThat(found).containsEntry("ends_used", 2);
    assertThat((double) found.get("km")).isCloseTo(60, within(0.5));
    assertThat(near.findings(Records.explain(late, "M", locator)).get(0).fields())
        .containsEntry("ends_used", 1);
  }

  @Test
  void aRecordWithNoSetIsRefusedWithTheCure() {
    assertThatThrownBy(() -> Records.explain(relabelled(50, "1|IA|A|;4|VA|V|"), null, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("made.cfg", "no three currents or voltages", "--currents");
  }
}
