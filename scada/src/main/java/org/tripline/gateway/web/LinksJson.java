package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.tripline.ethernet.routable.Key;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.link.Refusal;

/**
 * How the routed links stand. What is not known is null.
 *
 * @param running whether the protection loops are alive; if not, the figures are old
 */
record LinksJson(List<LinkWatch.LinkState> links, boolean running) implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("links");
    for (LinkWatch.LinkState link : links) {
      json.writeStartObject();
      json.writeStringField("name", link.name());
      json.writeStringField(
          "keyId", link.sendingKeyId() > 0 ? Key.idText(link.sendingKeyId()) : null);
      json.writeNumberField("bad", link.badDatagrams());
      json.writeObjectFieldStart("refused");
      for (Map.Entry<Refusal, Long> count : link.refused().entrySet()) {
        json.writeNumberField(count.getKey().word(), count.getValue());
      }
      json.writeEndObject();
      json.writeObjectField("sendFailures", link.sendFailures());
      json.writeObjectField("kernelDrops", link.kernelDrops());
      json.writeArrayFieldStart("gateways");
      for (LinkWatch.GatewayState far : link.gateways()) {
        gateway(json, far);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void gateway(JsonGenerator json, LinkWatch.GatewayState far) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", far.name());
    json.writeBooleanField("alive", running && far.alive());
    figure(json, "roundTripMillis", 1e3 * far.roundTripSeconds());
    json.writeArrayFieldStart("paths");
    for (LinkWatch.PathState path : far.paths()) {
      json.writeStartObject();
      json.writeStringField("name", path.name());
      json.writeBooleanField("alive", running && path.alive());
      json.writeStringField("trouble", path.trouble());
      figure(json, "delayMillis", 1e3 * path.delaySeconds());
      figure(json, "jitterMillis", 1e3 * path.jitterSeconds());
      figure(json, "lossPercent", path.alive() ? 100 * path.lossFraction() : Double.NaN);
      json.writeNumberField("received", path.received());
      json.writeNumberField("lost", path.lost());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void figure(JsonGenerator json, String name, double value) throws IOException {
    if (running && Double.isFinite(value)) {
      json.writeNumberField(name, Report.rounded(value, 3));
    } else {
      json.writeNullField(name);
    }
  }
}
