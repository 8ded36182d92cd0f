package org.tripline.logic.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.logic.signal.Sampling;

class MeasuredTest {
  private static final double AMPS = 800;
  private static final double VOLTS = 11_547;

  private final TerminalSample sample = new TerminalSample();
  private final SplittableRandom noise = new SplittableRandom(1);

  private double fifthHarmonic = 0.03;

  /** Phase B is 10 % low, and there is 0.1 % of noise. */
  private boolean step(Measured in, double radians) {
    for (int phase = 0; phase < 3; phase++) {
      double angle = radians - phase * 2 * Math.PI / 3;
      double wave =
          Math.sqrt(2)
              * ((phase == 1 ? 0.9 : 1) * Math.sin(angle) + fifthHarmonic * Math.sin(5 * angle));
      sample.amps[phase] = AMPS * (wave + 0.001 * noise.nextGaussian());
      sample.volts[phase] = VOLTS * (wave + 0.001 * noise.nextGaussian());
    }
    return in.step(sample);
  }

  @ParameterizedTest
  @CsvSource({
    "50, 80, 45",
    "50, 80, 47.5",
    "50, 80, 50",
    "50, 96, 52.3",
    "50, 80, 55",
    "60, 80, 55",
    "60, 80, 65"
  })
  void sizesSequencesAndFrequencyAreRightOffNominal(double nominal, int perCycle, double hertz) {
    // Off nominal, the filter lets a part of each harmonic through.
    assertRight(new Sampling(nominal, perCycle), hertz, 0.015);
    fifthHarmonic = 0;
    assertRight(new Sampling(nominal, perCycle), hertz, 0.003);
  }

  private void assertRight(Sampling sampling, double hertz, double error) {
    Measured in = new Measured(sampling, 1000, VOLTS);
    for (int n = 0; n < sampling.samplesIn(1); n++) {
      if (step(in, 2 * Math.PI * hertz * n / sampling.perSecond())
          && n > sampling.samplesIn(0.35)) {
        assertThat(in.currents().largest() / AMPS).isCloseTo(1, within(error));
        assertThat(in.voltages().smallest() / VOLTS).isCloseTo(0.9, within(error));
        assertThat(in.currents().negative().abs() / AMPS).isCloseTo(0.1 / 3, within(error));
        assertThat(in.frequency().hertz()).isCloseTo(hertz, within(0.01));
        assertThat(in.frequency().hertzPerSecond()).isCloseTo(0, within(0.05));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5, -0.5, 2})
  void rampIsFollowed(double hertzPerSecond) {
    Measured in = new Measured(new Sampling(50, 80), 1000, VOLTS);
    for (int n = 0; n < 4000; n++) {
      double seconds = n / 4000.0;
      if (step(in, 2 * Math.PI * (50 + hertzPerSecond * seconds / 2) * seconds) && seconds > 0.35) {
        assertThat(in.frequency().hertzPerSecond()).isCloseTo(hertzPerSecond, within(0.05));
        // It is that of about 40 ms before.
        assertThat(in.frequency().hertz())
            .isCloseTo(
                50 + hertzPerSecond * (seconds - 0.041),
                within(0.01 + 0.007 * Math.abs(hertzPerSecond)));
      }
    }
  }

  @Test
  void stepOfPhaseOfAnySizeIsNoFrequency() {
    for (double degrees = 0.1; degrees < 180; degrees *= 1.2) {
      Measured in = new Measured(new Sampling(50, 80), 1000, VOLTS);
      int stepAt = 1600 + noise.nextInt(80);
      for (int n = 0; n < 3200; n++) {
        step(in, 2 * Math.PI * n / 80 + (n < stepAt ? 0 : Math.toRadians(degrees)));
        assertThat(Math.abs(in.frequency().hertz() - 50) > 0.1).as("%s°", degrees).isFalse();
        assertThat(Math.abs(in.frequency().hertzPerSecond()) > 0.5).as("%s°", degrees).isFalse();
      }
      assertThat(in.frequency().hertzPerSecond()).isCloseTo(0, within(0.05));
    }
  }

  @Test
  void nothingIsValidAcrossAGapOrOnADeadTerminal() {
    Measured in = new Measured(new Sampling(50, 80), 1000, VOLTS);
    for (int n = 0; n < 2050; n++) {
      sample.continuous = n != 2000;
      step(in, 2 * Math.PI * n / 80);
    }
    assertThat(in.currents().known() || in.voltages().known()).isFalse();
    assertThat(in.frequency().hertz()).isNaN();
    Arrays.fill(sample.amps, 0);
    Arrays.fill(sample.volts, 0);
    for (int n = 0; n < 2000; n++) {
      in.step(sample);
    }
    assertThat(in.voltages().exact()).isTrue();
    assertThat(in.frequency().hertz()).isNaN();
  }
}
