package org.tripline.gateway.sweep.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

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
}
