package org.tripline.gateway.scan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** What a scan finds in a capture, as a reader of its JSON sees it. */
final class Scans {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Scans() {}

  static List<JsonNode> streams(Path capture) {
    return scan(capture).streams().stream().map(Scans::json).toList();
  }

  static List<JsonNode> reports(Path capture) {
    return Interoperability.of(scan(capture)).stream()
        .map(report -> json(report.fields()))
        .toList();
  }

  private static Scan scan(Path capture) {
    Scan scan = new Scan(null, List.of());
    scan.read(capture, warning -> {});
    return scan;
  }

  private static JsonNode json(Object fields) {
    try {
      return MAPPER.readTree(MAPPER.writeValueAsString(fields));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
