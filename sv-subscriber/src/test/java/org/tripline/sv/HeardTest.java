package org.tripline.sv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class HeardTest {
  private final Streams streams = new Streams(5, false, 4000);

  private Optional<Heard> heard() {
    return streams.subscriber.streams().get(0).heard(streams.health(0));
  }

  @Test
  void theRateIsKnownOnlyOnceTheCountHasStartedAgain() {
    assertThat(heard()).isEmpty();
    streams.run(0, 4000, n -> streams.send(0, n));
    assertThat(heard().orElseThrow().mac()).isEqualTo(Streams.TO.mac());
    assertThat(heard().orElseThrow().samplesPerSecond()).isZero();
    streams.run(4000, 4001, n -> streams.send(0, n));
    assertThat(heard().orElseThrow().samplesPerSecond()).isEqualTo(4000);
  }

  @Test
  void aLostClockShowsAtOnce() {
    streams.run(0, 10, n -> streams.send(0, n));
    assertThat(heard().orElseThrow().smpSynch()).isEqualTo(2);
    streams.smpSynch = 0;
    streams.run(10, 11, n -> streams.send(0, n));
    assertThat(heard().orElseThrow().smpSynch()).isZero();
  }

  @Test
  void aStreamAtAnotherAddressIsHeardAsItIs() {
    streams.spoil =
        frame -> {
          frame[5] = 9;
          return frame;
        };
    streams.run(0, 10, n -> streams.send(0, n));
    assertThat(heard().orElseThrow().mac()).hasToString("01-0C-CD-04-00-09");
  }
}
