package org.tripline.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.link.Substations.example;
import static org.tripline.gateway.link.Substations.parse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.settings.Endpoint;
import org.tripline.gateway.settings.LinkSettings;
import org.tripline.gateway.settings.Routes;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;

class LinkSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      name: North | name: Nord | no end is its own
      gateway: South | gateway: Sud | no link reaches gateway 'Sud'
      '  South:' | '  North:' | North is this gateway
      127.0.0.1:10221 | far.example:10221 | is no IP address with a port
      127.0.0.1:10221 | 127.0.0.1:70000 | is no IP address with a port
      127.0.0.1:10221 | 127.0.0.1:10211 | where this gateway itself listens
      127.0.0.1:10221 | 0.0.0.0 | no place to send to
      127.0.0.1:10221 | '"[::1]:10221"' | cannot mix IPv4 and IPv6
      127.0.0.1:10212 | 127.0.0.1:10211 | another path listens there
      ', send_to: 127.0.0.1:10221' | '' | give send_to
      North, ct: 2000 A | North, ct: 2000 A, stream: N | is used twice
      'lines:' | 'bays: {F1: {ct: 600 A, stream: N}}\\nlines:' | has the name of another gateway's end
      '    paths:' | '    security: md5\\n    paths:' | hmac, gcm, none
      """)
  void aMistakeIsRefusedWithItsLine(String right, String wrong, String told) {
    assertThatThrownBy(() -> parse(example("link-m").replace(right, wrong.replace("\\n", "\n"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(told)
        .hasMessageFindingMatch("test.yaml\\D{1,8}\\d+");
  }

  @Test
  void theTwoExamplesSendWhatTheOtherTakesAndTripOnlyTheirOwnBreaker() {
    Settings north = parse(example("link-m"));
    Settings south = parse(example("link-n"));
    assertThat(Routes.of(north).load("South").gives())
        .hasSize(2)
        .isEqualTo(Routes.of(south).load("North").takes().get("North"));
    assertThat(north.tripBlocks()).containsOnlyKeys("M");
    assertThat(south.tripBlocks()).containsOnlyKeys("N");
    assertThat(south.tripBlocks().get("N").destination().appId()).isEqualTo(0x8002);
    assertThat(north.links().get("South").security()).isEqualTo(Security.HMAC);
  }

  @Test
  void aGroupIsItsOwnDestinationOnPort102() {
    LinkSettings.Way way =
        parse(example("link-m").replace("127.0.0.1:10211, send_to: 127.0.0.1:10221", "239.1.2.3"))
            .links()
            .get("South")
            .paths()
            .get("A");
    assertThat(way.sendTo()).map(Endpoint::toString).containsExactly("239.1.2.3:102");
  }
}
