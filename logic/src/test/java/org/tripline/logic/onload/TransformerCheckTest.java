package org.tripline.logic.onload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;
import org.tripline.logic.transformer.TransformerSettings;
import org.tripline.logic.transformer.VectorGroup;

class TransformerCheckTest {
  private static Triple balanced(double amps, double degrees) {
    return Triple.ofSequences(
        new Complex[] {Complex.ZERO, Complex.polar(amps, Math.toRadians(degrees)), Complex.ZERO},
        false);
  }

  /** Every winding is rated for 100 A. */
  private static List<Finding> findings(String group, Triple... amps) {
    TransformerSettings settings =
        new TransformerSettings(
            VectorGroup.parse(group),
            Collections.nCopies(amps.length, 100.0),
            0.1,
            10,
            0.25,
            0.3,
            10,
            0.05,
            true,
            List.of());
    List<TerminalCheck> terminals =
        Stream.of("H", "L", "T")
            .limit(amps.length)
            .map(name -> new TerminalCheck(Terminal.named(name), 100, Double.NaN))
            .toList();
    return new TransformerCheck(settings, terminals)
        .judge(
            new ZoneCheck.Load(
                Stream.of(amps).map(each -> EndPhasors.of(each, null)).toList(), 50, Clocks.SHARED))
        .findings();
  }

  @Test
  void passesOnTheLastTap() {
    assertThat(findings("YNd11", balanced(60, 0), balanced(54, 210))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "60 | 30 | POLARITY | change `reversed` at H or L",
        "60 | 150 | PHASE_ORDER | `vector_group: YNd1` would fit",
        "60 | 90 | PHASE_ORDER | `currents: [IC, IA, IB]` at L",
        "60 | 180 | PHASE_ORDER | a star and a delta are mixed up",
        "30 | 210 | RATIO | read 0.50 times",
        "60 | 225 | SKEW | clock",
        "0 | 0 | RATIO | next to nothing"
      })
  void namesTheMistakeAndItsCure(double amps, double degrees, Finding.Cause cause, String words) {
    assertThat(findings("YNd11", balanced(60, 0), balanced(amps, degrees)))
        .singleElement()
        .satisfies(
            found -> assertThat(found.cause()).isEqualTo(cause),
            found -> assertThat(found.text()).contains(words));
  }

  @Test
  void namesTwoSwappedPhases() {
    Triple right = balanced(60, 210);
    assertThat(
            findings("YNd11", balanced(60, 0), new Triple(right.b(), right.a(), right.c(), false)))
        .singleElement()
        .satisfies(
            found ->
                assertThat(found.text()).contains("at L have A and B swapped", "[IB, IA, IC]"));
  }

  @Test
  void namesTheWrongOneOfThreeWindings() {
    assertThat(findings("YNyn0d5", balanced(90, 0), balanced(60, 180), balanced(30, -150)))
        .extracting(found -> found.cause() + " " + found.ends())
        .containsExactly("POLARITY [T]");
  }

  @Test
  void cannotJudgeAWindingWithoutLoad() {
    assertThat(findings("YNyn0d5", balanced(60, 0), balanced(60, 180), balanced(0, 0)))
        .extracting(found -> found.cause() + " " + found.ends())
        .containsExactly("LOW_LOAD [T]");
  }
}
