package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trips and their timers through gaps, clipped samples and stalls. */
class BadDataTest {
  private static final String BAY =
      """
      frequency: 50 Hz
      streams: {F: {samples_per_second: 4000}}
      bays:
        F: {ct: 1000 A, overcurrent: {instantaneous: 10 kA, pickup: 1500 A, curve: definite_time, time_multiplier: 1}}
      """;

  /** A load of 500 A, and a fault current while the predicate holds. */
  private static Yard bay(String text, double faultAmps, DoublePredicate faulted) {
    Yard yard = new Yard(text);
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(
                values, 0, faulted.test(seconds) ? faultAmps : 500, Yard.radians(seconds));
    return yard;
  }

  private static double failureSeconds(Yard yard) {
    assertThat(yard.poles("F")).containsExactly("ABC", "ABCF");
    return Report.rounded(yard.trips("F").get(1).seconds() - yard.trips("F").get(0).seconds(), 6);
  }

  @ParameterizedTest
  @CsvSource({
    "4000, 0x04",
    "4000, 0x05",
    "4000, 0x06",
    "4000, 0x09",
    "4000, 0x0B",
    "4800, 0x05",
    "14400, 0x05"
  })
  void overRangeFaultTripsAndFailsAStuckBreaker(int rate, int quality) {
    Yard yard = bay(BAY.replace("4000", "" + rate), 30_000, seconds -> seconds > 0.2);
    yard.rangeAmps = 40_000;
    yard.overRangeQuality = quality;
    assertThat(failureSeconds(yard.runTo(0.5))).isBetween(0.15, 0.152);
    assertThat(yard.trips("F").get(0).seconds()).isBetween(0.2, 0.212);
    assertThat(yard.standingAlarms()).containsKey("stream F");
  }

  @Test
  void fullyOffsetFaultFarBeyondTheRangeKeepsItsBreakerFailureTime() {
    Yard yard = new Yard(BAY);
    yard.waves =
        (stream, seconds, values) ->
            values[0] = seconds < 0.2 ? 0 : 80_000 * (1 - Math.cos(Yard.radians(seconds)));
    yard.rangeAmps = 40_000;
    yard.overRangeQuality = 0x05;
    assertThat(failureSeconds(yard.runTo(0.5))).isBetween(0.15, 0.152);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x01, 0x45, 0x25})
  void sampleThatIsBadForAnotherReasonIsNotUsed(int quality) {
    Yard yard = bay(BAY, 30_000, seconds -> seconds > 0.1975);
    yard.rangeAmps = 5000;
    yard.overRangeQuality = quality;
    assertThat(yard.runTo(0.5).poles("F")).isEmpty();
  }

  @Test
  void inputThatLeapsFromLimitToLimitIsNoFault() {
    Yard yard = bay(BAY.replace("10 kA", "3 kA"), 0, seconds -> false);
    Yard.Waves load = yard.waves;
    yard.waves =
        (stream, seconds, values) -> {
          load.at(stream, seconds, values);
          values[0] = seconds > 0.205 ? Math.copySign(1e6, 0.2055 - seconds) : values[0];
        };
    yard.rangeAmps = 40_000;
    yard.overRangeQuality = 0x05;
    assertThat(yard.runTo(2).poles("F")).isEmpty();
  }

  @Test
  void clippingAloneIsNoEarthFault() {
    Yard yard =
        new Yard(
            BAY.replace("instantaneous: 10 kA, pickup: 1500 A", "earth_pickup: 200 A")
                .replace("multiplier: 1", "multiplier: 0.1"));
    yard.waves =
        (stream, seconds, values) -> {
          Yard.addBalanced(values, 0, 25_000, Yard.radians(seconds));
          values[0] += 20_000;
          values[1] -= 20_000;
        };
    yard.rangeAmps = 40_000;
    yard.overRangeQuality = 0x05;
    assertThat(yard.runTo(0.5).poles("F")).isEmpty();
    yard.waves = (stream, seconds, values) -> values[0] = Yard.sine(35_000, Yard.radians(seconds));
    assertThat(yard.runTo(0.7).poles("F")).contains("ABC");
  }

  @ParameterizedTest
  @CsvSource({"0.31, 0.015", "0.22, 0.05", "0.21, 0.13"})
  void gapNeitherWithdrawsATripNorDelaysBreakerFailure(double from, double length) {
    Yard yard = bay(BAY, 20_000, seconds -> seconds > 0.2);
    yard.silent = (stream, seconds) -> seconds >= from && seconds < from + length;
    assertThat(failureSeconds(yard.runTo(0.6))).isBetween(0.15, 0.152);
  }

  @Test
  void breakerThatOpenedInAGapHasNotFailed() {
    Yard yard = new Yard(BAY);
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(
                values, 0, seconds > 0.2 && seconds < 0.26 ? 20_000 : 0, Yard.radians(seconds));
    yard.silent = (stream, seconds) -> seconds >= 0.25 && seconds < 0.5;
    assertThat(yard.runTo(0.7).poles("F")).containsExactly("ABC", "");
    assertThat(yard.trips("F").get(1).seconds()).isBetween(0.5, 0.52);
  }

  @Test
  void tripEndsAtLastIfTheDataNeverReturns() {
    Yard yard = bay(BAY, 20_000, seconds -> seconds > 0.2);
    yard.silent = (stream, seconds) -> seconds >= 0.25;
    assertThat(yard.runTo(4).poles("F")).containsExactly("ABC", "");
    assertThat(yard.trips("F").get(1).seconds()).isBetween(2.5, 3.0);
  }

  @Test
  void shortGapsCostTheTimedStageNoTime() {
    Yard yard = bay(BAY, 3000, seconds -> seconds > 0.2);
    yard.silent = (stream, seconds) -> seconds > 0.3 && seconds < 1.1 && seconds % 0.1 < 0.015;
    assertThat(yard.runTo(1.3).trips("F").get(0).seconds()).isBetween(1.2, 1.22);
  }

  @Test
  void longGapResetsTheTimedStage() {
    Yard yard = bay(BAY, 3000, seconds -> seconds > 0.2);
    yard.silent = (stream, seconds) -> seconds > 1.1 && seconds < 3;
    assertThat(yard.runTo(4.2).trips("F").get(0).seconds()).isBetween(4.0, 4.04);
  }

  @Test
  void tripThatLeavesLateAfterAStallHasItsWholeTime() {
    Yard yard = new Yard(BAY);
    // The breaker opens 60 ms after it has been told.
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(
                values, 0, seconds > 0.2 && seconds < 0.46 ? 20_000 : 0, Yard.radians(seconds));
    yard.runTo(0.19).stalled = true;
    yard.runTo(0.4).stalled = false;
    assertThat(yard.runTo(0.7).poles("F")).containsExactly("ABC", "");
    assertThat(yard.trips("F")).extracting(Yard.State::seconds).containsExactly(0.4, 0.5);
  }

  @ParameterizedTest
  @CsvSource({"0.25, 2, 0.06", "0.6, 4, 0.06", "0.25, 2, 9"})
  void backlogThatDrainsSlowlyFailsOnlyAStuckBreaker(double stall, int speed, double opensAfter) {
    Yard yard = new Yard(BAY);
    yard.waves =
        (stream, seconds, values) -> {
          boolean open =
              !yard.trips("F").isEmpty() && seconds > yard.trips("F").get(0).seconds() + opensAfter;
          Yard.addBalanced(values, 0, seconds > 0.31 && !open ? 20_000 : 0, Yard.radians(seconds));
        };
    yard.framesASample = speed;
    yard.runTo(0.3).stalled = true;
    yard.runTo(0.3 + stall).stalled = false;
    assertThat(yard.runTo(2).poles("F")).containsExactly("ABC", opensAfter < 1 ? "" : "ABCF");
  }

  @ParameterizedTest
  @CsvSource({"0.29, 0.06", "0.1, 0.06", "0, 0.06", "0.29, 0"})
  void transferTripNeedsNoSamples(double silentFrom, double length) {
    Yard yard = new Yard(Lines.TEXT);
    yard.waves = Lines.healthy();
    yard.silent = (stream, seconds) -> seconds >= silentFrom;
    yard.runTo(0.3).status("far", true);
    double sent = yard.seconds();
    yard.runTo(0.3 + length).status("far", false);
    assertThat(yard.runTo(3.5).poles("N")).containsExactly("ABC", "");
    assertThat(yard.trips("N").get(0).seconds()).isEqualTo(sent);
    assertThat(yard.trips("N").get(1).seconds()).isGreaterThanOrEqualTo(sent + 0.1);
    assertThat(yard.texts()).contains("trip M poles ABC by 85", "trip N poles ABC by 85");
  }

  @ParameterizedTest
  @CsvSource({
    "45, 1530, true",
    "47.5, 1530, true",
    "55, 1530, true",
    "45, 1470, false",
    "55, 1470, false"
  })
  void pickupHoldsWithinTwoPerCentOffNominal(double hertz, double amps, boolean trips) {
    Yard yard = new Yard(BAY);
    yard.waves =
        (stream, seconds, values) -> values[1] = Yard.sine(amps, 2 * Math.PI * hertz * seconds);
    assertThat(yard.runTo(1.5).poles("F").isEmpty()).isNotEqualTo(trips);
  }
}
