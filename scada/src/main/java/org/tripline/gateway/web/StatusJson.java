package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.reclose.RecloseSettings;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.monitor.Positions;
import org.tripline.gateway.monitor.TerminalMonitor;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.station.Annunciator;
import org.tripline.gateway.station.ReclosePoints;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.ZonePoints;
import org.tripline.goose.Position;
import org.tripline.logic.measure.Readings;

/** How everything stands now: what each open page asks for once a second. */
record StatusJson(StationView overview) implements Json.Fields {
  /** Below this share of the CT rating, a pole may be open. */
  private static final double LEAST_CURRENT_SHARE = 0.05;

  @Override
  public void write(JsonGenerator json) throws IOException {
    Station station = overview.scada().station();
    Health health = new Health(overview);
    json.writeNumberField("millis", System.currentTimeMillis());
    json.writeStringField("sha256", overview.sha256());
    new GroupJson(overview).write(json);
    json.writeStringField("mode", station.mode().word());
    json.writeBooleanField("simulation", station.model().system().simulation.value().bit(0));
    json.writeBooleanField("tripped", station.model().system().tripped.value().bit(0));
    json.writeNumberField("newestEvent", station.journal().newest());
    json.writeObjectField("alarms", health.alarms());
    alarmTimes(json, health.alarms().keySet(), station.annunciator());
    boolean running = overview.loopsAlive().getAsBoolean();
    new LinksJson(overview.links().get(), running).write(json);
    json.writeArrayFieldStart("zones");
    for (ZoneMonitor monitor : overview.zones()) {
      Zone zone = monitor.zone();
      Health.Verdict verdict = health.of(zone);
      json.writeStartObject();
      json.writeStringField("state", verdict.state().word());
      json.writeStringField("reason", verdict.reason());
      json.writeStringField("mode", station.behaviourOf(zone.plan().name()).word());
      json.writeBooleanField("tripping", zone.tripping());
      json.writeArrayFieldStart("target");
      for (Entry trip : station.annunciator().target(zone.plan().name())) {
        EventsJson.event(json, trip);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("functions");
      for (Zone.Running function : zone.functions()) {
        ReclosePoints reclose = recloseOf(zone, function.declaration(), station);
        json.writeString(
            reclose != null
                ? stateOf(reclose)
                : stateOf(
                    function,
                    Objects.requireNonNull(station.model().zones().get(zone.plan().name()))));
      }
      json.writeEndArray();
      measurands(json, zone, running);
      new MimicJson(zone, station, running).write(json);
      json.writeArrayFieldStart("terminals");
      for (TerminalMonitor terminal : monitor.terminals()) {
        terminal(
            json,
            new TerminalJson(zone, terminal, running),
            station.model().reclosers().get(terminal.terminal().name()));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void alarmTimes(JsonGenerator json, Set<String> sources, Annunciator annunciator)
      throws IOException {
    json.writeObjectFieldStart("alarmTimes");
    for (String source : sources) {
      Optional<Annunciator.AlarmTimes> times = annunciator.timesOf(source);
      if (times.isPresent()) {
        json.writeObjectFieldStart(source);
        json.writeNumberField("sinceMillis", times.get().since().epochNanos() / 1_000_000);
        json.writeNumberField("changedMillis", times.get().changed().epochNanos() / 1_000_000);
        json.writeEndObject();
      }
    }
    json.writeEndObject();
  }

  private static void measurands(JsonGenerator json, Zone zone, boolean running)
      throws IOException {
    json.writeArrayFieldStart("measurands");
    for (Zone.Running function : zone.functions()) {
      List<Measurand> declared = function.declaration().measurands();
      for (int i = 0; i < declared.size(); i++) {
        json.writeStartObject();
        json.writeStringField("name", declared.get(i).name());
        json.writeStringField("unit", declared.get(i).unit());
        json.writeArrayFieldStart("values");
        for (int phase = 0; phase < declared.get(i).values(); phase++) {
          double value = function.stage().measured(i, phase);
          if (running && Double.isFinite(value)) {
            json.writeNumber(Report.rounded(value, 1));
          } else {
            json.writeNull();
          }
        }
        json.writeEndArray();
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private static String stateOf(Zone.Running function, ZonePoints points) {
    Declaration declared = function.declaration();
    Set<Output.Kind> on =
        points.outputs().stream()
            .filter(
                each -> declared.outputs().contains(each.output()) && each.point().value().bit(0))
            .map(each -> each.output().kind())
            .collect(Collectors.toSet());
    if (on.isEmpty()) {
      return function.stage().condition().armed() ? "ready" : "blocked";
    }
    return EnumSet.of(Output.Kind.START, Output.Kind.FORWARD).containsAll(on)
        ? "started"
        : "operated";
  }

  /** Null unless the function is an auto-reclose. */
  private static @Nullable ReclosePoints recloseOf(
      Zone zone, Declaration function, Station station) {
    return function.name().equals(RecloseSettings.NAME)
        ? station.model().reclosers().get(zone.plan().nameOf(function.terminal()))
        : null;
  }

  private static String stateOf(ReclosePoints reclose) {
    return reclose.stateNow().name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static void terminal(
      JsonGenerator json, TerminalJson view, @Nullable ReclosePoints reclose) throws IOException {
    Terminal terminal = view.monitor().terminal();
    double amps = Double.NaN;
    json.writeStartObject();
    Optional<Readings> fresh = view.freshReadings();
    if (fresh.isPresent()) {
      Readings readings = fresh.get();
      amps = 0;
      for (Readings.Channel phase : readings.currents()) {
        amps = Math.max(amps, phase.value().rms());
      }
      Json.whole(json, "amps", amps);
      Json.whole(json, "volts", Math.sqrt(3) * readings.voltageSequences().get(0).rms());
      Json.whole(json, "watts", readings.watts());
      Json.whole(json, "vars", readings.vars());
    }
    json.writeBooleanField("inferred", terminal.position() == null && !terminal.isFar());
    json.writeStringField("position", position(view, amps));
    if (reclose != null) {
      json.writeStringField("recloseObstacle", reclose.obstacleNow().text());
    }
    json.writeEndObject();
  }

  private static String position(TerminalJson view, double amps) {
    Terminal terminal = view.monitor().terminal();
    if (terminal.position() == null) {
      return Double.isNaN(amps) || terminal.isFar()
          ? "unknown"
          : amps >= LEAST_CURRENT_SHARE * terminal.ratedAmps() ? "closed" : "open";
    }
    return Positions.wordOf(
        view.running()
            ? view.zone().positions(terminal.positionInput()).newest()
            : Position.UNKNOWN);
  }
}
