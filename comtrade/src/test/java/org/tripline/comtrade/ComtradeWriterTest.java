package org.tripline.comtrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComtradeWriterTest {
  @TempDir Path folder;

  private Recording again(Recording recording, Edition edition) {
    ComtradeWriter.Timing timing = ComtradeWriter.Timing.of(recording);
    return ComtradeReader.read(
        ComtradeWriter.write(recording, timing, edition, folder.resolve("r")), null, text -> {});
  }

  private double[] in1999(double... values) {
    double[] seconds = IntStream.range(0, values.length).mapToDouble(n -> n / 4000.0).toArray();
    List<Recording.Analog> one = List.of(new Recording.Analog("IA", "A", 0, values));
    return again(new Recording("Yard", 50, seconds, one, List.of()), Edition.OF_1999)
        .analogs()
        .get(0)
        .values();
  }

  @Test
  void sixteenBitsLoseHalfAStepOfTheChannelsOwnSpan() {
    Random random = new Random(3);
    for (double[] span : new double[][] {{-9e3, 4e4}, {49.9, 50.1}, {-1e-4, 0}, {-8e5, 8e5}}) {
      double[] values = random.doubles(500, span[0], span[1]).toArray();
      assertThat(in1999(values)).containsExactly(values, within((span[1] - span[0]) / 131_000));
    }
  }

  @Test
  void zeroAConstantAndAMissingValueComeBackExactly() throws IOException {
    assertThat(in1999(-123.4, 0, 5678.9)[1]).isZero();
    assertThat(in1999(7.25, 7.25)).containsExactly(7.25, 7.25);
    assertThat(in1999(Double.NaN)).containsExactly(Double.NaN);
    assertThat(in1999(Double.NaN, -5, 5)[0]).isNaN();
    assertThat(Files.readAllBytes(folder.resolve("r.dat")))
        .hasSize(30)
        .startsWith(1, 0, 0, 0, 0, 0, 0, 0, 0, 0x80);
    assertThat(Files.readString(folder.resolve("r.cfg")))
        .startsWith("Yard,Tripline,1999\r\n")
        .endsWith("\r\nBINARY\r\n1\r\n");
  }

  @ParameterizedTest
  @EnumSource
  void conversionKeepsUnevenTimesDatesAndWhatIsKnownOfAChannel(Edition edition) {
    double[] seconds = {0, 0.001, 0.002, 0.5, 0.50025, 0.5005, 0.52, 0.54};
    Recording.Analog channel =
        new Recording.Analog("Ia", "A", 1e-5, new double[8], "L1", "Bay 4", false);
    Recording recording =
        new Recording(
            "Süd",
            60,
            seconds,
            List.of(channel),
            List.of(new Recording.Digital("Trip", BitSet.valueOf(new long[] {0b11000}))),
            LocalDateTime.parse("2021-04-03T10:11:12.5"),
            0.5);
    assertThat(again(recording, edition))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(recording);
  }

  @Test
  void timesWithoutAnyRateAreLeftToTheStampsHoweverLongTheyRun() {
    double[] seconds = IntStream.range(0, 1200).mapToDouble(n -> n * (n + 1) / 100.0).toArray();
    assertThat(
            again(new Recording("", 50, seconds, List.of(), List.of()), Edition.OF_1999).seconds())
        .containsExactly(seconds, within(4e-6));
  }
}
