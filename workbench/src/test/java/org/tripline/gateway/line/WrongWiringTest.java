package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.testset.transients.LineSystem.Preset.EHV200;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.tripline.gateway.function.line.LikelyCause;
import org.tripline.gateway.sweep.Bench;
import org.tripline.gateway.sweep.Draw;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineState;
import org.tripline.logic.line.Suspicion;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** The differential stays secure, and as sensitive as it can be, beside a standing mistake. */
class WrongWiringTest {
  private static Consumer<LineInput> currentsTimes(double factor, int first, int count) {
    return input -> {
      for (int i = first; i < first + count; i++) {
        input.amps[i] *= factor;
      }
    };
  }

  private static void rotateVoltagesAtN(LineInput input) {
    double a = input.volts[3];
    System.arraycopy(input.volts, 4, input.volts, 3, 2);
    input.volts[5] = a;
  }

  @ParameterizedTest
  @TwoEndedLines
  void rotatedVoltagesFallBackAndReturnOnceMended(LineSystem.Preset system) {
    Bench bench =
        Lines.bench(system, new Fault("BC", -1, 0.5, 0.25, 0.33))
            .spoil(WrongWiringTest::rotateVoltagesAtN);

    assertThat(bench.runTo(0.2).protection.state()).isEqualTo(LineState.CURRENTS_ONLY);
    assertThat(bench.runTo(0.7).protection.suspicion()).isEqualTo(Suspicion.VOLTAGES_MISFIT);
    assertThat(bench.spoil(input -> {}).runTo(1.4).protection.state())
        .isEqualTo(LineState.PROTECTED);
    assertThat(bench.poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void misfitOutlastsADeadLine() {
    Scenario scenario = Lines.scenario(EHV200);
    scenario.openSeconds[0] = 0.2;
    scenario.openSeconds[1] = 0.2;
    Bench bench = new Bench(Lines.example(EHV200), scenario);

    assertThat(bench.spoil(WrongWiringTest::rotateVoltagesAtN).runTo(1.5).protection.suspicion())
        .isEqualTo(Suspicion.VOLTAGES_MISFIT);
  }

  @ParameterizedTest
  @TwoEndedLines
  void wrongRatioTripsNothingOutsideThoughACtSaturates(LineSystem.Preset system) {
    for (String type : List.of("AG", "BC", "ABC")) {
      for (double kneeOfRating : new double[] {4, 100}) {
        Scenario scenario = Lines.scenario(system, new Fault(type, -1, 0.5, 0.25, 0.33));
        scenario.leadDegrees = 25;
        scenario.ctKneeAmps[0] = kneeOfRating * Math.sqrt(2) * scenario.system.ctAmps();
        Bench bench = new Bench(Lines.example(system), scenario).spoil(currentsTimes(0.8, 3, 3));

        assertThat(bench.runTo(0.24).protection.suspicion()).isEqualTo(Suspicion.STANDING_CURRENT);
        assertThat(bench.runTo(0.9).poles()).as("%s %s", type, kneeOfRating).isEqualTo(Poles.NONE);
        // A reactor's offset keeps it on for seconds after a fault.
        assertThat(bench.protection.secure() && scenario.system.reactorOhms() == 0).isFalse();
      }
    }
  }

  @Test
  void onePhaseWithAWrongRatioNeitherTripsNorHoldsSecureMode() {
    Scenario scenario = Lines.scenario(EHV200);
    scenario.leadDegrees = 35;
    Bench bench = new Bench(Lines.example(EHV200), scenario).spoil(currentsTimes(0.8, 3, 1));

    assertThat(bench.runTo(1).poles()).isEqualTo(Poles.NONE);
    assertThat(bench.protection.secure()).isFalse();
    assertThat(bench.protection.suspicion()).isEqualTo(Suspicion.STANDING_CURRENT);
  }

  @Test
  void earthFaultThatGrowsSlowlyIsNotLearnt() {
    Bench bench = Lines.bench(EHV200);
    // 100 A more in each second, from 0.3 s on.
    bench.spoil(
        input ->
            input.amps[1] += input.volts[1] * Math.max(0, bench.simulator.seconds() - 0.3) / 2900);

    assertThat(bench.runTo(2.5).poles()).isEqualTo(Poles.of(1));
  }

  @ParameterizedTest
  @TwoEndedLines
  void resistiveFaultThatWasThereAtTheStartStillTrips(LineSystem.Preset system) {
    Bench bench = Lines.bench(system, Fault.lasting("BG", 0.5, 300, 0.01));

    assertThat(bench.runTo(0.6).poles()).isEqualTo(Poles.of(1));
  }

  @Test
  void rightWiringIsNeverSuspected() {
    for (long seed : new SplittableRandom(8).longs(100).toArray()) {
      Draw draw = new Draw(seed);
      Set<Suspicion> seen = EnumSet.noneOf(Suspicion.class);
      Bench bench = new Bench(Lines.example(draw.system), draw.scenario);
      bench.spoil(input -> seen.add(bench.protection.suspicion())).runTo(draw.endSeconds());

      assertThat(seen).as("%s", draw).containsOnly(Suspicion.NONE);
      assertThat(bench.lastReport().flatMap(report -> LikelyCause.of(report, List.of("M", "N"))))
          .as("%s", draw)
          .isEmpty();
    }
  }
}
