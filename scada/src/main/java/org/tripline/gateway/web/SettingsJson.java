package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Listing;

/** The settings in force, as a tree. A key's meaning is sent once, and referred to by number. */
record SettingsJson(Settings settings) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    Map<String, Integer> meanings = new LinkedHashMap<>();
    writeKeys(json, Objects.requireNonNull(InForce.listing(settings).keys()), meanings);
    json.writeObjectField("meanings", meanings.keySet());
  }

  private static void writeKeys(
      JsonGenerator json, List<Listing> keys, Map<String, Integer> meanings) throws IOException {
    json.writeArrayFieldStart("keys");
    for (Listing key : keys) {
      json.writeStartObject();
      json.writeStringField("name", key.name());
      json.writeBooleanField("default", key.isDefault());
      meanings.putIfAbsent(key.doc(), meanings.size());
      json.writeObjectField("meaning", meanings.get(key.doc()));
      List<Listing> inner = key.keys();
      if (inner == null) {
        json.writeStringField("value", key.value());
      } else {
        writeKeys(json, inner, meanings);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
