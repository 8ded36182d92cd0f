package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.settings.Examples;
import org.tripline.testset.transients.BlownFuse;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.TappedLoad;
import org.tripline.testset.transients.TransformerData;

/** Distance beside a tap, where a fault on the low side can hide a blown fuse from one end. */
class TapDistanceTest {
  private final Scenario scenario = TappedLoad.tap132(TransformerData.dyn40());

  private Yard play() {
    Yard yard =
        new Yard(
            Examples.text("tap132.yaml")
                .replaceAll("\\{appid.*", "{}")
                .replace("{ct:", "{distance: {}, ct:"));
    yard.waves = Yard.of(new LineSimulator(scenario).record(0.45));
    return yard.runTo(0.44);
  }

  @ParameterizedTest
  @CsvSource({"B, AB, 0.204", "B, ABG, 0.25", "ABC, BC, 0.208", "ABC, ABC, 0.24"})
  void fuseThatBlowsAroundALowSideFaultBlocks(String fuses, String type, double blownSeconds) {
    Objects.requireNonNull(scenario.tap).faults.add(Fault.lasting(type, 0, 0.01, 0.21));
    scenario.blownFuses.add(new BlownFuse(0, fuses, blownSeconds, 0));
    Yard yard = play();
    assertThat(yard.poles("M")).isEmpty();
    assertThat(distanceAtM(yard)).contains("Check the VT fuses");
  }

  @ParameterizedTest
  @CsvSource({"AG, -1", "ABC, -1", "AG, 0", "ABC, 0"})
  void closeFaultAtAWeakEndIsNoBlownFuse(String type, double place) {
    scenario.sourceWeakness[0] = 12;
    scenario.faults.add(Fault.lasting(type, place, 0.1, 0.36));
    assertThat(distanceAtM(play())).isEmpty();
  }

  private static String distanceAtM(Yard yard) {
    return yard.protection.zones().get(0).functions().stream()
        .filter(each -> each.declaration().terminal() == 0)
        .map(each -> each.stage().condition().text())
        .collect(Collectors.joining());
  }
}
