package org.tripline.gateway.sweep.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformerSweepTest {
  @Test
  void tripsForEachKindOfInsideFaultAndForNothingElse() {
    PlantDraw draw = PlantKind.named("transformer");
    List<PlantOutcome> outcomes = PlantOutcome.sweep(draw, 7, 2 * draw.kinds().size());

    assertThat(outcomes)
        .allSatisfy(
            outcome ->
                assertThat(outcome.verdict())
                    .as(outcome.toString())
                    .isEqualTo(PlantOutcome.Verdict.RIGHT));
    assertThat(outcomes).filteredOn(outcome -> !outcome.millis().isEmpty()).hasSize(14);
  }

  /**
   * The first was taken for an open CT. In the second, both sides feed the fault through a
   * saturated CT.
   */
  @ParameterizedTest
  @ValueSource(longs = {8514636245591789017L, 4585705755233057017L})
  void faultThatEvolvesUnderASaturatedCtIsTripped(long seed) {
    assertThat(PlantOutcome.of(PlantKind.named("transformer"), "evolving", seed).verdict())
        .isEqualTo(PlantOutcome.Verdict.RIGHT);
  }
}
