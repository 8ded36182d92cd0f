package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.testset.transients.Fault;

class BreakerFailureTest {
  private static Yard line(String text, Yard.Waves waves) {
    Yard yard = new Yard(text);
    yard.waves = waves;
    yard.standingStatus("block", false, 0.01);
    return yard;
  }

  @Test
  void eachPoleHasItsOwnTime() {
    // Pole A opens late enough to overlap with the second fault, and B and C take 60 ms and a half
    // cycle.
    Yard.Waves waves =
        Lines.simulate(
            Lines.scenario(Fault.lasting("AG", 0.3, 1, 0.2), Fault.lasting("BG", 0.3, 1, 0.278)),
            0.7,
            Lines.open(0.275, 0),
            Lines.open(0.345, 1, 2));
    assertThat(line(Lines.TEXT, waves).runTo(0.7).poles("M")).containsExactly("A", "ABC", "");
  }

  @Test
  void stuckPoleFailsOnTimeAndTakesTheOthersWithIt() {
    Yard yard =
        line(Lines.TEXT, Lines.simulate(Lines.scenario(Fault.lasting("AG", 0.3, 1, 0.2)), 0.5))
            .runTo(0.5);
    assertThat(yard.poles("M")).containsExactly("A", "ABCF");
    assertThat(yard.trips("M").get(1).seconds() - yard.trips("M").get(0).seconds())
        .isCloseTo(0.15, within(0.001));
    assertThat(yard.texts()).contains("trip M poles ABC by 50BF");
  }

  /** A transfer trip at 0.2 s. Each breaker at M carries its current until its own time. */
  @ParameterizedTest
  @CsvSource({"0.26, 0.26, ''", "9, 0.26, first", "0.26, 9, second", "9, 9, first second"})
  void eachOfTwoBreakersIsWatchedThoughTheirSumIsNothing(
      double firstOpens, double secondOpens, String failed) {
    String text =
        Lines.TEXT
            .replace("N: {}}", "N: {}, T: {}}")
            .replace("M: {ct: 2000 A}", "M: {ct: 2000 A, second_breaker: {stream: T}}");
    Yard yard =
        line(
            text,
            (stream, seconds, values) -> {
              double amps =
                  stream.equals("M") && seconds < firstOpens
                      ? 1000
                      : stream.equals("T") && seconds < secondOpens ? -1000 : 0;
              Yard.addBalanced(values, 0, amps, Yard.radians(seconds));
            });
    yard.runTo(0.2).status("far", true);
    assertThat(
            yard.runTo(0.5).texts().stream()
                .filter(told -> told.startsWith("breaker failure at M"))
                .map(told -> told.replaceAll(".* in its (\\w+) breaker", "$1"))
                .collect(Collectors.joining(" ")))
        .isEqualTo(failed);
  }

  @ParameterizedTest
  @EnumSource(names = {"BLOCKED", "TEST_BLOCKED"})
  void tripThatIsNotSentCannotFailAndEndsWithItsFault(Mode mode) {
    Yard yard =
        line(Lines.TEXT, Lines.simulate(Lines.scenario(new Fault("AG", 0.3, 1, 0.2, 0.5)), 0.9));
    yard.protection.request(new Operation(mode, false));
    assertThat(yard.runTo(0.9).texts())
        .contains("trip M pole A by 87LT", "the trip of M has reset")
        .noneMatch(text -> text.contains("breaker failure") || text.contains("50BF"));
    assertThat(yard.poles("M")).isEmpty();
  }
}
