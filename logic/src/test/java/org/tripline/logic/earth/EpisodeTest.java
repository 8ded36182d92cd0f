package org.tripline.logic.earth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.logic.signal.Sampling;

class EpisodeTest {
  private static final int SHOWN_MILLIS = 20;

  /** With a delay of 150 ms. A strike from before then may have gone out, though it still shows. */
  @ParameterizedTest
  @CsvSource({"0 80 152, 152", "0 80 145 230, 230", "0 200, -1", "0 60 135 160, 174"})
  void anArcOperatesAtItsFirstSureStrikeAfterTheDelay(String strikeMillis, int expectedMillis) {
    Episode episode =
        new Episode(
            new EarthSettings(List.of(), 6000, 0.15, 0.6, 0.015, 1.5, 6, 0.15, 0.3),
            new Sampling(50, 80));
    boolean[] shown = new boolean[400];
    for (String strike : strikeMillis.split(" ", -1)) {
      int from = Integer.parseInt(strike);
      Arrays.fill(shown, from, from + SHOWN_MILLIS, true);
    }
    int dueMillis = -1;
    for (int millis = 0; millis < shown.length && dueMillis < 0; millis++) {
      episode.run(shown[millis], shown[millis], false, 4);
      dueMillis = episode.due() ? millis : -1;
    }
    assertThat(dueMillis).isEqualTo(expectedMillis);
  }
}
