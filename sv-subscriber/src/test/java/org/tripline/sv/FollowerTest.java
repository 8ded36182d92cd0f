package org.tripline.sv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stream that its group can do without. */
class FollowerTest {
  @ParameterizedTest
  @CsvSource({
    "0, 2, true",
    "-12, 2, true",
    "12, 2, true",
    "50, 2, true",
    "-40, 2, false",
    "1500, 2, false",
    "-1500, 2, false",
    "0, 0, false",
    "50, 0, false",
    "0, 7, false"
  })
  void isPairedOnlyInTimeAndOnTheSameClockAndNeverCostsTheLeaderASample(
      int aheadSamples, int smpSynch, boolean paired) {
    Streams streams = new Streams(5, false, Set.of(1), 4000, 4000);
    streams.run(
        2000,
        3000,
        n -> {
          streams.smpSynch = smpSynch;
          streams.send(1, n + aheadSamples);
          streams.smpSynch = 2;
          streams.send(0, n);
        });
    assertThat(streams.samples.stream().limit(950).map(Streams.Seen::smpCnt))
        .containsExactlyElementsOf(IntStream.range(2000, 2950).boxed().toList());
    assertThat(streams.samples).noneMatch(seen -> Double.isNaN(seen.first()));
    assertThat(streams.newest(800))
        .allMatch(
            seen ->
                paired ? seen.usable() && seen.first() == seen.last() : Double.isNaN(seen.last()));
  }
}
