package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.function.Condition;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;

/** The commonest mistakes on a 500 kV line, through the whole trip path. */
class CommissioningMistakesTest {
  private static final double FAULT_SECONDS = 0.305;
  private static final Fault RESISTIVE = Fault.lasting("BG", 0.5, 300, FAULT_SECONDS);

  /** Each changes N's eight channels, or the settings. */
  @SuppressWarnings("ImmutableEnumChecker") // the changes keep no state
  enum Misfit {
    SWAPPED("phase order", values -> swap(values, 5, 6), Lines.TEXT),
    ROTATED("phase order", values -> swap(swap(values, 4, 5), 5, 6), Lines.TEXT),
    REVERSED("polarity", values -> scale(values, 4, -1), Lines.TEXT),
    LENGTH("line data", values -> {}, Lines.TEXT.replace("200 km", "322 km")),
    SEQUENCES(
        "line data",
        values -> {},
        Lines.TEXT.replace("positive:", "@").replace("zero:", "positive:").replace("@", "zero:"));

    final String cause;
    final Consumer<double[]> atN;
    final String text;

    Misfit(String cause, Consumer<double[]> atN, String text) {
      this.cause = cause;
      this.atN = atN;
      this.text = text;
    }
  }

  private static double[] swap(double[] values, int one, int other) {
    double was = values[one];
    values[one] = values[other];
    values[other] = was;
    return values;
  }

  private static void scale(double[] values, int first, double factor) {
    for (int i = first; i < first + 3; i++) {
      values[i] *= factor;
    }
  }

  private static Yard yard(String text, Yard.Waves waves, String ends, Consumer<double[]> change) {
    Yard yard = new Yard(text);
    yard.status("block", false);
    yard.waves =
        (stream, seconds, values) -> {
          waves.at(stream, seconds, values);
          if (ends.contains(stream)) {
            change.accept(values);
          }
        };
    return yard;
  }

  private static Yard.Waves with(Fault fault) {
    return Lines.simulate(Lines.scenario(fault), 0.4);
  }

  private static Condition condition(Yard yard) {
    yard.standingAlarms();
    return yard.protection.zones().stream()
        .filter(zone -> !zone.plan().isSystem())
        .findFirst()
        .orElseThrow()
        .functions()
        .get(0)
        .stage()
        .condition();
  }

  private static void assertAlarm(Yard yard, Condition.Level level, String cause) {
    assertThat(condition(yard).level()).isEqualTo(level);
    assertThat(yard.standingAlarms().get("line MN")).contains("Likely cause: " + cause);
  }

  private static String report(Yard yard) {
    return yard.texts().stream().filter(text -> text.startsWith("fault")).findFirst().orElseThrow();
  }

  private static void assertPoleBWithin(Yard yard, double seconds) {
    assertThat(yard.runTo(0.39).poles("M")).containsExactly("B");
    assertThat(yard.trips("M").get(0).seconds() - FAULT_SECONDS).isBetween(0.0, seconds);
    assertThat(report(yard)).startsWith("fault BG ");
  }

  @Test
  void currentsAtFourFifthsAlarmAndDelayNothing() {
    Yard yard = yard(Lines.TEXT, with(RESISTIVE), "N", values -> scale(values, 0, 0.8));

    assertAlarm(yard.runTo(0.3), Condition.Level.DEGRADED, "ratio");
    assertPoleBWithin(yard, 0.02);
    assertThat(report(yard)).contains("A differential current was standing before it");
  }

  @ParameterizedTest
  @EnumSource
  void voltagesOrDataThatDoNotFitLeaveCurrentsAlone(Misfit misfit) {
    Yard yard = yard(misfit.text, with(RESISTIVE), "N", misfit.atN);

    assertAlarm(yard.runTo(0.3), Condition.Level.DEGRADED, misfit.cause);
    assertThat(condition(yard).text()).startsWith("differential on currents alone");
    assertPoleBWithin(yard, 0.04);
    assertThat(report(yard)).doesNotContain("Suspect");
  }

  @Test
  void secondaryValuesAreBlind() {
    Yard yard =
        yard(
            Lines.TEXT,
            Lines.healthy(),
            "MN",
            values -> {
              scale(values, 0, 1 / 2000.0);
              scale(values, 4, 1 / 5000.0);
            });

    // The voltages are found first, and one look at the alarms judges one finding.
    yard.runTo(0.28).standingAlarms();
    assertAlarm(yard.runTo(0.3), Condition.Level.BLOCKED, "secondary values");
  }

  @Test
  void shortLineThatIsLiveAndIdleIsNotBlind() {
    Yard yard = new Yard(Lines.TEXT.replace("200 km", "2 km"));
    yard.standingStatus("block", false, 0.01);
    yard.waves =
        (stream, seconds, values) ->
            Yard.addBalanced(values, 4, 500e3 / Math.sqrt(3), Yard.radians(seconds));
    assertThat(condition(yard.runTo(0.5))).isEqualTo(Condition.WELL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"line", "bus"})
  void secondaryValuesStayBlindThroughTheFaultThatTheyHide(String vtSide) {
    Yard yard =
        yard(
            Lines.TEXT.replace("2000 A", "2000 A, vt_side: " + vtSide),
            Lines.simulate(Lines.scenario(Fault.lasting("AG", 0.5, 1, 0.3)), 1.2),
            "MN",
            values -> {
              scale(values, 0, 1 / 2000.0);
              scale(values, 4, 1 / 5000.0);
            });
    assertThat(condition(yard.runTo(0.29)).level()).isEqualTo(Condition.Level.BLOCKED);
    assertThat(condition(yard.runTo(1.2)).level()).isEqualTo(Condition.Level.BLOCKED);
    yard.waves = Lines.healthy();
    assertThat(condition(yard.runTo(3)).level()).isNotEqualTo(Condition.Level.BLOCKED);
  }

  @Test
  void cableWithALittleMoreZeroSequenceCapacitanceKeepsItsVoltages() {
    String cable =
        Lines.TEXT
            .replaceAll("positive: .*", "positive: {r: 0.03 ohm/km, l: 0.42 mH/km, c: 190 nF/km}")
            .replaceAll("zero: .*", "zero: {r: 0.14 ohm/km, l: 0.24 mH/km, c: 191 nF/km}")
            .replace("200 km", "20 km");
    Yard yard = new Yard(cable);
    yard.standingStatus("block", false, 0.01);
    assertThat(condition(yard.runTo(0.5))).isEqualTo(Condition.WELL);
  }

  @Test
  void blindnessHoldsBackNoTrip() {
    Yard yard = yard(Lines.TEXT, Lines.healthy(), "MN", values -> scale(values, 0, 1 / 2000.0));
    assertThat(condition(yard.runTo(0.3)).level()).isEqualTo(Condition.Level.BLOCKED);

    Yard.Waves blind = yard.waves;
    yard.waves =
        (stream, seconds, values) -> {
          blind.at(stream, seconds, values);
          values[0] += Yard.sine(5000, Yard.radians(seconds));
        };
    assertThat(yard.runTo(0.32).poles("M")).isNotEmpty();
  }

  @Test
  void reversedCtUnderLoadTripsAndSaysSo() {
    Yard yard = yard(Lines.TEXT, Lines.healthy(), "N", values -> scale(values, 0, -1));

    assertThat(report(yard.runTo(0.3))).contains("Suspect the wiring", "are reversed");
  }

  @Test
  void reversedCtAtLightLoadAlarmsAndItsTripSaysSo() {
    Scenario scenario = Lines.scenario(new Fault("BC", -1, 0.5, FAULT_SECONDS, 0.385));
    scenario.leadDegrees = 2;
    Yard yard =
        yard(Lines.TEXT, Lines.simulate(scenario, 0.4), "N", values -> scale(values, 0, -1));

    assertAlarm(yard.runTo(0.3), Condition.Level.DEGRADED, "polarity");
    assertThat(yard.poles("M")).isEmpty();
    assertThat(report(yard.runTo(0.39))).contains("Suspect the wiring");
  }

  @Test
  void reloadKeepsAMisfitOnADeadLineAndEndsItOnceMended() {
    Yard yard = yard(Misfit.LENGTH.text, Lines.healthy(), "", values -> {}).runTo(0.3);
    Yard.Waves live = yard.waves;
    yard.waves = (stream, seconds, values) -> {};
    yard.runTo(0.8).reload(Misfit.LENGTH.text.replace("30 %", "35 %"));
    assertThat(condition(yard.runTo(1.5)).text()).contains("do not fit");

    yard.waves = live;
    yard.runTo(2.1).reload(Lines.TEXT);
    assertThat(condition(yard.runTo(2.5))).isEqualTo(Condition.WELL);
  }

  @Test
  void streamsThatReturnRaiseNoClockAlarm() {
    Yard yard = yard(Lines.TEXT, Lines.healthy(), "", values -> {});
    yard.silent = (stream, seconds) -> seconds >= 0.3 && seconds < 0.5;
    List<String> texts = new ArrayList<>();
    for (int sample = 1200; sample < 2800; sample++) {
      texts.add(condition(yard.runTo(sample / 4000.0)).text());
    }

    assertThat(texts).anyMatch(text -> text.contains("missing")).endsWith("");
    assertThat(texts).noneMatch(text -> text.contains("clock"));
  }
}
