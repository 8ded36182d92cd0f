package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Examples;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;

/** One of three ends out of service, through the whole trip path. */
class IsolatedEndTest {
  private static final String BY_STATUS = "25 km, disconnector: {gocb_ref: q9}";

  private static String settings(String legOfT) {
    return Examples.text("tee220.yaml")
        .replaceAll("\\{appid.*", "{}")
        .replace("length: 25 km", "length: " + legOfT);
  }

  /** T's breaker is open, and a fault comes on its leg. */
  private static Yard.Waves withoutT(double faultSeconds) {
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(2).openSeconds = 0;
    scenario.ends.get(2).faults.add(Fault.lasting("BG", 0.5, 1, faultSeconds));
    return Yard.of(new TeeSimulator(scenario).record(faultSeconds + 0.06));
  }

  private static Yard.Waves loaded(double faultSeconds) {
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(2).loadOhms = 300;
    scenario.ends.get(1).faults.add(Fault.lasting("BG", 0.5, 1, faultSeconds));
    return Yard.of(new TeeSimulator(scenario).record(faultSeconds + 0.06));
  }

  private static Yard.Waves injecting(Yard.Waves line, double fromSeconds) {
    return (stream, seconds, values) -> {
      if (stream.equals("T") && seconds > fromSeconds) {
        Yard.addBalanced(values, 0, 4000, Yard.radians(seconds));
      } else {
        line.at(stream, seconds, values);
      }
    };
  }

  private static String condition(Yard yard) {
    return yard.protection.zones().get(0).condition().text();
  }

  @ParameterizedTest
  @CsvSource({
    "silent, true",
    "injected, true",
    "adrift, true",
    "silent, false",
    "injected, false",
    "adrift, false"
  })
  void otherTwoGoOnWhateverItsUnitSends(String unit, boolean bySetting) {
    Yard yard = new Yard(settings(bySetting ? "25 km, isolated: true" : BY_STATUS));
    yard.waves = unit.equals("silent") ? withoutT(0.35) : injecting(withoutT(0.35), 0.2);
    yard.silent = (stream, seconds) -> unit.equals("silent") && stream.equals("T");
    if (unit.equals("adrift")) {
      yard.adrift.put("T", 60);
    }
    yard.status("q9", false);
    assertThat(yard.runTo(0.349).poles("M")).isEmpty();
    assertThat(condition(yard))
        .isEqualTo(
            "T is isolated: the differential protects all three legs from M and N. Load at T would trip the line while this stands");
    assertThat(yard.runTo(0.357).poles("M")).containsExactly("B");
    assertThat(yard.poles("N")).containsExactly("B");
    assertThat(yard.runTo(0.405).poles("T")).isEmpty();
  }

  @Test
  void openBreakerAloneLeavesTripsSinglePoleAndTheLegLocated() {
    Yard yard = new Yard(settings("25 km").replace("T: {ct", "T: {position: {gocb_ref: q0}, ct"));
    yard.waves = withoutT(0.3);
    yard.status("q0", false);
    assertThat(yard.runTo(0.355).poles("M")).containsExactly("B");
    assertThat(yard.texts())
        .anyMatch(text -> text.matches("fault BG on MNT, leg T, at 12\\.\\d km from T.*"));
  }

  @Test
  void injectionUnderAnUnknownStatusBlocksAndDoesNotTrip() {
    Yard yard = new Yard(settings(BY_STATUS));
    yard.waves = injecting(withoutT(0.35), 0.2);
    yard.runTo(0.34);
    assertThat(condition(yard)).contains("blocked", "disconnector at T is unknown");
    assertThat(yard.texts()).isEmpty();
  }

  @Test
  void loadThatBalancesProvesAnEndWhoseStatusIsUnknown() {
    Yard yard = new Yard(settings(BY_STATUS));
    yard.waves = loaded(0.3);
    assertThat(yard.runTo(0.31).poles("T")).containsExactly("B");
  }

  @Test
  void statusThatOpensUnderLoadIsNotBelieved() {
    Yard yard = new Yard(settings(BY_STATUS));
    yard.waves = loaded(0.35);
    yard.status("q9", true);
    yard.runTo(0.2).status("q9", false);
    assertThat(yard.runTo(0.349).poles("M")).isEmpty();
    assertThat(condition(yard)).contains("says open, but that end carries load");
    assertThat(yard.runTo(0.36).poles("T")).containsExactly("B");
  }

  @Test
  void statusThatIsOpenFromTheStartIsNotBelievedUnderLoad() {
    Yard yard = new Yard(settings(BY_STATUS));
    yard.waves = loaded(0.45);
    yard.status("q9", false);
    assertThat(yard.runTo(0.449).poles("M")).isEmpty();
    assertThat(yard.runTo(0.46).poles("T")).containsExactly("B");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void statusThatWasWrongOnceIsNotBelievedWhenTheLoadPauses(boolean reloaded) {
    TeeScenario scenario = new TeeScenario();
    scenario.ends.get(2).loadOhms = 200;
    scenario.ends.get(2).openSeconds = 0.45;
    TeeSimulator line = new TeeSimulator(scenario);
    Yard yard = new Yard(settings(BY_STATUS));
    yard.status("q9", false);
    for (int n = 1; n < 5200; n++) {
      double[] sample = line.next();
      yard.waves =
          (stream, seconds, values) -> {
            System.arraycopy(sample, 6 * TeeScenario.ENDS.indexOf(stream), values, 0, 3);
            System.arraycopy(sample, 6 * TeeScenario.ENDS.indexOf(stream) + 3, values, 4, 3);
          };
      yard.runTo(n / 4000.0);
      if (n == 2400 && reloaded) {
        yard.reload(settings(BY_STATUS).replace("single_pole: true", "single_pole: false"));
      }
      if (n == 4400) {
        assertThat(condition(yard)).contains("not believed until it says closed");
        IntStream.range(0, 3).forEach(pole -> line.close(2, pole));
      }
    }
    assertThat(condition(yard)).contains("says open, but that end carries load");
    assertThat(yard.poles("M")).isEmpty();
  }

  @Test
  void endComesBackWhenItsDisconnectorCloses() {
    Yard yard = new Yard(settings(BY_STATUS));
    yard.waves = withoutT(0.4);
    yard.status("q9", false);
    yard.runTo(0.25).status("q9", true);
    assertThat(condition(yard.runTo(0.399))).isEmpty();
    assertThat(yard.runTo(0.41).poles("T")).containsExactly("B");
  }

  @Test
  void reloadIsolatesAnEndWhoseUnitIsOff() {
    Yard yard = new Yard(settings("25 km"));
    yard.waves = withoutT(0.9);
    yard.silent = (stream, seconds) -> stream.equals("T");
    yard.runTo(0.2).reload(settings("25 km, isolated: true"));
    assertThat(yard.runTo(0.91).poles("M")).containsExactly("B");
  }
}
