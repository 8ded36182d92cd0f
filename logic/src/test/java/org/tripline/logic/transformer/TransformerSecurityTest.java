package org.tripline.logic.transformer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.signal.Sampling;

/** Three windings of 1 A, with CTs that fail and events whose start is not seen. */
class TransformerSecurityTest {
  private final TerminalSample[] samples = {
    new TerminalSample(), new TerminalSample(), new TerminalSample()
  };
  private final double[] neutral = new double[1];
  private final TransformerProtection protection =
      new TransformerProtection(
          new TransformerSettings(
              VectorGroup.parse("YNyn0yn0"),
              Collections.nCopies(3, 1.0),
              0.1,
              25,
              0.25,
              0.3,
              12,
              0.05,
              true,
              List.of(new TransformerSettings.Star(List.of(0), 0.1))),
          new Sampling(50, 80));
  private DoubleUnaryOperator neutralByRadians = radians -> 0;
  private double inrushPu;
  private int sample;
  private boolean tripped;

  /** With balanced currents of these sizes into the windings. */
  private void run(double cycles, double... pu) {
    for (int left = (int) (80 * cycles); left > 0; left--) {
      double radians = 2 * Math.PI * sample++ / 80;
      for (int channel = 0; channel < 9; channel++) {
        samples[channel / 3].amps[channel % 3] =
            Math.sqrt(2) * pu[channel / 3] * Math.sin(radians - channel * 2 * Math.PI / 3);
      }
      samples[0].amps[0] += inrushPu * Math.max(0, Math.sin(radians));
      neutral[0] = neutralByRadians.applyAsDouble(radians);
      protection.step(samples, neutral, true);
      tripped |=
          protection.fastOperates()
              || protection.biasedOperates()
              || protection.negativeOperates()
              || protection.highSetOperates()
              || protection.star(0).operates();
    }
  }

  /**
   * From quiet it is a fault with a saturated neutral CT. Else an inrush may have silenced a phase
   * CT.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void halfWavesInTheNeutralAloneTripOnlyIfTheirStartWasSeen(boolean seen) {
    run(seen ? 3 : 0, 0, 0, 0);
    neutralByRadians = radians -> 3 * Math.max(-0.2, Math.sin(radians));
    run(10, 0, 0, 0);
    assertThat(tripped).isEqualTo(seen);
  }

  @Test
  void anOutsideFaultThatBeginsJustAfterAGapStillBringsSecureMode() {
    run(8, 0.5, -0.5, 0);
    run(0.25, 0.5, Double.NaN, 0);
    run(1.1, 0.5, -0.5, 0);
    run(2, 5, -2.7, 0);
    assertThat(protection.secure()).isTrue();
    assertThat(tripped).isFalse();
  }

  @Test
  void anInrushOnLoadThatHardlyDecaysDoesNotArmTheFastStage() {
    inrushPu = 8;
    run(10, 0.3, -0.3, 0);
    inrushPu = 1;
    run(1, 0.3, -0.3, 0);
    assertThat(tripped).isFalse();
  }

  /** The mismatch of the cycle before has a sine's crests, which must not release 87T. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 300, 1000})
  void twoWildSamplesBesideATapsMismatchDoNotTrip(double wildPu) {
    run(8.1, 1.08, -1, 0);
    run(0.03, wildPu, -1, 0);
    run(3, 1.08, -1, 0);
    assertThat(tripped).isFalse();
  }

  /** Rate conversion spreads three wild samples like this. */
  @Test
  void aBurstThatRingsDoesNotTrip() {
    run(10.2, 0.5, -0.5, 0);
    for (double wildPu : new double[] {-90, -90, 900, 900, 900, 900, -90, -90}) {
      run(0.013, wildPu, -0.5, 0);
    }
    run(3, 0.5, -0.5, 0);
    assertThat(tripped).isFalse();
  }

  /** As after a jump in the voltage's phase, which the load shows only just before the core. */
  @Test
  void anInrushJustAfterTheLoadChangesIsNotForTheFastStage() {
    run(10, 0.5, -0.5, 0);
    run(0.03, 0.7, -0.7, 0);
    inrushPu = 8;
    run(0.5, 0.7, -0.7, 0);
    assertThat(tripped).isFalse();
  }

  @Test
  void theOpenCtsOfALightlyLoadedWindingAreHeldUntilTheyCarryCurrent() {
    run(8, 1, -0.8, -0.2);
    run(20, 1, -0.8, 0);
    assertThat(protection.openCtWinding()).isEqualTo(2);
    run(4, 5, -0.4, 0);
    run(15, 1, -0.8, -0.2);
    assertThat(protection.openCtWinding()).isNegative();
    assertThat(tripped).isFalse();
  }

  @Test
  void withAnOpenCtTheHighSetNeedsMoreThanCanPassThrough() {
    run(8, 1, -1, 0);
    run(4, 1, 0, 0);
    run(3, 15, 0, 0);
    assertThat(tripped).isFalse();
    run(2, 30, 0, 0);
    assertThat(tripped).isTrue();
  }
}
