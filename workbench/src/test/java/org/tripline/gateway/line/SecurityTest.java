package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.line.Lines.START;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.tripline.gateway.sweep.Bench;
import org.tripline.gateway.sweep.Draw;
import org.tripline.logic.line.LineState;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

class SecurityTest {
  @ParameterizedTest
  @TwoEndedLines
  void wildSamplesNeverTrip(LineSystem.Preset system) {
    Random random = new Random(5);
    int[] count = {0};
    Bench bench = Lines.bench(system);
    bench.spoil(
        input -> {
          if (++count[0] % 1501 == 0) {
            boolean current = random.nextBoolean();
            (current ? input.amps : input.volts)[random.nextInt(6)] =
                (current ? 2e6 : 2e7)
                    * Math.pow(10, -3 * random.nextDouble())
                    * (random.nextBoolean() ? 1 : -1);
          }
        });
    assertThat(bench.runTo(20).poles()).isEqualTo(Poles.NONE);
  }

  @ParameterizedTest
  @TwoEndedLines
  void openCtBlocksWithoutTrippingAndRecovers(LineSystem.Preset system) {
    for (int step = 0; step < 8; step++) {
      int channel = step % 6;
      Bench bench =
          Lines.bench(system, new Fault("ABC", -1, 1, 0.5, 0.58)).runTo(START + step * 0.0013);
      assertThat(bench.spoil(input -> input.amps[channel] = 0).runTo(0.45).protection.state())
          .isEqualTo(LineState.CT_OPEN);
      assertThat(bench.runTo(0.7).poles()).isEqualTo(Poles.NONE);
      assertThat(bench.spoil(input -> {}).runTo(1).protection.state())
          .isEqualTo(LineState.PROTECTED);
      assertThat(bench.poles()).isEqualTo(Poles.NONE);
    }
  }

  @ParameterizedTest
  @TwoEndedLines
  void looseCtContactNeverTrips(LineSystem.Preset system) {
    Bench bench = Lines.bench(system);
    for (int millis = 1; millis < 90; millis += 3) {
      int channel = millis / 3 % 6;
      bench.spoil(input -> {}).runTo(bench.simulator.seconds() + 0.3137);
      bench.spoil(input -> input.amps[channel] = 0).runTo(bench.simulator.seconds() + millis / 1e3);
      assertThat(bench.poles()).as("up to %d ms", millis).isEqualTo(Poles.NONE);
    }
  }

  @ParameterizedTest
  @TwoEndedLines
  void blownFuseFallsBackToCurrentsAndStillTrips(LineSystem.Preset system) {
    for (int step = 0; step < 6; step++) {
      int first = step;
      int count = step % 3 == 0 ? 3 : 1;
      Bench bench =
          Lines.bench(system, Fault.lasting("CG", 0.1, 1, 0.6)).runTo(START + step * 0.0017);
      bench.spoil(input -> Arrays.fill(input.volts, first, first + count, 0));
      assertThat(bench.runTo(0.599).protection.state()).isEqualTo(LineState.CURRENTS_ONLY);
      assertThat(bench.poles()).isEqualTo(Poles.NONE);
      assertThat(bench.runTo(0.7).poles()).isEqualTo(Poles.of(2));
    }
  }

  @Test
  void onCurrentsAloneNothingOutsideTripsAndNoPoleIsWrong() {
    for (long seed : new SplittableRandom(3).longs(300).toArray()) {
      Draw draw = new Draw(seed);
      Bench bench = new Bench(Lines.example(draw.system), draw.scenario);
      bench.spoil(input -> Arrays.fill(input.volts, Double.NaN)).runTo(draw.endSeconds());
      if (draw.internal == null) {
        assertThat(bench.poles()).as("%s", draw).isEqualTo(Poles.NONE);
      } else {
        assertThat(bench.poles()).as("%s", draw).isIn(Poles.NONE, draw.rightPoles(), Poles.ALL);
      }
    }
  }

  @Test
  void ctThatSaturatesBeforeTheCurrentHasJumpedDoesNotTrip() {
    // Load and remanence leave one CT at its knee, so it fails a millisecond into the fault.
    Draw draw = new Draw(-73412516200532416L);
    assertThat(draw.kind).isEqualTo(Draw.Kind.EXTERNAL_SATURATING);
    Bench bench = new Bench(Lines.example(draw.system), draw.scenario);
    assertThat(bench.runTo(draw.endSeconds()).poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void currentPassingBetweenTwoBreakersRestrainsTheirCtError() {
    for (boolean known : List.of(true, false)) {
      Bench bench = Lines.bench(LineSystem.Preset.EHV200).runTo(0.2);
      bench.spoil(
          input -> {
            double passing =
                40_000 * Math.sin(2 * Math.PI * 50 * (bench.simulator.seconds() - 0.2));
            input.amps[0] += 0.1 * passing;
            input.passingAmps[0] = known ? Math.abs(passing) : 0;
          });
      assertThat(bench.runTo(0.5).poles() == Poles.NONE).isEqualTo(known);
    }
  }

  @Test
  void openCtUnderALightLoadBlocksAboveALowSensitivePickup() {
    Scenario scenario = Lines.scenario(LineSystem.Preset.HV60);
    scenario.leadDegrees = 1;
    double ratedAmps = scenario.system.ctAmps();
    Bench bench =
        new Bench(
                Lines.example(
                    LineSystem.Preset.HV60,
                    "    ends:",
                    "    sensitive_pickup: " + 0.02 * ratedAmps + " A\n    ends:"),
                scenario)
            .runTo(Lines.START);
    assertThat(bench.protection.throughRmsAmps(0) / ratedAmps).isBetween(0.03, 0.055);
    assertThat(bench.spoil(input -> input.amps[0] = 0).runTo(0.35).poles()).isZero();
    assertThat(bench.protection.state()).isEqualTo(LineState.CT_OPEN);
  }
}
