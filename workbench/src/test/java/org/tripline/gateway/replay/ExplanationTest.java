package org.tripline.gateway.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.settings.Settings;

class ExplanationTest {
  private static final Settings BAY =
      Played.bay(
          "overcurrent: {instantaneous: 4 kA, pickup: 500 A, curve: definite_time, time_multiplier: 1}");
  private static final Settings LINE =
      Played.settings(
          "streams: {M: {}, N: {}}\nlines: {L: {voltage: 20 kV, length: 1 km, ends: {M: {ct: 1 kA}, N: {ct: 1 kA}}}}");

  private static void isNear(Map<String, Object> fields, String name, double value, double by) {
    assertThat((Double) fields.get(name)).as(name).isCloseTo(value, within(by));
  }

  private static List<String> texts(List<Replay.Moment> moments) {
    return moments.stream().map(moment -> moment.report().text()).toList();
  }

  @Test
  void aStartThatDropsOutTellsHowMuchOfItsTimeRan() {
    Played played = Played.ofAmps(BAY, 0.9, t -> t > 0.2 && t < 0.6 ? 1000 : 200);
    assertThat(played.all("start"))
        .singleElement()
        .matches(at -> Math.abs(at.seconds() - 0.21) < 0.01);
    assertThat(played.all("dropout"))
        .singleElement()
        .matches(at -> Math.abs(at.seconds() - 0.61) < 0.01);
    Map<String, Object> timed = played.nearest("51", "F");
    assertThat(timed).containsEntry("operated", false).containsEntry("limit", 500.0);
    isNear(timed, "percent", 200, 6);
    isNear(timed, "time_percent", 40, 2);
    isNear(played.nearest("50", "F"), "percent", 25, 1);
    assertThat(texts(played.full())).last().isEqualTo("end");
    assertThat(texts(played.brief()))
        .hasSize(3)
        .element(1)
        .asString()
        .contains("51 at F 20", "of its time");
  }

  @Test
  void aStageThatOnlyReportsTellsItsOperateAndCountsFromTheRatedVoltage() {
    Played played =
        Played.of(
            Played.bay(
                "undervoltage: [{pickup: 80 %, delay: 100 ms, trip: false}, {pickup: 40 %, delay: 1 s}]"),
            0.6,
            stream -> Played.waves(t -> 200, t -> t > 0.2 ? 0.7 : 1));
    assertThat(texts(played.all("operate")))
        .containsExactly("operate: undervoltage stage 1 at F (reports only)");
    isNear(played.nearest("27-1", "F"), "operated_ms", 315, 12);
    isNear(played.nearest("27-2", "F"), "percent", 50, 2);
  }

  @Test
  void anElementBeyondItsPickupTellsWhatHeldItBack() {
    Played played =
        Played.of(
            Played.bay("undervoltage: {pickup: 80 %, delay: 100 ms}"),
            0.3,
            stream -> Played.waves(t -> 200, t -> 0));
    assertThat(played.nearest("27-1", "F"))
        .containsEntry("operated", false)
        .containsEntry("reason", "all three phases were dead");
  }

  @Test
  void quickChatterIsOneStart() {
    Played played = Played.ofAmps(BAY, 1.3, t -> t > 0.2 && t < 1 && t % 0.1 < 0.05 ? 700 : 200);
    assertThat(played.all("start"))
        .singleElement()
        .matches(at -> at.report().fields().get("pulses").equals(8L));
    assertThat(played.all("dropout")).hasSize(1);
  }

  @Test
  void slowChatterIsCountedButHidesNoStartThatTrips() {
    Played played =
        Played.ofAmps(
            BAY,
            3.6,
            t -> t > 3.2 && t < 3.3 ? 6000 : t > 0.2 && t < 3 && t % 0.2 < 0.04 ? 700 : 200);
    assertThat(played.all("start")).hasSize(11).last().matches(at -> at.seconds() > 3.2);
    assertThat(played.all("repeats"))
        .singleElement()
        .matches(at -> at.report().fields().get("count").equals(4L));
  }

  @Test
  void missingDataIsToldAndNotTakenForAMargin() {
    Played never = Played.ofAmps(BAY, 0.3, t -> Double.NaN);
    assertThat(never.all("nearest")).isEmpty();
    assertThat(texts(never.all("unarmed")))
        .singleElement()
        .asString()
        .startsWith("never armed: 50, 51 at F")
        .contains("currents are missing");

    Played partly = Played.ofAmps(BAY, 0.5, t -> t > 0.2 && t < 0.3 ? Double.NaN : 200);
    assertThat(partly.all("unarmed")).hasSize(1);
    isNear(partly.all("unarmed").get(0).report().fields(), "first_ms", 200, 5);
    isNear(partly.all("unarmed").get(0).report().fields(), "lasted_ms", 125, 10);
  }

  @Test
  void aLineTellsOfSecureModeAndOfEachElement() {
    DoubleUnaryOperator through = t -> t > 0.2 ? 3000 : 200;
    Played played =
        Played.of(
            LINE,
            0.35,
            stream ->
                (seconds, values) -> {
                  Played.waves(through, t -> 1).at(seconds, values);
                  for (int phase = 0; phase < 3 && stream.equals("N"); phase++) {
                    values[phase] *= -0.98;
                  }
                });
    assertThat(texts(played.all("decision"))).containsExactly("secure mode of L: on");
    assertThat(played.all("nearest"))
        .extracting(each -> each.report().fields().get("element"))
        .containsExactly("87LT", "87LP", "87LQ", "87LG", "87PC");
    isNear(played.nearest("87LG", "L"), "value", 0.02 * 2800, 4);
    isNear(played.nearest("87PC", "L"), "value", 180, 2);
  }

  @Test
  void aFeederTellsWhichRelayBlockedAndSaysNothingWhileItArms() {
    Settings feeder =
        Played.settings(
            """
            streams: {IN: {}, AB: {}, BC: {}}
            feeders: {Town: {ct: 600 A, bus: A, infeed: IN, sections: {AB: {from: A, to: B, head: AB}, BC: {from: B, to: C, head: BC}}}}
            """);
    Played played = Played.ofAmps(feeder, 0.3, t -> t > 0.2 ? 2000 : 200);
    assertThat(played.all("decision")).hasSize(6).allMatch(at -> at.seconds() > 0.2);
    assertThat(texts(Together.fold(played.full()))).contains("forward element at IN, AB, BC: on");
    assertThat(played.nearest("67N", "BC")).containsEntry("operated", true);
    assertThat(played.nearest("67N", "AB").get("reason")).asString().contains("beyond it blocked");
  }
}
