package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.sweep.Bench;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineState;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Ends that claim one clock, while N's samples are older than M's. */
class SkewTest {
  private static Fault outside(double seconds) {
    return new Fault("BCG", -1, 0.1, seconds, seconds + 0.08);
  }

  private static Consumer<LineInput> skewed(DoubleSupplier samples) {
    DelayLine amps = new DelayLine(6, 80);
    DelayLine volts = new DelayLine(6, 80);
    return input -> {
      amps.push(input.amps);
      volts.push(input.volts);
      for (int i = 3; i < 6; i++) {
        input.amps[i] = amps.between(i, samples.getAsDouble());
        input.volts[i] = volts.between(i, samples.getAsDouble());
      }
    };
  }

  /** One sample does not follow the last, and after it N arrives so much later. */
  private static Consumer<LineInput> breakThenLag(int samples) {
    return input -> {
      input.aligned = input.lagSamples == samples;
      input.lagSamples = samples;
    };
  }

  @ParameterizedTest
  @TwoEndedLines
  void skewFromTheStartBlocksUntilItEnds(LineSystem.Preset system) {
    for (int samples : new int[] {2, 5, 20, 40, 70}) {
      Bench bench = Lines.bench(system, outside(0.3), Fault.lasting("AG", 0.5, 1, 1.2));
      bench.spoil(skewed(() -> samples)).runTo(0.6);

      assertThat(bench.protection.state()).as("%d samples", samples).isEqualTo(LineState.SKEWED);
      assertThat(bench.spoil(breakThenLag(1)).runTo(1.2).poles()).isEqualTo(Poles.NONE);
      assertThat(bench.runTo(1.22).poles()).isEqualTo(Poles.of(0));
    }
  }

  @ParameterizedTest
  @TwoEndedLines
  void clockThatDriftsBlocksBeforeItTrips(LineSystem.Preset system) {
    Bench bench = Lines.bench(system, outside(3));
    bench.spoil(skewed(() -> 10 * bench.simulator.seconds())).runTo(4);

    assertThat(bench.protection.state()).isEqualTo(LineState.SKEWED);
    assertThat(bench.poles()).isEqualTo(Poles.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 25, 40})
  void loadShowsASkewWithoutVoltages(int samples) {
    Bench bench = Lines.bench(LineSystem.Preset.HV60, outside(0.3));
    bench.spoil(skewed(() -> samples).andThen(input -> Arrays.fill(input.volts, Double.NaN)));

    assertThat(bench.runTo(0.6).protection.state()).isEqualTo(LineState.SKEWED);
    bench.spoil(input -> Arrays.fill(input.volts, Double.NaN));
    assertThat(bench.runTo(0.8).protection.state()).isEqualTo(LineState.CURRENTS_ONLY);
    assertThat(bench.poles()).isEqualTo(Poles.NONE);
  }

  @ParameterizedTest
  @TwoEndedLines
  void oneSampleOffIsBorneWithoutABlock(LineSystem.Preset system) {
    Bench bench = Lines.bench(system, outside(0.3)).spoil(skewed(() -> 1)).runTo(0.6);

    assertThat(bench.protection.state()).isEqualTo(LineState.PROTECTED);
    assertThat(bench.poles()).isEqualTo(Poles.NONE);
  }

  @ParameterizedTest
  @TwoEndedLines
  void healthyPhaseProvesTheClocksAfterANewPath(LineSystem.Preset system) {
    Bench bench = Lines.bench(system, Fault.lasting("BG", 0.3, 1, 0.31)).runTo(0.3);

    assertThat(bench.spoil(breakThenLag(12)).runTo(0.42).poles()).isEqualTo(Poles.of(1));
  }

  @ParameterizedTest
  @TwoEndedLines
  void faultThatProvesNothingAfterANewPathIsOnlyDelayed(LineSystem.Preset system) {
    Bench bench = Lines.bench(system, Fault.lasting("ABC", 0.3, 1, 0.31)).runTo(0.3);

    assertThat(bench.spoil(breakThenLag(12)).runTo(0.54).poles()).isEqualTo(Poles.ALL);
  }

  private static Bench deadUntilMCloses(LineSystem.Preset system, Fault... faults) {
    Scenario scenario = Lines.scenario(system, faults);
    scenario.closeSeconds[0] = 0.6;
    scenario.closeSeconds[1] = 0.75;
    return new Bench(Lines.example(system), scenario).runTo(0.2);
  }

  @ParameterizedTest
  @TwoEndedLines
  void counterThatJumpedOnADeadLineTripsNothingWhenItIsEnergised(LineSystem.Preset system) {
    for (int samples : new int[] {12, 40}) {
      Bench bench =
          deadUntilMCloses(system).spoil(skewed(() -> samples).andThen(breakThenLag(samples)));
      assertThat(bench.runTo(1.1).poles()).as("%d samples", samples).isEqualTo(Poles.NONE);
      assertThat(bench.protection.state()).isEqualTo(LineState.SKEWED);
    }
  }

  @Test
  void doubtOfADeadLineOutlastsAReload() {
    LineSystem.Preset system = LineSystem.Preset.EHV200;
    Bench before =
        deadUntilMCloses(system).spoil(skewed(() -> 40).andThen(breakThenLag(40))).runTo(0.55);
    Scenario scenario = Lines.scenario(system);
    scenario.closeSeconds[0] = 0.6;
    scenario.closeSeconds[1] = 0.75;
    Bench after =
        new Bench(Lines.example(system), scenario)
            .spoil(skewed(() -> 40).andThen(input -> input.lagSamples = 40))
            .runTo(0.55);
    after.protection.takeOver(before.protection);

    assertThat(after.runTo(1.1).poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void newPathOnADeadLineCostsAClosingOntoAFaultUnderTwoCycles() {
    Bench bench = deadUntilMCloses(LineSystem.Preset.EHV200, Fault.lasting("ABC", 0.1, 0.1, 0.1));
    assertThat(bench.spoil(breakThenLag(12)).runTo(0.635).poles()).isEqualTo(Poles.ALL);
  }

  @ParameterizedTest
  @TwoEndedLines
  void newPathOnADeadLineIsProvedOnceItIsEnergised(LineSystem.Preset system) {
    Bench bench = deadUntilMCloses(system).spoil(breakThenLag(12)).runTo(0.9);
    assertThat(bench.protection.state()).isEqualTo(LineState.PROTECTED);
  }

  @Test
  void blockOutlastsTheVoltagesThatShowedTheSkew() {
    Scenario scenario = Lines.scenario(LineSystem.Preset.HV60, outside(0.8));
    scenario.leadDegrees = 1;
    Consumer<LineInput> skew = skewed(() -> 8);
    Bench bench = new Bench(Lines.example(LineSystem.Preset.HV60), scenario).spoil(skew).runTo(0.3);
    bench.spoil(skew.andThen(input -> Arrays.fill(input.volts, Double.NaN)));

    assertThat(bench.runTo(1).poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void tappedLoadUnderThePickupIsNoSkew() {
    Scenario scenario = Lines.scenario(LineSystem.Preset.HV60);
    scenario.leadDegrees = 0;
    Bench bench =
        new Bench(
            Lines.example(LineSystem.Preset.HV60, "    ends:", "    pickup: 500 A\n    ends:"),
            scenario);
    bench.spoil(
        input -> {
          // Each end feeds half of 200 A.
          Arrays.setAll(input.amps, i -> input.amps[i] + input.volts[i] / 1330);
          Arrays.fill(input.volts, Double.NaN);
        });

    assertThat(bench.runTo(0.6).protection.state()).isEqualTo(LineState.CURRENTS_ONLY);
  }

  @Test
  void evenlyFedFaultThatBeganInABreakIsNoSkew() {
    Bench bench = Lines.bench(LineSystem.Preset.HV60, Fault.lasting("ABC", 0.5, 1, 0.31));
    bench.runTo(0.3).spoil(input -> input.aligned = false).runTo(0.33);

    assertThat(bench.spoil(input -> input.aligned = true).runTo(0.43).poles()).isEqualTo(Poles.ALL);
  }
}
