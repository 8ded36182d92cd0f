package org.tripline.gateway.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.routable.Security;

/** That the linked campaign can fail, and what it once found. */
class LinkRunTest {
  private static final Scene SCENE = PlainScenes.of(4);
  private static final int ALL_WAYS = 0b1111;

  private static Campaign.Result play(Security security, LinkTrouble... troubles) {
    Script bus = new Script(SCENE, List.of(), List.of(0, 0), 0);
    LinkScript script =
        new LinkScript(
            new LinkedEnds.Build(SCENE.lineName, 2, security, false),
            List.of(bus, bus),
            List.of(1_000_000L, 9_000_000L, 15_000_000L, 4_000_000L),
            List.of(troubles));
    return new LinkRun(script, new LinkedEnds(), new SplittableRandom(1)).play(1);
  }

  private static LinkTrouble trouble(
      LinkTrouble.Kind kind, double fromSeconds, double toSeconds, double size) {
    return new LinkTrouble(
        kind, ALL_WAYS, 0, SCENE.samplesIn(fromSeconds), SCENE.samplesIn(toSeconds), size);
  }

  @Test
  void forgeriesWouldTripBothEndsButForTheMac() {
    LinkTrouble forgeries = trouble(LinkTrouble.Kind.NO_MAC, 1.4, 1.45, 1);

    assertThat(play(Security.NONE, forgeries).failures.get(Campaign.Failure.FALSE_TRIP))
        .contains("at M", "at N");
    assertThat(play(Security.HMAC, forgeries).failures).isEmpty();
  }

  @Test
  void runFailsIfTheLinkNeverReturns() {
    assertThat(play(Security.HMAC, trouble(LinkTrouble.Kind.CUT, 1.5, 9, 0)).failures)
        .containsOnlyKeys(Campaign.Failure.MISSED_FAULT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.005, 0.05, 0.14})
  void blockJustAfterAReloadIsAlarmed(double afterSeconds) {
    Campaign.Result result =
        play(
            Security.HMAC,
            trouble(LinkTrouble.Kind.RELOAD, 1.3, 1.31, 0),
            trouble(LinkTrouble.Kind.CUT, 1.3 + afterSeconds, 1.33 + afterSeconds, 0));

    assertThat(result.blocks).isEqualTo(2);
    assertThat(result.failures).isEmpty();
  }
}
