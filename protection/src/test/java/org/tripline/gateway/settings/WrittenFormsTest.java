package org.tripline.gateway.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.input.BadInputException;
import org.tripline.testing.Needs;

/** How each form is read, refused, read back and doubted. */
class WrittenFormsTest {
  private static final String GOOD =
      """
      frequency: 60 Hz
      streams: {M: {}, N: {}, B: {}, F: {}, H: {}}
      lines:
        MN:
          voltage: 230 kV
          length: 60 km
          positive: {r: 3 ohm, x: 29.4 ohm, b: 204 uS}
          zero: {k0: 0.55, angle: -10 deg, c: 6 nF/km}
          ends:
            M: {ct: 1200:5, vt: 230 kV/115 V}
            N: {ct: 2000/1}
      bays:
        B: {ct: 400/1, overcurrent: {pickup: 1.2 pu}}
      feeders:
        Town: {ct: 600/5, bus: A, infeed: F, sections: {AB: {from: A, to: B, head: H}}}
      """;

  private static Settings with(String... edits) {
    String text = GOOD;
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1].translateEscapes());
    }
    return Settings.parse(Path.of("s.yaml"), text);
  }

  private static List<String> doubts(Settings settings) {
    return settings.zones().stream().flatMap(zone -> Plausibility.doubts(zone).stream()).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      x: 29.4 ohm   | x: 29.4 ohm, l: 78 mH    | 7: lines.MN.positive: give the impedance in exactly one form
      x: 29.4 ohm,  | ""                       | 7: lines.MN.positive: give the impedance in exactly one form
      r: 3 ohm,     | ""                       | 7: lines.MN.positive: 'r' is missing
      r: 3 ohm      | r: 0.05 ohm/km           | 7: lines.MN.positive.r: one part of the impedance is a total
      r: 3 ohm      | r: 3 ohm, angle: 80 deg  | 7: lines.MN.positive.angle: an angle goes with z or k0
      x: 29.4 ohm   | z: 29.4 ohm              | 7: lines.MN.positive.r: z or k0, with its angle, includes the resistance
      r: 3 ohm, x:  | z:                       | 7: lines.MN.positive: 'angle' is missing
      r: 3 ohm, x:  | angle: -84 deg, z:       | 7: lines.MN.positive: this makes r 0.051219 ohm/km and x -0.48732 ohm/km
      r: 3 ohm, x: 29.4 ohm | k0: 1, angle: 0 deg | 7: lines.MN.positive.k0: k0 belongs under zero
      angle: -10 deg, | ""                     | 8: lines.MN.zero: 'angle' is missing. Add that of k0
      b: 204 uS     | b: 204 uS, c: 9 nF/km    | 7: lines.MN.positive.b: give c or b, not both
      204 uS        | 3.4 uS                   | 7: lines.MN.positive.b: '3.4 uS', or 0.056667 uS/km, is out of range
      204 uS        | 102 uS                   | 7: lines.MN.positive: with this l and c, waves would outrun light
      29.4 ohm      | 29.4                     | 7: lines.MN.positive.x: '29.4' has no unit
      29.4 ohm, b: 204 uS | 9 ohm              | 7: lines.MN.positive: this looks like a cable
      2000/1        | 1/2000                   | 11: lines.MN.ends.N.ct: '1/2000' needs a secondary of 0.1 A to 10 A
      2000/1        | 2000/1000/1              | 11: lines.MN.ends.N.ct: '2000/1000/1' is not a ratio
      2000/1        | 2/1                      | 11: lines.MN.ends.N.ct: '2/1' is out of range
      2000/1        | 2000/1 V                 | 11: lines.MN.ends.N.ct: '2000 V' has the wrong unit
      230 kV/115 V  | 230 kV                   | 10: lines.MN.ends.M.vt: '230 kV' is not a ratio
      230 kV/115 V  | 115 V/230 kV             | 10: lines.MN.ends.M.vt: '115 V/230 kV' is out of range
      230 kV/115 V  | 230 kV/√3/115 V          | 10: lines.MN.ends.M.vt: '230 kV/√3/115 V' is not a ratio
      N: {}         | N: {values: secondary}   | 11: lines.MN.ends.N: stream 'N' has secondary values. Add vt
      ct: 400/1,    | ""                       | 13: bays.B.overcurrent.pickup: a pickup in per unit needs the CT rating
      1.2 pu        | 0.001 pu                 | 13: bays.B.overcurrent.pickup: '0.001 pu', or 0.4 A, is out of range
      1.2 pu        | 1.2                      | 13: bays.B.overcurrent.pickup: '1.2' has no unit. Use one of: A, kA, mA, %, pu.
      2000/1        | 2000/1, currents: [IA, -IX, IC] | 11: lines.MN.ends.N: stream 'N' has no current 'IX'
      2000/1        | 2000/1, currents: [IA, -IA, IC] | 11: lines.MN.ends.N: channel IA of stream N is used twice
      2000/1        | 2000/1, voltage_stream: X | 11: lines.MN.ends.N: there is no stream 'X'
      2000/1        | 2000/1, voltage_stream: B, voltages: [] | 11: lines.MN.ends.N.voltage_stream: no voltages are read
      600/5         | 600/5, voltage_stream: B | 15: feeders.Town.voltage_stream: no voltages are read
      2000/1        | 2000/1, description: a\\1b | 11: lines.MN.ends.N.description: write one line
      """)
  void refusesMixedAndIncompleteForms(String good, String bad, String message) {
    // YAML takes a control character only as an escape in double quotes.
    String written = bad.replace("a\\1b", "\"a\\\\eb\"");
    assertThatThrownBy(() -> with(good, written))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml:" + message);
  }

  @ParameterizedTest
  @CsvSource({"1200/5", "1200:5", "1200/5 A", "1200 A / 5 A", "1.2 kA:5A", "1200/5a"})
  void readsACtRatioInAnySpelling(String text) {
    assertThat(CtRatio.parse(text)).isEqualTo(new CtRatio(1200, 5.0));
  }

  @ParameterizedTest
  @CsvSource({
    "500 kV/100 V",
    "500000/100",
    "500000:100 V",
    "500/0.1 kV",
    "500 kV/√3 : 100 V/√3",
    "500kV/sqrt(3)/100V/sqrt(3)"
  })
  void readsAVtRatioInAnySpelling(String text) {
    assertThat(VtRatio.parse(text)).isEqualTo(new VtRatio(500e3, 100));
  }

  @Test
  void aPerUnitPickupIsOfItsOwnCtAndALinesOfTheLarger() {
    Settings settings =
        with(
            "length: 60 km",
            "pickup: 0.3 pu\n    length: 60 km",
            "ct: 1200:5",
            "overcurrent: {instantaneous: 10 pu, earth_pickup: 20 %}, negative_sequence: {pickup: 0.1 pu, time_multiplier: 2}, ct: 1200:5",
            "600/5",
            "600/5, earth_pickup: 0.25 pu");
    assertThat(settings.zones().stream().flatMap(zone -> ReadBack.of(zone).stream()))
        .contains(
            "pickup: 600 A, 0.300 pu, 0.300 A secondary",
            "ends.M.overcurrent.instantaneous: 12000 A, 10.000 pu, 50.000 A secondary",
            "ends.M.overcurrent.earth_pickup: 240 A, 0.200 pu, 1.000 A secondary",
            "ends.M.negative_sequence.pickup: 120 A, 0.100 pu, 0.500 A secondary",
            "overcurrent.pickup: 480 A, 1.200 pu, 1.200 A secondary",
            "earth_pickup: 150 A, 0.250 pu, 1.250 A secondary",
            "pickup: 900 A, 1.500 pu, 7.500 A secondary (default)",
            "positive: r 0.05000 ohm/km, x 0.4900 ohm/km, c 9.019 nF/km; in all 29.55 ohm at 84.2 deg",
            "k0: 0.550 at -10.0 deg");
  }

  @Test
  void anEstimatedCapacitanceIsMarkedAndRaisesTheDefaultPickups() {
    Settings settings = with(", b: 204 uS", "");
    assertThat(ReadBack.of(with().zones().get(0)))
        .anyMatch(line -> line.startsWith("pickup: 408.1 A"));
    assertThat(ReadBack.of(settings.zones().get(0)))
        .anyMatch(line -> line.contains("c 9.023 nF/km (estimated)"))
        .anyMatch(line -> line.startsWith("pickup: 416.3 A"));
    assertThat(InForce.listing(settings).text()).doesNotContain("pickup: 41");
  }

  @Test
  void ratiosScaleOnlyAStreamOfSecondaryValues() {
    Settings settings =
        with(
            "M: {}",
            "M: {values: secondary}",
            "H: {}",
            "H: {values: secondary}",
            "bus: A",
            "cts: {H: {stream: H, ct: 300/5}}, bus: A");
    assertThat(settings.streamSpec("M").unitsPerCount())
        .containsExactly(0.24, 0.24, 0.24, 0.24, 20.0, 20.0, 20.0, 20.0);
    assertThat(settings.streamSpec("H").unitsPerCount().get(0)).isCloseTo(0.06, within(1e-12));
    assertThat(settings.streamSpec("N")).isEqualTo(with().streamSpec("N"));
    assertThat(settings.stream("M").recordRatio(0)).isEqualTo(240);
    StreamSettings ownRecord = settings.forRecordFrom("Tripline MN").stream("M");
    assertThat(List.of(ownRecord.ratio(0), ownRecord.recordRatio(0))).containsExactly(240.0, 1.0);
  }

  @Test
  void secondaryValuesNeedOneRatioForEachChannel() {
    assertThatThrownBy(() -> with("M: {}", "M: {values: secondary}", "1200:5", "1200 A"))
        .hasMessageContaining("stream 'M' has secondary values. Write ct as a ratio");
    assertThatThrownBy(() -> with("M: {}", "M: {values: secondary}", "400/1", "400/1, stream: M"))
        .hasMessageContaining("bays.B: channel IA of stream M has another ratio elsewhere");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      60 km         | 60 km\\n    sensitive_pickup: 1 A | lines.MN.sensitive_pickup: 1 A is 0.05 % of the CT's 2000 A, so CT errors
      60 km         | 60 km\\n    pickup: 30 pu | lines.MN.pickup: 60000 A is 3000 % of the CT's 2000 A, so it can miss
      60 km         | 60 km\\n    sensitive_pickup: 0.5 pu | lines.MN.sensitive_pickup: it is above pickup
      1.2 pu        | 1.2 A                    | bays.B.overcurrent.pickup: 1.2 A is 0.3 % of the CT's 400 A, so light load
      1.2 pu        | 8 pu, instantaneous: 2 pu | bays.B.overcurrent.instantaneous: it is under pickup
      1.2 pu        | 1 pu, earth_pickup: 2 pu | bays.B.overcurrent.earth_pickup: it is above
      600/5         | 600/5, earth_pickup: 1 A | feeders.Town.earth_pickup: 1 A is
      400/1         | 400/1, negative_sequence: {pickup: 1 A, time_multiplier: 1} | bays.B.negative_sequence.pickup: 1 A is
      204 uS        | 185 uS                   | lines.MN.positive: waves would travel at 102.3 % of the speed of light, which is faster than light
      204 uS        | 194.5 uS                 | lines.MN.positive: waves would travel at 99.8 %
      204 uS        | 408 uS                   | lines.MN.positive: waves would travel at 68.9 %
      k0: 0.55, angle: -10 deg, c: 6 | r: 3 ohm, x: 29 ohm, c: 9 | lines.MN.zero: the zero-sequence impedance is not above
      6 nF/km       | 12 nF/km                 | lines.MN.zero: its capacitance is above
      2000/1        | 2000/0.5                 | lines.MN.ends.N.ct: a secondary of 0.5 A is unusual
      2000/1        | 200/1                    | lines.MN.ends.N.ct: it is under a fifth
      115 V         | 66.4 V                   | lines.MN.ends.M.vt: the rated 230 kV would give 66.4 V
      2000/1        | 2000/1, voltage_stream: M | lines.MN.ends: both read the same voltage
      2000/1        | 2000/1, voltages: [VA, VB, -vb] | lines.MN.ends.N.voltages: one channel stands for two
      2000/1        | 2000/1, reactor: {reactance: 100 ohm} | lines.MN.ends.N.reactor.reactance: it draws far more
      400/1         | 400/1, reversed: true, currents: [-IA, -IB, -IC] | bays.B.reversed: it undoes
      """)
  void acceptsTheImplausibleWithOneWarning(String good, String odd, String warning) {
    assertThat(doubts(with(good, odd))).singleElement().asString().startsWith(warning);
  }

  /** The published constants of the 600 km line do make its waves 0.3 % faster than light. */
  @Test
  void doubtsNothingElseInTheExamples() throws IOException {
    assertThat(doubts(with())).isEmpty();
    try (Stream<Path> files = Files.list(Needs.projectFile("examples"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".yaml")).toList()) {
        assertThat(doubts(Settings.load(file)))
            .as("%s", file)
            .allMatch(doubt -> doubt.contains("100.3 % of the speed of light"));
      }
    }
  }
}
