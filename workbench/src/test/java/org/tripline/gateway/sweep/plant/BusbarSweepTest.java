package org.tripline.gateway.sweep.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.testset.transients.Plant;

class BusbarSweepTest {
  private final PlantDraw draw = PlantKind.named("busbar");

  @Test
  void getsEveryKindRight() {
    assertThat(PlantOutcome.sweep(draw, 7, draw.kinds().size()))
        .allSatisfy(
            outcome ->
                assertThat(outcome.verdict())
                    .as("%s", outcome)
                    .isEqualTo(PlantOutcome.Verdict.RIGHT));
  }

  /** Direct current goes on between the sources, through CTs that the fault has left saturated. */
  @ParameterizedTest
  @CsvSource({
    "external-ct-saturation, 903090175926393269",
    "external-two-cts, 5354188887333733250",
    "bad-position-external, 1898632755574027941",
    "external-twice, 6813258350985365664",
    "external-twice, 6453593580556811886",
    "external-twice, 2236292998591227956",
    "external-twice, 18985933785020944",
    "external-twice, 6966267992613360700",
    "external-twice, 8014596504009820583"
  })
  void holdsAfterAFaultOutsideHasBeenCleared(String kind, long seed) {
    assertThat(PlantOutcome.of(draw, kind, seed).millis()).isEmpty();
  }

  /** The fault strikes again 5 ms after it went out, with the CT still saturated the same way. */
  @Test
  void holdsWhenAFaultOutsideRestrikes() {
    SplittableRandom random = new SplittableRandom(419);
    BusbarScript script = new BusbarScript(new BusbarYard(random, false), random);
    script.externalTwice();

    assertThat(PlantLoop.run(script.event())).isEmpty();
  }

  /** In each, two CTs saturate in turn, so that the sum of the bays takes both signs. */
  @ParameterizedTest
  @CsvSource({"external, 8677710888409499480", "external-two-cts, 1017985735217545343"})
  void holdsWhenTheFalseCurrentIsManyTimesThePickup(String kind, long seed) {
    PlantEvent event = draw.draw(kind, seed);
    double[] sums = new double[(int) (event.endSeconds() * Plant.SAMPLES_PER_SECOND)];
    for (int sample = 0; sample < sums.length; sample++) {
      double[] values = event.plant().next();
      for (int channel = 0; channel < values.length; channel += 3) {
        sums[sample] += values[channel];
      }
    }
    assertThat(DoubleStream.of(sums).max().orElseThrow()).isGreaterThan(8e3);
    assertThat(DoubleStream.of(sums).min().orElseThrow()).isLessThan(-8e3);
    assertThat(PlantOutcome.of(draw, kind, seed).millis()).isEmpty();
  }
}
