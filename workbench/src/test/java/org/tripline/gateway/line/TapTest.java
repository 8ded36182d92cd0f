package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tripline.gateway.line.Lines.START;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.sweep.Bench;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineState;
import org.tripline.logic.line.Suspicion;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.trip.Poles;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.TappedLoad;
import org.tripline.testset.transients.TransformerData;

/** The supervision, poles and report of a tapped line. {@link TapSweepTest} has its stability. */
class TapTest {
  private static final String[] NO_VOLTAGES = {"ct: 800 A", "ct: 800 A, voltages: []"};

  private static Scenario scenario(double tapPerUnit, double leadDegrees, Fault... faults) {
    Scenario scenario = TappedLoad.tap132(TransformerData.dyn40());
    Objects.requireNonNull(scenario.tap).loadPerUnit = tapPerUnit;
    scenario.leadDegrees = leadDegrees;
    scenario.instrumentError = 0.002;
    scenario.faults.addAll(List.of(faults));
    return scenario;
  }

  private static Bench bench(Scenario scenario, String... edits) {
    return new Bench(Lines.example("tap132", edits), scenario);
  }

  /** N's samples are that many late. */
  private static Consumer<LineInput> skewed(int samples) {
    DelayLine past = new DelayLine(6, samples);
    double[] row = new double[6];
    return input -> {
      System.arraycopy(input.amps, 3, row, 0, 3);
      System.arraycopy(input.volts, 3, row, 3, 3);
      past.push(row);
      for (int phase = 0; phase < 3; phase++) {
        input.amps[3 + phase] = past.at(phase, samples);
        input.volts[3 + phase] = past.at(3 + phase, samples);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 18", "5, -15", "20, 2", "40, 15"})
  void voltagesShowASkewAtAnyLoad(int samples, double leadDegrees) {
    Bench bench =
        bench(scenario(1.2, leadDegrees, new Fault("AG", -1, 0.5, 0.4, 0.48)))
            .spoil(skewed(samples));
    assertThat(bench.runTo(0.39).protection.state()).isEqualTo(LineState.SKEWED);
    assertThat(bench.runTo(0.6).poles()).isEqualTo(Poles.NONE);
  }

  @ParameterizedTest
  @CsvSource({"2, AG", "4, BCG", "4, ABC", "20, AG"})
  void onCurrentsAloneASkewIsBorneOrBlocks(int samples, String outside) {
    Bench bench =
        bench(scenario(1, 20, new Fault(outside, -1, 0.5, 0.4, 0.48)), NO_VOLTAGES)
            .spoil(skewed(samples));
    assertThat(bench.runTo(0.6).poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void anOpenCtBlocksWhereTheTapTakesAllOfItsCurrent() {
    Scenario radial = scenario(1, 0, new Fault("ABC", -1, 1, 0.5, 0.58));
    radial.openSeconds[1] = 0;
    Bench bench = bench(radial).runTo(START).spoil(input -> input.amps[1] = 0);
    assertThat(bench.runTo(0.35).protection.state()).isEqualTo(LineState.CT_OPEN);
    assertThat(bench.runTo(0.7).poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void aCtThatOpenedWithNoCurrentAlarmsWhenLoadComes() {
    Scenario scenario = scenario(0, 0);
    Objects.requireNonNull(scenario.tap).faults.add(Fault.lasting("ABC", 0, 70, 0.3));
    Bench bench = bench(scenario).spoil(input -> input.amps[0] = 0).runTo(0.9);
    assertThat(bench.poles()).isEqualTo(Poles.NONE);
    assertThat(bench.protection.suspicion()).isEqualTo(Suspicion.STANDING_CURRENT);
  }

  @ParameterizedTest
  @CsvSource({"1.5, NONE", "2.5, STANDING_CURRENT"})
  void onlyALoadBeyondTheRatingAlarms(double perUnit, Suspicion expected) {
    Bench bench = bench(scenario(perUnit, 5)).runTo(0.5);
    assertThat(bench.protection.suspicion()).isEqualTo(expected);
    assertThat(bench.protection.started()).isFalse();
    assertThat(bench.poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void voltagesThatDoNotFitAreStillSetAside() {
    Bench bench =
        bench(scenario(1, 18))
            .spoil(
                input -> {
                  for (int i = 3; i < 6; i++) {
                    input.volts[i] *= -1;
                  }
                });
    assertThat(bench.runTo(0.5).protection.suspicion()).isEqualTo(Suspicion.VOLTAGES_MISFIT);
    assertThat(bench.protection.state()).isEqualTo(LineState.CURRENTS_ONLY);
  }

  /** Its CTs saturate by turns for longer than 87LT is held back after the last clean sign. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.45})
  void inrushThatKeepsSeveralCtsSaturatedNeverTrips(double firstHeardSeconds) {
    long seed = 4_001_192;
    Scenario scenario =
        new TapDraw(seed, TransformerData.Winding.DELTA, TransformerData.Winding.EARTHED_STAR)
            .scenario;
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(scenario.ctKneeAmps, end -> random.nextDouble(2, 8) * Math.sqrt(2) * 800);
    Bench bench = bench(scenario).spoil(input -> input.aligned = false).runTo(firstHeardSeconds);
    assertThat(bench.spoil(input -> input.aligned = true).runTo(1).poles()).isEqualTo(Poles.NONE);
  }

  @Test
  void aLightLoadThatCancelsTheChargingCurrentIsNoBlindness() {
    Scenario radial = scenario(1, 0);
    radial.openSeconds[1] = 0;
    Bench bench = bench(radial).runTo(START).spoil(input -> Arrays.fill(input.amps, 1));
    assertThat(bench.runTo(0.5).protection.suspicion()).isEqualTo(Suspicion.NONE);
  }

  @Test
  void aSlowlyClearedLowSideFaultIsNoSkew() {
    Scenario scenario = scenario(0.5, 0);
    Objects.requireNonNull(scenario.tap).faults.add(Fault.lasting("ABC", 0, 0.01, START));
    Bench bench = bench(scenario, NO_VOLTAGES).runTo(1.2);
    assertThat(bench.protection.differentialRmsAmps(0)).isBetween(1100.0, 1458.0);
    assertThat(bench.protection.state()).isEqualTo(LineState.PROTECTED);
    assertThat(bench.protection.suspicion()).isEqualTo(Suspicion.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "AG, 0.15, 1, 1",
    "BG, 0.8, 100, 2",
    "CG, 0.6, 500, 4",
    "BC, 0.8, 4, 7",
    "CAG, 0.4, 2, 7",
    "ABC, 1, 5, 7"
  })
  void poleTypeAndPlaceAllowForTheLoad(String type, double place, double ohms, int poles) {
    Bench bench =
        bench(
                scenario(1.3, 10, Fault.lasting(type, place, ohms, START)),
                "    ends:",
                "    single_pole: true\n    ends:")
            .jamBreakers()
            .runTo(0.3);
    assertThat(bench.poles()).isEqualTo(poles);
    FaultReport report = bench.lastReport().orElseThrow();
    assertThat(report.type().name()).isEqualTo(type);
    assertThat(report.location().orElseThrow()).isCloseTo(place, within(ohms < 200 ? 0.01 : 0.03));
  }

  /** Each record is the tap's current, less its offset and zero sequence, up to 12 times rated. */
  @ParameterizedTest
  @CsvSource({"field_inrush_1, 4", "field_inrush_2, 4", "rtds_transformer_energise, 0"})
  void realInrushNeverTrips(String name, int firstChannel) {
    Recording record =
        ComtradeReader.read(Needs.shared("field/comtrade/" + name + ".cfg"), null, warning -> {});
    double from = name.startsWith("rtds") ? 0.98 : 0.05;
    double[][] amps = new double[3][2400];
    double peak = 0;
    for (int n = 0; n < amps[0].length; n++) {
      double[] raw = new double[3];
      for (int phase = 0; phase < 3; phase++) {
        double[] values = record.analogs().get(firstChannel + phase).values();
        double at = (from + n / 4000.0) / (record.seconds()[1] - record.seconds()[0]);
        double between = values[(int) at] + at % 1 * (values[(int) at + 1] - values[(int) at]);
        raw[phase] = between - Arrays.stream(values, 0, 36).average().orElseThrow();
      }
      for (int phase = 0; phase < 3; phase++) {
        amps[phase][n] = raw[phase] - (raw[0] + raw[1] + raw[2]) / 3;
        peak = Math.max(peak, Math.abs(amps[phase][n]));
      }
    }
    for (double peakAmps : new double[] {500, 1400, 2100}) {
      for (String[] edits : List.of(new String[0], NO_VOLTAGES)) {
        double scale = peakAmps / peak;
        int[] sample = {-800};
        Bench bench =
            bench(scenario(0, 8), edits)
                .spoil(
                    input -> {
                      int n = Math.min(++sample[0], amps[0].length - 1);
                      for (int i = 0; i < 6 && n >= 0; i++) {
                        input.amps[i] += (i < 3 ? 0.6 : 0.4) * scale * amps[i % 3][n];
                      }
                    });
        assertThat(bench.runTo(0.79).poles()).as("%s A", peakAmps).isEqualTo(Poles.NONE);
        assertThat(bench.protection.state()).isEqualTo(LineState.PROTECTED);
      }
    }
  }
}
