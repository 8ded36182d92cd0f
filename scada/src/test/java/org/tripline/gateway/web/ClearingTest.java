package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearingTest {
  private static final int CYCLE = 80;
  private static final int BEGINS = 400;
  private static final int ZERO = 680;

  private final Clearing clearing = new Clearing(CYCLE, 100);

  private static double sine(double rmsAmps, int n) {
    return Math.sqrt(2) * rmsAmps * Math.sin(2 * Math.PI * n / CYCLE);
  }

  private static double[] record(IntToDoubleFunction amps) {
    Random noise = new Random(1);
    return IntStream.range(0, 1600)
        .mapToDouble(n -> amps.applyAsDouble(n) + noise.nextGaussian())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"20000, 0, 402", "20000, 600, 402", "2000, 100, 600", "300, 0, 450"})
  void itFindsBothEndsOfAFaultDespiteTheTailOfACt(double faultAmps, double tailAmps, int trip) {
    double[] amps =
        record(
            n ->
                n < ZERO
                    ? sine(n < BEGINS ? 150 : faultAmps, n)
                    : tailAmps * Math.exp((ZERO - n) / 400.0));
    assertThat(clearing.inception(List.of(amps), trip).orElseThrow()).isBetween(BEGINS, BEGINS + 2);
    assertThat(clearing.interruption(amps, trip).orElseThrow()).isBetween(ZERO - 2, ZERO + 2);
  }

  @Test
  void aPoleThatNeverOpensHasNoInterruption() {
    assertThat(clearing.interruption(record(n -> sine(120, n)), BEGINS)).isEmpty();
  }

  @Test
  void lostSamplesAreNoInterruption() {
    double[] amps = record(n -> sine(5000, n));
    Arrays.fill(amps, ZERO, amps.length, Double.NaN);
    assertThat(clearing.interruption(amps, BEGINS)).isEmpty();
  }

  @Test
  void aPoleWithoutCurrentIsClearAtItsTrip() {
    assertThat(clearing.interruption(record(n -> sine(20, n)), BEGINS)).hasValue(BEGINS);
  }

  @Test
  void aFaultThatIsOlderThanTheRecordHasNoInception() {
    assertThat(clearing.inception(List.of(record(n -> sine(5000, n))), BEGINS)).isEmpty();
  }

  @Test
  void theInceptionIsThatOfTheLastDisturbance() {
    double[] amps = record(n -> sine(n >= 1000 ? 4000 : n >= BEGINS && n < ZERO ? 3000 : 500, n));
    assertThat(clearing.inception(List.of(amps), 1010).orElseThrow()).isBetween(1000, 1002);
  }
}
