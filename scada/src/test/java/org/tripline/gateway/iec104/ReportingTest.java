package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.iec104.Master.Reading;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.station.Point;

class ReportingTest {
  @Test
  void aTripArrivesWithItsPhasesAndTimeAndOnlyChangesFollow() throws IOException {
    try (Rig rig = new Rig("")) {
      rig.set(rig.trip, 0);
      int general = rig.address(rig.trip);
      try (Master master = new Master(rig.port)) {
        rig.awaitAcknowledged("127.0.0.1");
      }
      // What changed is known across connections too.
      try (Master master = new Master(rig.port)) {
        rig.set(rig.trip, 0b0101);
        rig.set(rig.trip, 0b1111, Rig.stamp(Rig.NOON.plusMillis(7), true));
        assertThat(master.await(4, Reading::isSpontaneous))
            .containsExactly(
                new Reading(general, 1, 3, true, false, false, Rig.NOON),
                new Reading(general + 2, 1, 3, true, false, false, Rig.NOON),
                new Reading(general + 1, 1, 3, true, false, false, Rig.NOON.plusMillis(7)),
                new Reading(general + 3, 1, 3, true, false, false, Rig.NOON.plusMillis(7)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 65_535})
  void anInterrogationGivesEveryPointAfterTheBacklog(int commonAddress) throws IOException {
    try (Rig rig = new Rig("")) {
      rig.count(500);
      try (Master master = new Master(rig.port)) {
        Map<Integer, Reading> answers = master.interrogate(commonAddress);
        assertThat(answers.keySet()).containsExactlyInAnyOrderElementsOf(interrogable(rig));
        assertThat(answers.get(rig.address(rig.trip)).valid()).as("never set").isFalse();
        assertThat(answers.get(rig.address(rig.counter)))
            .extracting(Reading::number, Reading::valid)
            .containsExactly(500.0, true);
      }
    }
  }

  @Test
  void anInterrogationAmidEventsNeverTakesAValueBack() throws Exception {
    try (Rig rig = new Rig("");
        Master master = new Master(rig.port)) {
      for (int round = 0; round < 10; round++) {
        Thread events = new Thread(() -> rig.count(200));
        events.start();
        master.interrogate();
        events.join();
      }
      assertThat(rig.counts(master)).isEqualTo(Rig.range(1, 2000));
      assertThat(
              master.await(1, reading -> reading.address() == rig.address(rig.counter)).stream()
                  .map(Reading::number))
          .isSorted();
    }
  }

  @Test
  void twoHundredQuickConnectionsAreEachInterrogated() throws IOException {
    try (Rig rig = new Rig("")) {
      for (int cycle = 0; cycle < 200; cycle++) {
        try (Master master = new Master(rig.port)) {
          assertThat(master.interrogate()).hasSameSizeAs(interrogable(rig));
        }
      }
      assertThat(rig.raised).isEmpty();
    }
  }

  @Test
  void measurandsComeWhenTheyLeaveTheirDeadbandOrLoseTheirQuality() throws IOException {
    try (Rig rig = new Rig("");
        Master master = new Master(rig.port)) {
      Point amps = rig.station.model().point("MN/MMXU1.A.phsA").orElseThrow();
      master.interrogate();
      rig.station.measure(amps, 1000, 0, Rig.stamp(Rig.NOON, true));
      master.await(1, Reading::isSpontaneous);
      rig.station.measure(amps, 1000 + amps.deadband() / 2, 0, Rig.stamp(Rig.NOON, true));
      rig.station.measure(amps, Double.NaN, 0, Rig.stamp(Rig.NOON, true));
      assertThat(master.await(2, Reading::isSpontaneous))
          .extracting(Reading::address, Reading::number, Reading::valid, Reading::time)
          .containsExactly(
              tuple(rig.address(amps), 1000.0, true, Rig.NOON),
              tuple(rig.address(amps), 1000.0, false, Rig.NOON));
    }
  }

  @Test
  void aTripInTestModeIsMarkedThreeWays() throws IOException {
    try (Rig rig = new Rig("");
        Master master = new Master(rig.port)) {
      rig.station.report(
          Stamp.now(), Mode.TEST, Report.of("trip", "type", "trip"), Map.of(rig.trip, 0b1111));
      rig.count(1);
      master.interrogate();
      assertThat(master.await(2, reading -> reading.address() == rig.address(rig.trip)))
          .allMatch(reading -> reading.test() && reading.blocked() && !reading.valid());
      assertThat(master.await(2, reading -> reading.address() == rig.address(rig.counter)))
          .allMatch(reading -> !reading.test() && !reading.blocked() && reading.valid());
    }
  }

  /** The tag is milliseconds, IV and minute, SU and hour, weekday and day, month, year. */
  @ParameterizedTest
  @CsvSource({
    "UTC, 2026-07-01T12:00:00.123Z, true, 7b00 00 0c 61 07 1a",
    "UTC, 2026-07-01T12:00:59.999Z, false, 5fea 80 0c 61 07 1a",
    "UTC+8, 2026-12-31T16:00:00Z, true, 0000 00 00 a1 01 1b",
    "Europe/Berlin, 2026-10-25T00:30:00Z, true, 0000 1e 82 f9 0a 1a",
    "Europe/Berlin, 2026-10-25T01:30:00Z, true, 0000 1e 02 f9 0a 1a"
  })
  void timeTagsFollowTheZoneSummerTimeAndSynchronisation(
      String zone, Instant time, boolean synchronised, String tag) throws IOException {
    try (Rig rig = new Rig("time_zone: " + zone);
        RawMaster master = RawMaster.started(rig.port)) {
      rig.set(rig.counter, 1, Rig.stamp(time, synchronised));
      assertThat(master.asdu()).startsWith("24").endsWith(tag.replace(" ", ""));
    }
  }

  /** Integrated totals answer only a counter interrogation. */
  private static List<Integer> interrogable(Rig rig) {
    return rig.addresses.signals().stream()
        .filter(signal -> !signal.isCounter())
        .map(Signal::address)
        .toList();
  }
}
