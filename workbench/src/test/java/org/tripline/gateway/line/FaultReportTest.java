package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tripline.gateway.line.Lines.START;
import static org.tripline.testset.transients.LineSystem.Preset.EHV200;
import static org.tripline.testset.transients.LineSystem.Preset.HV60;
import static org.tripline.testset.transients.LineSystem.Preset.UHV600R;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.sweep.Bench;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.FaultType;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

class FaultReportTest {
  private static FaultReport report(LineSystem.Preset system, Scenario scenario) {
    return new Bench(Lines.example(system), scenario)
        .jamBreakers()
        .runTo(START + 0.1)
        .lastReport()
        .orElseThrow();
  }

  /** The RMS of a channel over many cycles, once the fault's offset has died away. */
  private static double steadyAmps(Scenario scenario, int channel) {
    LineSimulator simulator = new LineSimulator(scenario);
    while (simulator.seconds() < 0.8) {
      simulator.next();
    }
    long samples = Math.round(10 * scenario.system.samplesPerSecond() / scenario.hertz);
    double sum = 0;
    for (int i = 0; i < samples; i++) {
      sum += Math.pow(simulator.next()[channel], 2);
    }
    return Math.sqrt(sum / samples);
  }

  @ParameterizedTest
  @ValueSource(strings = {"AB", "BC", "CA"})
  void smallEarthCurrentBesideAHeavyFaultIsNamed(String phases) {
    for (double place : new double[] {0, 0.02, 0.5, 1}) {
      Fault between = Fault.lasting(phases, place, 0.5, START);
      Fault toEarth = Fault.lasting(phases.charAt(0) + "G", place, 50, START);

      assertThat(report(UHV600R, Lines.scenario(UHV600R, between, toEarth)).type())
          .as("at %s", place)
          .isEqualTo(FaultType.valueOf(phases + "G"));
      assertThat(report(UHV600R, Lines.scenario(UHV600R, between)).type())
          .as("at %s", place)
          .isEqualTo(FaultType.valueOf(phases));
    }
  }

  @Test
  void crestsThatACtLosesAreNoEarthCurrent() {
    Scenario scenario = Lines.scenario(UHV600R, Fault.lasting("BC", 0, 0.5, START));
    double[] lostAmps = {0};
    Bench bench = new Bench(Lines.example(UHV600R), scenario).jamBreakers();
    bench.spoil(
        input -> {
          double lost = 0.12 * Math.max(0, input.amps[1]);
          lostAmps[0] = Math.max(lostAmps[0], lost);
          input.amps[1] -= lost;
        });

    assertThat(bench.runTo(START + 0.1).lastReport().orElseThrow().type()).isEqualTo(FaultType.BC);
    assertThat(lostAmps[0]).isGreaterThan(10_000);
  }

  @ParameterizedTest
  @CsvSource({
    "UHV600R, -5",
    "UHV600R, 5",
    "EHV200, -5",
    "EHV200, -2.5",
    "EHV200, 5",
    "HV60, -5",
    "HV60, 5"
  })
  void isRightOffNominalFrequency(LineSystem.Preset system, double offsetHertz) {
    for (String type : new String[] {"BG", "BC", "ABG", "ABC"}) {
      Scenario scenario = Lines.scenario(system, Fault.lasting(type, 0.3, 5, START));
      scenario.hertz += offsetHertz;
      FaultReport report = report(system, scenario);

      assertThat(report.type()).isEqualTo(FaultType.valueOf(type));
      assertThat(report.location().orElseThrow()).as(type).isCloseTo(0.3, within(0.01));
      for (int end = 0; end < 2; end++) {
        assertThat(report.amps(end, 1))
            .as("%s at end %d", type, end)
            .isCloseTo(steadyAmps(scenario, 6 * end + 1), withinPercentage(2));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5, 0, 3.4, 5})
  void closingOntoAFaultNeedsNoEarlierFrequency(double offsetHertz) {
    Scenario scenario = Lines.scenario(EHV200, Fault.lasting("BG", 0.6, 5, START));
    scenario.hertz += offsetHertz;
    scenario.closeSeconds[0] = START;
    scenario.openSeconds[1] = 0;
    FaultReport report = report(EHV200, scenario);

    assertThat(report.amps(0, 1)).isCloseTo(steadyAmps(scenario, 1), withinPercentage(2));
    assertThat(report.location().orElseThrow()).isCloseTo(0.6, within(0.02));
  }

  @Test
  void waitsForTheFilterToFill() {
    for (int step = 0; step < 80; step++) {
      double start = START + step * 1e-4;
      Scenario scenario = Lines.scenario(HV60, Fault.lasting("AB", 0.636, 1, start));
      scenario.hertz = 63.4;
      scenario.closeSeconds[0] = start;
      Arrays.fill(scenario.sourceWeakness, 1.33);
      scenario.openSeconds[1] = 0;

      assertThat(report(HV60, scenario).amps(0, 0)).as("step %d", step).isGreaterThan(3000);
    }
  }
}
