package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.sweep.Bench;
import org.tripline.gateway.sweep.Draw;
import org.tripline.input.UserFiles;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** One line, written in each form and wired to match, makes the same decisions in a replay. */
class FormsTest {
  private static final double SECONDS = 0.3;
  private static final String POSITIVE = "{r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}";
  private static final String ZERO = "{r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}";
  private static final String END_M = "M: {ct: 2000 A}";
  private static final String END_N = "N: {ct: 2000 A}";
  private static final String[] ACB = {"50 Hz", "50 Hz\nrotation: acb"};

  private static final List<Recording> EVENTS =
      Stream.of(
              Fault.lasting("AG", 0.1, 1, Lines.START),
              Fault.lasting("BG", 0.7, 300, Lines.START),
              Fault.lasting("CG", 0.4, 900, Lines.START),
              Fault.lasting("AB", 0.9, 2, Lines.START),
              Fault.lasting("CAG", 0.3, 5, Lines.START),
              new Fault("BG", 2, 0.5, Lines.START, Lines.START + 0.06))
          .map(fault -> new LineSimulator(scenario(fault)).record(SECONDS))
          .toList();
  private static final List<List<Decision>> USUAL =
      EVENTS.stream().map(event -> replay(settings("ehv200"), event)).toList();

  /** A trip, a fault's report or an alarm. {@code what} has the breaker and poles, or the type. */
  private record Decision(String what, String element, double millis, double location) {}

  private record Form(String name, UnaryOperator<Recording> wiring, List<String> edits) {
    Form(String name, UnaryOperator<Recording> wiring, String... edits) {
      this(name, wiring, List.of(edits));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static Form written(String name, String... edits) {
    return new Form(name, event -> event, edits);
  }

  private static Form constants(String name, String positive, String zero) {
    return written(name, POSITIVE, positive, ZERO, zero);
  }

  static List<Form> forms() {
    return List.of(
        constants(
            "X and B",
            "{r: 0.01273 ohm/km, x: 0.29333 ohm/km, b: 4.0024 uS/km}",
            "{r: 0.3864 ohm/km, x: 1.29635 ohm/km, b: 2.435 uS/km}"),
        constants(
            "totals of X and B",
            "{r: 2.546 ohm, x: 58.666 ohm, b: 800.48 uS}",
            "{r: 77.28 ohm, x: 259.27 ohm, b: 0.48701 mS}"),
        constants(
            "totals of L and C",
            "{r: 2.546 ohm, l: 186.74 mH, c: 2.548 uF}",
            "{r: 77.28 ohm, l: 0.82528 H, c: 1550.2 nF}"),
        constants(
            "miles",
            "{r: 0.020487 ohm/mi, x: 0.47207 ohm/mi, b: 6.4412 uS/mi}",
            "{r: 0.62185 ohm/mi, x: 2.08627 ohm/mi, b: 3.9188 uS/mi}"),
        constants(
            "magnitude and angle",
            "{z: 58.721 ohm, angle: 87.515 deg, c: 12.74 nF/km}",
            "{z: 1.35271 ohm/km, angle: 73.402 deg, c: 7.751 nF/km}"),
        constants("k0", POSITIVE, "{k0: 1.2152, angle: -17.947 deg, c: 7.751 nF/km}"),
        written("ratios", END_M, "M: {ct: 2000/1, vt: 500 kV/100 V}", END_N, "N: {ct: 2000:5}"),
        written(
            "per unit",
            "single_pole",
            "pickup: 0.23466 pu\n    sensitive_pickup: 5.6932 %\n    single_pole"),
        written(
            "descriptions",
            "single_pole",
            "description: L-401\n    single_pole",
            END_M,
            "M: {ct: 2000 A, description: '<b>%s'}"),
        new Form(
            "secondary values",
            event ->
                scaled(
                    event,
                    name ->
                        name.startsWith("M I")
                            ? 1 / 2000.0
                            : name.startsWith("N I") ? 1 / 400.0 : 1 / 5000.0),
            "conf_rev: 1}",
            "values: secondary, current_scale: 0.01 mA, voltage_scale: 0.1 mV}",
            END_M,
            "M: {ct: 2000/1, vt: 500 kV/100 V}",
            END_N,
            "N: {ct: 2000:5, vt: 288.675 kV/57.735 V}"),
        new Form(
            "reversed phases",
            event ->
                scaled(
                    event, name -> List.of("M IB", "M VC", "N IA", "N IB").contains(name) ? -1 : 1),
            END_M,
            "M: {ct: 2000 A, currents: [IA, -IB, IC], voltages: [VA, VB, -VC]}",
            END_N,
            "N: {ct: 2000 A, currents: [IA, IB, -IC], reversed: true}"),
        new Form(
            "voltages from another stream",
            event -> renamed(event, name -> name.replace("N V", "VT V")),
            "streams:",
            "streams:\n  VT: {channels: [VA, VB, VC]}",
            END_N,
            "N: {ct: 2000 A, voltage_stream: VT}"));
  }

  @Test
  void theUsualFormDecidesRightly() {
    assertThat(USUAL.stream().map(FormsTest::whats))
        .containsExactly(
            List.of("trip M A", "trip N A", "fault AG"),
            List.of("trip M B", "trip N B", "fault BG"),
            List.of("trip M C", "trip N C", "fault CG"),
            List.of("trip M ABC", "trip N ABC", "fault AB"),
            List.of("trip M ABC", "trip N ABC", "fault CAG"),
            List.of());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormDecidesTheSameAtTheSameSample(Form form) {
    Settings settings = settings("ehv200", form.edits().toArray(String[]::new));
    for (int event = 0; event < EVENTS.size(); event++) {
      assertSame(replay(settings, form.wiring().apply(EVENTS.get(event))), USUAL.get(event));
    }
  }

  /** With the names of B and C exchanged throughout, the same grid turns ACB. */
  @Test
  void acbRotationDecidesTheSameForTheTruePhases() {
    for (String[] end :
        List.of(
            new String[] {END_N, END_N}, new String[] {END_N, "N: {ct: 2000 A, voltages: []}"})) {
      for (Recording event : EVENTS) {
        List<Decision> mirrored =
            replay(settings("ehv200", end), event).stream()
                .map(
                    usual ->
                        new Decision(
                            mirror(usual.what()),
                            usual.element(),
                            usual.millis(),
                            usual.location()))
                .toList();
        assertSame(
            replay(settings("ehv200", end[0], end[1], ACB[0], ACB[1]), turnedAcb(event)), mirrored);
      }
    }
  }

  @Test
  void acbRotationLeavesAFeedersDirectionsAsTheyWere() {
    for (String section : List.of("AB", "BC", "CD")) {
      Recording event =
          new FeederSimulator(
                  new FeederSimulator.Case(
                      Fault.lasting("AB", 0.5, 1, Lines.START),
                      section,
                      FeederSimulator.Generation.SYNCHRONOUS,
                      1,
                      50,
                      0))
              .record(SECONDS);
      List<Decision> usual = replay(settings("feeder"), event);
      assertThat(whats(usual)).contains("trip " + section + " ABC");
      assertThat(whats(replay(settings("feeder", ACB), turnedAcb(event))))
          .isEqualTo(whats(usual).stream().map(FormsTest::mirror).toList());
    }
  }

  @Test
  void theDataSheetsExampleAndALineWithoutCapacitanceTripTheSamePoles() {
    for (Settings settings :
        List.of(
            settings("datasheet"),
            settings("ehv200", ", c: 12.74 nF/km", "", ", c: 7.751 nF/km", ""),
            settings("ehv200", ", c: 7.751 nF/km", ""))) {
      for (int event = 0; event < EVENTS.size(); event++) {
        assertSamePolesAndPlace(replay(settings, EVENTS.get(event)), USUAL.get(event));
      }
    }
  }

  @Test
  void busVtsTripTheSamePolesAndLocateTheFault() {
    Settings settings = settings("ehv200", "ct: 2000 A", "ct: 2000 A, vt_side: bus");
    // The fault of 900 ohm draws less than the pickup on currents alone.
    for (int event : new int[] {0, 1, 3, 4, 5}) {
      assertSamePolesAndPlace(replay(settings, EVENTS.get(event)), USUAL.get(event));
    }
  }

  @Test
  void busVtsDoNotTripALineThatIsSwitchedOff() {
    Scenario scenario = Lines.scenario(LineSystem.Preset.UHV600);
    Arrays.fill(scenario.openSeconds, Lines.START);
    Recording event = withBusVoltages(scenario);

    assertThat(whats(replay(settings("uhv600"), event))).anyMatch(what -> what.startsWith("trip"));
    assertThat(replay(settings("uhv600", "ct: 4000 A", "ct: 4000 A, vt_side: bus"), event))
        .isEmpty();
  }

  /** In the plain sum, the line's ringing hides the through current's jump, or fills the gaps. */
  @ParameterizedTest
  @ValueSource(longs = {991081, 991553, 992483, 993004, 993131})
  void busVtsDoNotTripWhenAnOutsideFaultSaturatesACt(long seed) {
    Draw draw = new Draw(seed);
    assertThat(List.of(draw.kind, draw.system))
        .containsExactly(Draw.Kind.EXTERNAL_SATURATING, LineSystem.Preset.EHV200);
    Bench bench =
        new Bench(
            Lines.example(draw.system, "ct: 2000 A", "ct: 2000 A, vt_side: bus"), draw.scenario);
    bench.spoil(input -> Arrays.setAll(input.volts, i -> bench.simulator.busVolts(i / 3, i % 3)));
    assertThat(bench.runTo(draw.endSeconds()).poles()).isZero();
  }

  @Test
  void aBusVtBehindAnOpenBreakerGivesNoLocation() {
    Scenario scenario = scenario(Fault.lasting("AG", 0.5, 1, Lines.START));
    scenario.openSeconds[1] = 0;
    List<Decision> decisions =
        replay(
            settings("ehv200", "ct: 2000 A", "ct: 2000 A, vt_side: bus"),
            withBusVoltages(scenario));
    assertThat(decisions)
        .filteredOn(decision -> decision.what().equals("fault AG"))
        .singleElement()
        .matches(fault -> Double.isNaN(fault.location()));
  }

  private static Recording withBusVoltages(Scenario scenario) {
    LineSimulator simulator = new LineSimulator(scenario);
    double[] seconds = new double[(int) (4000 * SECONDS)];
    double[][] values = new double[12][seconds.length];
    for (int n = 0; n < seconds.length; n++) {
      double[] sample = simulator.next();
      seconds[n] = n / 4000.0;
      for (int i = 0; i < 12; i++) {
        values[i][n] = i % 6 < 3 ? sample[i] : simulator.busVolts(i / 6, i % 3);
      }
    }
    List<Recording.Analog> analogs = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      analogs.add(
          new Recording.Analog(LineSimulator.CHANNELS.get(i), i % 6 < 3 ? "A" : "V", 0, values[i]));
    }
    return new Recording("simulated", 50, seconds, analogs, List.of());
  }

  private static void assertSame(List<Decision> found, List<Decision> wanted) {
    assertThat(found)
        .usingRecursiveComparison()
        .withEqualsForFields(
            (Double one, Double other) -> one.equals(other) || Math.abs(one - other) < 3e-4,
            "location")
        .isEqualTo(wanted);
  }

  private static void assertSamePolesAndPlace(List<Decision> found, List<Decision> wanted) {
    assertThat(whats(found)).isEqualTo(whats(wanted));
    for (int i = 0; i < found.size(); i++) {
      if (wanted.get(i).what().startsWith("fault")) {
        assertThat(found.get(i).location()).isCloseTo(wanted.get(i).location(), within(0.01));
      }
    }
  }

  private static List<String> whats(List<Decision> decisions) {
    return decisions.stream().map(Decision::what).toList();
  }

  private static String mirror(String what) {
    Map<String, String> other =
        Map.of("B", "C", "C", "B", "BG", "CG", "CG", "BG", "AB", "CA", "CAG", "ABG");
    int last = what.lastIndexOf(' ') + 1;
    return what.substring(0, last) + other.getOrDefault(what.substring(last), what.substring(last));
  }

  private static Recording turnedAcb(Recording event) {
    return renamed(
        event,
        name ->
            name.substring(0, name.length() - 1)
                + "ACB".charAt(name.charAt(name.length() - 1) - 'A'));
  }

  private static Recording renamed(Recording event, UnaryOperator<String> name) {
    return changed(
        event,
        analog ->
            new Recording.Analog(name.apply(analog.name()), analog.unit(), 0, analog.values()));
  }

  private static Recording scaled(Recording event, ToDoubleFunction<String> factor) {
    return changed(
        event,
        analog -> {
          double by = factor.applyAsDouble(analog.name());
          return new Recording.Analog(
              analog.name(),
              analog.unit(),
              0,
              Arrays.stream(analog.values()).map(value -> by * value).toArray());
        });
  }

  private static Recording changed(Recording event, UnaryOperator<Recording.Analog> change) {
    return new Recording(
        event.station(),
        event.nominalHertz(),
        event.seconds(),
        event.analogs().stream().map(change).toList(),
        List.of());
  }

  private static Scenario scenario(Fault... faults) {
    return Lines.scenario(LineSystem.Preset.EHV200, faults);
  }

  private static Settings settings(String example, String... edits) {
    Path file = Needs.projectFile("examples/" + example + ".yaml");
    String text = UserFiles.text(file, 1 << 20);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return Settings.parse(file, text);
  }

  private static List<Decision> replay(Settings settings, Recording event) {
    Playback playback =
        new Playback(settings, List.of(new Playback.Source(Path.of("simulated"), event, 0)));
    List<Decision> decisions = new ArrayList<>();
    for (Replay.Moment moment : new Replay(settings).play(playback)) {
      Map<String, Object> fields = moment.report().fields();
      String what =
          switch (String.valueOf(fields.get("type"))) {
            case "trip" -> "trip " + fields.get("breaker") + " " + fields.get("phases");
            case "fault" -> "fault " + fields.get("fault");
            case "alarm" -> "alarm " + fields.get("source");
            default -> "";
          };
      if (!what.isEmpty()) {
        decisions.add(
            new Decision(
                what,
                String.valueOf(fields.get("element")),
                1e3 * moment.seconds(),
                (Double) fields.getOrDefault("location", Double.NaN)));
      }
    }
    return decisions;
  }
}
