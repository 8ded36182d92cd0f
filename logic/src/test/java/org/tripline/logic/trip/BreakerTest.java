package org.tripline.logic.trip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.logic.signal.Sampling;

class BreakerTest {
  private static final Sampling SAMPLING = new Sampling(50, 80);

  @Test
  void staysTrippedWhileAnElementOperatesThoughNoCurrentFlows() {
    Breaker breaker = new Breaker(new Breaker.Settings(true, 50, 0.1, 0.15, 5), SAMPLING);
    for (int n = 0; n < 1000; n++) {
      breaker.demand(Poles.of(2), Element.PHASE);
      breaker.step(new double[3]);
      assertThat(breaker.poles()).isEqualTo(Poles.of(2));
    }
    assertThat(breaker.failed()).isFalse();
  }

  @Test
  void keepsTheShortestPulseAndOpensAllPolesUnlessSinglePoleIsAllowed() {
    Breaker breaker = new Breaker(new Breaker.Settings(false, 50, 0.1, 0.15, 5), SAMPLING);
    breaker.demand(Poles.of(0), Element.TIME_DOMAIN);
    int samples = 0;
    for (; breaker.poles() == Poles.ALL && samples < 1000; samples++) {
      breaker.step(new double[3]);
    }
    assertThat(samples).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({"420, 1, 1", "420, 2, 7", "1600, 1, 7"})
  void onlyTheOpenPolesOwnRingingDoesNotSpreadInTheReclaimTime(
      int samples, int demanded, int tripped) {
    Breaker breaker = new Breaker(new Breaker.Settings(true, 50, 0.1, 0.15, 5), SAMPLING);
    breaker.demand(Poles.of(0), Element.PHASE);
    IntStream.range(0, samples).forEach(n -> breaker.step(new double[3]));
    assertThat(breaker.poles()).isEqualTo(Poles.NONE);
    breaker.demand(demanded, Element.PHASE);
    assertThat(breaker.poles()).isEqualTo(tripped);
  }
}
