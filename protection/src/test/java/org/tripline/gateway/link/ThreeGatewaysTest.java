package org.tripline.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.link.Substations.fault;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.function.line.Differential;
import org.tripline.gateway.link.Substations.Station;
import org.tripline.gateway.link.Substations.Trip;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.goose.StatusInput;
import org.tripline.testset.inject.Wan.Way;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;

/** A line with three ends and a gateway at each, on one link. */
class ThreeGatewaysTest {
  private static final List<String> GATEWAYS = List.of("North", "South", "East");
  private static final double FAULT_MILLIS = 800;

  private final Substations all = new Substations();
  private final TeeScenario scenario = new TeeScenario();
  private boolean injecting;

  private void start(String legOfT) {
    for (int end = 0; end < 3; end++) {
      String own = GATEWAYS.get(end);
      String name = TeeScenario.ENDS.get(end);
      String text =
          Substations.example("tee220")
              .replace("version: 1", "version: 1\nname: " + own)
              .replaceAll("  [^" + name + "]: \\{appid.*\n", "")
              .replace("M: {ct", "M: {gateway: North, ct")
              .replace("N: {ct", "N: {gateway: South, ct")
              .replace("T: {ct", "T: {gateway: East, ct")
              .replace("length: 25 km", "length: 25 km" + legOfT);
      String others =
          GATEWAYS.stream().filter(other -> !other.equals(own)).collect(Collectors.joining(", "));
      all.add(Substations.linked(text, others)).measure(name, 6 * end);
    }
    all.join();
    TeeSimulator line = new TeeSimulator(scenario);
    all.with(
        number -> {
          double[] row = line.next().clone();
          for (int phase = 0; phase < 3 && injecting; phase++) {
            row[12 + phase] = 6000 * Math.cos(2 * Math.PI * (number / 80.0 - phase / 3.0));
          }
          return row;
        });
  }

  @ParameterizedTest
  @CsvSource({"0, A", "1, B", "2, C"})
  void eachTripsTheRightPoleOfItsOwnBreaker(int leg, String pole) {
    scenario.ends.get(leg).faults.add(fault(pole + "G", 0.5, 400));
    start("");
    assertThat(all.runTo(399).stations).allMatch(end -> end.alarms.standing().isEmpty());
    for (Station end : all.runTo(410).stations) {
      assertThat(end.trips).extracting(Trip::poles).containsExactly(pole);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "off, true",
    "injected, true",
    "in test, true",
    "off, false",
    "injected, false",
    "in test, false"
  })
  void anIsolatedEndsGatewayNeitherBlocksNorTripsTheOthers(String gateway, boolean bySetting) {
    scenario.ends.get(2).openSeconds = 0;
    scenario.ends.get(1).faults.add(fault("BG", 0.5, FAULT_MILLIS));
    start(
        (bySetting ? ", isolated: true" : ", disconnector: {gocb_ref: Q9}")
            + "}, overcurrent: {instantaneous: 2000 A");
    Station east = all.stations.get(2);
    east.publish("Q9", 1, 0);
    all.runTo(350);
    long blocks = all.m().zone().blocks() + all.n().zone().blocks();
    if (gateway.equals("off")) {
      all.stations.remove(east);
      east.ports
          .keySet()
          .forEach(path -> all.stations.forEach(end -> all.lead(end, east, path, Way.CUT)));
    } else if (gateway.equals("in test")) {
      east.protection.request(new Operation(Mode.TEST, false));
    }
    all.runTo(500);
    injecting = true;
    all.runTo(FAULT_MILLIS);
    if (!gateway.equals("off")) {
      assertThat(east.events).hasAtLeastOneElementOfType(Event.BreakerFailure.class);
    }
    assertThat(all.m().zone().blocks() + all.n().zone().blocks()).isEqualTo(blocks);
    assertThat(List.of(all.m(), all.n())).allMatch(end -> end.trips.isEmpty());
    if (!bySetting && !gateway.equals("injected")) {
      assertThat(all.m().zone().status(Differential.disconnectorInput("T")))
          .isEqualTo(StatusInput.Status.UNKNOWN);
    }
    all.runTo(FAULT_MILLIS + 10);
    for (Station end : List.of(all.m(), all.n())) {
      assertThat(end.trips).extracting(Trip::poles).containsExactly("B");
    }
  }
}
