package org.tripline.gateway.demo;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Plays one simulated fault through the whole gateway, and says what came out of it. */
public final class FaultDemo {
  private static final double SECONDS = 0.3;

  private final Consumer<String> out;
  private final Consumer<String> warnings;

  public FaultDemo(Consumer<String> out, Consumer<String> warnings) {
    this.out = out;
    this.warnings = warnings;
  }

  public void line() {
    Scenario scenario = new Scenario(LineSystem.Preset.UHV600.system());
    Fault fault = Fault.lasting("BG", 0.45, 5, scenario.secondsAtAngle(0.2, 180));
    scenario.faults.add(fault);
    out.accept("A simulated 1000 kV, 600 km line, as SV frames from both ends:");
    show("uhv600.yaml", fault, "from M", new LineSimulator(scenario).record(SECONDS));
  }

  public void feeder() {
    Fault fault = Fault.lasting("CA", 0.6, 0.3, 0.205);
    out.accept("A simulated 10.5 kV feeder with generators at B and C, as nine SV streams:");
    show(
        "feeder.yaml",
        fault,
        "along section BC",
        new FeederSimulator(
                new FeederSimulator.Case(
                    fault, "BC", FeederSimulator.Generation.SYNCHRONOUS, 1, 50, 0))
            .record(SECONDS));
  }

  private void show(String example, Fault fault, String where, Recording recording) {
    try (ExampleFiles files = new ExampleFiles();
        Rig rig = new Rig(files.settings(example, servers()), files.resolve("data"))) {
      Scada scada = rig.gateway().view().scada();
      GooseStopwatch stopwatch = new GooseStopwatch(scada.settings().tripBlocks().values());
      rig.attach().receiveWith(stopwatch);
      Instant start = rig.now();
      rig.play(recording, recording.durationSeconds());
      at(
          fault.startSeconds(),
          String.format(
              Locale.ROOT,
              "%s fault of %s ohm at %.0f %% %s",
              fault.type(),
              Unit.NONE.format(fault.ohms()),
              100 * fault.place(),
              where));
      for (GooseStopwatch.Trip trip : stopwatch.trips()) {
        at(
            trip.nanos() / 1e9,
            String.format(
                Locale.ROOT,
                "GOOSE %s trips %s %s, %.2f ms after the fault",
                trip.goId(),
                trip.poles() == Poles.ALL ? "poles" : "pole",
                Poles.letters(trip.poles()),
                trip.nanos() / 1e6 - fault.startSeconds() * 1e3));
      }
      List<Entry> entries = scada.station().journal().after(0, Integer.MAX_VALUE);
      entries.stream()
          .filter(entry -> entry.type().equals("fault"))
          .forEach(
              entry ->
                  at(
                      Duration.between(start, entry.time().instant()).toNanos() / 1e9,
                      "report: " + entry.text()));
      if (scada.settings().mms() != null) {
        entries.stream()
            .filter(entry -> entry.type().equals("trip"))
            .findFirst()
            .flatMap(entry -> scada.station().model().pointOf(entry.changes().get(0)))
            .ifPresent(trip -> showScada(scada, trip));
      }
    }
  }

  private String servers() {
    try {
      return ControlCentre.serverSettings();
    } catch (IOException e) {
      warnings.accept("SCADA is left out, since there is no loopback network: " + e.getMessage());
      return "";
    }
  }

  private void showScada(Scada scada, Point trip) {
    try {
      List<String> lines =
          List.of(
              "The control centre connects afterwards, and has lost nothing:",
              "  MMS      " + ControlCentre.byMms(scada, trip),
              "  IEC 104  " + ControlCentre.byIec104(scada, trip));
      lines.forEach(out);
    } catch (IOException e) {
      warnings.accept(
          "SCADA is left out, since its clients cannot reach the gateway on loopback: "
              + e.getMessage());
    }
  }

  private void at(double seconds, String text) {
    out.accept(String.format(Locale.ROOT, "%8.2f ms  %s", seconds * 1e3, text));
  }
}
