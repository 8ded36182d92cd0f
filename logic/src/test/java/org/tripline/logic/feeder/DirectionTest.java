package org.tripline.logic.feeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectionTest {
  /** The angles of Peng and Zhang, whose reference was the source voltage. */
  @Test
  void publishedAnglesGiveThePublishedDirections() {
    // They lie around −45° and 135°, so the sectors are centred there, as with our bus voltage.
    assertThat(Stream.of(-52.8, -41.6, -40.8, -62.7, -65.4))
        .allMatch(degrees -> Direction.of(degrees + 45, 60) == Direction.FORWARD);
    assertThat(Stream.of(135.4, 133.3, 130.9, 127.4, 149.5, 117.2, 169.5))
        .allMatch(degrees -> Direction.of(degrees + 45, 60) == Direction.REVERSE);
  }

  @ParameterizedTest
  @CsvSource({
    "90, 60, UNKNOWN",
    "40, 32, UNKNOWN",
    "400, 60, FORWARD",
    "-500, 60, REVERSE",
    "NaN, 60, UNKNOWN"
  })
  void sectorsWrapAndLeaveTheRestUnknown(double degrees, double sector, Direction direction) {
    assertThat(Direction.of(degrees, sector)).isEqualTo(direction);
  }
}
