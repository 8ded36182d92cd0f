package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.monitor.Positions;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.OutputPoint;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.goose.Position;

/**
 * What the station's diagram needs of a zone beyond its terminals: what has operated or failed, and
 * how the disconnectors of a busbar stand.
 *
 * @param running whether the protection loops are alive
 */
record MimicJson(Zone zone, Station station, boolean running) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    ZonePlan plan = zone.plan();
    List<Entry> grounds = station.annunciator().grounds(plan.name());
    json.writeArrayFieldStart("operated");
    for (OutputPoint each :
        Objects.requireNonNull(station.model().zones().get(plan.name())).outputs()) {
      if (each.output().kind() == Output.Kind.OPERATE
          && (each.point().value().bit(0) || isAmong(each.point(), grounds))) {
        json.writeStartObject();
        json.writeStringField("label", each.output().label());
        if (each.output().terminal() != Declaration.ZONE) {
          json.writeStringField("at", plan.nameOf(each.output().terminal()));
        }
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("failed");
    for (Entry entry : grounds) {
      if (entry.type().equals("breaker_failure")) {
        json.writeString(String.valueOf(entry.fields().get("breaker")));
      }
    }
    json.writeEndArray();
    if (plan.terminals().get(0).isBorrowed()) {
      json.writeObjectFieldStart("inputs");
      for (String input : plan.inputs().keySet()) {
        json.writeStringField(
            input, Positions.wordOf(running ? zone.positions(input).newest() : Position.UNKNOWN));
      }
      json.writeEndObject();
    }
  }

  private static boolean isAmong(Point point, List<Entry> entries) {
    return !entries.isEmpty()
        && entries.stream()
            .flatMap(entry -> entry.changes().stream())
            .anyMatch(change -> change.point().equals(point.id()));
  }
}
