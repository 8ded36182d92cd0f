package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.sweep.Bench;
import org.tripline.gateway.sweep.Draw;
import org.tripline.logic.trip.Poles;

/** An outside fault sets the line ringing, which must not hide that a CT has saturated. */
class SaturationTest {
  enum Vts {
    NONE,
    BUS,
    LINE
  }

  /** Without secure mode, 87LT trips the first two and 87LG the third. */
  @ParameterizedTest
  @CsvSource({"553168, NONE", "554961, NONE", "552008, NONE", "73717, BUS"})
  void secureModeStartsThoughRingingHidesTheJump(long seed, Vts vts) {
    assertHolds(seed, vts);
  }

  @ParameterizedTest
  @CsvSource({"551831, NONE", "551831, BUS", "555453, NONE", "360960, LINE"})
  void aGapCountsThoughRingingFillsIt(long seed, Vts vts) {
    assertHolds(seed, vts);
  }

  @ParameterizedTest
  @CsvSource({"127270, NONE", "66528, BUS"})
  void whatFlowedBeforeSecureModeDoesNotShortenItsWait(long seed, Vts vts) {
    assertHolds(seed, vts);
  }

  /** A lull that is judged against the charging current, or a lower jump, delays or loses these. */
  @ParameterizedTest
  @ValueSource(longs = {477, 2265, 4317, 7131})
  void aFaultThatEvolvesIntoALongLineStillTripsItsPole(long seed) {
    Draw draw = new Draw(seed);
    assertThat(draw.kind).isEqualTo(Draw.Kind.EVOLVING);
    double faultSeconds = Objects.requireNonNull(draw.internal).startSeconds();
    assertThat(bench(draw, Vts.NONE).runTo(faultSeconds + 0.035).poles())
        .isEqualTo(draw.rightPoles());
  }

  private static void assertHolds(long seed, Vts vts) {
    Draw draw = new Draw(seed);
    assertThat(draw.kind).isEqualTo(Draw.Kind.EXTERNAL_SATURATING);
    Bench bench = bench(draw, vts).runTo(0.4);
    assertThat(bench.poles()).isEqualTo(Poles.NONE);
    assertThat(bench.protection.secure()).isTrue();
  }

  private static Bench bench(Draw draw, Vts vts) {
    if (vts == Vts.LINE) {
      return new Bench(Lines.example(draw.system), draw.scenario);
    }
    if (vts == Vts.NONE) {
      return new Bench(Lines.example(draw.system), draw.scenario)
          .spoil(input -> Arrays.fill(input.volts, Double.NaN));
    }
    Bench bench =
        new Bench(Lines.example(draw.system, "{ct:", "{vt_side: bus, ct:"), draw.scenario);
    return bench.spoil(
        input -> Arrays.setAll(input.volts, i -> bench.simulator.busVolts(i / 3, i % 3)));
  }
}
