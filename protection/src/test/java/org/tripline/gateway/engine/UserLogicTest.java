package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.ethernet.InProcessBus;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.goose.StatusInput;
import org.tripline.input.BadInputException;

class UserLogicTest {
  private static final String STATION =
      """
      frequency: 50 Hz
      streams: {A: {}, B: {}}
      bays:
        A:
          overcurrent:
            instantaneous: 2000 A
            %s
        B: {position: {gocb_ref: Pos}}
      logic:
        inputs: {key: {gocb_ref: Key, wait: 400 ms}, button: {gocb_ref: Button}}
        rules:
          %s
      """;

  private static Yard yard(String atA, String rules) {
    return new Yard(STATION.formatted(atA, rules));
  }

  private static Yard.Waves faultAtA(double fromSeconds) {
    return (bay, seconds, values) ->
        Yard.addBalanced(
            values, 0, bay.equals("A") && seconds >= fromSeconds ? 5000 : 0, Yard.radians(seconds));
  }

  @Test
  void anInputTripsABayThatHasNoFunctionAtOnce() {
    Yard yard = yard("", "buchholz: {when: KEY and b.closed, trips: B}");
    yard.status("Pos", true);
    yard.status("Key", false);
    yard.status("Button", false);
    assertThat(yard.runTo(0.3004).standingAlarms()).isEmpty();
    assertThat(yard.states)
        .filteredOn(state -> state.breaker().equals("B"))
        .last()
        .matches(Yard.State::valid);
    yard.status("Key", true);
    assertThat(yard.poles("B")).containsExactly("ABC");
    assertThat(yard.poles("A")).isEmpty();
  }

  @Test
  void aRuleBlocksAFunctionWhileItIsOn() {
    Yard yard = yard("block: held", "held: {when: key, dropoff: 100 ms}");
    yard.waves = faultAtA(0.2);
    yard.status("Key", true);
    yard.runTo(0.3).status("Key", false);
    assertThat(yard.runTo(0.45).trips("A").get(0).seconds()).isBetween(0.4, 0.405);
  }

  @ParameterizedTest
  @CsvSource({"key, 1", "key or not known(key), 0"})
  void aBlockWaitsForItsInputAndThenAnUnknownMeansWhatTheRuleSays(String when, int trips) {
    Yard yard = yard("block: held", "held: {when: " + when + "}");
    yard.waves = faultAtA(0.2);
    assertThat(yard.runTo(0.399).trips("A")).isEmpty();
    assertThat(yard.runTo(0.45).trips("A")).hasSize(trips);
    assertThat(yard.standingAlarms().get("user logic")).startsWith("key is unknown");
  }

  @Test
  void anUnknownInputNeverTripsEvenNegated() {
    Yard yard = yard("", "missing: {when: not key, trips: A}");
    assertThat(yard.runTo(0.6).trips("A")).isEmpty();
    yard.status("Key", false);
    assertThat(yard.poles("A")).containsExactly("ABC");
  }

  @Test
  void aLatchOutlastsAReloadAndHoldsItsTripUntilReset() {
    String rule = "lockout: {when: key, reset: button, trips: B}";
    Yard yard = yard("", rule);
    yard.runTo(0.2).status("Key", true);
    yard.runTo(0.21).status("Key", false);
    yard.runTo(0.3).reload(STATION.formatted("", rule.replace("key", "key and known(button)")));
    assertThat(yard.runTo(0.8).poles("B")).containsExactly("ABC");
    yard.status("Button", true);
    assertThat(yard.runTo(0.85).poles("B")).containsExactly("ABC", "");
  }

  @ParameterizedTest
  @EnumSource(
      value = Mode.class,
      names = {"TEST", "BLOCKED"})
  void whatATestHasLatchedNeverBecomesARealTrip(Mode mode) {
    Yard yard = yard("", "lockout: {when: A.start, reset: button, trips: B}");
    yard.waves = faultAtA(0.3);
    yard.runTo(0.2).protection.request(new Operation(mode, false));
    assertThat(yard.runTo(0.4).texts()).contains("rule lockout: on");
    yard.waves = faultAtA(9);
    yard.protection.request(new Operation(Mode.ON, false));
    yard.runTo(0.402).states.clear();
    assertThat(yard.runTo(0.8).trips("B")).isEmpty();
    assertThat(yard.texts()).last().isEqualTo("rule lockout: off");
  }

  @Test
  void aLatchThatAReloadHasRemovedNeverComesBack() {
    String latch = "x: {when: key, reset: button, trips: B}";
    Yard yard = yard("", latch);
    yard.runTo(0.2).status("Key", true);
    yard.runTo(0.21).status("Key", false);
    yard.reload(STATION.formatted("", "x: {when: key, trips: B}"));
    assertThat(yard.runTo(0.5).poles("B")).containsExactly("ABC", "");
    yard.reload(STATION.formatted("", latch));
    assertThat(yard.runTo(0.6).poles("B")).containsExactly("ABC", "");
  }

  @Test
  void stoppedSamplesStayUnknownThroughAReloadAndUntilTheyAreMeasured() {
    String rule = "x: {when: key and not A.start, trips: B}";
    Yard yard = yard("", rule);
    yard.silent = (stream, seconds) -> stream.equals("A") && seconds > 0.2 && seconds < 0.5;
    yard.waves = faultAtA(0.25);
    yard.runTo(0.3).status("Key", true);
    yard.reload(STATION.formatted("", rule));
    assertThat(yard.runTo(0.4).trips("B")).isEmpty();
    assertThat(yard.runTo(0.505).trips("B")).isEmpty();
  }

  @Test
  void whatIsStillAwaitedIsNotTakenForLost() {
    Yard yard = yard("", "x: {when: not known(key) or not known(A.start), trips: B}");
    assertThat(yard.runTo(0.399).trips("B")).isEmpty();
    assertThat(yard.runTo(0.41).poles("B")).containsExactly("ABC");
  }

  @Test
  void norIsWhatWaitsBehindAStall() {
    Yard yard = yard("", "x: {when: not known(key), trips: B}");
    yard.status("Key", false);
    yard.runTo(0.3).stalled = true;
    yard.runTo(2).stalled = false;
    assertThat(yard.runTo(2.3).trips("B")).isEmpty();
  }

  @Test
  void norIsAFunctionThatAReloadBrings() {
    Yard yard = yard("", "x: {when: key, trips: B}");
    yard.runTo(0.2)
        .reload(
            STATION
                .replace("B: {position", "B: {overcurrent: {pickup: 1 kA}, position")
                .formatted("", "x: {when: not known(B.start), trips: B}"));
    assertThat(yard.runTo(0.6).trips("B")).isEmpty();
  }

  @Test
  void aRuleThatALongDropoffLeavesUnknownIsAlarmed() {
    Yard yard = yard("", "held: {when: key, dropoff: 60 s}");
    yard.runTo(0.1).status("Key", false);
    assertThat(yard.runTo(0.2).standingAlarms().get("user logic")).startsWith("held is unknown");
  }

  @Test
  void aRuleReadsTheActiveSettingGroup() {
    Yard yard =
        new Yard(
            STATION.formatted("", "x: {when: A.start}").replace("instantaneous", "pickup")
                + "setting_groups: {groups: {other: {bays: {A: {overcurrent: {pickup: 9 kA}}}}}}");
    yard.waves = faultAtA(0.2);
    assertThat(yard.runTo(0.25).texts()).last().isEqualTo("rule x: on");
    yard.protection.request(new Operation(Mode.ON, false).withGroup("other"));
    assertThat(yard.runTo(0.26).texts()).last().isEqualTo("rule x: off");
  }

  @Test
  void aPositionInTravelIsUnknownButRaisesNoAlarm() {
    Yard yard = yard("", "x: {when: B.closed}");
    InProcessBus bus = new InProcessBus();
    bus.attach()
        .receiveWith(
            (frame, length, now) ->
                yard.protection.onFrame(frame, length, Math.round(yard.seconds() * 1e9)));
    // A relayed position is a BOOLEAN that is invalid during the travel.
    GoosePublisher position =
        new GoosePublisher(
            new ControlBlock("Pos", "Pos", "Pos", 1, Routed.DESTINATION, 1, 0, 1_000_000_000),
            bus.attach());
    yard.runTo(0.2);
    position.publish(1, true, 0, true, 0);
    position.publish(0, false, 0, true, 0);
    yard.waves = (bay, seconds, values) -> position.poll(Math.round((seconds - 0.2) * 1e9));
    assertThat(yard.runTo(0.24).texts()).endsWith("rule x: on", "rule x: unknown");
    assertThat(yard.standingAlarms()).doesNotContainKey("user logic");
    assertThat(yard.runTo(1.3).standingAlarms()).containsKey("user logic");
  }

  @Test
  void aPositionCanBeWorkedOut() {
    Yard yard =
        new Yard(
            STATION
                .replace("{gocb_ref: Pos}", "both")
                .formatted("", "both: {when: key and button}"));
    yard.status("Key", true);
    assertThat(yard.runTo(0.2).protection.zones().get(1).status("position of B"))
        .isEqualTo(StatusInput.Status.UNKNOWN);
    yard.status("Button", true);
    assertThat(yard.protection.zones().get(1).status("position of B"))
        .isEqualTo(StatusInput.Status.ON);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      "" | x: {when: A.strat} | 12 | Did you mean 'A.start'?
      "" | x: {when: B.start} | 12 | no signal, input or rule 'B.start'
      "" | x: {when: key and} | 12 | it ends after 'and'
      "" | x: {when: key, reset: nope} | 12 | x.reset: there is no signal
      "" | x: {when: key, trips: C} | 12 | 'C' is no breaker
      "" | x: {when: x} | 12 | it depends on itself: x, and x again
      "" | {x: {when: y}, y: {when: not x}} | 12 | x, y, and x again
      block: x | x: {when: A.start} | 12 | x, A.start, and x again
      "" | x: {when: A.trip, trips: A} | 12 | x, A.trip, and x again
      block: x | x: {when: A.trip} | 12 | x, A.trip, and x again
      block: held | x: {when: key} | 7 | there is no rule 'held'
      block: IED/LLN0$GO$a | x: {when: key} | 7 | write {gocb_ref: ...}
      "" | Key: {when: button} | 12 | the name of another input or rule
      "" | {x: {when: key, point: 1}, y: {when: key, point: 1}} | 12 | another rule has this number
      """)
  void aMistakeIsRefusedWithItsLine(String atA, String rules, int line, String told) {
    assertThatThrownBy(() -> yard(atA, rules))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("yard.yaml:" + line + ":")
        .hasMessageContaining(told);
  }
}
