package org.tripline.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.tripline.gateway.link.Substations.MILLI;
import static org.tripline.gateway.link.Substations.fault;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.link.Substations.Station;
import org.tripline.gateway.link.Substations.Trip;
import org.tripline.sv.SvCounter;
import org.tripline.testset.inject.Wan.Way;

class PathsTest {
  private static Substations delayed(double toN, double toM) {
    Substations pair = Substations.pair(text -> text);
    for (String path : List.of("A", "B")) {
      pair.lead(pair.m(), pair.n(), path, Way.delayed(Math.round(toN * MILLI)));
      pair.lead(pair.n(), pair.m(), path, Way.delayed(Math.round(toM * MILLI)));
    }
    return pair;
  }

  private static Substations fastAndSlow() {
    Substations pair = Substations.pair(text -> text);
    pair.lead("A", Way.delayed(MILLI));
    pair.lead("B", Way.delayed(14 * MILLI));
    return pair;
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.3", "5, 5", "15, 15", "15, 0", "0, 15", "3.1, 11.7"})
  void aTripIsLaterByTheDelayOfItsOwnDirection(double toN, double toM) {
    double prompt = delayed(0, 0).with(fault("BG", 0.4, 500)).runTo(520).m().trips.get(0).millis();
    Substations pair = delayed(toN, toM).with(fault("BG", 0.4, 500)).runTo(580);
    assertThat(prompt).isBetween(500.0, 505.0);
    for (Station end : pair.stations) {
      double delay = end == pair.m() ? toM : toN;
      assertThat(end.trips)
          .extracting(Trip::poles, Trip::cause)
          .containsExactly(tuple("B", "87LT"));
      assertThat(end.trips.get(0).millis()).isCloseTo(prompt + delay, within(0.01));
      assertThat(1e3 * end.path(0).delaySeconds()).isCloseTo(delay, within(0.1));
      assertThat(end.alarms.standing()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"A, 490", "A, 500", "A, 501", "B, 490", "B, 501"})
  void aPathThatIsCutInAFaultLosesNoTrip(String path, double cutMillis) {
    Substations pair = fastAndSlow().with(fault("CG", 0.7, 500)).runTo(cutMillis);
    pair.lead(path, Way.CUT);
    pair.runTo(640);
    for (Station end : pair.stations) {
      assertThat(end.trips)
          .extracting(Trip::poles, Trip::cause)
          .containsExactly(tuple("C", "87LT"));
      assertThat(end.trips.get(0).millis()).isLessThan(520);
      assertThat(end.zone().blocks()).isZero();
      assertThat(end.alarms.standing().keySet())
          .singleElement()
          .asString()
          .endsWith("path " + path);
    }
  }

  @Test
  void theFastPathMayComeGoAndLoseBurstsWithoutABlock() {
    Substations pair = fastAndSlow().with().runTo(400);
    SplittableRandom random = new SplittableRandom(1);
    for (double millis = 400; millis < 2500; millis += random.nextDouble(1, 150)) {
      pair.runTo(millis).lead("A", Way.CUT);
      millis += random.nextDouble(0.2, 150);
      pair.runTo(millis).lead("A", Way.delayed(MILLI));
    }
    for (Station end : pair.runTo(2800).stations) {
      assertThat(end.zone().blocks()).isZero();
      assertThat(end.zone().streams()).allMatch(stream -> stream.count(SvCounter.BRIDGED) == 0);
      assertThat(end.path(0).lost()).isGreaterThan(1000);
      assertThat(end.path(1).lost()).isZero();
    }
  }

  @Test
  void lossAndJitterAreToldByPath() {
    Substations pair = fastAndSlow().with();
    SplittableRandom random = new SplittableRandom(2);
    pair.lead(
        "A",
        (datagram, sentNanos, deliver) -> {
          if (random.nextDouble() >= 0.1) {
            deliver.accept(datagram, 2 * MILLI + random.nextLong(600_000));
          }
        });
    Station end = pair.runTo(2100).m();
    assertThat(end.path(0).lossFraction()).isCloseTo(0.1, within(0.02));
    // Two even draws differ by a third of their range, on average.
    assertThat(end.path(0).jitterSeconds()).isCloseTo(200e-6, within(80e-6));
    assertThat(end.path(1).lossFraction()).isZero();
    assertThat(end.path(1).delaySeconds()).isCloseTo(0.014, within(1e-4));
    assertThat(end.alarms.standing()).containsOnlyKeys("link to South path A");
    assertThat(end.zone().blocks()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"300, 30", "499, 60", "501, 60"})
  void withBothCutDistanceClearsTheFault(double cutMillis, double withinMillis) {
    Substations pair = fastAndSlow().with(fault("AG", 0.5, 500)).runTo(cutMillis);
    pair.lead("A", Way.CUT);
    pair.lead("B", Way.CUT);
    for (Station end : pair.runTo(630).stations) {
      assertThat(end.trips)
          .extracting(Trip::poles, Trip::cause)
          .containsExactly(tuple("A", "21-1"));
      assertThat(end.trips.get(0).millis()).isLessThan(500 + withinMillis);
      assertThat(end.alarms.standing().get("line MN")).contains("Backup protection stands in");
    }
    assertThat(pair.m().alarms.standing()).containsKey("link to South");
  }

  @Test
  void itRecoversByItself() {
    Substations pair = fastAndSlow().with(fault("AG", 0.95, 3000)).runTo(400);
    pair.lead("A", Way.CUT);
    pair.lead("B", Way.CUT);
    pair.runTo(1500).lead("A", Way.delayed(MILLI));
    pair.lead("B", Way.delayed(14 * MILLI));
    assertThat(pair.runTo(1600).stations).allMatch(end -> end.zone().armed());
    assertThat(pair.runTo(2990).m().alarms.standing())
        .containsOnlyKeys("link to South path A", "link to South path B");
    assertThat(pair.runTo(3020).m().trips).extracting(Trip::cause).containsExactly("87LT");
  }

  @Test
  void aPathThatIsTooSlowSaysSo() {
    Substations pair = fastAndSlow().with();
    pair.lead("B", Way.delayed(30 * MILLI));
    Station end = pair.runTo(600).m();
    assertThat(end.alarms.standing().get("link to South path B")).contains("above remote_wait");
    assertThat(end.zone().armed()).isTrue();
  }

  @Test
  void aLinkThatWorksOneWayAtTheStartSaysWhichWay() {
    Substations pair = fastAndSlow().with();
    pair.lead(pair.m(), pair.n(), "A", Way.CUT);
    pair.lead(pair.m(), pair.n(), "B", Way.CUT);
    pair.runTo(500);
    assertThat(pair.m().alarms.standing().get("link to South")).contains("does not answer");
    assertThat(pair.n().alarms.standing().get("link to North")).contains("nothing of it arrives");
  }

  @Test
  void theNumberOnTheWireMayWrap() {
    Window window = new Window();
    window.start(0xFFFF_FFFEL);
    for (long number = 0xFFFF_FFFEL; number < 0x1_0000_0003L; number++) {
      assertThat(window.unwrap(number & 0xFFFF_FFFFL)).isEqualTo(number);
      assertThat(window.note(number, 0)).isEqualTo(Window.Copy.FIRST);
    }
    assertThat(window.note(window.unwrap(0xFFFF_FFFFL), 1)).isEqualTo(Window.Copy.SECOND);
    assertThat(window.note(window.unwrap(0xFFFF_FFFFL), 0)).isEqualTo(Window.Copy.REPEAT);
  }
}
