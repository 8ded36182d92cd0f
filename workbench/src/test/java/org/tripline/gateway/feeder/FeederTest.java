package org.tripline.gateway.feeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.UserFiles;
import org.tripline.testing.Needs;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.FeederSimulator.Case;
import org.tripline.testset.transients.FeederSimulator.Generation;

class FeederTest {
  private static final double START = 0.205;

  private static Settings settings(String example, String more) {
    Path file = Needs.projectFile("examples/" + example + ".yaml");
    return Settings.parse(file, UserFiles.text(file, 1 << 20) + more);
  }

  private static Playback playback(Settings settings, Recording recording) {
    return new Playback(settings, List.of(new Playback.Source(Path.of("simulated"), recording, 0)));
  }

  /** Milliseconds from the fault to each breaker's first trip. */
  private static Map<String, Double> trips(Settings settings, Case event, double forSeconds) {
    Recording recording =
        new FeederSimulator(event).record(event.fault().startSeconds() + forSeconds);
    Map<String, Double> trips = new TreeMap<>();
    for (Replay.Moment moment : new Replay(settings).play(playback(settings, recording))) {
      if (moment.report().fields().get("type").equals("trip")) {
        trips.putIfAbsent(
            (String) moment.report().fields().get("breaker"),
            1e3 * (moment.seconds() - event.fault().startSeconds()));
      }
    }
    return trips;
  }

  private static Set<String> breakersOf(String section) {
    return switch (section) {
      case "AB" -> Set.of("AB", "BA");
      case "BC" -> Set.of("BC", "CB");
      case "grid" -> Set.of();
      default -> Set.of(section);
    };
  }

  private static Case draw(Random random) {
    String section =
        random.nextInt(5) == 0 ? "grid" : FeederSimulator.SECTIONS.get(random.nextInt(6));
    String type = Fault.TYPES.get(random.nextInt(10));
    double start = 0.2 + random.nextDouble(0.02);
    Fault fault =
        new Fault(
            type,
            random.nextDouble(),
            random.nextDouble(0.01, type.matches(".G") ? 3 : 0.5),
            start,
            start + 0.1);
    return new Case(
        fault,
        section,
        random.nextBoolean() ? Generation.SYNCHRONOUS : Generation.INVERTER,
        random.nextBoolean() ? 1 : 0.15,
        random.nextDouble(49.5, 50.5),
        random.nextDouble(360));
  }

  @ParameterizedTest
  @CsvSource({"reference: infeed_current, 300", "reference: bus_voltage, 60"})
  void onlyTheFaultedSectionTripsThroughAndAfterTheClearing(String setting, int events) {
    Settings settings = settings("feeder", "    " + setting);
    Random random = new Random(1);
    for (int i = 0; i < events; i++) {
      Case event = draw(random);
      Map<String, Double> trips = trips(settings, event, 0.18);
      assertThat(trips.keySet()).as("%s", event).isEqualTo(breakersOf(event.section()));
      assertThat(trips.values()).as("%s", event).allMatch(millis -> millis > 0 && millis < 30);
    }
  }

  @Test
  void totalCurrentServesWithSynchronousGeneration() {
    Case event =
        new Case(Fault.lasting("ABC", 0.5, 0.1, START), "BC", Generation.SYNCHRONOUS, 1, 50, 0);
    assertThat(trips(settings("feeder", "    quantity: total"), event, 0.05))
        .containsOnlyKeys("BC", "CB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AB", "BC", "CD", "grid"})
  void turningTheRecordChangesNothing(String section) {
    for (int degrees = 0; degrees < 360; degrees += 23) {
      Case event =
          new Case(
              Fault.lasting("BG", 0.5, 1, START), section, Generation.INVERTER, 1, 50, degrees);
      assertThat(trips(settings("feeder", ""), event, 0.05).keySet())
          .isEqualTo(breakersOf(section));
    }
  }

  @Test
  void minuteOffNominalChangesNothing() {
    Case event =
        new Case(Fault.lasting("BG", 0.5, 1, 60), "BC", Generation.SYNCHRONOUS, 1, 49.53, 0);
    assertThat(trips(settings("feeder", ""), event, 0.1))
        .containsOnlyKeys("BC", "CB")
        .allSatisfy((breaker, millis) -> assertThat(millis).isBetween(0.0, 30.0));
  }

  /** Two gateways on buses of their own, whose GOOSE crosses over after a delay. */
  private static Set<String> sharedTrips(Case event, int delaySamples, double cutSeconds) {
    return sharedTrips(event, delaySamples, cutSeconds, false);
  }

  private static Set<String> sharedTrips(
      Case event, int delaySamples, double cutSeconds, boolean westSimulated) {
    @SuppressWarnings("ArrayRecordComponent")
    record Crossing(int dueSample, int to, byte[] frame) {}
    Recording recording = new FeederSimulator(event).record(event.fault().startSeconds() + 0.15);
    Set<String> tripped = new HashSet<>();
    Queue<Crossing> crossing = new ArrayDeque<>();
    List<InProcessBus> buses = List.of(new InProcessBus(), new InProcessBus());
    List<Link> links = buses.stream().map(InProcessBus::attach).toList();
    List<Protection> gateways = new ArrayList<>();
    List<MergingUnits> units = new ArrayList<>();
    int[] sample = {0};
    for (String name : List.of("feeder-west", "feeder-east")) {
      int side = gateways.size();
      boolean simulated = westSimulated && side == 0;
      Settings settings = settings(name, "simulation: " + simulated);
      gateways.add(
          new Protection(
              settings,
              buses.get(side).attach(),
              () -> 0,
              seen ->
                  Stream.of(seen.event())
                      .filter(Event.Trip.class::isInstance)
                      .forEach(trip -> tripped.add(((Event.Trip) trip).breaker()))));
      units.add(playback(settings, recording).mergingUnits(simulated));
      links
          .get(side)
          .receiveWith(
              (frame, length, now) ->
                  crossing.add(
                      new Crossing(
                          now < cutSeconds * 1e9 ? sample[0] + delaySamples : Integer.MAX_VALUE,
                          1 - side,
                          Arrays.copyOf(frame, length))));
    }
    for (; sample[0] < recording.seconds().length; sample[0]++) {
      for (int side = 0; side < 2; side++) {
        buses.get(side).setTime(sample[0] * 250_000L);
        units.get(side).sendNext(links.get(side));
        gateways.get(side).poll(sample[0] * 250_000L);
      }
      while (!crossing.isEmpty() && crossing.peek().dueSample() <= sample[0]) {
        Crossing arrived = crossing.remove();
        links.get(arrived.to()).send(arrived.frame(), arrived.frame().length);
      }
    }
    return tripped;
  }

  @Test
  void sharedFeederIsSelectiveHoweverSlowOrBrokenTheLink() {
    Random random = new Random(2);
    for (int i = 0; i < 60; i++) {
      Case event = draw(random);
      Set<String> right = breakersOf(event.section());
      assertThat(sharedTrips(event, random.nextInt(16), 9)).as("%s", event).isEqualTo(right);
      assertThat(sharedTrips(event, 40 + random.nextInt(200), 9))
          .as("slow: %s", event)
          .isSubsetOf(right);
      assertThat(
              sharedTrips(event, 2, event.fault().startSeconds() + random.nextDouble(-0.01, 0.01)))
          .as("cut: %s", event)
          .isSubsetOf(right);
    }
  }

  @Test
  void simulatedFramesAtOneGatewayDoNotTripAnotherThatIsInService() {
    Case event =
        new Case(Fault.lasting("ABC", 0.5, 0.1, START), "BC", Generation.SYNCHRONOUS, 1, 50, 0);
    assertThat(sharedTrips(event, 2, 9, true)).containsExactly("BC");
  }
}
