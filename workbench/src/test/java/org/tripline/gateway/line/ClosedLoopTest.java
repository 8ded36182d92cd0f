package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tripline.gateway.line.Lines.START;
import static org.tripline.testset.transients.LineSystem.Preset.EHV200;
import static org.tripline.testset.transients.LineSystem.Preset.UHV600R;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.sweep.Bench;
import org.tripline.gateway.sweep.Draw;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.line.LineState;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

class ClosedLoopTest {
  private static final int B = Poles.of(1);

  @ParameterizedTest
  @TwoEndedLines
  void onePoleOpensTheTripResetsAndTheRecloseHolds(LineSystem.Preset system) {
    Bench bench = Lines.bench(system, new Fault("BG", 0.3, 2, START, 0.4));
    assertThat(bench.runTo(START + 0.02).breakers[0].poles()).isEqualTo(B);
    assertThat(bench.runTo(0.6).breakers)
        .allMatch(breaker -> breaker.poles() == Poles.NONE && !breaker.failed());
    assertThat(bench.lastReport().orElseThrow().type()).isEqualTo(FaultType.BG);
    assertThat(bench.lastReport().orElseThrow().location().orElseThrow())
        .isCloseTo(0.3, within(0.01));
    bench.runTo(1.0).simulator.close(0, 1);
    bench.runTo(1.05).simulator.close(1, 1);
    assertThat(bench.runTo(1.5).poles()).isEqualTo(B);
    assertThat(bench.protection.state()).isEqualTo(LineState.PROTECTED);
  }

  @Test
  void recloseOntoTheFaultOpensAllPoles() {
    Bench bench = Lines.bench(EHV200, Fault.lasting("BG", 0.3, 2, START));
    assertThat(bench.runTo(1.0).poles()).isEqualTo(B);
    bench.simulator.close(0, 1);
    assertThat(bench.runTo(1.015).breakers[0].poles()).isEqualTo(Poles.ALL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.4})
  void secondFaultOpensAllPoles(double laterSeconds) {
    Bench bench =
        Lines.bench(
            EHV200,
            Fault.lasting("BG", 0.3, 2, START),
            Fault.lasting("CG", 0.3, 2, START + laterSeconds));
    assertThat(bench.runTo(START + laterSeconds).poles()).isEqualTo(B);
    assertThat(bench.runTo(START + laterSeconds + 0.03).breakers[1].poles()).isEqualTo(Poles.ALL);
  }

  @Test
  void stuckBreakerFailsAfter150Milliseconds() {
    Bench bench = Lines.bench(EHV200, Fault.lasting("BG", 0.3, 2, START)).jamBreakers();
    assertThat(bench.runTo(START + 0.148).breakers[0].failed()).isFalse();
    assertThat(bench.runTo(START + 0.16).breakers[0].failed()).isTrue();
    assertThat(bench.breakers[0].poles()).isEqualTo(Poles.ALL);
  }

  @Test
  void tripsWithNoInfeedAtAll() {
    Scenario scenario = Lines.scenario(EHV200, Fault.lasting("BG", 0.9, 2, START));
    scenario.openSeconds[1] = 0;
    assertThat(new Bench(Lines.example(EHV200), scenario).runTo(START + 0.01).breakers)
        .allMatch(breaker -> breaker.poles() == B);
  }

  @Test
  void neutralReactorIsCompensatedThroughAnOpenPole() {
    Scenario scenario = Lines.scenario(UHV600R, new Fault("BG", 0.5, 900, START, 0.4));
    scenario.neutralReactorOhms = 300;
    Bench bench =
        new Bench(Lines.example(UHV600R, "resistance: 3 ohm", "neutral: 300 ohm"), scenario);
    assertThat(bench.runTo(1.2).poles()).isEqualTo(B);
    assertThat(bench.firstTripSeconds()).isBetween(START, START + 0.04);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5, 5})
  void everyKindOfEventIsRightAtTheEdgesOfTheFrequencyRange(double offsetHertz) {
    for (long seed : new SplittableRandom(5).longs(150).toArray()) {
      Draw draw = new Draw(seed);
      draw.scenario.hertz = draw.scenario.system.hertz() + offsetHertz;
      Bench bench = new Bench(Lines.example(draw.system), draw.scenario).runTo(draw.endSeconds());
      assertThat(bench.poles()).as("%s", draw).isEqualTo(draw.rightPoles());
    }
  }
}
