package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;

/** What a reload keeps, and what it must not. */
class HandoverTest {
  private static final String BAYS =
      """
      frequency: 50 Hz
      streams: {F: {}, G: {}}
      bays:
        G: {overcurrent: {instantaneous: 9 kA}}
        F: {overcurrent: {instantaneous: 5 kA}}
      """;

  /** A fault on F's stream from 0.3 s to 0.36 s. */
  private static Yard bays(String text) {
    Yard yard = new Yard(text);
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(
                values,
                0,
                stream.equals("F") && seconds > 0.3 && seconds < 0.36 ? 8000 : 0,
                Yard.radians(seconds));
    return yard;
  }

  @Test
  void changedZoneIsProtectedThroughoutAndThenByItsNewSettings() {
    Yard yard = bays(BAYS).runTo(0.2);
    int statesBefore = yard.states.size();
    yard.reload(BAYS.replace("5 kA", "20 kA"));
    assertThat(yard.runTo(0.21).protection.zones().get(1).condition()).isEqualTo(Condition.WELL);
    Yard.Waves first = yard.waves;
    yard.waves = (stream, seconds, values) -> first.at(stream, seconds % 1, values);
    assertThat(yard.runTo(1.5).poles("F")).containsExactly("ABC", "");
    assertThat(yard.states.subList(statesBefore, yard.states.size())).allMatch(Yard.State::valid);
  }

  @Test
  void tripOfAZoneThatIsRemovedRunsItsCourse() {
    Yard yard = bays(BAYS).runTo(0.32);
    yard.reload(BAYS.replaceAll("  F: .*\n", ""));
    assertThat(yard.runTo(0.6).poles("F")).containsExactly("ABC", "");
    assertThat(yard.trips("F").get(1).seconds() - yard.trips("F").get(0).seconds())
        .isCloseTo(0.1, within(1e-6));
    assertThat(yard.protection.isHandingOver()).isFalse();
  }

  @Test
  void wrongSettingsDoNotActUnderTheModeThatComesWithTheirCure() {
    Yard yard = new Yard(BAYS.replace("5 kA", "50 A") + "mode: blocked");
    yard.waves =
        (stream, seconds, values) -> Yard.addBalanced(values, 0, 500, Yard.radians(seconds));
    assertThat(yard.runTo(0.5).texts()).containsExactly("trip F poles ABC by 50");
    yard.reload(BAYS);
    yard.protection.request(new Operation(Mode.ON, false));
    assertThat(yard.runTo(3).poles("F")).isEmpty();
    assertThat(yard.protection.zones().get(1).condition()).isEqualTo(Condition.WELL);
  }

  @Test
  void newSettingsTakeOverAsSoonAsOnlyTheyCanTrip() {
    Yard yard = new Yard(Lines.TEXT);
    yard.waves = Lines.withTestCurrent(1.1);
    yard.runTo(1).reload(Lines.TEXT.replaceAll(" +block:.*\n", ""));
    assertThat(yard.runTo(1.2).trips("M").get(0).seconds()).isBetween(1.1, 1.11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void timerGoesOnOnlyIfItsStageIsSetAsItWas(int delaySeconds) {
    String text =
        BAYS.replace("5 kA", "5 kA, pickup: 400 A, curve: definite_time, time_multiplier: 1");
    Yard yard = new Yard(text);
    yard.waves =
        (stream, seconds, values) -> Yard.addBalanced(values, 0, 500, Yard.radians(seconds));
    double reloadSeconds = 0.7;
    yard.runTo(reloadSeconds)
        .reload(
            text.replace("5 kA", "6 kA").replace("multiplier: 1", "multiplier: " + delaySeconds));
    double from = delaySeconds == 1 ? 0 : reloadSeconds;
    assertThat(yard.runTo(3).trips("F").get(0).seconds() - from - delaySeconds)
        .isBetween(0.0, 0.03);
  }

  @Test
  void bayWithNoBreakerOfItsOwnNeitherFailsNorHoldsItsTrip() {
    Yard yard = new Yard(BAYS.replace("5 kA}", "5 kA}, also_trips: G, own_breaker: false"));
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(
                values,
                0,
                !stream.equals("F") ? 0 : seconds < 0.3 ? 8000 : 500,
                Yard.radians(seconds));
    assertThat(yard.runTo(0.6).poles("F")).containsExactly("ABC", "");
    assertThat(yard.poles("G")).containsExactly("ABC", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{M: {ct: 2001 A}, N: {ct: 2000 A}}",
        "{Y: {ct: 2000 A, stream: N}, X: {ct: 2000 A, stream: M}}"
      })
  void openCtStaysKnownUnderAnyNameUntilItIsMended(String ends) {
    Yard.Waves healthy = Lines.healthy();
    Yard yard = new Yard(Lines.TEXT);
    yard.standingStatus("block", false, 0.01);
    yard.waves =
        (stream, seconds, values) -> {
          healthy.at(stream, seconds, values);
          values[1] = stream.equals("N") && seconds > 0.25 && seconds < 4 ? 0 : values[1];
        };
    yard.runTo(0.5)
        .reload(Lines.TEXT.replace("MN:", "L1:").replaceAll("ends: .*", "ends: " + ends));
    assertThat(yard.runTo(3.9).standingAlarms().get("line L1")).contains("CT circuit seems open");
    assertThat(yard.protection.isHandingOver()).isFalse();
    assertThat(yard.runTo(4.5).standingAlarms()).doesNotContainKey("line L1");
    assertThat(yard.texts()).isEmpty();
  }

  @Test
  void bayTripsAnotherZonesBreakerBeforeAndAfterThatZoneIsReloaded() {
    String text = BAYS.replace("5 kA}", "5 kA}, also_trips: G");
    Yard yard = bays(text);
    Yard.Waves first = yard.waves;
    yard.waves = (stream, seconds, values) -> first.at(stream, seconds % 1, values);
    yard.runTo(0.7).reload(text.replace("9 kA", "10 kA"));
    assertThat(yard.runTo(1.6).poles("G")).containsExactly("ABC", "", "ABC", "");
    assertThat(yard.trips("G").get(0).seconds()).isEqualTo(yard.trips("F").get(0).seconds());
    assertThat(yard.texts()).contains("trip F poles ABC by 50", "trip G poles ABC by 50 of F");
    assertThat(yard.stateNumberJumped).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "'5 kA}, also_trips: H', is no breaker",
    "'5 kA}, also_trips: F', trips F already",
    "'5 kA}, also_trips: [G, G]', trips G already"
  })
  void alsoTripsIsChecked(String edit, String cure) {
    assertThatThrownBy(() -> Yard.settings(BAYS.replace("5 kA}", edit)))
        .hasMessageContainingAll("yard.yaml:5", "bays.F.also_trips", cure);
  }
}
