package org.tripline.gateway.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tripline.comtrade.Recording;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Records with less in them than the ideal, or with a mistake of wiring. */
class FlawedRecordsTest {
  private static final LineSystem SYSTEM = LineSystem.Preset.EHV200.system();
  private static final Recording BG = simulated("BG");

  /** The fault starts at sample 400. */
  private static Recording simulated(String type) {
    Scenario scenario = new Scenario(SYSTEM);
    scenario.faults.add(Fault.lasting(type, 0.3, 1, 0.1));
    return new LineSimulator(scenario).record(0.2);
  }

  private record Channel(String name, IntToDoubleFunction values) {}

  private static double at(Recording source, String name, int sample) {
    return source.find("M " + name).get(0).values()[sample];
  }

  private static Stream<Channel> kept(Recording source, String names) {
    return Stream.of(names.split(" ")).map(name -> new Channel(name, n -> at(source, name, n)));
  }

  private static Explained explain(
      int samples, double perSecond, Stream<Channel> kept, Channel... made) {
    List<Recording.Analog> analogs =
        Stream.concat(kept, Stream.of(made))
            .map(
                each ->
                    new Recording.Analog(
                        each.name(),
                        each.name().startsWith("I") ? "A" : "V",
                        0,
                        IntStream.range(0, samples).mapToDouble(each.values()).toArray()))
            .toList();
    double[] seconds = IntStream.range(0, samples).mapToDouble(n -> n / perSecond).toArray();
    return Records.explain(
        new Recording("Yard", 50, seconds, analogs, List.of()), null, Records.locator(SYSTEM));
  }

  private static Map<String, Object> only(Explained explained) {
    assertThat(explained.findings(null)).hasSize(1);
    return explained.findings(null).get(0).fields();
  }

  private static Explained withVoltagesBetweenPhases(Recording source) {
    return explain(
        800,
        4000,
        kept(source, "IA IB IC"),
        new Channel("VAB", n -> at(source, "VA", n) - at(source, "VB", n)),
        new Channel("VBC", n -> at(source, "VB", n) - at(source, "VC", n)));
  }

  @Test
  void aSampleLostInTheFaultsFirstCycleHidesNothing() {
    Map<String, Object> found =
        only(
            explain(
                800,
                4000,
                kept(BG, "IA IC VA VB VC"),
                new Channel("IB", n -> n == 440 ? Double.NaN : at(BG, "IB", n))));
    assertThat(found).containsEntry("fault", "BG").containsEntry("start_seen", true);
    assertThat((double) found.get("km")).isCloseTo(60, within(2.0));
  }

  @Test
  void aReversedCtIsNamedAndTurnedRound() {
    Explained explained =
        explain(800, 4000, kept(BG, "IA IC VA VB VC"), new Channel("IB", n -> -at(BG, "IB", n)));
    assertThat(only(explained)).containsEntry("fault", "BG").containsEntry("direction", "forward");
    assertThat(explained.assumptions())
        .anyMatch(note -> note.text().contains("channel 6 is reversed"));
  }

  @Test
  void voltagesBetweenPhasesLeaveEarthToTheCurrentsAndDoNotLocateIt() {
    assertThat(only(withVoltagesBetweenPhases(simulated("BCG"))))
        .containsEntry("fault", "BCG")
        .containsKey("km");
    assertThat(only(withVoltagesBetweenPhases(BG)))
        .containsEntry("fault", "BG")
        .containsKey("not_located")
        .doesNotContainKey("km");
  }

  @Test
  void twoCtsGiveNoDirectionOrPlaceForThePhaseThatTheyMiss() {
    assertThat(only(explain(800, 4000, kept(BG, "IA IC VA VB VC"))))
        .containsEntry("fault", "BG")
        .containsEntry("direction", "unknown")
        .containsKey("not_located");
  }

  @Test
  void aRecordThatEndsJustAfterTheFaultStartsSaysSo() {
    assertThat(only(explain(445, 4000, kept(BG, "IA IB IC VA VB VC"))))
        .containsEntry("type", "transient")
        .containsEntry("cut_short", true);
  }

  @Test
  void aRecordWithTooManyStepsSaysWhereItsAnalysisStopped() {
    // Every fifth cycle is larger, at eight samples a cycle.
    Stream<Channel> restless =
        IntStream.range(0, 3)
            .mapToObj(
                phase ->
                    new Channel(
                        "I" + "ABC".charAt(phase),
                        n ->
                            (n / 8 % 5 == 4 ? 130 : 100)
                                * Math.sin(2 * Math.PI * (n / 8.0 - phase / 3.0))));
    assertThat(explain(22_000, 400, restless).assumptions())
        .anyMatch(note -> note.text().contains("was not examined after"));
  }
}
