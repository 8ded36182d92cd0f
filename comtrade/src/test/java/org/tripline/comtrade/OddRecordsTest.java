package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tripline.comtrade.Made.CFG;
import static org.tripline.comtrade.Made.binary;
import static org.tripline.comtrade.Made.sine;
import static org.tripline.comtrade.Made.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that could pass for something that they are not. */
class OddRecordsTest {
  private static final double[] LOAD = sine(400);
  private static final String BINARY = CFG.replace("ASCII", "BINARY");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Recording read(byte[] cfg, byte[] dat) throws IOException {
    Files.write(folder.resolve("r.dat"), dat);
    return ComtradeReader.read(Files.write(folder.resolve("r.cfg"), cfg), null, warnings::add);
  }

  private Recording read(String cfg, byte[] dat) throws IOException {
    return read(cfg.getBytes(UTF_8), dat);
  }

  private Recording read(String cfg, String dat) throws IOException {
    return read(cfg, dat.getBytes(UTF_8));
  }

  private double[] values(String format, String year, String range, double[] stored)
      throws IOException {
    String cfg = CFG.replace("ASCII", format).replace("1999", year).replace("-32767,32767", range);
    return values(
        format.equals("ASCII") ? read(cfg, text(stored)) : read(cfg, binary(format, stored)));
  }

  private static double[] values(Recording recording) {
    return recording.analogs().get(0).values();
  }

  private void assertWarned(String words) {
    assertThat(warnings).anyMatch(warning -> warning.contains(words));
  }

  @ParameterizedTest
  @CsvSource({
    "一号主变高压侧开关, GBK",
    "东郊变电站 220kV母线电压, GBK",
    "ПС Северная ВЛ-110, windows-1251",
    "ТОКИ ШИНЫ ВВОД, windows-1251",
    "Subestação São João: tensões média e máxima à saída Água Fría, windows-1252",
    "Übergabe Süd-Öl größer ±5° µ é ä, windows-1252"
  })
  void namesShowTheirCodePage(String name, String encoding) throws IOException {
    assertThat(
            read(CFG.replace("Yard", name).getBytes(encoding), text(LOAD).getBytes(UTF_8))
                .station())
        .isEqualTo(name);
    assertWarned("read as " + encoding.replace("windows-1252", "Western"));
  }

  @ParameterizedTest
  @CsvSource({
    "KA, UTF-8, A, 1e3",
    "kv, UTF-8, V, 1e3",
    "[kV], UTF-8, V, 1e3",
    "mA, UTF-8, A, 1e-3",
    "Kilovolts, UTF-8, V, 1e3",
    "ｋＶ, UTF-8, V, 1e3",
    "кB, UTF-8, V, 1e3",
    "µA, windows-1252, A, 1e-6",
    "кА, windows-1251, A, 1e3",
    "В, windows-1251, V, 1",
    "кВ, IBM866, V, 1e3",
    "кА, KOI8-R, A, 1e3",
    "千伏, GBK, V, 1e3",
    "安, GBK, A, 1",
    "°C, windows-1252, °C, 1",
    "MA, UTF-8, MA, 1",
    "MV, UTF-8, MV, 1",
    "pu, UTF-8, pu, 1",
    "V/kV, UTF-8, V/kV, 1",
    "kVA, UTF-8, kVA, 1"
  })
  void unitIsConvertedOrLeftAsWritten(String unit, String encoding, String base, double factor)
      throws IOException {
    Recording recording =
        read(CFG.replace(",,A,", ",," + unit + ",").getBytes(encoding), text(LOAD).getBytes(UTF_8));
    assertThat(recording.analogs().get(0).unit()).isEqualTo(base);
    assertThat(values(recording)[5]).isCloseTo(LOAD[5] * factor, within(1e-9));
    if (!encoding.equals("UTF-8")) {
      assertWarned("read as " + encoding.replace("windows-1252", "Western"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"220,100,S", "220000,100,S"})
  void voltsWithARatingInKilovolts(String ratio) throws IOException {
    Recording recording = read(CFG.replace(",,A,", ",,В/кВ,").replace("1,1,P", ratio), text(LOAD));
    assertThat(recording.analogs().get(0).unit()).isEqualTo("V");
    assertThat(values(recording)[5]).isCloseTo(LOAD[5] * 2200, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ASCII    | 1991 | -32767,32767     | 999999
          ASCII    | 1991 | -999999,999999   | 999999
          ASCII    | 1999 | -99999,99999     | 99999
          ASCII    | 1999 | -32767,32767     | -99999
          ASCII    | 1999 | -32767,32767     | -32768
          ASCII    | 1999 | ,                | 999999
          ASCII    | 2013 | -32767,32767     | NaN
          ASCII    | 2013 | -32767,32767     | -Infinity
          ASCII    | 2013 | -32767,32767     | -3.4028235E38
          BINARY   | 1991 | -32767,32767     | -1
          BINARY   | 1999 | -32768,32767     | -32768
          BINARY   | 1999 | -2048,2047       | 32767
          BINARY32 | 2013 | -32767,32767     | -2147483648
          BINARY32 | 2013 | -32767,32767     | 99999
          FLOAT32  | 2013 | -3.41E38,3.41E38 | 3.4028235E38
          """)
  void markIsAMissingValue(String format, String year, String range, double mark)
      throws IOException {
    double[] stored = sine(4000);
    double[] expected = sine(4000);
    for (int n : new int[] {25, 43, 44, 45, 46}) {
      stored[n] = mark;
      expected[n] = Double.NaN;
    }
    assertThat(values(format, year, range, stored)).containsExactly(expected);
    assertWarned("'IA' lacks 5 of its values");
  }

  @ParameterizedTest
  @CsvSource({
    "BINARY, -32768, 32767, 1.05", "BINARY, -32768, 32767, 3", "BINARY, -32768, 32767, 20",
    "ASCII, -99999, 99999, 1.5", "ASCII, -32768, 32767, 2", "BINARY32, -2147483648, 2147483647, 2"
  })
  void clippedValuesAreKept(String format, int least, int most, double overload)
      throws IOException {
    double[] stored =
        Arrays.stream(sine(overload * most)).map(v -> Math.max(least, Math.min(most, v))).toArray();
    assertThat(values(format, "1999", least + "," + most, stored)).containsExactly(stored);
    assertThat(values(format, "1999", "-2048,2047", stored)).containsExactly(stored);
  }

  @Test
  void markOnTheWaveformsOwnWayIsKept() throws IOException {
    double[] large = sine(500_000);
    large[10] = 99_999;
    assertThat(values("ASCII", "1991", "-999999,999999", large)).containsExactly(large);
    double[] crossing = sine(4000);
    crossing[10] = -1;
    Arrays.fill(crossing, 50, 100, -1);
    assertThat(values("BINARY", "1991", "-32767,32767", crossing)).containsExactly(crossing);
  }

  @Test
  void unsignedWordsAreReadAsTheirRangeSays() throws IOException {
    double[] stored = Arrays.stream(LOAD).map(value -> value + 32_768).toArray();
    assertThat(values("BINARY", "1999", "0,65535", stored)).containsExactly(stored);
    assertThat(values("BINARY", "1999", "0,65535", LOAD)).containsExactly(LOAD);
  }

  @Test
  void emptyStatusWordTooManyIsReadAndOtherRowLengthsAreRefused() throws IOException {
    assertThat(values(read(BINARY, binary("BINARY", LOAD, new byte[2])))).containsExactly(LOAD);
    assertWarned("empty status word");
    assertThatThrownBy(() -> read(BINARY, binary("BINARY", LOAD, (byte) 7, (byte) 0)))
        .hasMessageContainingAll("r.dat: ", "rows of 12 bytes", "make 10");
    assertThatThrownBy(() -> read(BINARY, binary("BINARY", LOAD, new byte[10])))
        .hasMessageContaining("rows of 20 bytes");
    assertThatThrownBy(() -> read(CFG.replace("ASCII", "FLOAT32"), binary("BINARY", LOAD)))
        .hasMessageContainingAll("rows of 10 bytes", "make 12");
  }

  @Test
  void dataOfAnotherKindIsRefused() {
    assertThatThrownBy(() -> read(BINARY, text(LOAD))).hasMessageContaining("holds text");
    ByteBuffer bigEndian = ByteBuffer.allocate(1000);
    ByteBuffer headed = ByteBuffer.allocate(1003);
    headed.position(3).put(binary("BINARY", LOAD));
    for (int n = 0; n < Made.SAMPLES; n++) {
      bigEndian.putInt(n + 1).putInt(1000 * n).putShort((short) LOAD[n]);
    }
    for (byte[] data : List.of(bigEndian.array(), headed.array())) {
      assertThatThrownBy(() -> read(BINARY, data)).hasMessageContaining("do not fit");
    }
    assertThatThrownBy(() -> read(CFG.replace("ASCII", "BINARY32"), binary("FLOAT32", LOAD)))
        .hasMessageContaining("'IA' holds FLOAT32 values");
    assertThatThrownBy(() -> read(CFG.replace("ASCII", "FLOAT32"), binary("BINARY32", LOAD)))
        .hasMessageContaining("'IA' holds BINARY32 values");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 24, 4000})
  void bytesAfterTheLastRowAreNoSamples(int bytes) throws IOException {
    assertThat(values(read(BINARY, Arrays.copyOf(binary("BINARY", LOAD), 1000 + bytes))))
        .containsExactly(LOAD);
    assertWarned("last " + bytes + " bytes are no sample");
  }

  @Test
  void paddingAfterAShortRecordIsNoSamples() throws IOException {
    double[] few = Arrays.copyOf(LOAD, 8);
    assertThat(values(read(BINARY, Arrays.copyOf(binary("BINARY", few), 1000))))
        .containsExactly(few);
  }

  @ParameterizedTest
  @ValueSource(ints = {55, 505, 985})
  void byteLostOnTheWayIsRefused(int at) {
    byte[] data = binary("BINARY", LOAD);
    System.arraycopy(data, at + 1, data, at, data.length - at - 1);
    assertThatThrownBy(() -> read(BINARY, data)).hasMessageContaining("fit");
  }

  @Test
  void lostRowsLeaveAHoleButRenumberedOnesDoNot() throws IOException {
    Recording holed = read(CFG, text(LOAD).replaceAll("(?m)^4\\d,.*\n", ""));
    assertThat(holed.seconds()[39]).isCloseTo(0.049, within(1e-12));
    assertThat(holed.durationSeconds()).isCloseTo(0.099, within(1e-12));
    assertWarned("from 39 to 50. 10 samples are lost");
    assertThat(read(CFG, text(LOAD).replaceAll("(?m)^(?=[5-9]\\d,)", "1")).durationSeconds())
        .isCloseTo(0.099, within(1e-12));
  }

  @Test
  void base64InACffIsDecodedIfItSaysSoAndElseRefused() throws IOException {
    String cff =
        "--- file type: CFG ---\n"
            + BINARY
            + "--- file type: DAT BINARY base64 ---\n"
            + Base64.getMimeEncoder().encodeToString(binary("BINARY", LOAD));
    Path file = Files.writeString(folder.resolve("r.cff"), cff);
    assertThat(values(ComtradeReader.read(file, null, warnings::add))).containsExactly(LOAD);
    Files.writeString(file, cff.replace(" base64", ""));
    assertThatThrownBy(() -> ComtradeReader.read(file, null, warnings::add))
        .hasMessageContaining("holds text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf,inf", "1,NaN", "-1.#IND00,0", "1e999,0", ",0"})
  void channelWithoutAScaleIsMissingAndTheOthersAreRead(String scale) throws IOException {
    String cfg = CFG.replace("1,1A", "2,2A").replace("P\n", "P\n2,Ratio,,,," + scale + ",0,0,1\n");
    Recording recording = read(cfg, text(LOAD).replace("\n", ",1\n"));
    assertThat(values(recording)).containsExactly(LOAD);
    assertThat(recording.analogs().get(1).values()).containsOnly(Double.NaN);
    assertWarned("'Ratio' has no usable multiplier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,-32767 | nan,-inf | no usable skew",
        "1,1,P | inf,1,S | no ratio",
        "(?m)^50 | nan | no line frequency",
        "1000,100 | inf,100 | from the stamps",
        "1\\n$ | nan | time multiplier"
      })
  void otherFieldsWithoutANumberAreWarnedOf(String good, String bad, String warning)
      throws IOException {
    Recording recording = read(CFG.replaceFirst(good, bad), text(LOAD));
    assertThat(values(recording)).containsExactly(LOAD);
    assertThat(recording.durationSeconds()).isCloseTo(0.099, within(1e-12));
    assertWarned(warning);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void emptiedLineIsReadOrNamed(int line) throws IOException {
    String[] lines = (CFG + "0,0\nF,3\n").split("\n", -1);
    lines[line - 1] = "";
    String cfg = String.join("\n", lines);
    if (List.of(2, 3, 6, 9).contains(line)) {
      assertThatThrownBy(() -> read(cfg, text(LOAD)))
          .hasMessageContaining("Line " + line + " is empty");
    } else {
      Recording recording = read(cfg, text(LOAD));
      assertThat(values(recording)).containsExactly(LOAD);
      assertThat(recording.durationSeconds()).isCloseTo(0.099, within(1e-12));
      assertThat(recording.nominalHertz()).isEqualTo(line == 4 ? 0 : 50);
    }
  }

  @Test
  void emptyLinesBetweenAllOthersChangeNothing() throws IOException {
    Recording recording = read("\n" + CFG.replace("\n", "\n \n"), text(LOAD).replace("\n", "\n\n"));
    assertThat(recording).usingRecursiveComparison().isEqualTo(read(CFG, text(LOAD)));
    assertThat(warnings).isEmpty();
  }

  @Test
  void numberThatMayBeCutShortIsLeftOut() throws IOException {
    assertThat(values(read(CFG, "1,0,40\n2,1000,159\n3,2000,2"))).containsExactly(40, 159);
  }
}
