package org.tripline.logic.transformer;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.signal.Sampling;

/** A dead transformer of 1 A, energised after 0.1 s with a current in one phase. */
class TransformerProtectionTest {
  private final TerminalSample[] samples = {new TerminalSample(), new TerminalSample()};
  private final double[] neutral = new double[1];
  private final TransformerProtection protection =
      new TransformerProtection(
          new TransformerSettings(
              VectorGroup.parse("YNd11"),
              List.of(1.0, 1.0),
              0.1,
              10,
              0.25,
              0.3,
              10,
              0.05,
              true,
              List.of(new TransformerSettings.Star(List.of(0), 0.1))),
          new Sampling(50, 80));

  /** Returns when it first operates, or NaN. */
  private double millisToTrip(DoubleUnaryOperator ampsByRadians) {
    for (int sample = -400; sample < 1600; sample++) {
      samples[0].amps[0] = sample < 0 ? 0 : ampsByRadians.applyAsDouble(2 * Math.PI * sample / 80);
      neutral[0] = -samples[0].amps[0];
      protection.step(samples, neutral, true);
      if (protection.fastOperates()
          || protection.biasedOperates()
          || protection.negativeOperates()
          || protection.highSetOperates()
          || protection.star(0).operates()) {
        return sample / 4.0;
      }
    }
    return Double.NaN;
  }

  /** With a gap of 70° the second harmonic is under 5 %. */
  @ParameterizedTest
  @ValueSource(doubles = {70, 90, 180, 270})
  void holdsForAnInrushWithAnyGap(double gapDegrees) {
    double knee = Math.cos(Math.toRadians(gapDegrees / 2));
    assertThat(millisToTrip(radians -> 6 * Math.max(0, knee - Math.cos(radians)))).isNaN();
    assertThat(protection.restrained()).isTrue();
    assertThat(protection.openCtWinding()).isNegative();
  }

  @Test
  void tripsForAFullyOffsetFault() {
    assertThat(millisToTrip(radians -> 6 * (Math.exp(-radians / 30) - Math.cos(radians))))
        .isBetween(15.0, 27.0);
  }

  @Test
  void tripsForAFaultWhoseCtSaturatesInEveryCycle() {
    assertThat(
            millisToTrip(
                radians ->
                    radians % (2 * Math.PI) > 2 && Math.sin(radians) > 0
                        ? 0
                        : 8 * Math.sin(radians)))
        .isBetween(15.0, 30.0);
  }

  @Test
  void allocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    DoubleUnaryOperator inrush = radians -> 9 * Math.max(0, -Math.cos(radians));
    millisToTrip(inrush);
    long before = threads.getCurrentThreadAllocatedBytes();
    millisToTrip(inrush);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1000);
  }
}
