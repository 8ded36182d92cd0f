package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.Recording;

class SimulateCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"100, false", "400, true"})
  void recloseFindsTheFaultOnlyIfItsArcOutlastsTheDeadTime(int arcMillis, boolean restrikes) {
    Cli run =
        simulate(
            "--system distance400 --tower flat --cvt --source-ratio 1,2 --fault CG --open-ms 60"
                + " --dead-ms 250 --ms 650 --arc-ms "
                + arcMillis);
    assertThat(run.status()).isZero();
    Recording record = ComtradeReader.read(folder.resolve("made.cfg"), null, warning -> {});
    assertThat(peak(record, "M IC", 220, 260)).isGreaterThan(3000);
    assertThat(peak(record, "N IC", 300, 500)).isLessThan(1);
    assertThat(peak(record, "N IA", 300, 500)).isGreaterThan(300);
    assertThat(peak(record, "M IC", 600, 650))
        .isBetween(restrikes ? 3000.0 : 300.0, restrikes ? 10_000.0 : 1500.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--source-ratio 0 | --source-ratio is out of range",
        "--source-ratio NaN | --source-ratio is out of range",
        "--source-ratio 1,2,3 | one or two ratios",
        "--open-ms -1 | a time is out of range",
        "--dead-ms 300 | Give --open-ms too",
        "--open-ms 60 --arc-ms 100 --at 2 | needs a fault on the line"
      })
  void refusesWhatItCannotSimulate(String options, String cure) {
    Cli run = simulate(options);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cure);
    assertThat(folder).isEmptyDirectory();
  }

  private Cli simulate(String options) {
    return Cli.run(
        Stream.concat(Stream.of("simulate", folder.resolve("made")), Stream.of(options.split(" ")))
            .toArray());
  }

  private static double peak(Recording record, String channel, int fromMillis, int toMillis) {
    return Arrays.stream(record.find(channel).get(0).values(), 4 * fromMillis, 4 * toMillis)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }
}
