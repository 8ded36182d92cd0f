package org.tripline.gateway.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.campaign.Campaign.Failure.FALSE_TRIP;
import static org.tripline.gateway.campaign.Campaign.Failure.MISSED_FAULT;
import static org.tripline.gateway.campaign.Campaign.Failure.SILENT_BLOCK;
import static org.tripline.gateway.campaign.Campaign.Failure.SLOW_RETURN;

import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JudgeTest {
  private static final long MS = 1_000_000;

  private final Judge judge = new Judge(Set.of("M"), 200 * MS, 400 * MS);

  /** A block from 150 ms on. Its alarm comes 10 ms later, if at all. */
  private Map<Campaign.Failure, String> play(int backMillis, boolean alarmed) {
    for (int millis = 0; millis < 400; millis++) {
      judge.sample(millis < 150 || millis >= backMillis, millis * MS);
      if (alarmed && millis == 160) {
        judge.alarm(true);
      }
      judge.tick(millis * MS);
    }
    judge.heard("M", 405 * MS);
    return judge.verdict(405 * MS);
  }

  @Test
  void passesAnAlarmedBlockThatEndsInTime() {
    assertThat(play(300, true)).isEmpty();
    assertThat(judge.blocks()).isEqualTo(1);
  }

  @Test
  void failsASlowReturn() {
    assertThat(play(302, true)).containsOnlyKeys(SLOW_RETURN);
  }

  @Test
  void failsABlockWithoutAnAlarm() {
    assertThat(play(151, false)).containsOnlyKeys(SILENT_BLOCK);
  }

  @ParameterizedTest
  @CsvSource({"M, 399", "N, 401"})
  void failsATripBeforeTheFaultOrOfAnotherBreaker(String breaker, int millis) {
    judge.decided(breaker, "87LT", millis * MS);
    assertThat(play(250, true)).containsOnlyKeys(FALSE_TRIP);
  }

  @Test
  void failsAZoneThatQuietlyStopsDeciding() {
    judge.sample(true, 0);
    IntStream.range(0, 480).forEach(millis -> judge.tick(millis * MS));
    assertThat(judge.verdict(480 * MS)).containsOnlyKeys(SILENT_BLOCK, SLOW_RETURN, MISSED_FAULT);
  }
}
