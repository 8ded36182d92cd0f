package org.tripline.testset.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.comtrade.Recording;

/** Towers, arcs, capacitive VTs and sources, each against its theory. */
class PlantInServiceTest {
  private static final LineSystem SYSTEM = LineSystem.Preset.DISTANCE400.system();
  private static final double PEAK_VOLTS = 400e3 * Math.sqrt(2.0 / 3);
  private static final double LINE_REACTANCE_OHMS = 120 * 0.1 * Math.PI * 0.9225;

  private final Scenario scenario = new Scenario(SYSTEM);

  /** A loop's inductance is l1 + 0.2 ln(spacing / mean spacing) mH/km. */
  @ParameterizedTest
  @CsvSource({
    "TRANSPOSED, 1, CA, 1",
    "FLAT, 1, CA, 1.100",
    "FLAT, 1, AB, 0.950",
    "FLAT, 2, AB, 1.100",
    "TRIANGLE, 1, CA, 1.050"
  })
  void phaseLoopFollowsTheSpacingOfItsConductors(
      Tower tower, int middle, String type, double share) {
    scenario.tower = tower;
    scenario.middlePhase = middle;
    scenario.openSeconds[1] = 0;
    scenario.faults.add(Fault.lasting(type, 1, 0, 0.01));
    Recording record = new LineSimulator(scenario).record(0.4);
    Complex[] loop = new Complex[2];
    Arrays.setAll(
        loop,
        i ->
            last(record, "M " + "VI".charAt(i) + type.charAt(0), 1)
                .subtract(last(record, "M " + "VI".charAt(i) + type.charAt(1), 1)));
    // The line's capacitance adds half a per cent.
    assertThat(loop[0].divide(loop[1]).getImaginary() / LINE_REACTANCE_OHMS)
        .isCloseTo(1.005 * share, within(0.004));
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0", "30, 0", "2, 0.25"})
  void sourceRatioDividesTheVoltageOfAFaultPastTheFarBus(double ratio, double outsideShare) {
    scenario.setSourceRatio(0, ratio);
    scenario.setSourceRatio(1, 2);
    scenario.outsideShare[1] = outsideShare;
    scenario.faults.add(Fault.lasting("ABC", 2, 0, 0.01));
    Recording record = new LineSimulator(scenario).record(0.8);
    double toFault = 1 + 2 * outsideShare;
    assertThat(last(record, "M VA", 1).abs() / PEAK_VOLTS)
        .isCloseTo(1.02 * toFault / (toFault + ratio), withinPercentage(2));
  }

  @Test
  void secondaryArcIsASquareWaveAndLeavesTheCoupledVoltage() {
    LineSimulator line = openedOnAnArc();
    Recording burning = line.record(0.34);
    double squareWave = 4 / Math.PI * scenario.arcPerUnit * PEAK_VOLTS;
    assertThat(line.faulted()).isTrue();
    assertThat(last(burning, "M VA", 1).abs()).isBetween(0.75 * squareWave, squareWave);
    assertThat(last(burning, "M VA", 3).abs() / last(burning, "M VA", 1).abs()).isBetween(0.2, 0.4);

    Recording out = line.record(0.2);
    double coupled = (12.44 - 7.314) / (2 * 12.44 + 7.314);
    assertThat(line.faulted()).isFalse();
    assertThat(last(out, "M VA", 1).abs() / PEAK_VOLTS)
        .isCloseTo(1.03 * coupled, withinPercentage(3));
    assertThat(last(out, "M VA", 3).abs() / PEAK_VOLTS).isLessThan(0.002);
  }

  @ParameterizedTest
  @CsvSource({"0.3, true", "0.4, false"})
  void recloseRestrikesOnlyAnArcThatStillBurns(double closeSeconds, boolean restrikes) {
    LineSimulator line = openedOnAnArc();
    line.record(closeSeconds);
    line.close(0, 0);
    double amps = last(line.record(0.3), "M IA", 1).abs();
    assertThat(line.faulted()).isEqualTo(restrikes);
    assertThat(amps).isBetween(restrikes ? 5000.0 : 100.0, restrikes ? 10_000.0 : 200.0);
  }

  @ParameterizedTest
  @CsvSource({"ABC, TRANSPOSED", "ABC, FLAT", "BCG, FLAT"})
  void severalArcsOnADeadLineGoOutAndAddNoEnergy(String type, Tower tower) {
    scenario.tower = tower;
    scenario.faults.add(Fault.arcing(type, 0.3, 1, 0.005, 0.1));
    LineSimulator line = new LineSimulator(scenario);
    for (int pole = 0; pole < 6; pole++) {
      line.open(pole / 3, pole % 3, 0.04);
    }
    double[] volts = line.record(0.2).find("N VB").get(0).values();
    assertThat(line.faulted()).isFalse();
    assertThat(Arrays.stream(volts, 720, 800).map(Math::abs).max().orElseThrow())
        .isLessThan(0.5 * PEAK_VOLTS);
  }

  /**
   * The divider's charge is 1 / 2ζ of the peak at a voltage zero, and rings away through the core.
   */
  @Test
  void capacitiveVtIsTrueUntilTheVoltageCollapsesAndThenRings() {
    scenario.useCapacitiveVts();
    scenario.leadDegrees = 0;
    scenario.faults.add(Fault.lasting("ABCG", 0, 0, 0.2));
    LineSimulator line = new LineSimulator(scenario);
    assertThat(last(line.record(0.2), "M VA", 1).abs() / PEAK_VOLTS)
        .isCloseTo(1.024, within(0.004));
    double[] volts = line.record(0.2).find("M VA").get(0).values();
    assertThat(volts[8] / PEAK_VOLTS).isCloseTo(0.1, within(0.01));
    assertThat(volts[80] / PEAK_VOLTS).isGreaterThan(0.08);
    assertThat(Arrays.stream(volts).min().orElseThrow() / PEAK_VOLTS).isLessThan(-0.008);
  }

  @Test
  void blownFuseTakesOneEndsVoltageAndNothingElse() {
    scenario.blownFuses.add(new BlownFuse(1, "B", 0.05, 0.1));
    Recording blown = new LineSimulator(scenario).record(0.1);
    Recording sound = new LineSimulator(new Scenario(SYSTEM)).record(0.1);
    for (String channel : LineSimulator.CHANNELS) {
      assertThat(last(blown, channel, 1).abs() / last(sound, channel, 1).abs())
          .isCloseTo(channel.equals("N VB") ? 0.1 : 1, within(1e-6));
    }
  }

  @Test
  void stableSwingReachesItsAngleAndComesBack() {
    scenario.leadDegrees = 0;
    scenario.swingDegrees = 60;
    LineSimulator line = new LineSimulator(scenario);
    double betweenSources = LINE_REACTANCE_OHMS + 30;
    assertThat(last(line.record(0.71), "M IA", 1).abs())
        .isCloseTo(1.02 * PEAK_VOLTS / betweenSources, withinPercentage(2));
    assertThat(last(line.record(0.5), "M IA", 1).abs()).isLessThan(100);
  }

  /** With no load, pole A opens at both ends after about 50 ms, and the arc lasts 300 ms more. */
  private LineSimulator openedOnAnArc() {
    scenario.leadDegrees = 0;
    scenario.faults.add(Fault.arcing("AG", 0.5, 1, 0.005, 0.3));
    LineSimulator line = new LineSimulator(scenario);
    line.open(0, 0, 0.045);
    line.open(1, 0, 0.045);
    return line;
  }

  /** A harmonic's peak phasor over the record's last cycle. */
  private static Complex last(Recording record, String channel, int harmonic) {
    double[] values = record.find(channel).get(0).values();
    Complex sum = Complex.ZERO;
    for (int n = 0; n < 80; n++) {
      sum =
          sum.add(
              ComplexUtils.polar2Complex(1, -2 * Math.PI * harmonic * n / 80)
                  .multiply(values[values.length - 80 + n]));
    }
    return sum.divide(40);
  }
}
