package org.tripline.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.input.BadInputException;

class MarginTest {
  private static final String SLACK = "1 0 0 0 0 1 100 1";
  private static final String LINE = "1 2 0 0.5 0 0 0 0 0 0 1";

  @TempDir Path folder;

  /** Through a reactance X from 1 pu, a load takes at most cos φ / (2·X·(1 + sin φ)). */
  @ParameterizedTest
  @CsvSource({"10, 0", "40, 30", "30, -10", "99.9, 0", "0.01, 0"})
  void theNoseOfTwoBusesIsTheClosedForm(double megawatts, double megavars) throws IOException {
    Grid grid = twoBuses(1, SLACK).withLoad(2, megawatts, megavars);
    double phi = Math.atan2(megavars, megawatts);
    for (Margin.Method method : Margin.Method.values()) {
      Margin margin = Margin.of(grid, false, method);
      assertThat(megawatts + margin.megawatts())
          .isCloseTo(100 * Math.cos(phi) / (1 + Math.sin(phi)), within(1e-4));
      assertThat(margin.weakest().get(0).pu())
          .isCloseTo(1 / Math.sqrt(2 + 2 * Math.sin(phi)), within(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource
  void withBothVoltagesHeldTheAngleSetsTheMargin(Margin.Method method) throws IOException {
    Margin margin = Margin.of(twoBuses(2, SLACK + "; 2 0 0 Inf -Inf 1 100 1"), true, method);
    assertThat(margin.lambda()).isCloseTo(3, within(1e-6));
  }

  /** At a fixed Q the nose is P = √(1 + 4·Q·X) / (2·X). The slack's limit of 0 does not count. */
  @ParameterizedTest
  @EnumSource
  void aGeneratorStaysAtItsLimit(Margin.Method method) throws IOException {
    Margin margin =
        Margin.of(twoBuses(2, SLACK + "; 2 0 0 20 0 1 100 1; 2 0 0 30 0 1 100 1"), true, method);
    assertThat(0.5 * (1 + margin.lambda())).isCloseTo(Math.sqrt(2), within(1e-6));
    assertThat(margin.limits()).containsExactly(new Margin.Limit(2, 50));
    assertThat(margin.stableLambda()).isEqualTo(margin.lambda());
    assertThat(margin.atLimit()).isFalse();
  }

  /**
   * Q = 2·(1 − cos δ) is met at P = 2·sin δ, and above 1 pu that is on the lower half of a curve.
   */
  @ParameterizedTest
  @CsvSource({"110, -1, true", "110, 1, false", "180, 1, false"})
  void aLateLimitEndsStability(int megavars, int spurMegavars, boolean endsThere)
      throws IOException {
    // The voltage of a spur rises or falls with the load, which decides whether the curve goes on.
    Grid grid =
        TestCases.read(
            folder,
            TestCases.text(
                "1 3 0 0 0 0 1 1 0; 2 2 50 0 0 0 1 1 0; 3 1 0 " + spurMegavars + " 0 0 1 1 0",
                SLACK + "; 2 0 0 " + megavars + " 0 1 100 1",
                LINE + "; 1 3 0 0.1 0 0 0 0 0 0 1"));
    double atLimit = 2 * Math.sin(Math.acos(1 - megavars / 200.0));
    for (Margin.Method method : Margin.Method.values()) {
      Margin margin = Margin.of(grid, true, method);
      assertThat(0.5 * (1 + margin.stableLambda())).isCloseTo(atLimit, within(1e-4));
      assertThat(margin.atLimit()).isEqualTo(endsThere);
      assertThat(0.5 * (1 + margin.lambda()))
          .isCloseTo(endsThere ? atLimit : Math.sqrt(1 + megavars / 50.0), within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMethodsAgreeAfterEachOutage(boolean qLimits) {
    Grid whole = TestCases.ieee14().withLoad(3, 40, 10);
    for (String name : whole.branchNames()) {
      Grid grid = whole.without(name);
      if (!name.equals("7-8")) {
        Margin margin = Margin.of(grid, qLimits, Margin.Method.TWO_STAGE);
        assertThat(margin.lambda())
            .as(name)
            .isCloseTo(Margin.of(grid, qLimits, Margin.Method.CONTINUATION).lambda(), within(1e-5));
      }
    }
  }

  @Test
  void aNetworkWithoutAnAnswerGetsAMessageThatNamesBuses() throws IOException {
    assertRefused(TestCases.ieee14().without("7-8"), "split: no path joins the slack bus to bus 8");
    assertRefused(
        TestCases.ieee14().withLoad(14, 900, 0),
        "does not converge. The case is furthest from balance at buses 14");
    assertRefused(
        twoBuses(1, "2 0 0 0 0 1 100 1"),
        "no slack bus with a generator in service. Give type 3 to one of bus 2");
    assertRefused(twoBuses(1, SLACK).withLoad(2, 0, 0), "no load");
    assertRefused(twoBuses(1, SLACK).withLoad(2, 0, 0).withLoad(1, 10, 0), "no point of collapse");
  }

  private Grid twoBuses(int type, String generators) throws IOException {
    return TestCases.read(
        folder,
        TestCases.text("1 3 0 0 0 0 1 1 0; 2 " + type + " 50 0 0 0 1 1 0", generators, LINE));
  }

  private static void assertRefused(Grid grid, String message) {
    assertThatThrownBy(() -> Margin.of(grid, false, Margin.Method.TWO_STAGE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
