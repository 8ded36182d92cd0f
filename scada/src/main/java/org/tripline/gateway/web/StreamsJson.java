package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tripline.gateway.engine.Zone;
import org.tripline.sv.Heard;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.Subscription;

/** Each stream's identity, as it is set and as it was heard. What is not set or known is null. */
record StreamsJson(List<Zone> zones) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    Set<String> written = new HashSet<>();
    json.writeArrayFieldStart("streams");
    for (Zone zone : zones) {
      int index = 0;
      for (String name : zone.plan().streams().keySet()) {
        Subscription stream = zone.streams().get(index++);
        if (written.add(name)) {
          stream(json, name, stream, zone.health(stream));
        }
      }
    }
    json.writeEndArray();
  }

  private static void stream(
      JsonGenerator json, String name, Subscription stream, StreamHealth health)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", name);
    json.writeBooleanField("silent", health == StreamHealth.SILENT);
    set(json, stream.spec());
    Optional<Heard> heard = stream.heard(health);
    if (heard.isPresent()) {
      heard(json, heard.get(), stream.spec());
    }
    json.writeEndObject();
  }

  private static void set(JsonGenerator json, StreamSpec spec) throws IOException {
    json.writeObjectFieldStart("set");
    json.writeStringField("svId", spec.svId());
    json.writeObjectField("appId", spec.appId());
    json.writeStringField("mac", Objects.toString(spec.mac(), null));
    json.writeObjectField("confRev", spec.confRev());
    json.writeNumberField("channels", spec.channels());
    json.writeNumberField("rate", spec.samplesPerSecond());
    json.writeEndObject();
  }

  private static void heard(JsonGenerator json, Heard heard, StreamSpec spec) throws IOException {
    json.writeObjectFieldStart("heard");
    json.writeStringField("svId", Objects.requireNonNullElse(heard.svId(), spec.svId()));
    json.writeNumberField("appId", heard.appId());
    json.writeStringField("mac", heard.mac().toString());
    json.writeStringField("source", heard.source().toString());
    json.writeNumberField("confRev", heard.confRev());
    json.writeNumberField("channels", heard.channels());
    Json.whole(json, "rate", heard.samplesPerSecond() == 0 ? Double.NaN : heard.samplesPerSecond());
    json.writeNumberField("smpSynch", heard.smpSynch());
    if (heard.gmIdentity() != 0) {
      json.writeStringField(
          "grandmaster", HexFormat.of().withUpperCase().toHexDigits(heard.gmIdentity()));
    }
    json.writeEndObject();
  }
}
