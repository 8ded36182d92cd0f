package org.tripline.gateway.function.busbar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.function.busbar.Bus.NOWHERE;
import static org.tripline.gateway.function.busbar.Bus.SINGLE;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.logic.trip.Poles;

/** A single busbar on the whole trip path, with streams that misbehave. */
class BusbarTest {
  private static final int PHASE_A = 1;
  private static final int PHASE_B = 2;

  private static final String OVERCURRENT_AT_C =
      SINGLE.replace("C: {ct: 1000 A}", "C: {ct: 1000 A, overcurrent: {instantaneous: 3 kA}}");

  private static Bus loaded(String settings) {
    return new Bus(settings).load("A", "C", 600).load("B", "D", 400);
  }

  @ParameterizedTest
  @CsvSource({"50, 47, 4000, ABC", "50, 50, 4800, ACB", "60, 62, 4800, ABC"})
  void tripsAboveThePickupAndNotBelow(int nominal, double hertz, int rate, String rotation) {
    Bus bus =
        loaded(
            SINGLE
                .replace("50 Hz", nominal + " Hz\nrotation: " + rotation)
                .replace(": {}\n", ": {samples_per_second: " + rate + "}\n"));
    bus.hertz = hertz;
    bus.flow("A", NOWHERE, PHASE_A, 930, 0.2, 0.3).flow("A", NOWHERE, PHASE_A, 1070, 0.4, 1);
    assertThat(bus.trippedBy(0.4)).isEmpty();
    assertThat(bus.trippedBy(0.435)).containsOnly("A", "B", "C", "D");
  }

  @Test
  void tripsTwentyFourBays() {
    List<String> names = IntStream.rangeClosed(1, 24).mapToObj(bay -> "F" + bay).toList();
    String each = names.stream().map(name -> name + ": {}").collect(Collectors.joining(", "));
    Bus bus =
        new Bus(
            "version: 1\nfrequency: 50 Hz\nstreams: {%s}\nbays: {%s}\nbusbars: {Bus: {bays: {%s}}}"
                .formatted(each, each, each));
    bus.flow("F24", "F1", Poles.ALL, 20e3, 0.1, 0.15).flow("F24", NOWHERE, PHASE_B, 5e3, 0.2, 1);
    assertThat(bus.trippedBy(0.2)).isEmpty();
    assertThat(bus.trippedBy(0.23)).containsExactlyInAnyOrderElementsOf(names);
  }

  @Test
  void ignoresWildSamples() {
    Bus bus = loaded(SINGLE).flow("A", NOWHERE, PHASE_A, 5e3, 0.4, 1);
    bus.spoil =
        (stream, seconds, values) ->
            values[0] +=
                stream.equals("B")
                        && seconds > 0.1
                        && seconds < 0.3
                        && Math.round(seconds * 4000) % 37 < 2
                    ? 1e5
                    : 0;
    assertThat(bus.trippedBy(0.4)).isEmpty();
    assertThat(bus.trippedBy(0.43)).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"C, 0", "'', 4"})
  void judgesAFaultThatBeganWhileAStreamWasLost(String to, int trips) {
    Bus bus = loaded(SINGLE).flow("A", to, PHASE_A, 20e3, 0.22, 1);
    bus.yard.silent = (stream, seconds) -> stream.equals("C") && seconds > 0.2 && seconds < 0.2542;
    // C's CT saturates 2 ms after each current zero.
    bus.spoil =
        (stream, seconds, values) ->
            values[0] *=
                stream.equals("C") && !to.isEmpty() && seconds > 0.22 && seconds % 0.01 > 0.002
                    ? 0.02
                    : 1;
    assertThat(bus.conditionAt(0.25)).contains("missing");
    assertThat(bus.trippedBy(0.25)).isEmpty();
    assertThat(bus.trippedBy(0.36)).hasSize(trips);
  }

  @Test
  void tripsThroughScatteredLosses() {
    Bus bus = loaded(SINGLE).flow("A", NOWHERE, PHASE_A, 8e3, 0.2, 1);
    bus.yard.silent =
        (stream, seconds) -> stream.equals("D") && Math.round(seconds * 4000) % 50 == 49;
    assertThat(bus.trippedBy(0.2)).isEmpty();
    assertThat(bus.trippedBy(0.235)).hasSize(4);
  }

  @Test
  void isBlockedWhileABayIsOnAnotherClock() {
    Bus bus = loaded(SINGLE).flow("A", "C", Poles.ALL, 10e3, 0.25, 1);
    bus.yard.runTo(0.2).adrift.put("C", 7);
    assertThat(bus.trippedBy(0.4)).isEmpty();
    assertThat(bus.zone().armed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"C, 0", "'', 4"})
  void takesAClippedCurrentForAtLeastWhatItReads(String to, int trips) {
    Bus bus =
        loaded(SINGLE).flow("A", to, PHASE_A, 20e3, 0.2, 1).flow("B", to, PHASE_A, 20e3, 0.2, 1);
    bus.yard.rangeAmps = 9e3;
    bus.yard.overRangeQuality = 0x07;
    assertThat(bus.trippedBy(to.isEmpty() ? 0.205 : 0.4)).hasSize(trips);
  }

  /** Direct current keeps two CTs from passing their load, or else a small fault has begun. */
  @ParameterizedTest
  @CsvSource({"0.3, 0, 0", "1, 2000, 4"})
  void waitsForTheFluxOfAThroughFaultToFade(double passed, double faultAmps, int trips) {
    Bus bus = new Bus(SINGLE.replace("pickup: 1000 A", "pickup: 500 A"));
    bus.load("A", "C", 900).load("B", "D", 900).flow("A", "C", PHASE_A, 20e3, 0.1, 0.15);
    bus.flow("A", NOWHERE, PHASE_A, faultAmps, 0.2, 1);
    bus.spoil =
        (stream, seconds, values) ->
            values[0] *= "AB".contains(stream) && seconds > 0.15 && seconds < 0.45 ? passed : 1;

    assertThat(bus.trippedBy(0.7)).isEmpty();
    assertThat(bus.trippedBy(0.8)).hasSize(trips);
  }

  @Test
  void holdsForAFaultOutsideWhileAClockIsHalfAMillisecondWrong() {
    Bus bus = new Bus(SINGLE);
    bus.spoil =
        (stream, seconds, values) -> {
          double since = seconds - 0.1 - (stream.equals("C") ? 0.0005 : 0);
          int sign = stream.equals("C") ? 1 : stream.equals("A") ? -1 : 0;
          values[0] = since > 0 ? Yard.sine(sign * 30e3, Yard.radians(since)) : 0;
        };

    assertThat(bus.trippedBy(0.3)).isEmpty();
    assertThat(bus.zone().armed()).isTrue();
  }

  /** D's current is a fault's beyond it, or a test set's. */
  @ParameterizedTest
  @ValueSource(strings = {"A", NOWHERE})
  void holdsForABayThatIsOutOfServiceWithItsBreakerClosed(String from) {
    Bus bus =
        new Bus(
            SINGLE
                .replace("D: {}}", "D: {isolated: true}}")
                .replace("D: {ct: 1000 A}", "D: {ct: 1000 A, position: {gocb_ref: D0}}"));
    bus.load("A", "C", 600).flow(from, "D", PHASE_A, 9e3, 0.2, 0.25);
    bus.flow("A", NOWHERE, PHASE_B, 9e3, 0.3, 1).yard.status("D0", true);

    assertThat(bus.conditionAt(0.19)).contains("D is taken out of service", "says closed");
    assertThat(bus.trippedBy(0.3)).isEmpty();
    assertThat(bus.trippedBy(0.305)).containsOnly("A", "B", "C");
  }

  /** C is the bus side of a line's end. Once it has opened, its CT gives a tail. */
  @ParameterizedTest
  @CsvSource({"Middle, false", "C, true"})
  void heedsOnlyItsOwnBreakerOfAnEndWithTwo(String stuck, boolean trips) {
    Bus bus =
        new Bus(
            SINGLE
                    .replace("streams:", "streams:\n  Middle: {}")
                    .replace("  C: {ct: 1000 A}\n", "")
                    .replace("C: {}, D", "C: {cts: {stream: C}}, D")
                + """
                lines:
                  Line:
                    voltage: 220 kV
                    length: 50 km
                    positive: {r: 0.06 ohm/km, l: 1.0 mH/km, c: 11.5 nF/km}
                    zero: {r: 0.25 ohm/km, l: 3.2 mH/km, c: 7.5 nF/km}
                    ends:
                      C:
                        ct: 1000 A
                        second_breaker: {stream: Middle}
                        overcurrent: {instantaneous: 3 kA}
                """);
    bus.flow("A", "C", PHASE_A, 9e3, 0.1, stuck.equals("C") ? 1 : 0.15);
    bus.flow(NOWHERE, "Middle", PHASE_A, 9e3, 0.1, stuck.equals("C") ? 0.15 : 1);
    bus.spoil =
        (stream, seconds, values) -> values[0] += stream.equals("C") && seconds > 0.15 ? 100 : 0;

    assertThat(bus.trippedBy(0.3).contains("A")).isEqualTo(trips);
    assertThat(bus.yard.poles("C")).contains("ABCF");
  }

  @ParameterizedTest
  @CsvSource({"C, 1", "Bus, 1", "none, 4"})
  void keepsABreakerFailureWithinATest(String tested, int trips) {
    Bus bus = loaded(OVERCURRENT_AT_C + "zone_modes: true\n").flow("A", "C", PHASE_A, 9e3, 0.1, 1);
    bus.yard.protection.request(
        new Operation(Mode.ON, false).withModeOf(List.of("zone " + tested), Mode.TEST));

    assertThat(bus.trippedBy(0.3)).hasSize(trips);
    assertThat(bus.yard.poles("C")).contains("ABCF");
  }

  private static Bus withOpenCt() {
    Bus bus = new Bus(SINGLE).flow("A", "C", Poles.ALL, 1300, 0, 0.4).load("B", "D", 400);
    bus.spoil =
        (stream, seconds, values) ->
            values[0] *= stream.equals("C") && seconds > 0.204 && seconds < 0.9 ? 0 : 1;
    return bus;
  }

  @Test
  void blocksOnlyThePhaseOfAnOpenCtEvenAboveThePickupAndThroughAReload() {
    Bus bus =
        withOpenCt()
            .flow("A", "C", PHASE_A, 9e3, 0.75, 0.8)
            .flow("A", NOWHERE, PHASE_B, 9e3, 0.85, 1);
    assertThat(bus.conditionAt(0.42)).contains("phase A", "current of C has vanished");
    Zone before = bus.zone();
    bus.yard.reload(SINGLE.replace("pickup: 1000 A", "pickup: 1100 A"));
    assertThat(bus.conditionAt(0.74)).contains("current of C has vanished");
    assertThat(bus.zone()).isNotSameAs(before);
    assertThat(bus.trippedBy(0.85)).isEmpty();
    assertThat(bus.trippedBy(0.86)).hasSize(4);
  }

  @Test
  void trustsACtAgainOnlyOnceItHasCarriedLoad() {
    Bus bus = withOpenCt().flow("A", "C", Poles.ALL, 300, 1.6, 9);
    assertThat(bus.conditionAt(2.5)).contains("vanished");
    assertThat(bus.conditionAt(2.7)).isEmpty();
  }

  @Test
  void blocksWhenAReversedBayKeepsTheLoadFromAddingUp() {
    Bus bus = loaded(SINGLE.replace("D: {ct: 1000 A}", "D: {ct: 1000 A, reversed: true}"));
    bus.flow("A", "D", PHASE_A, 9e3, 1.1, 1.2);
    assertThat(bus.conditionAt(1.1)).contains("do not add up", "onload");
    assertThat(bus.trippedBy(1.25)).isEmpty();
  }

  @Test
  void obeysItsBlockInput() {
    Bus bus = loaded(SINGLE.replace("    pickup:", "    block: {gocb_ref: Key}\n    pickup:"));
    bus.flow("A", NOWHERE, PHASE_A, 9e3, 0.2, 1).yard.status("Key", true);
    assertThat(bus.trippedBy(0.3)).isEmpty();
    assertThat(bus.conditionAt(0.3)).contains("block input");
    bus.yard.status("Key", false);
    assertThat(bus.trippedBy(0.305)).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"isolated: true", "out_of_service: {gocb_ref: Out}"})
  void goesOnWithoutABayThatIsOutOfService(String key) {
    Bus bus = new Bus(SINGLE.replace("D: {}}", "D: {" + key + "}}")).load("A", "C", 600);
    bus.flow("D", NOWHERE, Poles.ALL, 5e3, 0.1, 0.2).flow("A", NOWHERE, PHASE_A, 9e3, 0.35, 1);
    bus.yard.silent = (stream, seconds) -> stream.equals("D") && seconds > 0.2;
    bus.yard.status("Out", true);
    assertThat(bus.trippedBy(0.35)).isEmpty();
    assertThat(bus.trippedBy(0.355)).containsOnly("A", "B", "C");
  }

  @Test
  void tripsForABreakerFailureWhileAnotherBaysStreamIsLost() {
    Bus bus = loaded(OVERCURRENT_AT_C).flow("A", "C", PHASE_A, 9e3, 0.2, 1);
    bus.yard.silent = (stream, seconds) -> stream.equals("D") && seconds > 0.15;
    assertThat(bus.trippedBy(0.35)).containsOnly("C");
    assertThat(bus.zone().armed()).isFalse();
    assertThat(bus.trippedBy(0.37)).containsOnly("A", "B", "C", "D");
    assertThat(bus.yard.texts()).contains("trip B poles ABC by 50BF-bus of Bus");
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 4"})
  void believesABreakerFailureUnlessItsOwnCtsShowNoCurrent(boolean ownCtsLost, int trips) {
    Bus bus =
        new Bus(
            OVERCURRENT_AT_C
                .replace("streams:", "streams:\n  X: {}")
                .replace("C: {}, D: {}}", "C: {cts: {stream: X}}, D: {}}"));
    bus.load("A", "D", 500).flow(NOWHERE, "C", PHASE_A, 9e3, 0.2, 1);
    bus.yard.silent = (stream, seconds) -> ownCtsLost && stream.equals("X") && seconds > 0.15;
    assertThat(bus.trippedBy(0.4)).hasSize(trips).contains("C");
  }

  @Test
  void heedsOnlyTheActiveGroupsPickup() {
    Bus bus =
        loaded(
            SINGLE
                + """
                setting_groups:
                  groups: {work: {busbars: {Bus: {pickup: 600 A}}}}
                  select: {work: {gocb_ref: Work}}
                """);
    assertThat(bus.zone().plan().byGroup())
        .extracting(plan -> ((BusbarFunction) plan.functions().get(0)).settings().pickupAmps())
        .containsExactly(1000.0, 600.0);
    bus.flow("A", NOWHERE, PHASE_A, 800, 0.2, 0.3).flow("A", NOWHERE, PHASE_A, 800, 0.4, 1);
    bus.yard.runTo(0.36).protection.request(new Operation(Mode.ON, false).withGroup("work"));

    assertThat(bus.trippedBy(0.4)).isEmpty();
    assertThat(bus.trippedBy(0.43)).hasSize(4);
  }

  @Test
  void skewThatTheLoadHidesAtFirstDoesNotTripWhenTheLoadGrows() {
    Yard yard =
        new Yard(
"""
frequency: 50 Hz
streams: {A: {}, B: {}}
bays: {A: {}, B: {}}
busbars: {Bus: {pickup: 1300 A, bays: {A: {}, B: {}}}}
""");
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(
                values,
                0,
                (stream.equals("A") ? 1 : -1)
                    * Math.min(1400, 700 + 2000 * Math.max(0, seconds - 2)),
                Yard.radians(seconds));
    yard.runTo(0.5).miscounting.put("B", -18);

    assertThat(yard.runTo(3).poles("A")).isEmpty();
    assertThat(yard.standingAlarms().get("busbar Bus")).contains("different instants");
  }
}
