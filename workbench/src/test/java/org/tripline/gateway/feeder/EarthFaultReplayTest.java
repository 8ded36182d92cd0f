package org.tripline.gateway.feeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.sweep.plant.PlantDraw;
import org.tripline.gateway.sweep.plant.PlantKind;
import org.tripline.gateway.sweep.plant.PlantOutcome;
import org.tripline.testset.transients.CoilFeeder;
import org.tripline.testset.transients.CoilScenario;
import org.tripline.testset.transients.EarthFault;

class EarthFaultReplayTest {
  private static List<Map<String, Object>> replay(CoilScenario scenario, String trip) {
    return replay(new CoilFeeder(scenario), trip);
  }

  private static List<Map<String, Object>> replay(CoilFeeder plant, String trip) {
    Settings settings =
        Settings.parse(
            Path.of("coil.yaml"), Examples.text("coil.yaml").replace("trip: true", trip));
    Playback.Source source =
        new Playback.Source(Path.of("simulated"), plant.record("feeder", 0.65), 0);
    return new Replay(settings)
        .play(new Playback(settings, List.of(source))).stream()
            .map(moment -> moment.report().fields())
            .filter(fields -> List.of("fault", "trip").contains(fields.get("type")))
            .toList();
  }

  @Test
  void everyKindOfEventTripsRightlyInClosedLoop() {
    PlantDraw draw = PlantKind.named("coil");
    assertThat(PlantOutcome.sweep(draw, 7, draw.kinds().size()))
        .filteredOn(outcome -> outcome.verdict() != PlantOutcome.Verdict.RIGHT)
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"AB, 0, 2, 1.05", "DE, 1, 800, 1.1", "FG, 2, 300, 0", "CD, 1, 300, 0"})
  void anAlarmNamesTheSectionAndThePhase(String section, int phase, double ohms, double coil) {
    CoilScenario scenario = new CoilScenario();
    scenario.compensation = coil;
    scenario.faults.add(EarthFault.lasting(section, phase, ohms, 0.203));
    assertThat(replay(scenario, "trip: false"))
        .singleElement()
        .satisfies(
            report ->
                assertThat(report)
                    .containsEntry("section", section)
                    .containsEntry("fault", "ABC".charAt(phase) + "G")
                    .containsEntry("outcome", "alarm"));
  }

  @Test
  void aFaultThatClearsItselfIsReportedThoughTheNeutralRingsOn() {
    CoilScenario scenario = new CoilScenario();
    scenario.compensation = 1;
    scenario.damping = 0.012;
    scenario.faults.add(EarthFault.lasting("BC", 2, 5, 0.203).until(0.25));
    assertThat(replay(scenario, "trip: true"))
        .singleElement()
        .satisfies(
            report ->
                assertThat(report)
                    .containsEntry("section", "BC")
                    .containsEntry("fault", "CG")
                    .containsEntry("outcome", "cleared_itself"));
  }

  @Test
  void aLoadStepSoonAfterASolidFaultDoesNotHideIt() {
    CoilScenario scenario = new CoilScenario();
    scenario.compensation = 1.12;
    scenario.faults.add(EarthFault.lasting("DE", 0, 1, 0.21));
    scenario.loads.add(new CoilScenario.Load(4, 2.6e6, 0.9, 0.265, 9));
    assertThat(replay(scenario, "trip: false"))
        .singleElement()
        .satisfies(
            report ->
                assertThat(report)
                    .containsEntry("section", "DE")
                    .containsEntry("outcome", "alarm"));
  }

  @Test
  void whatACrossCountryFaultLeavesIsTrippedThoughLoadWasShed() {
    assertThat(
            PlantOutcome.of(PlantKind.named("coil"), "cross-country", 8547377644092572731L)
                .millis())
        .containsOnlyKeys("BC", "CB", "AB", "BA");
  }

  @Test
  void aBreakerThatOpensEarlyInAGridFaultIsNoFault() {
    CoilScenario scenario = new CoilScenario();
    scenario.faults.add(EarthFault.lasting(EarthFault.GRID, 0, 5, 0.21));
    CoilFeeder plant = new CoilFeeder(scenario);
    plant.open("AF", 0.215);
    assertThat(replay(plant, "trip: true")).isEmpty();
  }

  @Test
  void aBusbarFaultIsReportedAndTripsNothing() {
    CoilScenario scenario = new CoilScenario();
    scenario.faults.add(EarthFault.lasting(EarthFault.BUSBAR, 0, 10, 0.203));
    assertThat(replay(scenario, "trip: true"))
        .singleElement()
        .satisfies(
            report ->
                assertThat(report).containsEntry("busbar", true).containsEntry("outcome", "alarm"));
  }

  @Test
  void polesThatPartUpstreamAreNoStrikeOfAFaultThatHasGoneOut() {
    assertThat(
            PlantOutcome.of(PlantKind.named("coil"), "second-fault", 8589311855036644033L).millis())
        .containsOnlyKeys("AF");
  }
}
