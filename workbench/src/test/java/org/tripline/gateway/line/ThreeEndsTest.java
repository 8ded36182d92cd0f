package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.sweep.Outcome;
import org.tripline.gateway.sweep.TeeBench;
import org.tripline.gateway.sweep.TeeDraw;
import org.tripline.gateway.sweep.TeeOutcome;
import org.tripline.input.UserFiles;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LinePhasors;
import org.tripline.logic.line.LineState;
import org.tripline.logic.onload.Clocks;
import org.tripline.logic.onload.EndPhasors;
import org.tripline.logic.onload.Finding;
import org.tripline.logic.onload.Judgement;
import org.tripline.logic.onload.ZoneCheck;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;

/** The differential of a line with three ends, on simulated events. */
class ThreeEndsTest {
  private static final double START = 0.205;

  private static Line line(String... edits) {
    Path file = Needs.projectFile("examples/tee220.yaml");
    String text = UserFiles.text(file, 1 << 20);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return Settings.parse(file, text).lines().get("MNT");
  }

  private static TeeScenario faulted(int leg, String type, double place) {
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(leg).faults.add(Fault.lasting(type, place, 1, START));
    return scenario;
  }

  @Test
  void seededEventsAreAllRight() {
    assertThat(TeeOutcome.sweep(7, 24))
        .extracting(TeeOutcome::verdict)
        .containsOnly(Outcome.Verdict.RIGHT);
  }

  @ParameterizedTest
  @CsvSource({"0, AG, 0.3", "1, BC, 0.8", "2, ABC, 0.5"})
  void reportNamesTheLegAndThePlace(int leg, String type, double place) {
    FaultReport report =
        new TeeBench(line(), faulted(leg, type, place)).runTo(0.27).lastReport().orElseThrow();
    assertThat(report.type().name()).isEqualTo(type);
    assertThat(report.leg()).hasValue(leg);
    assertThat(report.location().orElseThrow()).isCloseTo(place, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(longs = {4607910014640497064L, -8701617340733227906L})
  void openCtFarOffNominalFrequencyDoesNotTrip(long seed) {
    TeeDraw draw = new TeeDraw(seed);
    assertThat(draw.kind).isEqualTo(TeeDraw.Kind.CT_OPENS);
    assertThat(draw.run(line()).poles()).isZero();
  }

  @Test
  void faultTripsItsPoleWhileCurrentLeavesAtAnEnd() {
    TeeScenario scenario = faulted(1, "BG", 0);
    scenario.parallelKm = 7;
    scenario.ends.get(1).sourceWeakness = 30;
    scenario.ends.get(2).loadOhms = 1000;
    TeeBench bench = new TeeBench(line(), scenario).runTo(0.27);
    Phasor[] phasors = bench.lastReport().orElseThrow().phasors().corrected();
    Phasor atM = phasors[LinePhasors.ampsAt(0) + 1];
    assertThat(phasors[LinePhasors.ampsAt(2) + 1].dot(atM)).isLessThan(-0.4 * atM.dot(atM));
    assertThat(bench.poles()).isEqualTo(Poles.of(1));
    assertThat(bench.firstTripSeconds()).isBetween(START, START + 0.01);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cableLegsChargingCurrentIsAllowedForEvenWhileItsEndIsIsolated(boolean isolated) {
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(2).positive = new LineSystem.Sequence(0.03, 0.42, 190, 0, 0);
    scenario.ends.get(2).zero = new LineSystem.Sequence(0.14, 0.24, 190, 0, 0);
    scenario.ends.get(2).openSeconds = 0;
    Line line =
        line(
            "length: 25 km}",
            "length: 25 km, positive: {r: 0.03 ohm/km, l: 0.42 mH/km, c: 190 nF/km}, zero: {r: 0.14 ohm/km, l: 0.24 mH/km, c: 190 nF/km}}");
    TeeBench bench =
        new TeeBench(line, scenario)
            .spoil(input -> input.isolatedEnd = isolated ? 2 : LineInput.NO_END)
            .runTo(0.2);
    // The cable draws 190 A.
    assertThat(bench.protection.differentialRmsAmps(0)).isLessThan(8);
    assertThat(bench.protection.state()).isEqualTo(LineState.PROTECTED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void openCtBlocksAndBlownFuseLeavesCurrentsAlone(int end) {
    TeeScenario loaded = new TeeScenario();
    loaded.ends.get(2).leadDegrees = -15;
    TeeBench ct =
        new TeeBench(line(), loaded)
            .runTo(0.15)
            .spoil(input -> input.amps[3 * end] = 0)
            .runTo(0.25);
    assertThat(ct.protection.state()).isEqualTo(LineState.CT_OPEN);
    assertThat(ct.poles()).isZero();
    TeeBench vt =
        new TeeBench(line(), faulted(1, "CG", 0.5))
            .runTo(0.15)
            .spoil(input -> input.volts[3 * end] = 0)
            .runTo(0.2);
    assertThat(vt.protection.state()).isEqualTo(LineState.CURRENTS_ONLY);
    assertThat(vt.runTo(0.23).poles()).isEqualTo(Poles.of(2));
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 5", "2, 3", "0, 20", "1, 40", "2, 13"})
  void skewOfAnyEndBlocks(int end, int samples) {
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(1).faults.add(new Fault("ABC", -1, 0.1, 0.3, 0.36));
    DelayLine amps = new DelayLine(9, samples);
    DelayLine volts = new DelayLine(9, samples);
    int[] count = {0};
    TeeBench bench =
        new TeeBench(line(), scenario)
            .spoil(
                input -> {
                  amps.push(input.amps);
                  volts.push(input.volts);
                  input.aligned = ++count[0] != 600;
                  for (int i = 3 * end; i < 3 * end + 3 && count[0] >= 600; i++) {
                    input.amps[i] = amps.at(i, samples);
                    input.volts[i] = volts.at(i, samples);
                    input.lagSamples = samples;
                  }
                });
    assertThat(bench.runTo(0.29).protection.state()).isEqualTo(LineState.SKEWED);
    assertThat(bench.runTo(0.45).poles()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1,",
    "0, -1, 1, POLARITY",
    "1, -1, 1, POLARITY",
    "2, -1, 1, POLARITY",
    "0, 0.5, 1, RATIO",
    "1, 2, 1, RATIO",
    "2, 2, 1, RATIO",
    "1, 1, -1, POLARITY",
    "2, 1, 0.8, RATIO"
  })
  void onLoadCheckNamesTheEndAndItsMistake(
      int end, double ampsGain, double voltsGain, Finding.@Nullable Cause cause) {
    TeeScenario scenario = new TeeScenario();
    scenario.common.instrumentError = 0.003;
    scenario.ends.get(0).leadDegrees = 20;
    scenario.ends.get(2).loadOhms = 300;
    TeeSimulator simulator = new TeeSimulator(scenario);
    PhasorFilter filter = new PhasorFilter(new Sampling(50, 80), 18);
    for (int n = 0; n < 200; n++) {
      filter.push(simulator.next());
    }
    Phasor[] phasors = Phasor.array(18);
    filter.read(phasors);
    for (int i = 0; i < 6; i++) {
      phasors[6 * end + i].multiply(i < 3 ? ampsGain : voltsGain, 0);
    }
    ZonePlan plan = Examples.settings("tee220").zones().get(0);
    Judgement judged =
        plan.design()
            .onLoad(plan)
            .judge(
                new ZoneCheck.Load(
                    IntStream.range(0, 3)
                        .mapToObj(
                            at -> EndPhasors.of(phasors, 6 * at).withVolts(phasors, 6 * at + 3))
                        .toList(),
                    50,
                    Clocks.SHARED));
    assertThat(judged.fits()).isEqualTo(cause == null);
    assertThat(judged.findings().stream().map(found -> found.cause() + " " + found.ends()))
        .as(judged.toString())
        .isEqualTo(
            cause == null ? List.of() : List.of(cause + " [" + TeeScenario.ENDS.get(end) + "]"));
  }
}
