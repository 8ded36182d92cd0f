package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.gateway.settings.Scheme;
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
    new GroupJson(overview).write(json);
    json.writeNumberField("recordAfterMillis", settings.recorder().afterSeconds() * 1e3);
    json.writeArrayFieldStart("zones");
    for (ZoneMonitor zone : overview.zones()) {
      zone(json, zone.zone(), settings);
    }
    json.writeEndArray();
    json.writeObjectField("infeeds", Infeeds.breakers(overview.plans()));
    GridSettings grid = settings.grid();
    if (grid != null) {
      json.writeObjectFieldStart("grid");
      json.writeNumberField("lowMargin", grid.lowMarginFraction());
      json.writeBooleanField("contingencies", grid.contingencies());
      json.writeObjectField("loads", grid.loads());
      json.writeEndObject();
    }
  }

  private static void zone(JsonGenerator json, Zone zone, Settings settings) throws IOException {
    ZonePlan plan = zone.plan();
    json.writeStartObject();
    json.writeStringField("name", plan.name());
    json.writeStringField("title", plan.title());
    json.writeStringField("kind", plan.design().kind());
    Scheme design = plan.design();
    if (design.description() != null) {
      json.writeStringField("description", design.description());
    }
    if (!design.layout().isEmpty()) {
      json.writeObjectField(design.kind(), design.layout());
    }
    json.writeArrayFieldStart("functions");
    for (Zone.Running running : zone.functions()) {
      Declaration function = running.declaration();
      json.writeStartObject();
      json.writeStringField("name", function.name());
      json.writeStringField("at", plan.nameOf(function.terminal()));
      json.writeObjectField("summary", function.summary());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("terminals");
    for (Terminal terminal : plan.terminals()) {
      json.writeStartObject();
      json.writeStringField("name", terminal.name());
      if (terminal.description() != null) {
        json.writeStringField("description", terminal.description());
      }
      if (terminal.isFar()) {
        json.writeStringField("gateway", settings.gatewayOf(terminal.name()).orElseThrow());
      }
      json.writeNumberField("ratedAmps", terminal.ratedAmps());
      if (terminal.ratedVolts() != null) {
        json.writeNumberField("ratedVolts", terminal.ratedVolts());
      }
      if (terminal.isBorrowed()) {
        json.writeStringField("owner", terminal.owner());
      }
      json.writeBooleanField("breaker", terminal.canBeTripped() || terminal.position() != null);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
