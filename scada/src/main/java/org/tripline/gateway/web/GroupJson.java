package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;

/** The setting group that the protection obeys. It writes nothing for settings with no groups. */
record GroupJson(StationView overview) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    List<String> names = overview.scada().settings().groupNames();
    if (!names.isEmpty()) {
      int index = overview.zones().get(0).zone().group();
      json.writeObjectFieldStart("settingGroup");
      json.writeNumberField("number", index + 1);
      json.writeStringField("name", names.get(index));
      json.writeEndObject();
    }
  }
}
