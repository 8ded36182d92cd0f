package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tripline.testset.transients.LineSystem.Preset.EHV200;
import static org.tripline.testset.transients.LineSystem.Preset.UHV600;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.sweep.Bench;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;

class PublishedResultsTest {
  /** Liu and Suonan (2013): a B-earth fault on the 600 km line, in amperes. */
  @ParameterizedTest
  @CsvSource({
    "600, 0,   1536, 2000, 1533, 363.2, 323.2",
    "600, 0.5, 1529, 1741, 1551, 343.8, 339.3",
    "600, 1,   1536, 1599, 1533, 315.0, 323.8",
    "900, 0,   1536, 1802, 1534, 252.4, 215.5",
    "900, 0.5, 1530, 1629, 1545, 245.0, 228.5",
    "900, 1,   1535, 1512, 1533, 216.7, 215.9"
  })
  void reproducesTheDifferentialCurrentsAndNamesB(
      double ohms, double place, double a, double b, double c, double corrected, double negative) {
    Scenario scenario = Lines.scenario(UHV600, Fault.lasting("BG", place, ohms, Lines.START));
    scenario.leadDegrees = 26;
    scenario.instrumentError = 0;
    PhasorFilter filter = new PhasorFilter(new Sampling(50, 80), 6);
    double[] sums = new double[6];
    Bench bench =
        new Bench(Lines.example(UHV600), scenario)
            .jamBreakers()
            .spoil(
                input -> {
                  Arrays.setAll(
                      sums,
                      i ->
                          i < 3
                              ? input.amps[i] + input.amps[i + 3]
                              : input.volts[i - 3] + input.volts[i]);
                  filter.push(sums);
                });
    bench.runTo(1.5);
    Phasor[] phasors = Phasor.array(6);
    filter.read(phasors);
    Phasor lumpedCharging =
        new Phasor().setSequence(1, phasors, 3).multiply(0, 2 * Math.PI * 50 * 13.5e-9 * 300);

    assertThat(phasors[0].abs()).isCloseTo(a, withinPercentage(3));
    assertThat(phasors[1].abs()).isCloseTo(b, withinPercentage(3));
    assertThat(phasors[2].abs()).isCloseTo(c, withinPercentage(3));
    assertThat(new Phasor().setSequence(2, phasors, 0).abs())
        .isCloseTo(negative, withinPercentage(3));
    assertThat(new Phasor().setSequence(1, phasors, 0).add(lumpedCharging, -1).abs())
        .isCloseTo(corrected, withinPercentage(7));
    // Over a second into the fault, so no memory can be helping.
    assertThat(bench.protection.selectedPoles()).isEqualTo(Poles.of(1));
    assertThat(bench.protection.selectorDegrees()).isCloseTo(-120, within(3.0));
  }

  @ParameterizedTest
  @CsvSource({"AG, A", "ABG, ABC", "AB, ABC", "ABC, ABC"})
  void phaseComparisonAloneOnCurrentsAlone(String type, String poles) {
    Line line =
        Lines.example(
            EHV200,
            "single_pole: true",
            "single_pole: true\n    elements: [87PC]",
            "ct: 2000 A",
            "ct: 2000 A, voltages: []");
    Bench inside =
        new Bench(line, Lines.scenario(EHV200, Fault.lasting(type, 0.5, 1, Lines.START)))
            .runTo(Lines.START + 0.035);
    assertThat(Math.abs(inside.protection.comparisonDegrees())).isLessThan(10);
    assertThat(Poles.letters(inside.poles())).isEqualTo(poles);
    assertThat(inside.breakers[0].element()).isEqualTo(Element.PHASE_COMPARISON);

    Bench behind =
        new Bench(
                line,
                Lines.scenario(EHV200, new Fault(type, -1, 1, Lines.START, Lines.START + 0.08)))
            .runTo(Lines.START + 0.035);
    assertThat(Math.abs(behind.protection.comparisonDegrees())).isGreaterThan(150);
    assertThat(behind.runTo(1.2).poles()).isEqualTo(Poles.NONE);
  }
}
