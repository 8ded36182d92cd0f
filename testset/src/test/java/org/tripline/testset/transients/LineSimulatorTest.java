package org.tripline.testset.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.comtrade.Recording;

class LineSimulatorTest {
  /** With N open, an earth fault sees the sequence impedances of M and the line up to it. */
  @ParameterizedTest
  @CsvSource({
    "HV60, AG, 0.5, 10",
    "EHV200, AG, 0.8, 30",
    "UHV600, AG, 0.3, 50",
    "UHV600, ABC, 0.6, 30"
  })
  void faultCurrentAgreesWithTheLongLineEquations(
      LineSystem.Preset preset, String type, double place, double ohms) {
    LineSystem system = preset.system();
    Scenario scenario = new Scenario(system);
    scenario.openSeconds[1] = 0;
    scenario.faults.add(Fault.lasting(type, place, ohms, 0.01));
    Complex[] positive = seenFromFault(system, system.positive(), place);
    Complex[] zero = seenFromFault(system, system.zero(), place);
    Complex emf = new Complex(1.02 * system.lineVolts() / Math.sqrt(3));
    boolean earth = type.equals("AG");
    Complex loop =
        earth ? positive[0].multiply(2).add(zero[0]).add(3 * ohms) : positive[0].add(ohms / 3);
    Complex shares = earth ? positive[1].multiply(2).add(zero[1]) : positive[1];
    Complex expected =
        emf.multiply(positive[1]).divide(loop).multiply(shares).add(emf.multiply(positive[2]));

    double[] amps = new LineSimulator(scenario).record(1.5).find("M IA").get(0).values();
    double rms =
        Math.sqrt(
            Arrays.stream(amps, amps.length - 80, amps.length)
                .map(value -> value * value)
                .average()
                .orElseThrow());
    assertThat(rms).isCloseTo(expected.abs(), withinPercentage(0.5));
  }

  /** The impedance at the fault, the transfer ratio to the source, and the source's admittance. */
  private static Complex[] seenFromFault(
      LineSystem system, LineSystem.Sequence line, double place) {
    double omega = 2 * Math.PI * system.hertz();
    Complex series = new Complex(line.ohms(), omega * line.millihenries() * 1e-3);
    Complex shunt = new Complex(0, omega * line.nanofarads() * 1e-9);
    Complex zc = series.divide(shunt).sqrt();
    Complex whole = series.multiply(shunt).sqrt().multiply(system.lengthKm());
    Complex near = whole.multiply(place);
    Complex beyond = whole.multiply(1 - place).tanh().divide(zc);
    Complex source = new Complex(line.sourceOhms(), line.sourceReactanceOhms());
    Complex a = near.cosh().add(source.multiply(near.sinh()).divide(zc));
    Complex b = zc.multiply(near.sinh()).add(source.multiply(near.cosh()));
    Complex transfer = a.add(b.multiply(beyond)).reciprocal();
    return new Complex[] {
      b.multiply(transfer), transfer, source.add(zc.divide(whole.tanh())).reciprocal()
    };
  }

  @Test
  void weakCtSaturates() {
    Scenario scenario = new Scenario(LineSystem.Preset.HV60.system());
    scenario.faults.add(Fault.lasting("ABC", -1, 0.1, 0.01));
    scenario.ctKneeAmps[0] = 2000;
    Recording recording = new LineSimulator(scenario).record(0.1);
    double[] saturated = recording.find("M IA").get(0).values();
    double[] sound = recording.find("N IA").get(0).values();
    assertThat(
            IntStream.range(0, sound.length)
                .mapToDouble(n -> Math.abs(saturated[n] + sound[n]))
                .max()
                .orElseThrow())
        .isGreaterThan(3000);
  }
}
