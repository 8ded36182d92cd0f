package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufOutputStream;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.OutputStream;

/** Writes JSON straight into pooled memory, so that polling makes little garbage. */
final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** Writes the fields of an object. */
  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private Json() {}

  /** Rounded, since a fraction is printed by way of a string; null if it is not known. */
  static void whole(JsonGenerator json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(Math.round(value));
    } else {
      json.writeNull();
    }
  }

  static void whole(JsonGenerator json, String name, double value) throws IOException {
    json.writeFieldName(name);
    whole(json, value);
  }

  static Reply reply(HttpResponseStatus status, Fields fields) throws IOException {
    ByteBuf body = ByteBufAllocator.DEFAULT.buffer();
    try (JsonGenerator json =
        MAPPER.createGenerator((OutputStream) new ByteBufOutputStream(body))) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException | RuntimeException e) {
      body.release();
      throw e;
    }
    return Reply.of(status, "application/json", body);
  }
}
