package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import org.tripline.gateway.estimate.Contingencies;
import org.tripline.gateway.estimate.Estimator;

/** The margin and its curve; nothing while there is no estimate. */
record MarginJson(Optional<Estimator.Estimate> estimate) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    if (estimate.isPresent()) {
      json.writeNumberField("millis", estimate.get().time().instant().toEpochMilli());
      json.writeObjectField("open", estimate.get().openBranches());
      json.writeObjectField("margin", estimate.get().margin());
      Contingencies contingencies = estimate.get().contingencies();
      if (contingencies != null) {
        json.writeObjectFieldStart("contingencies");
        json.writeNumberField("millis", contingencies.time().instant().toEpochMilli());
        json.writeObjectField("worst", contingencies.worst());
        json.writeNumberField("splitting", contingencies.splitting());
        json.writeEndObject();
      }
    }
  }
}
