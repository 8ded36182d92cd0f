package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import org.tripline.gateway.station.InputPoints;
import org.tripline.gateway.station.Model;

/** How each stream and GOOSE input stands, by the source of its alarm. */
record InputsJson(Model model) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    for (Map.Entry<String, InputPoints> input : model.inputs().entrySet()) {
      json.writeObjectFieldStart(input.getKey());
      json.writeBooleanField("good", input.getValue().good().value().bit(0));
      json.writeBooleanField("simulated", input.getValue().simulated().value().bit(0));
      json.writeEndObject();
    }
  }
}
