package org.tripline.logic.reclose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.logic.reclose.SynchronismCheck.Single;
import org.tripline.logic.reclose.SynchronismCheck.Verdict;
import org.tripline.logic.signal.Sampling;

class SynchronismCheckTest {
  private static final Single BUS_A = new Single(0, Single.EARTH, false);

  private final Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
  private double hertz = 50;

  private static SynchronismCheck of(Single single) {
    return new SynchronismCheck(
        new SynchronismCheck.Limits(30, 0.1, 0.15, 0.7, 0.3), single, 1, new Sampling(50, 80));
  }

  /** Plays 0.4 s. The single voltage leads phase A by the angle at the middle of that time. */
  private Verdict play(
      SynchronismCheck check, double three, double one, double degrees, double slipHertz) {
    double[] volts = new double[3];
    for (int n = 0; n < 1600; n++) {
      double radians = 2 * Math.PI * hertz * n / 4000;
      for (int phase = 0; phase < 3; phase++) {
        volts[phase] = Math.sqrt(2) * three * Math.sin(radians - phase * 2 * Math.PI / 3);
      }
      double lead = Math.toRadians(degrees) + 2 * Math.PI * slipHertz * (n / 4000.0 - 0.2);
      check.step(volts, Math.sqrt(2) * one * Math.sin(radians + lead), true);
      seen.add(check.verdict());
    }
    return check.verdict();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 28, 0, IN_SYNCHRONISM",
    "1, 1, -32, 0, OUT_OF_SYNCHRONISM",
    "1, 1, 180, 0, OUT_OF_SYNCHRONISM",
    "1, 1, 0, 0.08, IN_SYNCHRONISM",
    "1, 1, 0, -0.12, OUT_OF_SYNCHRONISM",
    "1, 0.87, 0, 0, IN_SYNCHRONISM",
    "1, 0.83, 0, 0, OUT_OF_SYNCHRONISM",
    "1.4, 1.4, 0, 0, OUT_OF_SYNCHRONISM",
    "0.25, 1, 0, 0, DEAD_LINE",
    "0.5, 1, 0, 0, LINE_UNSETTLED",
    "1, 0.1, 0, 0, DEAD_BUS",
    "0, 0, 0, 0, BOTH_DEAD",
    "1, NaN, 0, 0, UNKNOWN",
    "0, NaN, 0, 0, UNKNOWN"
  })
  void keepsEachLimitAlsoOffNominal(
      double line, double bus, double degrees, double slipHertz, Verdict expected) {
    for (double each : new double[] {50, 48.5}) {
      hertz = each;
      assertThat(play(of(BUS_A), line, bus, degrees, slipHertz)).isEqualTo(expected);
    }
    assertThat(seen.contains(Verdict.IN_SYNCHRONISM)).isEqualTo(expected == Verdict.IN_SYNCHRONISM);
  }

  @Test
  void aFastSlipIsNeverInSynchronismAsItPassesThroughZero() {
    for (double slipHertz : new double[] {0.5, 2, -5, 10, -10}) {
      play(of(BUS_A), 1, 1, 0, slipHertz);
    }
    assertThat(seen).contains(Verdict.OUT_OF_SYNCHRONISM).doesNotContain(Verdict.IN_SYNCHRONISM);
  }

  @Test
  void takesAVoltageBetweenPhasesAndOneOfTheLine() {
    Single lineBc = new Single(1, 2, true);

    assertThat(play(of(lineBc), 1, Math.sqrt(3), -90, 0)).isEqualTo(Verdict.IN_SYNCHRONISM);
    assertThat(play(of(lineBc), 1, Math.sqrt(3), 0, 0)).isEqualTo(Verdict.OUT_OF_SYNCHRONISM);
    assertThat(play(of(lineBc), 1, 0, 0, 0)).isEqualTo(Verdict.DEAD_LINE);
    assertThat(play(of(lineBc), 0, Math.sqrt(3), 0, 0)).isEqualTo(Verdict.DEAD_BUS);
  }
}
