package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.settings.Feeder;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.Version;

/** What the page needs of the settings. It fetches this again when their checksum changes. */
record LayoutJson(StationView overview) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    Settings settings = overview.scada().settings();
    json.writeStringField("name", settings.name());
    json.writeStringField("version", Version.number());
    json.writeStringField("sha256", overview.sha256());
    json.writeNumberField("recordAfterMillis", settings.recorder().afterSeconds() * 1e3);
    json.writeArrayFieldStart("zones");
    for (ZoneMonitor zone : overview.zones()) {
      zone(json, zone.zone().plan());
    }
    json.writeEndArray();
    GridSettings grid = settings.grid();
    if (grid != null) {
      json.writeObjectFieldStart("grid");
      json.writeNumberField("lowMargin", grid.lowMarginFraction());
      json.writeObjectField("loads", grid.loads());
      json.writeEndObject();
    }
  }

  private static void zone(JsonGenerator json, ZonePlan plan) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", plan.name());
    json.writeStringField("title", plan.title());
    if (plan.scheme() instanceof Line line) {
      json.writeObjectField("line", Map.of("km", line.lengthKm(), "volts", line.voltageVolts()));
    } else if (plan.scheme() instanceof Feeder feeder) {
      json.writeObjectField(
          "feeder",
          Map.of(
              "bus",
              feeder.bus(),
              "infeed",
              feeder.infeed(),
              "sections",
              feeder.sections().values()));
    }
    json.writeArrayFieldStart("terminals");
    for (Terminal terminal : plan.terminals()) {
      json.writeStartObject();
      json.writeStringField("name", terminal.name());
      json.writeNumberField("ratedAmps", terminal.ratedAmps());
      json.writeBooleanField("breaker", terminal.trip() != null || terminal.position() != null);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
