package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.line.Lines.START;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.sweep.Bench;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;

/** A single-pole trip while its fault is cleared, first at one end and then at the other. */
class SinglePoleTest {
  private static final int B = Poles.of(1);

  private static Bench onCurrentsAlone(Bench bench) {
    return bench.spoil(input -> Arrays.fill(input.volts, Double.NaN));
  }

  /** Each end's pole B parts so long after the first fault begins. */
  private static Bench opening(Bench bench, double nearSeconds, double farSeconds) {
    bench.jamBreakers().runTo(START);
    bench.simulator.open(0, 1, nearSeconds);
    bench.simulator.open(1, 1, farSeconds);
    return bench;
  }

  @ParameterizedTest
  @TwoEndedLines
  void staysOnePoleOnCurrentsAlone(LineSystem.Preset system) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 25; i++) {
      Fault fault =
          Fault.lasting(
              "BG",
              random.nextDouble(0.2),
              random.nextDouble(1, 40),
              START + random.nextDouble(0.01));
      Bench bench = onCurrentsAlone(Lines.bench(system, fault));
      opening(bench, random.nextDouble(0.04, 0.08), random.nextDouble(0.04, 0.08));

      assertThat(bench.runTo(0.45).poles()).as("%s", fault).isEqualTo(B);
    }
  }

  @ParameterizedTest
  @TwoEndedLines
  void clearedFaultDoesNotTripAgainAfterASlowBreaker(LineSystem.Preset system) {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 25; i++) {
      Fault fault = Fault.lasting("BG", random.nextDouble(), random.nextDouble(1, 5), START);
      Bench bench = opening(Lines.bench(system, fault), 0.04, random.nextDouble(0.07, 0.085));

      assertThat(bench.runTo(0.45).poles()).as("%s", fault).isEqualTo(B);
    }
  }

  @ParameterizedTest
  @TwoEndedLines
  void secondPhaseOpensAllPolesOnCurrentsAlone(LineSystem.Preset system) {
    for (int millis = 10; millis <= 130; millis += 8) {
      double second = START + millis / 1e3;
      Bench bench =
          Lines.bench(
              system,
              Fault.lasting("BG", 0.1, 2, START),
              Fault.lasting(millis % 16 == 2 ? "AG" : "CG", 0.1, 2, second));
      opening(onCurrentsAlone(bench), 0.04, 0.07);

      assertThat(bench.runTo(second).poles()).as("before %d ms", millis).isEqualTo(B);
      assertThat(bench.runTo(second + 0.03).poles()).as("at %d ms", millis).isEqualTo(Poles.ALL);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.015, 0.03, 0.05})
  void heavyFaultDoesNotHideALightOneOnCurrentsAlone(double laterSeconds) {
    Bench bench =
        Lines.bench(
            LineSystem.Preset.HV60,
            Fault.lasting("BG", 0, 0.1, START),
            Fault.lasting("CG", 0, 100, START + laterSeconds));

    assertThat(onCurrentsAlone(bench).jamBreakers().runTo(START + laterSeconds + 0.03).poles())
        .isEqualTo(Poles.ALL);
  }

  @Test
  void secondFaultUnderTheRaisedPickupsStillSpreadsTheTrip() {
    Bench bench =
        Lines.bench(
            LineSystem.Preset.UHV600R,
            Fault.lasting("BG", 0.6, 3, START),
            Fault.lasting("CG", 0.6, 100, START + 0.025));
    opening(onCurrentsAlone(bench), 0.05, 0.07);

    assertThat(bench.runTo(START + 0.025).poles()).isEqualTo(B);
    assertThat(bench.runTo(START + 0.1).poles()).isEqualTo(Poles.ALL);
  }

  @Test
  void faultThatStrikesAgainIsTrippedAgain() {
    for (int millis = 40; millis <= 90; millis += 5) {
      double again = START + millis / 1e3;
      Bench bench =
          Lines.bench(
              LineSystem.Preset.EHV200,
              new Fault("BG", 0.3, 2, START, START + 0.02),
              Fault.lasting("BG", 0.3, 2, again));

      assertThat(bench.jamBreakers().runTo(again + 0.045).protection.poles())
          .as("at %d ms", millis)
          .isEqualTo(B);
    }
  }
}
