package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.capture.CaptureReader;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class WaveformsTest {
  @TempDir Path folder;

  private String convert(MergingUnit... units) {
    return convert(MergingUnit.capture(folder, units));
  }

  /** Writes the record, and returns the warnings. */
  private String convert(Path capture) {
    List<String> warnings = new ArrayList<>();
    Scan scan = new Scan(null, List.of());
    Waveforms waveforms = scan.keepWaveforms();
    CaptureReader.read(capture, scan, warnings::add);
    Recording recording = waveforms.toRecording(scan, null, warnings::add);
    ComtradeWriter.write(
        recording,
        new ComtradeWriter.Timing(waveforms.start(), waveforms.start(), false),
        folder.resolve("r"));
    return String.join("\n", warnings);
  }

  private Recording record() {
    return ComtradeReader.read(folder.resolve("r.cfg"), null, warning -> {});
  }

  private double[] channel(String name) {
    return record().find(name).get(0).values();
  }

  @Test
  void lostAndInvalidSamplesAreMissingAndTheRestKeepTheirPlaces() {
    MergingUnit unit = new MergingUnit();
    unit.samples = 9000;
    unit.hertz = 50.3;
    unit.smpCnt = n -> n == 7 || (n >= 3000 && n < 7100) ? -1 : n % 4000;
    unit.quality = n -> n == 9 ? 1 : 0;
    assertThat(convert(unit)).contains(8 * 4102 + " values were not heard or not valid");
    double[] values = channel("TESTMU0101 VB");
    assertThat(values).hasSize(9000);
    for (int n = 0; n < values.length; n++) {
      boolean missing = n == 9 || unit.smpCnt.applyAsInt(n) < 0;
      assertThat(values[n]).isCloseTo(missing ? Double.NaN : unit.value(5, n), within(0.02));
    }
    assertThat(folder.resolve("r.cfg")).content().contains("14/11/2023,22:13:20.000000");
  }

  @Test
  void streamsOnOneClockAreAlignedByCountAndOthersByArrival() {
    MergingUnit late = new MergingUnit();
    late.svId = "late";
    late.delayNanos = 3_000_000;
    convert(new MergingUnit(), late);
    assertThat(channel("late IA")).isEqualTo(channel("TESTMU0101 IA"));
    late.smpSynch = 0;
    assertThat(convert(new MergingUnit(), late)).contains("aligned by arrival");
    assertThat(channel("late IA")[12]).isEqualTo(channel("TESTMU0101 IA")[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 1000, 3000, 65_536})
  void aCounterThatWrapsElsewhereDoesNotFoldTime(int wrap) {
    MergingUnit unit = MergingUnit.with(made -> made.smpCnt = n -> (n + 63_000) % wrap);
    convert(unit);
    assertThat(channel("TESTMU0101 IA")).hasSize(4400).doesNotContain(Double.NaN);
  }

  @Test
  void valuesAreThoseThatTsharkReads() {
    Path capture = Needs.shared("field/sv/le_60hz_4800_vlan.pcap");
    List<List<String>> judged = Programs.tshark(capture, "sv", "sv.meas_value");
    convert(capture);
    Recording record = record();
    assertThat(record.nominalHertz()).isEqualTo(60);
    for (int channel = 0; channel < 8; channel++) {
      int at = channel;
      assertThat(record.analogs().get(at).values())
          .containsExactly(
              judged.stream()
                  .mapToDouble(
                      row ->
                          Long.parseLong(row.get(0).split(",", -1)[at]) * (at < 4 ? 0.001 : 0.01))
                  .toArray(),
              within(at < 4 ? 0.0001 : 0.01));
    }
  }
}
