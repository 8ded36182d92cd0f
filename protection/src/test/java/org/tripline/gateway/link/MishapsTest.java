package org.tripline.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.link.Substations.MILLI;
import static org.tripline.gateway.link.Substations.example;
import static org.tripline.gateway.link.Substations.linked;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.link.Substations.Station;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.testset.inject.Wan.Way;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** What goes wrong in years of service, by a mistake at one end or by a network's moods. */
class MishapsTest {
  @ParameterizedTest
  @CsvSource({"1, 0.97, 1", "1, 1.5, 0", "60, 1.5, 0"})
  void aBlockingSchemeStandsDownOnAPathThatIsTooSlow(int delayMillis, double place, int trips) {
    Substations pair = new Substations();
    UnaryOperator<String> blocking =
        text ->
            text.replace("permissive_overreach", "blocking")
                .replace("_85prm", "_85blk")
                .replaceAll(" *weak_infeed.*", "");
    pair.add(linked(blocking.apply(example("aided-m")), "South")).measure("M", 0);
    pair.add(linked(blocking.apply(example("aided-n")), "North")).measure("N", 6);
    pair.join();
    pair.with(LineSystem.Preset.DISTANCE400.system(), new Fault("ABC", place, 0.1, 0.5, 0.6));
    pair.runTo(300).lead(pair.n(), pair.m(), "A", Way.delayed(delayMillis * MILLI));
    Station end = pair.runTo(600).m();
    assertThat(end.trips).hasSize(trips).allMatch(trip -> trip.cause().equals("85"));
    assertThat(end.alarms.standing().getOrDefault("link to South path A", "").contains("blocking"))
        .isEqualTo(delayMillis > 10);
  }

  @Test
  void aReloadThatMendsAnEndsPolarityTripsNeitherEnd() {
    Substations pair =
        Substations.pair(
            text -> text,
            text -> text.replace("South, ct: 2000 A", "South, ct: 2000 A, reversed: true"));
    LineSimulator line = new LineSimulator(new Scenario(LineSystem.Preset.EHV200.system()));
    pair.with(
        number -> {
          // At under half the load, the wrong polarity does not trip by itself.
          double[] row = line.next().clone();
          for (int phase = 0; phase < 3; phase++) {
            double lessAmps = 0.55 * (row[phase] - row[6 + phase]) / 2;
            row[phase] -= lessAmps;
            row[6 + phase] += lessAmps;
          }
          return row;
        });
    pair.runTo(600).n().reload(example("link-n"));
    assertThat(pair.runTo(2800).n().protection.isHandingOver()).isFalse();
    for (Station end : pair.stations) {
      assertThat(end.trips).isEmpty();
      assertThat(end.zone().armed()).isTrue();
    }
  }

  @Test
  void aSecondGatewayOfTheFarNameIsNotBelievedAndIsNamed() {
    Substations pair = Substations.pair(text -> text).with().runTo(405);
    Station twin = pair.add(example("link-n"));
    twin.measure("N", 0);
    pair.lead(pair.m(), twin, "A", Way.delayed(0));
    pair.lead(twin, pair.m(), "A", Way.delayed(0));
    Station end = pair.runTo(700).m();
    assertThat(end.trips).isEmpty();
    assertThat(pair.n().trips).isEmpty();
    assertThat(end.zone().blocks()).isZero();
    assertThat(end.alarms.standing().get("link to South name")).contains("two gateways");
  }

  @Test
  void aTestSetsTransferTripReachesNoFarBreaker() {
    Substations pair =
        Substations.pair(
            text ->
                text.replace(
                    "    single_pole", "    transfer_trip: {gocb_ref: Bus}\n    single_pole"),
            text -> text);
    pair.with().runTo(300).m().protection.request(new Operation(Mode.ON, true));
    pair.runTo(310);
    Link devices = pair.m().devices;
    Link testSet =
        new Link() {
          @Override
          public boolean send(byte[] frame, int length) {
            FrameHeader header = new FrameHeader();
            header.wrap(frame, length, FrameHeader.GOOSE);
            // The simulation bit leads the two reserved words before the PDU.
            frame[header.pduAt() - 4] |= (byte) 0x80;
            return devices.send(frame, length);
          }

          @Override
          public MacAddress address() {
            return devices.address();
          }

          @Override
          public void receiveWith(FrameHandler handler) {}

          @Override
          public long kernelDrops() {
            return 0;
          }
        };
    ControlBlock busbar = pair.n().publish("Bus", 1, 0).block();
    pair.m().set(new GoosePublisher(busbar, testSet), 1);
    pair.runTo(330);
    assertThat(pair.m().zone().simulatedInputs()).containsValue(true);
    assertThat(pair.m().trips).isNotEmpty();
    assertThat(pair.n().trips).isEmpty();
  }

  @Test
  void realSamplesDoNotComeBackAsSimulated() {
    Substations pair =
        Substations.pair(text -> text.replace(", distance: {when: differential_blocked}", ""));
    pair.with(Substations.fault("AG", 0.5, 500)).runTo(300);
    pair.stations.forEach(end -> end.protection.request(new Operation(Mode.ON, true)));
    pair.m().units.keySet().forEach(unit -> unit.mark(true, false));
    pair.runTo(540).stations.forEach(end -> assertThat(end.trips).isEmpty());
  }

  @Test
  void aFarMergingUnitThatRestartsTripsNothing() {
    Substations pair = Substations.pair(text -> text).with().runTo(300);
    pair.n().units.clear();
    long sent = pair.runTo(350).n().link.trunks[0].outbound.number;
    assertThat(pair.runTo(600).n().link.trunks[0].outbound.number - sent)
        .as("hellos and heartbeats, but no samples with counts made up")
        .isLessThan(50);
    pair.n().measure("N", 6);
    for (Station end : pair.runTo(800).stations) {
      assertThat(end.trips).isEmpty();
      assertThat(end.zone().armed()).isTrue();
    }
  }

  @Test
  void itRecoversFromABreakOfAWeek() {
    Substations pair = Substations.pair(text -> text).with().runTo(200);
    List.of("A", "B").forEach(path -> pair.lead(path, Way.CUT));
    pair.runTo(400)
        .stations
        .forEach(end -> end.link.trunks[0].outbound.number += 7 * 86_400 * 4000L);
    pair.join();
    assertThat(pair.runTo(600).stations).allMatch(end -> end.zone().armed());
  }

  @Test
  void aLinkThatBecomesTooSlowIsNotCalledSilent() {
    Substations pair = Substations.pair(text -> text).with().runTo(1100);
    List.of("A", "B").forEach(path -> pair.lead(path, Way.delayed(120 * MILLI)));
    assertThat(pair.runTo(1400).m().alarms.standing().get("link to South"))
        .contains("does not answer within 100 ms");
  }

  @Test
  void aDelayAboutRemoteWaitRaisesOneAlarm() {
    Substations pair = Substations.pair(text -> text).with();
    SplittableRandom random = new SplittableRandom(1);
    pair.lead(
        "B",
        (datagram, sentNanos, deliver) ->
            deliver.accept(datagram, 20 * MILLI + random.nextLong(-100_000, 100_000)));
    assertThat(pair.runTo(800).m().raised)
        .filteredOn(alarm -> alarm.source().equals("link to South path B"))
        .hasSize(1);
  }
}
