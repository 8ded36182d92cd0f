package org.tripline.gateway.function.reclose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.function.reclose.Switchyard.FOLLOWER;
import static org.tripline.gateway.function.reclose.Switchyard.LEADER;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;

class RecloseSettingsTest {
  private static final String BOTH = Switchyard.settings(LEADER, FOLLOWER);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "role: follower | role: leader | only one may close onto the dead line",
        "role: leader | role: follower, bus_voltage: {channel: VN} | neither would close first",
        ", bus_voltage: {channel: VN} | '' | only in synchronism",
        "channel: VN | channel: va | would always be in synchronism",
        "channel: VN | channel: VN, stream: Bus | there is no stream 'Bus'",
        "channel: VN | channel: IN | has no voltage 'IN'",
        "bus_voltage | line_voltage | Give bus_voltage instead",
        "role: follower | role: follower, dead_line_check: false | always checks",
        "M: {ct: 2000 A | M: {voltages: [], ct: 2000 A | nothing shows whether the line is dead",
        "role: leader | role: leader, pole_discrepancy: 1 s | Give at least 2 s",
        "role: leader | role: leader, also_after: 51 | '51' cannot be added",
        "role: leader | role: leader, goose: {go_id: N-trip} | go_id",
        "[400 ms] | [1 s, 1 s, 1 s, 1 s, 1 s] | at most 4 shots"
      })
  void refusesWhatCouldCloseFalselyOrNever(String from, String to, String cure) {
    assertThatThrownBy(() -> Yard.settings(BOTH.replace(from, to)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void theArcCheckIsOnWhereItCanWorkAndRefusedWhereItCannot() {
    String cable = BOTH.replace("c: 7.751 nF/km", "c: 12.5 nF/km");

    assertThat(summary(BOTH)).contains("once the arc is out");
    assertThat(summary(cable)).contains("after 1 s, with no arc check");
    assertThatThrownBy(
            () -> Yard.settings(cable.replace("role: leader", "role: leader, arc_check: true")))
        .hasMessageContaining("too little voltage is coupled");
  }

  @Test
  void closingHasMessagesOfItsOwnAndMovesNoTrip() {
    Settings with = Yard.settings(BOTH);
    Settings without = Yard.settings(BOTH.replaceAll(", reclose: .*}", "}"));

    assertThat(with.tripBlocks()).isEqualTo(without.tripBlocks());
    assertThat(without.closeBlocks()).isEmpty();
    assertThat(with.closeBlocks().values())
        .extracting(block -> block.goId() + " " + Integer.toHexString(block.destination().appId()))
        .containsExactly("M-close 8101", "N-close 8102");
    String spelt =
        BOTH.replace("role: leader", "role: leader, goose: {go_id: M-close, appid: 0x8101}");
    assertThat(InForce.differences(with, Yard.settings(spelt))).isEmpty();
    Settings listed = Yard.settings(String.valueOf(InForce.listing(with).text()));
    assertThat(InForce.differences(with, listed)).isEmpty();
    assertThat(listed.closeBlocks()).isEqualTo(with.closeBlocks());
  }

  private static String summary(String settings) {
    return Yard.settings(settings).zones().get(0).declarations().stream()
        .flatMap(function -> function.summary().stream())
        .toList()
        .toString();
  }
}
