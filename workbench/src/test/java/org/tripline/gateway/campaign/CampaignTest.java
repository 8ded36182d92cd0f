package org.tripline.gateway.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignTest {
  private static Campaign.Result play(Scene scene, Trouble... troubles) {
    List<Integer> latencies = Collections.nCopies(scene.units.size(), 0);
    return new Run(new Script(scene, List.of(troubles), latencies, 0), new SplittableRandom(1))
        .play(1);
  }

  /** Each of these once failed. The seeds mean this only while the draws stay as they are. */
  @ParameterizedTest
  @ValueSource(
      longs = {
        3619385182324176590L,
        763041895969192049L,
        5088720607540204947L,
        6492788223622971172L
      })
  void ctThatSaturatedUnseenTripsNothing(long seed) {
    List<Campaign.Result> results = new ArrayList<>();
    new Campaign().playPlain(seed, 1, results::add);
    assertThat(results).hasSize(1);
    assertThat(results.get(0).describe()).contains("with a fault outside");
    assertThat(results.get(0).failures).doesNotContainKey(Campaign.Failure.FALSE_TRIP);
  }

  @Test
  void blockThatPassesWhileTheLoopCatchesUpIsAlarmed() {
    Campaign.Result result =
        play(
            PlainScenes.of(0),
            new Trouble(Trouble.Kind.STALL, 3, 5000, 6000, 0),
            new Trouble(Trouble.Kind.BURST, 1, 5100, 5110, 0));
    assertThat(result.blocks).isEqualTo(1);
    assertThat(result.failures).isEmpty();
  }

  @Test
  void lastingWrongCountUnderAClaimedClockBlocks() {
    assertThat(
            play(PlainScenes.of(4), new Trouble(Trouble.Kind.COUNT_JUMP, 1, 5000, 6000, 30))
                .failures)
        .isEmpty();
  }

  @Test
  void lagThatSweepsThroughItsOldValueLiftsNoBlock() {
    assertThat(
            play(
                    PlainScenes.of(4),
                    new Trouble(Trouble.Kind.COUNT_JUMP, 2, 5000, 6000, -20),
                    new Trouble(Trouble.Kind.DELAY, 1, 5600, 6000, 40))
                .failures)
        .isEmpty();
  }

  @Test
  void runFailsIfTheDataNeverReturns() {
    assertThat(play(PlainScenes.of(4), new Trouble(Trouble.Kind.BURST, 1, 5000, 9000, 0)).failures)
        .containsKey(Campaign.Failure.MISSED_FAULT);
  }

  @Test
  void spikeInTheFirstLookAtACoilsNetworkIsNotLearnt() {
    List<Campaign.Result> results = new ArrayList<>();
    new Campaign().play(35558595975505131L, 1, results::add);
    assertThat(results.get(0).describe()).contains("coil feeder", "wild sample", "mode change");
    assertThat(results.get(0).failures).isEmpty();
  }
}
