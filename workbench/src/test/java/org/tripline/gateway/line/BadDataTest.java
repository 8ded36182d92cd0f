package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.tripline.gateway.sweep.Bench;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineState;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Bad data around a fault outside the line. */
class BadDataTest {
  private static final double START = 0.4;

  private static Bench outside(LineSystem.Preset system, double kneeOfRating) {
    Scenario scenario = Lines.scenario(system, new Fault("ABC", -1, 0.3, START, START + 0.08));
    scenario.ctKneeAmps[0] = kneeOfRating * Math.sqrt(2) * scenario.system.ctAmps();
    return new Bench(Lines.example(system), scenario);
  }

  /** Changes one sample. */
  private static Bench spoilAt(Bench bench, double seconds, Consumer<LineInput> change) {
    bench.runTo(seconds).spoil(change).runTo(bench.simulator.seconds() + 1e-6);
    return bench.spoil(input -> {});
  }

  @ParameterizedTest
  @TwoEndedLines
  void ctThatSaturatesWhileTheLineArmsTripsNothing(LineSystem.Preset system) {
    for (int millis = -70; millis < 20; millis += 8) {
      Bench bench =
          spoilAt(outside(system, 2), START + millis / 1e3, input -> input.aligned = false);
      assertThat(bench.runTo(0.6).poles()).as("break at %d ms", millis).isEqualTo(Poles.NONE);
    }
  }

  @ParameterizedTest
  @TwoEndedLines
  void wildSampleNearTheFaultTripsNothing(LineSystem.Preset system) {
    for (int millis : new int[] {-40, -12, -2, 95, 115}) {
      for (Consumer<LineInput> wild :
          List.<Consumer<LineInput>>of(
              input -> input.amps[1] = 2e6, input -> input.volts[3] = 2e7)) {
        Bench bench = spoilAt(outside(system, 3), START + millis / 1e3, wild);
        assertThat(bench.runTo(0.6).poles()).as("wild at %d ms", millis).isEqualTo(Poles.NONE);
      }
    }
  }

  @Test
  void currentsMissingAtOneEndAreNoOpenCt() {
    Bench bench = Lines.bench(LineSystem.Preset.EHV200).runTo(0.2);
    bench.spoil(input -> input.amps[3] = Double.NaN).runTo(0.4);
    // The CT would be held open for as long as it read nothing.
    bench.spoil(input -> Arrays.setAll(input.amps, i -> 0)).runTo(0.5);
    assertThat(bench.protection.state()).isNotEqualTo(LineState.CT_OPEN);
  }

  @Test
  void wildSampleBlocksForUnderTwoCycles() {
    Bench bench = spoilAt(Lines.bench(LineSystem.Preset.EHV200), 0.2, input -> input.amps[0] = 1e5);
    assertThat(bench.runTo(0.202).protection.state()).isEqualTo(LineState.ARMING);
    assertThat(bench.runTo(0.232).protection.state()).isEqualTo(LineState.PROTECTED);
    assertThat(bench.protection.secure()).isFalse();
  }

  @Test
  void faultThatBeganInABreakIsNamedOnCurrentsAlone() {
    for (String type : List.of("AG", "BG", "CG")) {
      Bench bench = Lines.bench(LineSystem.Preset.HV60, Fault.lasting(type, 0.3, 1, 0.3));
      bench.spoil(
          input -> {
            Arrays.fill(input.volts, Double.NaN);
            input.aligned = Math.abs(bench.simulator.seconds() - 0.29) > 0.01;
          });

      assertThat(bench.runTo(0.5).lastReport().orElseThrow().type()).hasToString(type);
      assertThat(bench.poles()).isEqualTo(Poles.of(type.charAt(0) - 'A'));
    }
  }
}
