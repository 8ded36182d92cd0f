package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.List;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description = "Run a simulated fault through the whole gateway. Needs no root or network.")
final class DemoCommand implements Runnable {
  private enum Subject {
    LINE,
    FEEDER
  }

  @Mixin private Console console = new Console();

  @Parameters(arity = "0..1", paramLabel = "WHAT", description = "line (the default) or feeder.")
  private Subject subject = Subject.LINE;

  @Override
  public void run() {
    if (subject == Subject.LINE) {
      Scenario scenario = new Scenario(LineSystem.Preset.UHV600.system());
      Fault fault = Fault.lasting("BG", 0.45, 5, scenario.secondsAtAngle(0.2, 180));
      scenario.faults.add(fault);
      console.line("A simulated 1000 kV, 600 km line, as SV frames from both ends:");
      show("uhv600", fault, "from M", new LineSimulator(scenario).record(0.3));
    } else {
      Fault fault = Fault.lasting("CA", 0.6, 0.3, 0.205);
      console.line("A simulated 10.5 kV feeder with generators at B and C, as nine SV streams:");
      show(
          "feeder",
          fault,
          "along section BC",
          new FeederSimulator(
                  new FeederSimulator.Case(
                      fault, "BC", FeederSimulator.Generation.SYNCHRONOUS, 1, 50, 0))
              .record(0.3));
    }
  }

  private void show(String example, Fault fault, String where, Recording recording) {
    Settings settings = Examples.settings(example);
    Replay replay = new Replay(settings);
    GooseStopwatch stopwatch = new GooseStopwatch(settings.tripBlocks().values());
    replay.tap(stopwatch);
    List<Replay.Moment> moments =
        replay.play(
            new Playback(settings, List.of(new Playback.Source(Path.of("demo"), recording, 0))));

    console.line(
        "%8.2f ms  %s fault of %s ohm at %.0f %% %s",
        fault.startSeconds() * 1e3,
        fault.type(),
        Unit.NONE.format(fault.ohms()),
        100 * fault.place(),
        where);
    for (GooseStopwatch.Trip trip : stopwatch.trips()) {
      console.line(
          "%8.2f ms  GOOSE %s trips %s %s, %.2f ms after the fault",
          trip.nanos() / 1e6,
          trip.goId(),
          trip.poles() == Poles.ALL ? "poles" : "pole",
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
