package org.tripline.logic.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhasorFilterTest {
  private final PhasorFilter filter = new PhasorFilter(new Sampling(50, 80), 1);
  private final Phasor[] phasor = Phasor.array(1);

  @Test
  void readsRmsThroughAFullOffsetAndHarmonics() {
    for (int n = 0; n < 400; n++) {
      double angle = 2 * Math.PI * n / 80;
      filter.push(
          new double[] {
            Math.sqrt(2)
                * 1000
                * (Math.exp(-n / 160.0) - Math.cos(angle) + 0.2 * Math.sin(3 * angle))
          });
      filter.read(phasor);
      if (n >= 90) {
        assertThat(phasor[0].abs()).isCloseTo(1000, within(10.0));
      }
    }
  }

  @Test
  void roundingErrorIsForgotten() {
    filter.push(new double[] {1e20});
    for (int n = 1; n < 240; n++) {
      filter.push(new double[] {Math.sqrt(2) * Math.cos(2 * Math.PI * n / 80 + 0.5)});
    }
    filter.read(phasor);
    assertThat(phasor[0].re()).isCloseTo(Math.cos(0.5), within(1e-12));
    assertThat(phasor[0].im()).isCloseTo(Math.sin(0.5), within(1e-12));
  }

  @Test
  void aDayOfSamplesLeavesNoDrift() {
    double[] cycle =
        IntStream.range(0, 80)
            .mapToDouble(n -> 1000 * Math.sqrt(2) * Math.cos(2 * Math.PI * n / 80 + 0.5))
            .toArray();
    SplittableRandom random = new SplittableRandom(1);
    double[] sample = new double[1];
    // Noise makes each addition round differently; the last two cycles are clean.
    for (int cycles = 86_400 * 50; cycles > 0; cycles--) {
      double offset = cycles > 2 ? random.nextDouble(50) : 0;
      for (double value : cycle) {
        sample[0] = value + offset;
        filter.push(sample);
      }
    }
    filter.read(phasor);
    assertThat(phasor[0].abs()).isCloseTo(1000, within(1e-9));
    assertThat(phasor[0].radians()).isCloseTo(0.5, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"50, 80, 45", "50, 80, 47.5", "50, 96, 55", "60, 80, 55", "60, 80, 65"})
  void tunedItReadsOnePhaseRightAtEverySampleOffNominal(
      double nominal, int perCycle, double hertz) {
    Sampling sampling = new Sampling(nominal, perCycle);
    PhasorFilter filter = new PhasorFilter(sampling, 2);
    Phasor[] phasors = Phasor.array(2);
    filter.tune(hertz);
    for (int n = 0; n < 400; n++) {
      double angle = 2 * Math.PI * hertz * n / sampling.perSecond();
      filter.push(
          new double[] {Math.sqrt(2) * Math.cos(angle), Math.sqrt(8) * Math.cos(angle - 1)});
      filter.read(phasors);
      if (n > 2 * perCycle) {
        assertThat(phasors[0].abs()).isCloseTo(1, within(1e-9));
        assertThat(phasors[1].abs()).isCloseTo(2, within(1e-9));
        assertThat(phasors[0].radiansFrom(phasors[1])).isCloseTo(1, within(1e-9));
      }
    }
  }
}
