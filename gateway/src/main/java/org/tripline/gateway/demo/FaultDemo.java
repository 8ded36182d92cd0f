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
import org.tripline.gateway.settings.Examples;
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
  private static final double RECLOSE_SECONDS = 1.3;
  private static final double OPENING_SECONDS = 0.04;
  private static final double ARC_SECONDS = 0.3;

  private final Consumer<String> out;
  private final Consumer<String> warnings;

  public FaultDemo(Consumer<String> out, Consumer<String> warnings) {
    this.out = out;
    this.warnings = warnings;
  }

  /** The line's breakers obey the gateway, so the fault is cleared and the pole closed again. */
  public void line() {
    Scenario scenario = new Scenario(LineSystem.Preset.UHV600.system());
    Fault fault = Fault.arcing("BG", 0.45, 5, scenario.secondsAtAngle(0.2, 180), ARC_SECONDS);
    scenario.faults.add(fault);
    out.accept(
        "A simulated 1000 kV, 600 km line, as SV frames from both ends. Its arc burns on for 300 ms after the pole opens:");
    String settings =
        Examples.text("uhv600.yaml")
            .replace("M: {ct:", "M: {reclose: {role: leader}, ct:")
            .replace("N: {ct:", "N: {reclose: {role: follower}, ct:");
    show(settings, fault, "from M", rig -> playClosedLoop(rig, new LineSimulator(scenario)));
  }

  private static void playClosedLoop(Rig rig, LineSimulator line) {
    Switchgear breakers = new Switchgear(rig, OPENING_SECONDS, OPENING_SECONDS);
    double[] ends = new double[LineSimulator.CHANNELS.size()];
    rig.play(
        stream ->
            (seconds, values) -> {
              // The first stream moves the simulation on.
              if (stream.equals("M")) {
                breakers.obey(line);
                System.arraycopy(line.next(), 0, ends, 0, ends.length);
              }
              Plant.withNeutrals(ends, stream.equals("M") ? 0 : 6, values);
            },
        RECLOSE_SECONDS);
  }

  public void feeder() {
    Fault fault = Fault.lasting("CA", 0.6, 0.3, 0.205);
    out.accept("A simulated 10.5 kV feeder with generators at B and C, as nine SV streams:");
    Recording recording =
        new FeederSimulator(
                new FeederSimulator.Case(
                    fault, "BC", FeederSimulator.Generation.SYNCHRONOUS, 1, 50, 0))
            .record(SECONDS);
    show(
        Examples.text("feeder.yaml"),
        fault,
        "along section BC",
        rig -> rig.play(recording, recording.durationSeconds()));
  }

  private void show(String settings, Fault fault, String where, Consumer<Rig> play) {
    try (ExampleFiles files = new ExampleFiles();
        Rig rig =
            new Rig(files.settings("demo.yaml", settings, servers()), files.resolve("data"))) {
      Scada scada = rig.gateway().view().scada();
      GooseStopwatch trips = new GooseStopwatch(scada.settings().tripBlocks().values());
      GooseStopwatch closes = new GooseStopwatch(scada.settings().closeBlocks().values());
      rig.attach().receiveWith(trips);
      rig.attach().receiveWith(closes);
      Instant start = rig.now();
      play.accept(rig);
      at(
          fault.startSeconds(),
          String.format(
              Locale.ROOT,
              "%s fault of %s ohm at %.0f %% %s",
              fault.type(),
              Unit.NONE.format(fault.ohms()),
              100 * fault.place(),
              where));
      trips.trips().forEach(trip -> showCommand(trip, "trips", fault));
      List<Entry> entries = scada.station().journal().after(0, Integer.MAX_VALUE);
      entries.stream()
          .filter(entry -> List.of("fault", "lockout").contains(entry.type()))
          .forEach(
              entry ->
                  at(
                      Duration.between(start, entry.time().instant()).toNanos() / 1e9,
                      "report: " + entry.text()));
      closes.trips().forEach(close -> showCommand(close, "closes", fault));
      if (scada.settings().mms() != null) {
        entries.stream()
            .filter(entry -> entry.type().equals("trip"))
            .findFirst()
            .flatMap(entry -> scada.station().model().pointOf(entry.changes().get(0)))
            .ifPresent(trip -> showScada(scada, trip));
      }
    }
  }

  private void showCommand(GooseStopwatch.Trip command, String verb, Fault fault) {
    at(
        command.nanos() / 1e9,
        String.format(
            Locale.ROOT,
            "GOOSE %s %s %s %s, %.2f ms after the fault",
            command.goId(),
            verb,
            command.poles() == Poles.ALL ? "poles" : "pole",
            Poles.letters(command.poles()),
            command.nanos() / 1e6 - fault.startSeconds() * 1e3));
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
