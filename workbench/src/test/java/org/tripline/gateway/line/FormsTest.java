  @SuppressWarnings("ArrayRecordComponent")
package org.tripline.gateway.line;
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
import static org.assertj.core.api.Assertions.assertThat;
  @SuppressWarnings("ArrayRecordComponent")
import static org.assertj.core.api.Assertions.within;
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
import java.nio.file.Path;
  @SuppressWarnings("ArrayRecordComponent")
import java.util.ArrayList;
  @SuppressWarnings("ArrayRecordComponent")
import java.util.Arrays;
  @SuppressWarnings("ArrayRecordComponent")
import java.util.List;
  @SuppressWarnings("ArrayRecordComponent")
import java.util.Map;
  @SuppressWarnings("ArrayRecordComponent")
import java.util.function.ToDoubleFunction;
  @SuppressWarnings("ArrayRecordComponent")
import java.util.function.UnaryOperator;
  @SuppressWarnings("ArrayRecordComponent")
import java.util.stream.Stream;
  @SuppressWarnings("ArrayRecordComponent")
import org.junit.jupiter.api.Test;
  @SuppressWarnings("ArrayRecordComponent")
import org.junit.jupiter.params.ParameterizedTest;
  @SuppressWarnings("ArrayRecordComponent")
import org.junit.jupiter.params.provider.MethodSource;
  @SuppressWarnings("ArrayRecordComponent")
import org.junit.jupiter.params.provider.ValueSource;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.comtrade.Recording;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.gateway.replay.Playback;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.gateway.replay.Replay;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.gateway.settings.Settings;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.gateway.sweep.Bench;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.gateway.sweep.Draw;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.input.UserFiles;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.testing.Needs;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.testset.transients.Fault;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.testset.transients.FeederSimulator;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.testset.transients.LineSimulator;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.testset.transients.LineSystem;
  @SuppressWarnings("ArrayRecordComponent")
import org.tripline.testset.transients.Scenario;
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
/** One line, written in each form and wired to match, makes the same decisions in a replay. */
  @SuppressWarnings("ArrayRecordComponent")
class FormsTest {
  @SuppressWarnings("ArrayRecordComponent")
  private static final double SECONDS = 0.3;
  @SuppressWarnings("ArrayRecordComponent")
  private static final String POSITIVE = "{r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}";
  @SuppressWarnings("ArrayRecordComponent")
  private static final String ZERO = "{r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}";
  @SuppressWarnings("ArrayRecordComponent")
  private static final String END_M = "M: {ct: 2000 A}";
  @SuppressWarnings("ArrayRecordComponent")
  private static final String END_N = "N: {ct: 2000 A}";
  @SuppressWarnings("ArrayRecordComponent")
  private static final String[] ACB = {"50 Hz", "50 Hz\nrotation: acb"};
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static final List<Recording> EVENTS =
  @SuppressWarnings("ArrayRecordComponent")
      Stream.of(
  @SuppressWarnings("ArrayRecordComponent")
              Fault.lasting("AG", 0.1, 1, Lines.START),
  @SuppressWarnings("ArrayRecordComponent")
              Fault.lasting("BG", 0.7, 300, Lines.START),
  @SuppressWarnings("ArrayRecordComponent")
              Fault.lasting("CG", 0.4, 900, Lines.START),
  @SuppressWarnings("ArrayRecordComponent")
              Fault.lasting("AB", 0.9, 2, Lines.START),
  @SuppressWarnings("ArrayRecordComponent")
              Fault.lasting("CAG", 0.3, 5, Lines.START),
  @SuppressWarnings("ArrayRecordComponent")
              new Fault("BG", 2, 0.5, Lines.START, Lines.START + 0.06))
  @SuppressWarnings("ArrayRecordComponent")
          .map(fault -> new LineSimulator(scenario(fault)).record(SECONDS))
  @SuppressWarnings("ArrayRecordComponent")
          .toList();
  @SuppressWarnings("ArrayRecordComponent")
  private static final List<List<Decision>> USUAL =
  @SuppressWarnings("ArrayRecordComponent")
      EVENTS.stream().map(event -> replay(settings("ehv200"), event)).toList();
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  /** A trip, a fault's report or an alarm. {@code what} has the breaker and poles, or the type. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Decision(String what, String element, double millis, double location) {}
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private record Form(String name, UnaryOperator<Recording> wiring, List<String> edits) {
  @SuppressWarnings("ArrayRecordComponent")
    Form(String name, UnaryOperator<Recording> wiring, String... edits) {
  @SuppressWarnings("ArrayRecordComponent")
      this(name, wiring, List.of(edits));
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
    @Override
  @SuppressWarnings("ArrayRecordComponent")
    public String toString() {
  @SuppressWarnings("ArrayRecordComponent")
      return name;
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Form written(String name, String... edits) {
  @SuppressWarnings("ArrayRecordComponent")
    return new Form(name, event -> event, edits);
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Form constants(String name, String positive, String zero) {
  @SuppressWarnings("ArrayRecordComponent")
    return written(name, POSITIVE, positive, ZERO, zero);
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  static List<Form> forms() {
  @SuppressWarnings("ArrayRecordComponent")
    return List.of(
  @SuppressWarnings("ArrayRecordComponent")
        constants(
  @SuppressWarnings("ArrayRecordComponent")
            "X and B",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 0.01273 ohm/km, x: 0.29333 ohm/km, b: 4.0024 uS/km}",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 0.3864 ohm/km, x: 1.29635 ohm/km, b: 2.435 uS/km}"),
  @SuppressWarnings("ArrayRecordComponent")
        constants(
  @SuppressWarnings("ArrayRecordComponent")
            "totals of X and B",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 2.546 ohm, x: 58.666 ohm, b: 800.48 uS}",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 77.28 ohm, x: 259.27 ohm, b: 0.48701 mS}"),
  @SuppressWarnings("ArrayRecordComponent")
        constants(
  @SuppressWarnings("ArrayRecordComponent")
            "totals of L and C",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 2.546 ohm, l: 186.74 mH, c: 2.548 uF}",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 77.28 ohm, l: 0.82528 H, c: 1550.2 nF}"),
  @SuppressWarnings("ArrayRecordComponent")
        constants(
  @SuppressWarnings("ArrayRecordComponent")
            "miles",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 0.020487 ohm/mi, x: 0.47207 ohm/mi, b: 6.4412 uS/mi}",
  @SuppressWarnings("ArrayRecordComponent")
            "{r: 0.62185 ohm/mi, x: 2.08627 ohm/mi, b: 3.9188 uS/mi}"),
  @SuppressWarnings("ArrayRecordComponent")
        constants(
  @SuppressWarnings("ArrayRecordComponent")
            "magnitude and angle",
  @SuppressWarnings("ArrayRecordComponent")
            "{z: 58.721 ohm, angle: 87.515 deg, c: 12.74 nF/km}",
  @SuppressWarnings("ArrayRecordComponent")
            "{z: 1.35271 ohm/km, angle: 73.402 deg, c: 7.751 nF/km}"),
  @SuppressWarnings("ArrayRecordComponent")
        constants("k0", POSITIVE, "{k0: 1.2152, angle: -17.947 deg, c: 7.751 nF/km}"),
  @SuppressWarnings("ArrayRecordComponent")
        written("ratios", END_M, "M: {ct: 2000/1, vt: 500 kV/100 V}", END_N, "N: {ct: 2000:5}"),
  @SuppressWarnings("ArrayRecordComponent")
        written(
  @SuppressWarnings("ArrayRecordComponent")
            "per unit",
  @SuppressWarnings("ArrayRecordComponent")
            "single_pole",
  @SuppressWarnings("ArrayRecordComponent")
            "pickup: 0.23466 pu\n    sensitive_pickup: 5.6932 %\n    single_pole"),
  @SuppressWarnings("ArrayRecordComponent")
        written(
  @SuppressWarnings("ArrayRecordComponent")
            "descriptions",
  @SuppressWarnings("ArrayRecordComponent")
            "single_pole",
  @SuppressWarnings("ArrayRecordComponent")
            "description: L-401\n    single_pole",
  @SuppressWarnings("ArrayRecordComponent")
            END_M,
  @SuppressWarnings("ArrayRecordComponent")
            "M: {ct: 2000 A, description: '<b>%s'}"),
  @SuppressWarnings("ArrayRecordComponent")
        new Form(
  @SuppressWarnings("ArrayRecordComponent")
            "secondary values",
  @SuppressWarnings("ArrayRecordComponent")
            event ->
  @SuppressWarnings("ArrayRecordComponent")
                scaled(
  @SuppressWarnings("ArrayRecordComponent")
                    event,
  @SuppressWarnings("ArrayRecordComponent")
                    name ->
  @SuppressWarnings("ArrayRecordComponent")
                        name.startsWith("M I")
  @SuppressWarnings("ArrayRecordComponent")
                            ? 1 / 2000.0
  @SuppressWarnings("ArrayRecordComponent")
                            : name.startsWith("N I") ? 1 / 400.0 : 1 / 5000.0),
  @SuppressWarnings("ArrayRecordComponent")
            "conf_rev: 1}",
  @SuppressWarnings("ArrayRecordComponent")
            "values: secondary, current_scale: 0.01 mA, voltage_scale: 0.1 mV}",
  @SuppressWarnings("ArrayRecordComponent")
            END_M,
  @SuppressWarnings("ArrayRecordComponent")
            "M: {ct: 2000/1, vt: 500 kV/100 V}",
  @SuppressWarnings("ArrayRecordComponent")
            END_N,
  @SuppressWarnings("ArrayRecordComponent")
            "N: {ct: 2000:5, vt: 288.675 kV/57.735 V}"),
  @SuppressWarnings("ArrayRecordComponent")
        new Form(
  @SuppressWarnings("ArrayRecordComponent")
            "reversed phases",
  @SuppressWarnings("ArrayRecordComponent")
            event ->
  @SuppressWarnings("ArrayRecordComponent")
                scaled(
  @SuppressWarnings("ArrayRecordComponent")
                    event, name -> List.of("M IB", "M VC", "N IA", "N IB").contains(name) ? -1 : 1),
  @SuppressWarnings("ArrayRecordComponent")
            END_M,
  @SuppressWarnings("ArrayRecordComponent")
            "M: {ct: 2000 A, currents: [IA, -IB, IC], voltages: [VA, VB, -VC]}",
  @SuppressWarnings("ArrayRecordComponent")
            END_N,
  @SuppressWarnings("ArrayRecordComponent")
            "N: {ct: 2000 A, currents: [IA, IB, -IC], reversed: true}"),
  @SuppressWarnings("ArrayRecordComponent")
        new Form(
  @SuppressWarnings("ArrayRecordComponent")
            "voltages from another stream",
  @SuppressWarnings("ArrayRecordComponent")
            event -> renamed(event, name -> name.replace("N V", "VT V")),
  @SuppressWarnings("ArrayRecordComponent")
            "streams:",
  @SuppressWarnings("ArrayRecordComponent")
            "streams:\n  VT: {channels: [VA, VB, VC]}",
  @SuppressWarnings("ArrayRecordComponent")
            END_N,
  @SuppressWarnings("ArrayRecordComponent")
            "N: {ct: 2000 A, voltage_stream: VT}"));
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void theUsualFormDecidesRightly() {
  @SuppressWarnings("ArrayRecordComponent")
    assertThat(USUAL.stream().map(FormsTest::whats))
  @SuppressWarnings("ArrayRecordComponent")
        .containsExactly(
  @SuppressWarnings("ArrayRecordComponent")
            List.of("trip M A", "trip N A", "fault AG"),
  @SuppressWarnings("ArrayRecordComponent")
            List.of("trip M B", "trip N B", "fault BG"),
  @SuppressWarnings("ArrayRecordComponent")
            List.of("trip M C", "trip N C", "fault CG"),
  @SuppressWarnings("ArrayRecordComponent")
            List.of("trip M ABC", "trip N ABC", "fault AB"),
  @SuppressWarnings("ArrayRecordComponent")
            List.of("trip M ABC", "trip N ABC", "fault CAG"),
  @SuppressWarnings("ArrayRecordComponent")
            List.of());
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  @ParameterizedTest
  @SuppressWarnings("ArrayRecordComponent")
  @MethodSource("forms")
  @SuppressWarnings("ArrayRecordComponent")
  void eachFormDecidesTheSameAtTheSameSample(Form form) {
  @SuppressWarnings("ArrayRecordComponent")
    Settings settings = settings("ehv200", form.edits().toArray(String[]::new));
  @SuppressWarnings("ArrayRecordComponent")
    for (int event = 0; event < EVENTS.size(); event++) {
  @SuppressWarnings("ArrayRecordComponent")
      assertSame(replay(settings, form.wiring().apply(EVENTS.get(event))), USUAL.get(event));
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  /** With the names of B and C exchanged throughout, the same grid turns ACB. */
  @SuppressWarnings("ArrayRecordComponent")
  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void acbRotationDecidesTheSameForTheTruePhases() {
  @SuppressWarnings("ArrayRecordComponent")
    for (String[] end :
  @SuppressWarnings("ArrayRecordComponent")
        List.of(
  @SuppressWarnings("ArrayRecordComponent")
            new String[] {END_N, END_N}, new String[] {END_N, "N: {ct: 2000 A, voltages: []}"})) {
  @SuppressWarnings("ArrayRecordComponent")
      for (Recording event : EVENTS) {
  @SuppressWarnings("ArrayRecordComponent")
        List<Decision> mirrored =
  @SuppressWarnings("ArrayRecordComponent")
            replay(settings("ehv200", end), event).stream()
  @SuppressWarnings("ArrayRecordComponent")
                .map(
  @SuppressWarnings("ArrayRecordComponent")
                    usual ->
  @SuppressWarnings("ArrayRecordComponent")
                        new Decision(
  @SuppressWarnings("ArrayRecordComponent")
                            mirror(usual.what()),
  @SuppressWarnings("ArrayRecordComponent")
                            usual.element(),
  @SuppressWarnings("ArrayRecordComponent")
                            usual.millis(),
  @SuppressWarnings("ArrayRecordComponent")
                            usual.location()))
  @SuppressWarnings("ArrayRecordComponent")
                .toList();
  @SuppressWarnings("ArrayRecordComponent")
        assertSame(
  @SuppressWarnings("ArrayRecordComponent")
            replay(settings("ehv200", end[0], end[1], ACB[0], ACB[1]), turnedAcb(event)), mirrored);
  @SuppressWarnings("ArrayRecordComponent")
      }
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void acbRotationLeavesAFeedersDirectionsAsTheyWere() {
  @SuppressWarnings("ArrayRecordComponent")
    for (String section : List.of("AB", "BC", "CD")) {
  @SuppressWarnings("ArrayRecordComponent")
      Recording event =
  @SuppressWarnings("ArrayRecordComponent")
          new FeederSimulator(
  @SuppressWarnings("ArrayRecordComponent")
                  new FeederSimulator.Case(
  @SuppressWarnings("ArrayRecordComponent")
                      Fault.lasting("AB", 0.5, 1, Lines.START),
  @SuppressWarnings("ArrayRecordComponent")
                      section,
  @SuppressWarnings("ArrayRecordComponent")
                      FeederSimulator.Generation.SYNCHRONOUS,
  @SuppressWarnings("ArrayRecordComponent")
                      1,
  @SuppressWarnings("ArrayRecordComponent")
                      50,
  @SuppressWarnings("ArrayRecordComponent")
                      0))
  @SuppressWarnings("ArrayRecordComponent")
              .record(SECONDS);
  @SuppressWarnings("ArrayRecordComponent")
      List<Decision> usual = replay(settings("feeder"), event);
  @SuppressWarnings("ArrayRecordComponent")
      assertThat(whats(usual)).contains("trip " + section + " ABC");
  @SuppressWarnings("ArrayRecordComponent")
      assertSame(replay(settings("feeder", ACB), turnedAcb(event)), usual);
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void theDataSheetsExampleAndALineWithoutCapacitanceTripTheSamePoles() {
  @SuppressWarnings("ArrayRecordComponent")
    for (Settings settings :
  @SuppressWarnings("ArrayRecordComponent")
        List.of(
  @SuppressWarnings("ArrayRecordComponent")
            settings("datasheet"),
  @SuppressWarnings("ArrayRecordComponent")
            settings("ehv200", ", c: 12.74 nF/km", "", ", c: 7.751 nF/km", ""),
  @SuppressWarnings("ArrayRecordComponent")
            settings("ehv200", ", c: 7.751 nF/km", ""))) {
  @SuppressWarnings("ArrayRecordComponent")
      for (int event = 0; event < EVENTS.size(); event++) {
  @SuppressWarnings("ArrayRecordComponent")
        assertSamePolesAndPlace(replay(settings, EVENTS.get(event)), USUAL.get(event));
  @SuppressWarnings("ArrayRecordComponent")
      }
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void busVtsTripTheSamePolesAndLocateTheFault() {
  @SuppressWarnings("ArrayRecordComponent")
    Settings settings = settings("ehv200", "ct: 2000 A", "ct: 2000 A, vt_side: bus");
  @SuppressWarnings("ArrayRecordComponent")
    // The fault of 900 ohm draws less than the pickup on currents alone.
  @SuppressWarnings("ArrayRecordComponent")
    for (int event : new int[] {0, 1, 3, 4, 5}) {
  @SuppressWarnings("ArrayRecordComponent")
      assertSamePolesAndPlace(replay(settings, EVENTS.get(event)), USUAL.get(event));
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void busVtsDoNotTripALineThatIsSwitchedOff() {
  @SuppressWarnings("ArrayRecordComponent")
    Scenario scenario = Lines.scenario(LineSystem.Preset.UHV600);
  @SuppressWarnings("ArrayRecordComponent")
    Arrays.fill(scenario.openSeconds, Lines.START);
  @SuppressWarnings("ArrayRecordComponent")
    Recording event = withBusVoltages(scenario);
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
    assertThat(whats(replay(settings("uhv600"), event))).anyMatch(what -> what.startsWith("trip"));
  @SuppressWarnings("ArrayRecordComponent")
    assertThat(replay(settings("uhv600", "ct: 4000 A", "ct: 4000 A, vt_side: bus"), event))
  @SuppressWarnings("ArrayRecordComponent")
        .isEmpty();
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  /** In the plain sum, the line's ringing hides the through current's jump, or fills the gaps. */
  @SuppressWarnings("ArrayRecordComponent")
  @ParameterizedTest
  @SuppressWarnings("ArrayRecordComponent")
  @ValueSource(longs = {991081, 991553, 992483, 993004, 993131})
  @SuppressWarnings("ArrayRecordComponent")
  void busVtsDoNotTripWhenAnOutsideFaultSaturatesACt(long seed) {
  @SuppressWarnings("ArrayRecordComponent")
    Draw draw = new Draw(seed);
  @SuppressWarnings("ArrayRecordComponent")
    assertThat(List.of(draw.kind, draw.system))
  @SuppressWarnings("ArrayRecordComponent")
        .containsExactly(Draw.Kind.EXTERNAL_SATURATING, LineSystem.Preset.EHV200);
  @SuppressWarnings("ArrayRecordComponent")
    Bench bench =
  @SuppressWarnings("ArrayRecordComponent")
        new Bench(
  @SuppressWarnings("ArrayRecordComponent")
            Lines.example(draw.system, "ct: 2000 A", "ct: 2000 A, vt_side: bus"), draw.scenario);
  @SuppressWarnings("ArrayRecordComponent")
    bench.spoil(input -> Arrays.setAll(input.volts, i -> bench.simulator.busVolts(i / 3, i % 3)));
  @SuppressWarnings("ArrayRecordComponent")
    assertThat(bench.runTo(draw.endSeconds()).poles()).isZero();
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void aBusVtBehindAnOpenBreakerGivesNoLocation() {
  @SuppressWarnings("ArrayRecordComponent")
    Scenario scenario = scenario(Fault.lasting("AG", 0.5, 1, Lines.START));
  @SuppressWarnings("ArrayRecordComponent")
    scenario.openSeconds[1] = 0;
  @SuppressWarnings("ArrayRecordComponent")
    List<Decision> decisions =
  @SuppressWarnings("ArrayRecordComponent")
        replay(
  @SuppressWarnings("ArrayRecordComponent")
            settings("ehv200", "ct: 2000 A", "ct: 2000 A, vt_side: bus"),
  @SuppressWarnings("ArrayRecordComponent")
            withBusVoltages(scenario));
  @SuppressWarnings("ArrayRecordComponent")
    assertThat(decisions)
  @SuppressWarnings("ArrayRecordComponent")
        .filteredOn(decision -> decision.what().equals("fault AG"))
  @SuppressWarnings("ArrayRecordComponent")
        .singleElement()
  @SuppressWarnings("ArrayRecordComponent")
        .matches(fault -> Double.isNaN(fault.location()));
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Recording withBusVoltages(Scenario scenario) {
  @SuppressWarnings("ArrayRecordComponent")
    LineSimulator simulator = new LineSimulator(scenario);
  @SuppressWarnings("ArrayRecordComponent")
    double[] seconds = new double[(int) (4000 * SECONDS)];
  @SuppressWarnings("ArrayRecordComponent")
    double[][] values = new double[12][seconds.length];
  @SuppressWarnings("ArrayRecordComponent")
    for (int n = 0; n < seconds.length; n++) {
  @SuppressWarnings("ArrayRecordComponent")
      double[] sample = simulator.next();
  @SuppressWarnings("ArrayRecordComponent")
      seconds[n] = n / 4000.0;
  @SuppressWarnings("ArrayRecordComponent")
      for (int i = 0; i < 12; i++) {
  @SuppressWarnings("ArrayRecordComponent")
        values[i][n] = i % 6 < 3 ? sample[i] : simulator.busVolts(i / 6, i % 3);
  @SuppressWarnings("ArrayRecordComponent")
      }
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
    List<Recording.Analog> analogs = new ArrayList<>();
  @SuppressWarnings("ArrayRecordComponent")
    for (int i = 0; i < 12; i++) {
  @SuppressWarnings("ArrayRecordComponent")
      analogs.add(
  @SuppressWarnings("ArrayRecordComponent")
          new Recording.Analog(LineSimulator.CHANNELS.get(i), i % 6 < 3 ? "A" : "V", 0, values[i]));
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
    return new Recording("simulated", 50, seconds, analogs, List.of());
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static void assertSame(List<Decision> found, List<Decision> wanted) {
  @SuppressWarnings("ArrayRecordComponent")
    assertThat(found)
  @SuppressWarnings("ArrayRecordComponent")
        .usingRecursiveComparison()
  @SuppressWarnings("ArrayRecordComponent")
        .withEqualsForFields(
  @SuppressWarnings("ArrayRecordComponent")
            (Double one, Double other) -> one.equals(other) || Math.abs(one - other) < 3e-4,
  @SuppressWarnings("ArrayRecordComponent")
            "location")
  @SuppressWarnings("ArrayRecordComponent")
        .isEqualTo(wanted);
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static void assertSamePolesAndPlace(List<Decision> found, List<Decision> wanted) {
  @SuppressWarnings("ArrayRecordComponent")
    assertThat(whats(found)).isEqualTo(whats(wanted));
  @SuppressWarnings("ArrayRecordComponent")
    for (int i = 0; i < found.size(); i++) {
  @SuppressWarnings("ArrayRecordComponent")
      if (wanted.get(i).what().startsWith("fault")) {
  @SuppressWarnings("ArrayRecordComponent")
        assertThat(found.get(i).location()).isCloseTo(wanted.get(i).location(), within(0.01));
  @SuppressWarnings("ArrayRecordComponent")
      }
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static List<String> whats(List<Decision> decisions) {
  @SuppressWarnings("ArrayRecordComponent")
    return decisions.stream().map(Decision::what).toList();
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static String mirror(String what) {
  @SuppressWarnings("ArrayRecordComponent")
    Map<String, String> other =
  @SuppressWarnings("ArrayRecordComponent")
        Map.of("B", "C", "C", "B", "BG", "CG", "CG", "BG", "AB", "CA", "CAG", "ABG");
  @SuppressWarnings("ArrayRecordComponent")
    int last = what.lastIndexOf(' ') + 1;
  @SuppressWarnings("ArrayRecordComponent")
    return what.substring(0, last) + other.getOrDefault(what.substring(last), what.substring(last));
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Recording turnedAcb(Recording event) {
  @SuppressWarnings("ArrayRecordComponent")
    return renamed(
  @SuppressWarnings("ArrayRecordComponent")
        event,
  @SuppressWarnings("ArrayRecordComponent")
        name ->
  @SuppressWarnings("ArrayRecordComponent")
            name.substring(0, name.length() - 1)
  @SuppressWarnings("ArrayRecordComponent")
                + "ACB".charAt(name.charAt(name.length() - 1) - 'A'));
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Recording renamed(Recording event, UnaryOperator<String> name) {
  @SuppressWarnings("ArrayRecordComponent")
    return changed(
  @SuppressWarnings("ArrayRecordComponent")
        event,
  @SuppressWarnings("ArrayRecordComponent")
        analog ->
  @SuppressWarnings("ArrayRecordComponent")
            new Recording.Analog(name.apply(analog.name()), analog.unit(), 0, analog.values()));
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Recording scaled(Recording event, ToDoubleFunction<String> factor) {
  @SuppressWarnings("ArrayRecordComponent")
    return changed(
  @SuppressWarnings("ArrayRecordComponent")
        event,
  @SuppressWarnings("ArrayRecordComponent")
        analog -> {
  @SuppressWarnings("ArrayRecordComponent")
          double by = factor.applyAsDouble(analog.name());
  @SuppressWarnings("ArrayRecordComponent")
          return new Recording.Analog(
  @SuppressWarnings("ArrayRecordComponent")
              analog.name(),
  @SuppressWarnings("ArrayRecordComponent")
              analog.unit(),
  @SuppressWarnings("ArrayRecordComponent")
              0,
  @SuppressWarnings("ArrayRecordComponent")
              Arrays.stream(analog.values()).map(value -> by * value).toArray());
  @SuppressWarnings("ArrayRecordComponent")
        });
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Recording changed(Recording event, UnaryOperator<Recording.Analog> change) {
  @SuppressWarnings("ArrayRecordComponent")
    return new Recording(
  @SuppressWarnings("ArrayRecordComponent")
        event.station(),
  @SuppressWarnings("ArrayRecordComponent")
        event.nominalHertz(),
  @SuppressWarnings("ArrayRecordComponent")
        event.seconds(),
  @SuppressWarnings("ArrayRecordComponent")
        event.analogs().stream().map(change).toList(),
  @SuppressWarnings("ArrayRecordComponent")
        List.of());
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Scenario scenario(Fault... faults) {
  @SuppressWarnings("ArrayRecordComponent")
    return Lines.scenario(LineSystem.Preset.EHV200, faults);
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static Settings settings(String example, String... edits) {
  @SuppressWarnings("ArrayRecordComponent")
    Path file = Needs.projectFile("examples/" + example + ".yaml");
  @SuppressWarnings("ArrayRecordComponent")
    String text = UserFiles.text(file, 1 << 20);
  @SuppressWarnings("ArrayRecordComponent")
    for (int i = 0; i < edits.length; i += 2) {
  @SuppressWarnings("ArrayRecordComponent")
      assertThat(text).contains(edits[i]);
  @SuppressWarnings("ArrayRecordComponent")
      text = text.replace(edits[i], edits[i + 1]);
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
    return Settings.parse(file, text);
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")

  @SuppressWarnings("ArrayRecordComponent")
  private static List<Decision> replay(Settings settings, Recording event) {
  @SuppressWarnings("ArrayRecordComponent")
    Playback playback =
  @SuppressWarnings("ArrayRecordComponent")
        new Playback(settings, List.of(new Playback.Source(Path.of("simulated"), event, 0)));
  @SuppressWarnings("ArrayRecordComponent")
    List<Decision> decisions = new ArrayList<>();
  @SuppressWarnings("ArrayRecordComponent")
    for (Replay.Moment moment : new Replay(settings).play(playback)) {
  @SuppressWarnings("ArrayRecordComponent")
      Map<String, Object> fields = moment.report().fields();
  @SuppressWarnings("ArrayRecordComponent")
      String what =
  @SuppressWarnings("ArrayRecordComponent")
          switch (String.valueOf(fields.get("type"))) {
  @SuppressWarnings("ArrayRecordComponent")
            case "trip" -> "trip " + fields.get("breaker") + " " + fields.get("phases");
  @SuppressWarnings("ArrayRecordComponent")
            case "fault" -> "fault " + fields.get("fault");
  @SuppressWarnings("ArrayRecordComponent")
            case "alarm" -> "alarm " + fields.get("source");
  @SuppressWarnings("ArrayRecordComponent")
            default -> "";
  @SuppressWarnings("ArrayRecordComponent")
          };
  @SuppressWarnings("ArrayRecordComponent")
      if (!what.isEmpty()) {
  @SuppressWarnings("ArrayRecordComponent")
        decisions.add(
  @SuppressWarnings("ArrayRecordComponent")
            new Decision(
  @SuppressWarnings("ArrayRecordComponent")
                what,
  @SuppressWarnings("ArrayRecordComponent")
                String.valueOf(fields.get("element")),
  @SuppressWarnings("ArrayRecordComponent")
                1e3 * moment.seconds(),
  @SuppressWarnings("ArrayRecordComponent")
                (Double) fields.getOrDefault("location", Double.NaN)));
  @SuppressWarnings("ArrayRecordComponent")
      }
  @SuppressWarnings("ArrayRecordComponent")
    }
  @SuppressWarnings("ArrayRecordComponent")
    return decisions;
  @SuppressWarnings("ArrayRecordComponent")
  }
  @SuppressWarnings("ArrayRecordComponent")
}
