package org.tripline.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.tripline.gateway.link.Substations.MILLI;
import static org.tripline.gateway.link.Substations.fault;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.link.Substations.Station;
import org.tripline.gateway.link.Substations.Trip;
import org.tripline.sv.SvEncoder;
import org.tripline.testset.inject.Wan.Way;
import org.tripline.testset.transients.Fault;

class ForgeryTest {
  @SuppressWarnings("ArrayRecordComponent")
  private record Heard(long nanos, byte[] datagram) {}

  private static UnaryOperator<String> secured(String security) {
    return text -> text.replace("    paths:", "    security: " + security + "\n    paths:");
  }

  /** From now on, notes what N sends to M. */
  private static List<Heard> tap(Substations pair) {
    List<Heard> tape = new ArrayList<>();
    pair.lead(
        pair.n(),
        pair.m(),
        "A",
        (datagram, sentNanos, deliver) -> {
          tape.add(new Heard(sentNanos, datagram));
          deliver.accept(datagram, 0);
        });
    return tape;
  }

  /** All that N sends from its start until it has tripped and intertripped. */
  private static List<Heard> recordingOfAFault(String security, Keys keys) {
    Substations pair = Substations.pair(secured(security)).with(fault("ABC", 0.5, 400));
    for (Station end : pair.stations) {
      end.keys = keys;
      end.start();
    }
    List<Heard> tape = tap(pair);
    assertThat(pair.runTo(500).m().trips).isNotEmpty();
    return tape;
  }

  private static void play(List<Heard> tape, Substations pair, long fromNanos) {
    tape.forEach(
        heard ->
            pair.m()
                .ports
                .get("A")
                .arrive(heard.datagram(), fromNanos + heard.nanos() - pair.wan.nowNanos()));
  }

  @ParameterizedTest
  @CsvSource({
    "hmac, hmac, false, UNKNOWN_KEY",
    "gcm, gcm, false, UNKNOWN_KEY",
    "hmac, none, true, UNSIGNED",
    "gcm, none, true, UNSIGNED",
    "hmac, gcm, true, BAD_MAC",
    "hmac, hmac, true, REPLAYED",
    "gcm, gcm, true, REPLAYED"
  })
  void aRecordedFaultIsCountedAndHoldsNothingUp(
      String own, String recorded, boolean sameKey, Refusal why) {
    List<Heard> tape =
        recordingOfAFault(recorded, sameKey ? Substations.KEYS : Keys.generate(Instant.EPOCH));
    Substations pair = Substations.pair(secured(own)).with(fault("AG", 0.5, 1490));
    // A whole second on, its counts are those of the live stream.
    play(tape, pair, 1000 * MILLI);
    Station end = pair.runTo(1489).m();
    assertThat(end.trips).isEmpty();
    pair.runTo(1520);
    assertThat(end.trips).extracting(Trip::poles, Trip::cause).containsExactly(tuple("A", "87LT"));
    assertThat(end.zone().blocks()).isZero();
    assertThat(end.refused(why)).isEqualTo(tape.size());
    assertThat(end.alarms.standing())
        .containsOnlyKeys("link South " + why.word().replace('_', ' '));
  }

  @ParameterizedTest
  @ValueSource(strings = {"neither", "sender", "receiver", "both"})
  void aRecordingInPlaceOfTheLinkNeverTripsWhoeverRestarted(String restarted) {
    Substations pair = Substations.pair(text -> text).with(new Fault("ABC", 0.5, 2, 0.4, 0.45));
    List<Heard> tape = tap(pair);
    pair.runTo(900).lead("A", Way.CUT);
    pair.lead("B", Way.CUT);
    assertThat(pair.m().trips).isNotEmpty();
    pair.m().trips.clear();
    pair.runTo(2000);
    if (restarted.matches("sender|both")) {
      pair.n().start();
    }
    if (restarted.matches("receiver|both")) {
      // Its clock of day is set back too, so that the recording's times are right.
      pair.m().clockErrorNanos = -2000 * MILLI;
      pair.m().start();
    }
    play(tape, pair, 2000 * MILLI);
    long before = restarted.matches("receiver|both") ? 0 : pair.m().refused(Refusal.UNPROVEN);
    pair.runTo(2920);
    assertThat(pair.m().trips).isEmpty();
    assertThat(pair.m().zone().armed()).isFalse();
    assertThat(pair.m().refused(Refusal.REPLAYED) + pair.m().refused(Refusal.UNPROVEN))
        .isBetween((long) tape.size(), tape.size() + before);
    assertThat(pair.m().alarms.standing()).containsKey("link to South");
  }

  @Test
  void aLinkThatIsHeldBackByAWholeSecondIsNotBelieved() {
    Substations pair =
        Substations.pair(text -> text).with(new Fault("ABC", 1.5, 0.1, 0.6, 0.68)).runTo(400);
    pair.lead("A", Way.delayed(1000 * MILLI));
    pair.lead("B", Way.CUT);
    Station end = pair.runTo(1900).m();
    assertThat(end.trips).isEmpty();
    assertThat(end.zone().armed()).isFalse();
    assertThat(end.refused(Refusal.REPLAYED)).isGreaterThan(1900);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hmac", "gcm"})
  void anAlteredCopyThatComesFirstDoesNotPushTheTrueOneOut(String security) {
    Substations pair = Substations.pair(secured(security)).with().runTo(400);
    int[] altered = {0};
    pair.lead("B", Way.CUT);
    pair.lead(
        pair.n(),
        pair.m(),
        "A",
        (datagram, sentNanos, deliver) -> {
          byte[] forged = datagram.clone();
          forged[forged.length - 34 - 48] ^= 0x10;
          altered[0]++;
          deliver.accept(forged, 0);
          deliver.accept(datagram, 1000);
        });
    Station end = pair.runTo(700.25).m();
    assertThat(end.trips).isEmpty();
    assertThat(end.zone().blocks()).isZero();
    assertThat(end.refused(Refusal.BAD_MAC)).isCloseTo(altered[0], within(3L));
  }

  @Test
  void aRestartedGatewayIsBelievedAgainUnderAFloodOfItsOldSessions() {
    Substations pair = Substations.pair(text -> text).with();
    List<Heard> tape = tap(pair);
    for (int restart = 1; restart <= 12; restart++) {
      pair.runTo(25 * restart).n().start();
    }
    List<Heard> old = List.copyOf(tape);
    pair.runTo(400).n().start();
    for (int millis = 400; millis < 560; millis += 8) {
      old.forEach(heard -> pair.m().ports.get("A").arrive(heard.datagram(), heard.nanos() / 40));
      pair.runTo(millis + 8);
    }
    assertThat(pair.stations).allMatch(end -> end.zone().armed());
  }

  @Test
  void aLoopedPathIsNotTakenForTheFarEnd() {
    Substations pair = Substations.pair(text -> text).with().runTo(400);
    pair.lead("A", Way.CUT);
    pair.lead("B", Way.CUT);
    pair.lead(pair.m(), pair.m(), "A", Way.delayed(MILLI));
    Station end = pair.runTo(800).m();
    assertThat(end.trips).isEmpty();
    assertThat(end.alarms.standing()).containsKeys("link to South", "link South replayed");
  }

  @Test
  void theProcessBusCannotSpeakForTheFarEnd() {
    Substations pair = Substations.pair(text -> text).with().runTo(400);
    pair.lead("A", Way.CUT);
    pair.lead("B", Way.CUT);
    Station end = pair.runTo(700).m();
    end.measure("N", 0);
    end.publish("SouthMN/LLN0$GO$intertrip", 4, 0b1111);
    pair.runTo(1000);
    assertThat(end.trips).isEmpty();
    assertThat(end.zone().armed()).isFalse();
    assertThat(end.alarms.standing().get("line MN link to South")).contains("no GOOSE arrives");
  }

  @Test
  void aFarGatewayCannotSpeakForAMergingUnitHere() {
    Substations pair =
        Substations.pair(text -> text.replaceAll("(  [MN]): \\{appid.*", "$1: {}"))
            .with()
            .runTo(400);
    SvEncoder forger =
        new SvEncoder(pair.m().settings.streamSpec("M"), Routed.DESTINATION, 1, false);
    forger.add(1600, 2, new double[8], pair.n().link.trunks[0].outbound);
    Station end = pair.runTo(420).m();
    assertThat(end.refused(Refusal.NOT_SUBSCRIBED)).isEqualTo(1);
    assertThat(end.alarms.standing()).isEmpty();
  }

  @Test
  void keysRollOverWithoutAGapThoughTheClocksDiffer() {
    Substations pair = Substations.pair(text -> text).with().runTo(400);
    long first = pair.m().watch.states().get(0).sendingKeyId();
    Keys both = Substations.KEYS.withNewKey(Instant.ofEpochSecond(1, Substations.EPOCH_NANOS));
    pair.n().clockErrorNanos = -300 * MILLI;
    pair.m().keys = both;
    pair.m().reload(Substations.example("link-m"));
    pair.runTo(500).n().keys = both;
    pair.n().reload(Substations.example("link-n"));
    pair.runTo(1400).m().keys = both.without(first);
    pair.m().reload(Substations.example("link-m"));
    for (Station end : pair.runTo(1600).stations) {
      assertThat(end.watch.states().get(0).sendingKeyId()).isNotEqualTo(first);
      assertThat(end.zone().blocks()).isZero();
      assertThat(end.path(0).lost()).isZero();
      assertThat(end.alarms.standing()).isEmpty();
    }
  }
}
