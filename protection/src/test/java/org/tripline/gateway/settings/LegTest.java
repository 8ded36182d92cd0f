package org.tripline.gateway.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.function.LineSite;
import org.tripline.input.BadInputException;
import org.tripline.logic.line.LineModel;

/** What the settings of a line with three ends mean, and which are refused. */
class LegTest {
  private static Settings parse(String text, String edit) {
    String example = Examples.text("tee220.yaml");
    assertThat(example).contains(text);
    return Settings.parse(Path.of("tee.yaml"), example.replace(text, edit));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "length: 125 km | length: 100 km | add up to 125 km",
        ", leg: {length: 25 km} | '' | needs its length to the tee",
        "T: {ct: 800 A, leg: {length: 25 km}} | '' | for a line with three ends",
        "0 km} | 0 km, isolated: true} | only one end can be isolated",
        "T: {ct | T: {reactor: {reactance: 900 ohm}, ct | a reactor inside the zone",
        "{ct: | {distance: {}, teleprotection: {scheme: blocking}, ct: | this line has two",
        "{ct: | {reclose: {role: follower}, ct: | Make one the leader",
        "{ct: 1600 | {reclose: {role: leader}, ct: 1600 | only one may close",
        "zone_modes: true | grid: {case: a.m, branches: {1-2: {line: MNT}}} | Make each leg a branch"
      })
  void mistakeIsRefusedWithItsCure(String text, String edit, String message) {
    assertThatThrownBy(() -> parse(text, edit))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void zoneOneStopsShortOfTheNearerBusAndZoneTwoCoversTheOtherWithInfeed() {
    ZonePlan plan = parse("{ct:", "{distance: {}, ct:").zones().get(0);
    double[] shorterKm = {60 + 25, 40 + 25, 25 + 40};
    double[] seemingKm = {60 + 2 * 40, 40 + 2 * 60, 25 + 3 * 60};
    assertThat(plan.declarations().toString())
        .contains("infeed at the tee as 200 %", "zone 2 covers it")
        .doesNotContain("falls short");
    for (int end = 0; end < 3; end++) {
      LineSite site = plan.terminals().get(end).line();
      assertThat(site.lengthKm()).isEqualTo(shorterKm[end]);
      assertThat(site.tee().farthestOfLine() * site.lengthKm())
          .isCloseTo(seemingKm[end], within(1e-6));
    }
  }

  @Test
  void legsOwnPositiveSequenceIsNotTakenForAZeroSequence() {
    Line line =
        parse(
                "length: 25 km}",
                "length: 25 km, positive: {r: 1 ohm, x: 10 ohm}, zero: {r: 5 ohm, x: 30 ohm}}")
            .lines()
            .get("MNT");
    LineModel.Mode mode = line.legs().get(2).positive();
    assertThat(mode.ohmsPerKm()).isCloseTo(0.04, within(1e-9));
    assertThat(1 / mode.travelSeconds(1)).isCloseTo(292_000, within(2000.0));
  }
}
