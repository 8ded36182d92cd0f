package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.input.BadInputException;

class ComtradeTest {
  private static final String CFG =
      """
      Süd,rec,1999
      3,2A,1D
      1,Ia,A,,kA,0.5,1,0,-32767,32767,1,1,P
      2, U a ,A,,volt,2,0,,-32767,32767,1000,10,S
      1,Trip,,,0
      50
      1
      1000,3
      01/01/2020,00:00:00.000000
      01/01/2020,00:00:00.000000
      ASCII
      1
      """;
  private static final String DAT = "1,0,2,1,0\n2,1000,4,99999,1\n3,2000,6,-1,0\n";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Recording read(byte[] cfg, byte[] dat) throws IOException {
    Files.write(folder.resolve("r.DAT"), dat);
    Files.write(folder.resolve("r.Cfg"), cfg);
    return ComtradeReader.read(folder.resolve("r"), null, warnings::add);
  }

  private Recording read(String cfg, String dat) throws IOException {
    return read(cfg.getBytes(UTF_8), dat.getBytes(UTF_8));
  }

  private static void assertIsTheSample(Recording recording) {
    assertThat(recording.station()).isEqualTo("Süd");
    assertThat(recording.seconds()).containsExactly(new double[] {0, 0.001, 0.002}, within(1e-12));
    assertThat(recording.find("IA").get(0).values()).containsExactly(2000, 3000, 4000);
    assertThat(recording.find("u_a").get(0).values()).containsExactly(200, Double.NaN, -200);
    assertThat(recording.digitals().get(0).values().stream()).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void readsTextHoweverItWasSaved(String encoding) throws IOException {
    assertIsTheSample(
        read(CFG.replace("\n", "\r\n").getBytes(encoding), (DAT + "\u001a").getBytes(encoding)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"BINARY", "binary32", "FLOAT32"})
  void readsBinaryDataAloneOrCombined(String format) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(100).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < 3; n++) {
      data.putInt(n + 1).putInt(1000 * n);
      for (int value : new int[] {2 + 2 * n, 1 - n}) {
        switch (format) {
          case "BINARY" -> data.putShort(value == 0 ? Short.MIN_VALUE : (short) value);
          case "FLOAT32" -> data.putFloat(value == 0 ? -Float.MAX_VALUE : value);
          default -> data.putInt(value == 0 ? Integer.MIN_VALUE : value);
        }
      }
      data.putShort((short) (n % 2));
    }
    byte[] bytes = Arrays.copyOf(data.array(), data.position());
    String cfg = CFG.replace("ASCII", format);
    assertIsTheSample(read(cfg.getBytes(UTF_8), bytes));
    Path combined =
        Files.writeString(
            folder.resolve("c.cff"),
            "--- file type: CFG ---\n" + cfg + "-- file type  DAT ---\r\n");
    Files.write(combined, bytes, StandardOpenOption.APPEND);
    assertIsTheSample(ComtradeReader.read(combined, null, warnings::add));
  }

  @Test
  void readsADatThatASpreadsheetSaved() throws IOException {
    assertIsTheSample(read(CFG, DAT.replace("\n2,", "\n,,,,\n\"2\",").replace(',', ';')));
    assertThatThrownBy(() -> read(CFG, "Title,,,,\n" + DAT))
        .hasMessageContaining("r.DAT:1: field 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\" %s \"", "%s\u00a0", "%s\0"})
  void paddingDoesNotHideANameAUnitOrTheSecondaryFlag(String form) throws IOException {
    assertIsTheSample(read(CFG.replaceAll("(?m)(?<=,)(Ia|kA|S$)", form.formatted("$1")), DAT));
  }

  @Test
  void secondaryValuesWithoutARatioAreWarnedOf() throws IOException {
    assertThat(read(CFG.replace("1000,10,S", "1000,,S"), DAT).find("U a").get(0).values()[0])
        .isEqualTo(2);
    assertThat(warnings)
        .anyMatch(warning -> warning.contains("'U a' holds secondary values but no ratio"));
  }

  @Test
  void keepsPhaseCircuitAndWhetherValuesArePrimary() throws IOException {
    List<Recording.Analog> analogs =
        read(CFG.replace("Ia,A,,", "Ia,L1,Bay 4,").replace("1000,10,S", "0,0,S"), DAT).analogs();
    assertThat(analogs.get(0).phase()).isEqualTo("L1");
    assertThat(analogs.get(0).circuit()).isEqualTo("Bay 4");
    assertThat(analogs).extracting(Recording.Analog::primary).containsExactly(true, false);
  }

  @Test
  void readsDatesInTheOrderOfTheEditionAndNeverRefusesThem() throws IOException {
    String cfg =
        CFG.replaceFirst("01/01/2020.*", "03/04/21,10:11:12.5")
            .replaceFirst("01/01/2020.*", "03/04/21,10:11:12.501");
    assertThat(read(cfg, DAT).start()).isEqualTo(LocalDateTime.parse("2021-04-03T10:11:12.5"));
    assertThat(read(cfg, DAT).triggerSeconds()).isEqualTo(0.001);
    assertThat(read(cfg.replace(",1999", ""), DAT).start())
        .isEqualTo(LocalDateTime.parse("2021-03-04T10:11:12.5"));
    Recording undated = read(cfg.replace("03/04", "00/00"), DAT);
    assertThat(undated.start()).isNull();
    assertThat(undated.triggerSeconds()).isNaN();
  }

  @Test
  void listsEachRecordOfAFolderOnce() throws IOException {
    Files.createDirectory(folder.resolve("sub"));
    for (String name : List.of("b.CFG", "b.dat", "a.cff", "a.cfg", "._a.cfg", "sub/a.cfg")) {
      Files.createFile(folder.resolve(name));
    }
    assertThat(ComtradeReader.recordsIn(folder))
        .containsExactly(
            folder.resolve("a.cff"), folder.resolve("b.CFG"), folder.resolve("sub/a.cfg"));
  }

  @Test
  void readsBackWhatItWrites() throws IOException {
    assertIsTheSample(
        ComtradeReader.read(
            ComtradeWriter.write(read(CFG, DAT), folder.resolve("out")), null, warnings::add));
  }

  @Test
  void takesTimeFromStampsWithoutARateAndAcrossAHole() throws IOException {
    assertIsTheSample(read(CFG.replace("1\n1000,3", "0\n0,3"), DAT));
    Recording holed =
        read(CFG.replace("1\n1000,3", "2\n1000,2\n500,3"), DAT.replace("3,2000", "3,90000"));
    assertThat(holed.durationSeconds()).isCloseTo(0.09, within(1e-12));
  }

  @Test
  void warnsOfDamageAndRefusesNonsenseByLine() throws IOException {
    assertThat(read(CFG, DAT.substring(0, 33)).seconds()).hasSize(2);
    assertThat(warnings)
        .anyMatch(text -> text.contains("holds 2 samples where its CFG declares 3"));
    assertThatThrownBy(() -> read(CFG.replace("0.5", "0,5"), DAT))
        .hasMessageContaining("r.Cfg:3: ");
    assertThatThrownBy(() -> read(CFG, DAT.replace(",4,", ",x,")))
        .hasMessageContaining("r.DAT:2: field 3");
  }

  @Test
  void mutatedFilesGiveARecordOrAClearError() throws IOException {
    Random random = new Random(6);
    for (int i = 0; i < 1500; i++) {
      byte[][] files = {CFG.getBytes(UTF_8), DAT.getBytes(UTF_8)};
      files[i % 2][random.nextInt(files[i % 2].length)] =
          (byte) "09,\n-e. \0ÿ".charAt(random.nextInt(10));
      try {
        assertThat(read(files[0], files[1]).seconds()).isSorted();
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageStartingWith(folder.toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 1000, 3200, 4000, 20_000})
  void resamplesWithoutShowingAFaultEarly(int rate) {
    double[] seconds = IntStream.range(0, rate / 5).mapToDouble(n -> (double) n / rate).toArray();
    Recording.Analog channel =
        new Recording.Analog(
            "i",
            "A",
            0,
            Arrays.stream(seconds).map(t -> t < 0.1 ? 0 : Math.cos(100 * Math.PI * t)).toArray());
    Resampler resampler =
        new Resampler(new Recording("", 50, seconds, List.of(channel), List.of()), channel, 4000);
    for (int n = 0; n < 700; n++) {
      double value = resampler.at(n / 4000.0);
      if (resampler.newestUsedSeconds() < 0.1) {
        assertThat(Math.abs(value)).isZero();
      } else if (n > 430) {
        assertThat(value).isCloseTo(Math.cos(100 * Math.PI * n / 4000), within(0.004));
      }
    }
  }
}
