package org.tripline.gateway.function.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.input.BadInputException;

class ControlSettingsTest {
  private static final String BAY = "frequency: 50 Hz\nstreams: {B: {}}\nbays: {B: {%s}}";
  private static final String POSITION = "position: {gocb_ref: closed}, ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "control: {} | Give position",
        POSITION + "own_breaker: false, control: {} | no breaker of its own",
        POSITION + "control: {check: {line_voltage: {channel: VN}}} | needs three voltages",
        POSITION + "voltage: 20 kV, control: {check: {dead_line: true}} | Give line_voltage",
        POSITION + "voltage: 20 kV, control: {check: {line_voltage: {channel: VA}}} | always be in",
        POSITION + "control: {enable_close: nothing} | there is no rule",
        POSITION + "control: {pulse: 1 s, operate_timeout: 500 ms} | as long as pulse"
      })
  void whatCouldNotWorkIsRefused(String keys, String cure) {
    assertThatThrownBy(() -> Yard.settings(BAY.formatted(keys)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void aBayWithNoProtectionTakesCommandsEvenWithNoSamples() {
    assertThat(Yard.settings(BAY.formatted(POSITION)).commandBlocks()).isEmpty();
    Yard yard = new Yard(BAY.formatted(POSITION + "control: {}"));
    yard.silent = (stream, seconds) -> true;
    assertOpens(yard, "B");
    assertThat(yard.states).as("trip messages").isEmpty();
    assertThat(yard.protection.zones().get(0).condition().text()).startsWith("not measured");
  }

  @Test
  void soDoesABreakerOfAFeeder() {
    assertOpens(
        new Yard(
            """
            frequency: 50 Hz
            streams: {IN: {}, K1: {}}
            feeders:
              F:
                ct: 400 A
                voltage: 10 kV
                bus: A
                infeed: IN
                sections: {AB: {from: A, to: B, head: K1}}
                breakers:
                  K1: {position: {gocb_ref: closed}, control: {check: {line_voltage: {channel: VN}}}}
            """),
        "K1");
  }

  @Test
  void andOneWhoseProtectionHasSettingGroups() {
    assertOpens(
        new Yard(
            BAY.formatted(POSITION + "overcurrent: {pickup: 1 kA}, control: {}")
                + "\nsetting_groups: {groups: {storm: {bays: {B: {overcurrent: {pickup: 2 kA}}}}}}"),
        "B");
  }

  private static void assertOpens(Yard yard, String breaker) {
    yard.status("closed", true);
    BreakerCommand command = Desk.operate(yard.runTo(0.2), breaker, false);
    yard.runTo(0.25).status("closed", false);
    yard.runTo(0.5);
    assertThat(command.end()).isEqualTo(Hindrance.NONE);
    assertThat(Desk.pulses(yard)).containsExactly("open", "end");
  }
}
