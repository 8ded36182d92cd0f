package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Examples;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;

/** Distance and reclose at each of three ends, with breakers that obey. */
class TeeRecloseTest {
  private static final double FAULT_SECONDS = 0.3;

  private final Yard yard =
      new Yard(
          Examples.text("tee220.yaml")
              .replaceAll("\\{appid.*", "{}")
              .replace("M: {ct", "M: {distance: {}, reclose: {role: leader, reclaim: 1 s}, ct")
              .replaceAll(
                  "([NT]): \\{ct",
                  "$1: {distance: {}, reclose: {role: follower, reclaim: 1 s}, ct"));

  private void play(double clearSeconds, boolean openAtT) {
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(2).loadOhms = 400;
    scenario.ends.get(2).openSeconds = openAtT ? 0 : Double.POSITIVE_INFINITY;
    scenario.ends.get(1).faults.add(new Fault("BG", 0.5, 1, FAULT_SECONDS, clearSeconds));
    TeeSimulator line = new TeeSimulator(scenario);
    int trips = 0;
    int closes = 0;
    for (int n = 1; n < (Double.isFinite(clearSeconds) ? 6000 : 12_000); n++) {
      double[] sample = line.next();
      yard.waves =
          (stream, seconds, values) -> {
            System.arraycopy(sample, 6 * TeeScenario.ENDS.indexOf(stream), values, 0, 3);
            System.arraycopy(sample, 6 * TeeScenario.ENDS.indexOf(stream) + 3, values, 4, 3);
          };
      yard.runTo(n / 4000.0);
      for (; trips < yard.states.size(); trips++) {
        Yard.State trip = yard.states.get(trips);
        trip.poles()
            .replace("F", "")
            .chars()
            .forEach(pole -> line.open(TeeScenario.ENDS.indexOf(trip.breaker()), pole - 'A', 0.04));
      }
      for (; closes < yard.closeStates.size(); closes++) {
        Yard.State close = yard.closeStates.get(closes);
        close
            .poles()
            .chars()
            .forEach(pole -> line.close(TeeScenario.ENDS.indexOf(close.breaker()), pole - 'A'));
      }
    }
  }

  private List<String> closes() {
    return yard.closeStates.stream()
        .filter(state -> !state.poles().isEmpty())
        .map(state -> state.breaker() + state.poles())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leaderClosesFirstAndEveryEndThatWasClosedFollows(boolean openAtT) {
    play(FAULT_SECONDS + 0.2, openAtT);
    assertThat(yard.poles("M")).as(yard.told.toString()).containsExactly("B", "");
    assertThat(closes())
        .as(yard.told.toString())
        .startsWith("MB")
        .hasSameElementsAs(openAtT ? List.of("MB", "NB") : List.of("MB", "NB", "TB"));
  }

  @Test
  void noFollowerClosesOntoALastingFault() {
    play(Double.POSITIVE_INFINITY, false);
    assertThat(closes()).as(yard.told.toString()).isSubsetOf("MB");
    for (String end : TeeScenario.ENDS) {
      assertThat(yard.poles(end)).as(yard.told.toString()).startsWith("B").contains("ABC");
    }
  }
}
