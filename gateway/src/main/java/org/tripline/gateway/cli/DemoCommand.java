package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    description = "Run a simulated line fault through the whole gateway. Needs no root or network.")
final class DemoCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Override
  public void run() {
    Settings settings = Examples.settings("uhv600");
    Scenario scenario = new Scenario(LineSystem.Preset.UHV600.system());
    Fault fault = Fault.lasting("BG", 0.45, 5, scenario.secondsAtAngle(0.2, 180));
    scenario.faults.add(fault);
    Recording recording = new LineSimulator(scenario).record(0.3);
    Replay replay = new Replay(settings);
    GooseStopwatch stopwatch = new GooseStopwatch(Set.of("M-trip", "N-trip"));
    replay.tap(stopwatch);
    List<Replay.Moment> moments =
        replay.play(
            new Playback(settings, List.of(new Playback.Source(Path.of("demo"), recording, 0))));

    console.line("A simulated 1000 kV, 600 km line, as SV frames from both ends:");
    console.line(
        "%8.2f ms  %s fault of %.0f ohm at %.0f %% from M",
        fault.startSeconds() * 1e3, fault.type(), fault.ohms(), 100 * fault.place());
    for (GooseStopwatch.Trip trip : stopwatch.trips()) {
      console.line(
          "%8.2f ms  GOOSE %s trips pole %s, %.2f ms after the fault",
          trip.nanos() / 1e6,
          trip.goId(),
          Poles.letters(trip.poles()),
          trip.nanos() / 1e6 - fault.startSeconds() * 1e3);
    }
    moments.stream()
        .filter(moment -> "fault".equals(moment.report().fields().get("type")))
        .forEach(
            moment ->
                console.line(
                    "%8.2f ms  report: %s", moment.seconds() * 1e3, moment.report().text()));
  }
}
