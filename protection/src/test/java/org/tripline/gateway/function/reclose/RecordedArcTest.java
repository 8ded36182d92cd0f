package org.tripline.gateway.function.reclose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.Recording;
import org.tripline.comtrade.Resampler;
import org.tripline.logic.line.LineModel;
import org.tripline.testing.Needs;

/**
 * The arc check on single-pole dead times that others recorded or simulated. No record comes with
 * its line's capacitances, so each is given those of a typical overhead line.
 */
class RecordedArcTest {
  /** The times are seconds: when the pole opened, and when the voltage shows the arc to end. */
  @ParameterizedTest
  @CsvSource({
    "field/comtrade/field_275kv_cg_87l, 50, 50, 1, 9, 2, 1.04, 1.33",
    "field/comtrade/field_sel421_230kv_cg, 60, 365, 1, 7, 2, 0.15, 0.19",
    "records/double400/19-single-pole-AG, 50, 150, 1, 7, 0, 0.27, 0.38",
    "records/double400/20-single-pole-BG, 50, 150, 1, 7, 1, 0.27, 0.45",
    "records/double400/21-single-pole-CG, 50, 150, 1, 7, 2, 0.27, 0.39",
    // The arc burns until the other two poles are opened.
    "field/comtrade/field_ge_c60_bg, 50, 100, 1, 5, 1, 0.55, NaN",
    // Only 140 ms after the opening and 50 ms before the close are waveforms. The arc strikes
    // again.
    "field/comtrade/field_220kv_ag_end2, 50, 50, 45, 1, 0, 0.26, NaN"
  })
  void seesTheArcEndAndNotBefore(
      String name,
      double hertz,
      double km,
      int firstAmps,
      int firstVolts,
      int phase,
      double openSeconds,
      double endSeconds) {
    Recording record = ComtradeReader.read(Needs.shared(name + ".cfg"), null, warning -> {});
    double rate = 80 * hertz;
    List<Resampler> channels =
        IntStream.range(0, 6)
            .map(i -> i < 3 ? firstAmps + i : firstVolts + i - 3)
            .mapToObj(number -> new Resampler(record, record.analogs().get(number - 1), rate))
            .toList();
    double phaseVolts =
        Math.sqrt(
            IntStream.range(80, 160)
                .mapToDouble(n -> Math.pow(channels.get(3).at(n / rate), 2))
                .average()
                .orElseThrow());
    LineModel typical =
        new LineModel(
            km, new LineModel.Mode(0.04, 1e-3, 11.5e-9), new LineModel.Mode(0.25, 3.2e-3, 7.5e-9));
    ArcWatch watch = new ArcWatch(typical, Map.of(), hertz, phaseVolts);

    double outSeconds = Double.NaN;
    double[] values = new double[6];
    for (int n = 0; n < rate * record.durationSeconds() && Double.isNaN(outSeconds); n++) {
      double seconds = n / rate;
      Arrays.setAll(values, i -> channels.get(i).at(seconds));
      outSeconds = watch.isOut(values, seconds > openSeconds ? phase : -1) ? seconds : Double.NaN;
    }

    if (Double.isNaN(endSeconds)) {
      assertThat(outSeconds).isNaN();
    } else {
      assertThat(outSeconds - endSeconds).isBetween(0.08, 0.3);
    }
  }
}
