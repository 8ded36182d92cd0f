package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.input.UserFiles;
import org.tripline.testing.Needs;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Other devices' GOOSE at a line, through the whole trip path. */
class GooseInputsTest {
  private static final String STATUS = "{gocb_ref: bay}";

  private final List<String> log = new ArrayList<>();

  /** Plays a scenario while another device publishes a status; null means that it is silent. */
  private void play(
      String example,
      String text,
      String edit,
      Scenario scenario,
      Function<Double, Boolean> status) {
    Path file = Needs.projectFile("examples/" + example + ".yaml");
    Settings settings = Settings.parse(file, UserFiles.text(file, 1 << 20).replace(text, edit));
    InProcessBus bus = new InProcessBus();
    Link link = bus.attach();
    Protection protection =
        new Protection(
            settings, bus.attach(), () -> 0, notice -> log.add(Report.of(notice.event()).text()));
    Alarms alarms = new Alarms(alarm -> log.add(Report.of(alarm).text()));
    GoosePublisher bay =
        new GoosePublisher(
            new ControlBlock(
                "bay",
                "set",
                "bay",
                1,
                new Destination(new MacAddress(1), 1, 0, 4),
                1,
                0,
                10_000_000),
            link);
    MergingUnits units =
        new Playback(
                settings,
                List.of(new Playback.Source(file, new LineSimulator(scenario).record(0.6), 0)))
            .mergingUnits(false);
    for (long nanos = 0; nanos < 590_000_000; nanos += 250_000) {
      bus.setTime(nanos);
      Boolean on = status.apply(nanos / 1e9);
      if (on != null && bay.isNews(on ? 1 : 0, true)) {
        bay.publish(on ? 1 : 0, true, 0, false, nanos);
      } else if (on != null) {
        bay.poll(nanos);
      }
      units.sendNext(link);
      protection.poll(nanos);
      alarms.look(protection.zones(), nanos);
    }
  }

  private static Scenario ehv(Fault... faults) {
    return Lines.scenario(LineSystem.Preset.EHV200, faults);
  }

  @Test
  void blockHoldsTheTripOnlyWhileItIsHeard() {
    play(
        "ehv200",
        "single_pole: true",
        "block: " + STATUS,
        ehv(Fault.lasting("AG", 0.5, 1, 0.2)),
        seconds -> seconds < 0.4 ? true : null);
    assertThat(log.get(0)).contains("blocked by its block input");
    assertThat(String.join("\n", log))
        .containsSubsequence("fault AG", "trip M")
        .contains("input block: no GOOSE arrives");
  }

  @Test
  void transferTripOpensBothEnds() {
    play(
        "ehv200",
        "single_pole: true",
        "transfer_trip: " + STATUS,
        ehv(),
        seconds -> seconds > 0.55);
    assertThat(log).containsExactly("trip M poles ABC by 85", "trip N poles ABC by 85");
  }

  @ParameterizedTest
  @CsvSource({"true, trip M pole A by 87LT", "false, trip M poles ABC by 87LT"})
  void openBreakerMakesATripThreePole(boolean closed, String trip) {
    play(
        "ehv200",
        "N: {ct: 2000 A}",
        "N: {ct: 2000 A, position: " + STATUS + "}",
        ehv(Fault.lasting("AG", 0.5, 1, 0.5)),
        seconds -> closed);
    assertThat(log.get(0)).isEqualTo(trip);
  }

  @Test
  void reactorsThatAreSwitchedOutAreNotCompensated() {
    Scenario withoutReactors =
        Lines.scenario(LineSystem.Preset.UHV600, Fault.lasting("CG", 0.5, 900, 0.5));
    play("uhv600r", "resistance: 3 ohm", "status: " + STATUS, withoutReactors, seconds -> false);
    assertThat(log).first().asString().startsWith("trip M pole C");
    assertThat(log).anyMatch(line -> line.matches("fault CG on MN at (49|50)\\..*"));
  }
}
