package org.tripline.logic.overcurrent;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Breaker;
import org.tripline.logic.trip.Poles;

class OvercurrentTest {
  private static final Sampling SAMPLING = new Sampling(50, 80);

  /** The published times at five times pickup and a multiplier of 1. */
  @ParameterizedTest
  @CsvSource({
    "STANDARD_INVERSE, 4.28",
    "VERY_INVERSE, 3.375",
    "EXTREMELY_INVERSE, 3.333",
    "IEEE_MODERATELY_INVERSE, 1.688",
    "IEEE_VERY_INVERSE, 1.308",
    "IEEE_EXTREMELY_INVERSE, 1.297",
    "DEFINITE_TIME, 1"
  })
  void followsTheCurve(Curve curve, double seconds) {
    assertThat(tripSeconds(curve, 5000, 0) - 0.1).isBetween(seconds, seconds + 0.025);
  }

  @Test
  void instantaneousStageIgnoresAWildSample() {
    assertThat(tripSeconds(Curve.VERY_INVERSE, 20_000, 0) - 0.1).isBetween(0.0, 0.02);
    assertThat(tripSeconds(Curve.VERY_INVERSE, 950, 2e6)).isNaN();
  }

  @SuppressWarnings("deprecation") // the released entry runs the same element and front end
  private static double tripSeconds(Curve curve, double rmsAmps, double wildAmps) {
    Overcurrent element =
        new Overcurrent(new Overcurrent.Settings(10_000, 1000, 2000, curve, 1), SAMPLING);
    Breaker breaker = new Breaker(new Breaker.Settings(true, 50, 0.1, 0.15, 5), SAMPLING);
    for (int n = 0; n < 24_000; n++) {
      double amps = n < 400 ? 0 : Math.sqrt(2) * rmsAmps * Math.sin(2 * Math.PI * n / 80);
      element.step(new double[] {0, amps + (n == 999 ? wildAmps : 0), 0}, true, breaker);
      if (breaker.poles() == Poles.ALL) {
        return n / SAMPLING.perSecond();
      }
    }
    return Double.NaN;
  }
}
