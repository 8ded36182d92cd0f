package org.tripline.gateway.function.transformer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;

/** A transformer of 100 A and 1000 A on the whole trip path. */
class TransformerTest {
  private static final String SETTINGS =
      """
      frequency: 50 Hz
      streams: {H: {}, L: {}}
      bays: {H: {ct: 100 A, voltages: []}, L: {ct: 1000 A, voltages: []}}
      transformers:
        T1:
          rating: 17.32 MVA
          vector_group: YNd11
          windings:
            H: {voltage: 100 kV, neutral: {channel: IN}}
            L: {voltage: 10 kV}
      """;

  private static final Yard.Waves NOTHING = (stream, seconds, values) -> {};

  /** At rated load, with more laid over it. */
  private static Yard loaded(String settings, double hertz, double leadDegrees, Yard.Waves more) {
    Yard yard = new Yard(settings);
    yard.waves =
        (stream, seconds, values) -> {
          boolean high = stream.equals("H");
          Arrays.fill(values, 0);
          Yard.addBalanced(
              values,
              0,
              high ? 100 : -1000,
              2 * Math.PI * hertz * seconds + (high ? 0 : Math.toRadians(leadDegrees)));
          if (settings.contains("acb")) {
            double b = values[1];
            values[1] = values[2];
            values[2] = b;
          }
          more.at(stream, seconds, values);
        };
    return yard;
  }

  private static Yard loaded(String settings, Yard.Waves more) {
    return loaded(settings, 50, 30, more);
  }

  /** From A to B inside, at H. */
  private static Yard.Waves fault(double fromSeconds, double amps, double hertz) {
    return (stream, seconds, values) -> {
      if (stream.equals("H") && seconds >= fromSeconds) {
        double now = Yard.sine(amps, 2 * Math.PI * hertz * (seconds - fromSeconds));
        values[0] += now;
        values[1] -= now;
      }
    };
  }

  private static List<Yard.Told> trips(Yard yard) {
    return yard.told.stream().filter(told -> told.text().startsWith("trip ")).toList();
  }

  private static void assertTrips(
      Yard yard, String stage, double fromSeconds, double withinSeconds) {
    assertThat(trips(yard))
        .extracting(Yard.Told::text)
        .containsExactly(
            "trip H poles ABC by " + stage + " of T1", "trip L poles ABC by " + stage + " of T1");
    assertThat(trips(yard).get(1).seconds()).isBetween(fromSeconds, fromSeconds + withinSeconds);
  }

  private static Condition condition(Yard yard) {
    return yard.protection.zones().stream()
        .filter(zone -> zone.plan().name().equals("T1"))
        .findFirst()
        .orElseThrow()
        .condition();
  }

  @ParameterizedTest
  @CsvSource({"600, 87TF, 0.006", "60, 87T, 0.03", "15, 87Q, 0.045"})
  void eachStageTakesItsSizeOfFault(double amps, String stage, double withinSeconds) {
    assertTrips(loaded(SETTINGS, fault(0.3, amps, 50)).runTo(0.4), stage, 0.3, withinSeconds);
  }

  @Test
  void theHighSetNeedsNoOtherStage() {
    assertTrips(
        loaded(SETTINGS + "    fast: false\n", fault(0.3, 3000, 50)).runTo(0.4), "87U", 0.3, 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "50 Hz, 46, abc, 30",
    "50 Hz, 54, abc, 30",
    "60 Hz, 60, abc, 30",
    "50 Hz, 50, acb, -30"
  })
  void worksAtAnyFrequencyAndRotation(String nominal, double hertz, String rotation, double lead) {
    String settings = SETTINGS.replace("50 Hz", nominal + "\nrotation: " + rotation);
    assertTrips(loaded(settings, hertz, lead, fault(0.4, 60, hertz)).runTo(0.5), "87T", 0.4, 0.035);
  }

  @ParameterizedTest
  @CsvSource({"Dzn0, 0", "Yzn5, -150", "d yn 1, -30", "ZNyn11, 30", "YNauto, 0", "YNyn6+d, 180"})
  void balancesOnlyOnItsOwnVectorGroup(String group, double leadDegrees) {
    String settings = SETTINGS.replace("YNd11", group).replace(", neutral: {channel: IN}", "");
    assertThat(trips(loaded(settings, 50, leadDegrees, NOTHING).runTo(0.1))).isEmpty();
    assertThat(trips(loaded(settings, 50, leadDegrees + 60, NOTHING).runTo(0.1))).hasSize(2);
  }

  /** Outside, the terminals pass the neutral's current on. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void restrictedEarthFaultTellsInsideFromOutside(boolean inside) {
    Yard yard =
        loaded(
                SETTINGS,
                (stream, seconds, values) -> {
                  if (stream.equals("H") && seconds >= 0.3) {
                    values[3] = Yard.sine(inside ? 20 : 900, Yard.radians(seconds));
                    for (int phase = 0; phase < 3 && !inside; phase++) {
                      values[phase] -= values[3] / 3;
                    }
                  }
                })
            .runTo(0.45);
    if (inside) {
      assertTrips(yard, "87N", 0.3, 0.04);
    } else {
      assertThat(trips(yard)).isEmpty();
      assertThat(condition(yard)).isEqualTo(Condition.WELL);
    }
  }

  @Test
  void aNeutralThatIsTheSumOfThePhasesAlarmsAndDoesNotTrip() {
    Yard yard =
        loaded(
                SETTINGS,
                (stream, seconds, values) -> {
                  for (int phase = 0; phase < 3 && stream.equals("H") && seconds >= 0.1; phase++) {
                    values[phase] += Yard.sine(40, Yard.radians(seconds));
                  }
                  values[3] = values[0] + values[1] + values[2];
                })
            .runTo(0.25);
    assertThat(trips(yard)).isEmpty();
    assertThat(condition(yard).text()).contains("the sum of the phases");
  }

  @Test
  void onlyTheActiveGroupTrips() {
    String settings =
        SETTINGS
            +
"""
    pickup: 80 %
    turn_faults: false
setting_groups:
  first: normal
  groups:
    sensitive: {transformers: {T1: {pickup: 25 %}}}
""";
    Yard yard = loaded(settings, fault(0.1, 60, 50)).runTo(0.2);
    assertThat(trips(yard)).isEmpty();
    yard.protection.request(new Operation(Mode.ON, false).withGroup("sensitive"));
    assertTrips(yard.runTo(0.25), "87T", 0.2, 0.005);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void wildSamplesDoNotTrip(int count) {
    Yard yard =
        loaded(
                SETTINGS,
                (stream, seconds, values) -> {
                  long sample = Math.round(seconds * 4000);
                  if (sample >= 1200 && sample % 203 < count) {
                    values[(int) (sample / 203 % 4)] = stream.equals("H") ? 2e6 : 0;
                  }
                })
            .runTo(0.7);
    assertThat(trips(yard)).isEmpty();
  }

  @Test
  void tripsThroughSingleInvalidSamples() {
    Yard yard =
        loaded(
            SETTINGS,
            (stream, seconds, values) -> {
              fault(0.3, 60, 50).at(stream, seconds, values);
              values[0] = Math.round(seconds * 4000) % 37 == 0 ? Double.NaN : values[0];
            });
    assertTrips(yard.runTo(0.4), "87T", 0.3, 0.03);
  }

  @Test
  void tripsForAFaultThatIsOverRange() {
    Yard yard = loaded(SETTINGS + "    fast: false\n", fault(0.3, 4000, 50));
    yard.rangeAmps = 3000;
    yard.overRangeQuality = 0x05;
    assertTrips(yard.runTo(0.4), "87U", 0.3, 0.02);
  }

  @Test
  void aSilentStreamBlocksItAndAFaultTripsOnceItIsBack() {
    Yard yard = loaded(SETTINGS, fault(0.3, 600, 50));
    yard.silent = (stream, seconds) -> stream.equals("L") && seconds > 0.25 && seconds < 0.4;
    assertThat(condition(yard.runTo(0.39)).text()).contains("missing or invalid");
    assertTrips(yard.runTo(0.5), "87T", 0.4, 0.05);
  }

  @Test
  void aLostClockBlocksIt() {
    Yard yard = loaded(SETTINGS, NOTHING).runTo(0.25);
    yard.adrift.put("L", 6);
    assertThat(condition(yard.runTo(0.5)).armed()).isFalse();
    assertThat(trips(yard)).isEmpty();
  }

  /** At 1.3 times the rated load, of which half a cycle is a change of 3.7 pu. */
  @ParameterizedTest
  @CsvSource({"8, 0.0001", "-21, 0.0001", "40, 0.0001", "12, 0.3"})
  void samplesThatSlipOnAClaimedClockAlarmUntilTheyAreBack(int samples, double withinSeconds) {
    Yard yard = new Yard(SETTINGS);
    yard.waves =
        (stream, seconds, values) -> {
          double share =
              seconds > 0.7 ? 0 : Math.max(0, Math.min(1, (seconds - 0.3) / withinSeconds));
          double slipped = Yard.radians(seconds + share * samples / 4000) + Math.PI / 6;
          boolean high = stream.equals("H");
          Arrays.fill(values, 0);
          Yard.addBalanced(values, 0, high ? 130 : -1300, high ? Yard.radians(seconds) : slipped);
        };
    assertThat(condition(yard.runTo(0.69)).text()).contains("not in angle");
    assertThat(condition(yard.runTo(1))).isEqualTo(Condition.WELL);
    assertThat(trips(yard)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.25, 0", "0, 0.008", "0, 0.012", "0.2, 0.016"})
  void aTestSwitchThatShortsOnePhaseAfterAnotherIsAnOpenCt(double left, double apartSeconds) {
    Yard yard =
        loaded(
            SETTINGS,
            (stream, seconds, values) -> {
              for (int phase = 0; phase < 3 && stream.equals("L"); phase++) {
                values[phase] *= seconds > 0.25 + phase * apartSeconds ? left : 1;
              }
            });
    assertThat(condition(yard.runTo(0.4)).text()).contains("a CT of L seems open");
    assertThat(trips(yard)).isEmpty();
  }

  @Test
  void theBlockInputHoldsItUntilItGoesOff() {
    Yard yard = loaded(SETTINGS + "    block: {gocb_ref: Block}\n", fault(0.3, 600, 50));
    yard.status("Block", true);
    assertThat(condition(yard.runTo(0.4)).text()).contains("block input");
    yard.status("Block", false);
    assertTrips(yard.runTo(0.45), "87T", 0.4, 0.005);
  }

  @Test
  void anOpenCtIsAlarmedThroughAReloadUntilItIsMended() {
    Yard yard =
        loaded(
            SETTINGS,
            (stream, seconds, values) ->
                values[1] *= stream.equals("L") && seconds > 0.25 && seconds < 0.9 ? 0 : 1);
    assertThat(condition(yard.runTo(0.35)).text()).contains("a CT of L seems open");
    yard.reload(SETTINGS + "    pickup: 20 %\n");
    assertThat(condition(yard.runTo(0.85)).text()).contains("a CT of L seems open");
    assertThat(condition(yard.runTo(1.25))).isEqualTo(Condition.WELL);
    assertThat(trips(yard)).isEmpty();
  }

  /** No phase is left to show it, so only what the settings before have seen can hold it. */
  @Test
  void threeLostCurrentsDoNotTripAtAReload() {
    Yard yard =
        loaded(
            SETTINGS,
            (stream, seconds, values) ->
                Arrays.fill(values, 0, stream.equals("L") && seconds > 0.25 ? 3 : 0, 0));
    yard.runTo(0.4).reload(SETTINGS + "    pickup: 20 %\n");
    assertThat(condition(yard.runTo(1)).text()).contains("a CT of L seems open");
    assertThat(trips(yard)).isEmpty();
  }

  @Test
  void aMissingNeutralCostsOnlyRestrictedEarthFault() {
    Yard yard =
        loaded(
            SETTINGS,
            (stream, seconds, values) -> {
              fault(0.3, 600, 50).at(stream, seconds, values);
              values[3] = Double.NaN;
            });
    assertThat(condition(yard.runTo(0.29)).text()).contains("restricted earth fault at H");
    assertTrips(yard.runTo(0.35), "87TF", 0.3, 0.006);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "YNd11 | YNx11 | is no vector group",
        "YNd11 | YNd0 | It is odd",
        "YNd11 | YNd13 | clock number 13",
        "YNd11 | Da0 | an autotransformer is a star",
        "YNd11 | YNyn0d5 | it has 3 windings, but 2 are listed",
        "YNd11 | Dyn5 | no star point brought out",
        "100 kV | 1 kV | highest voltage first",
        "10 kV} | 10 kV, earth_pickup: 50 A} | needs a neutral CT",
        "channel: IN | channel: IX | IX",
        "rating: | 'slope: 12 %\n    rating:' | load on the last tap could trip it"
      })
  void refusesWhatCannotBe(String right, String wrong, String cure) {
    assertThatThrownBy(() -> Yard.settings(SETTINGS.replace(right, wrong)))
        .hasMessageContaining(cure);
  }

  @Test
  void inrushThatAPhaseCtHidesFromTheStartIsNoEarthFault() {
    Yard yard = new Yard(SETTINGS);
    yard.waves =
        (stream, seconds, values) -> {
          if (stream.equals("H") && seconds > 0.3) {
            values[3] = Math.max(0, Yard.sine(250, Yard.radians(seconds)) - 70);
          }
        };
    assertThat(trips(yard.runTo(0.6))).isEmpty();
    assertThat(condition(yard)).isEqualTo(Condition.WELL);
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 0"})
  void failedBreakerTripsTheOtherSide(boolean set, int tripsOfH) {
    String settings =
        SETTINGS.replace("1000 A,", "1000 A, overcurrent: {instantaneous: 500 A},")
            + "    breaker_failure: "
            + set;
    Yard yard = loaded(settings, NOTHING).runTo(0.3);
    assertThat(yard.texts()).contains("trip L poles ABC by 50");
    assertThat(yard.texts())
        .filteredOn("trip H poles ABC by 50BF-T of T1"::equals)
        .hasSize(tripsOfH);
    assertThat(yard.trips("H")).hasSize(tripsOfH).allMatch(trip -> trip.seconds() > 0.15);
  }

  @Test
  void aCtThatIsShortedSoonAfterAnOutsideFaultIsFoundToo() {
    Yard yard =
        loaded(
            SETTINGS,
            (stream, seconds, values) -> {
              for (int phase = 0; phase < 3; phase++) {
                values[phase] *=
                    seconds > 0.25 && seconds < 0.3
                        ? 5
                        : seconds > 0.5 && stream.equals("L") ? 0.2 : 1;
              }
            });
    assertThat(trips(yard.runTo(0.8))).isEmpty();
    assertThat(condition(yard).text()).contains("a CT of L seems open");
  }
}
