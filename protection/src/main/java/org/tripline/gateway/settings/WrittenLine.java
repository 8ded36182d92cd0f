package org.tripline.gateway.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A line whose ends name their gateways, as its file has it. {@link Settings#lines} has it as this
 * gateway hears it, which is not what a user should be shown.
 *
 * @param streams those in the file that are named after its ends
 */
public record WrittenLine(String name, Line line, Map<String, StreamSettings> streams) {
  static List<WrittenLine> ofLinked(Map<String, Line> lines, Map<String, StreamSettings> streams) {
    return lines.entrySet().stream()
        .filter(
            line -> line.getValue().ends().values().stream().anyMatch(end -> end.gateway() != null))
        .map(
            line -> {
              Map<String, StreamSettings> own = new LinkedHashMap<>(streams);
              own.keySet().retainAll(line.getValue().ends().keySet());
              return new WrittenLine(line.getKey(), line.getValue(), own);
            })
        .toList();
  }

  static Map<String, Line> linesOf(Settings settings) {
    Map<String, Line> lines = new LinkedHashMap<>(settings.lines());
    settings.linkedLines().forEach(written -> lines.replace(written.name, written.line));
    return lines;
  }

  /** A far end has a stream only if the file gives it one, as it may for its replay section. */
  static Map<String, StreamSettings> streamsOf(Settings settings) {
    Map<String, StreamSettings> streams = new LinkedHashMap<>();
    settings
        .streams()
        .forEach(
            (name, stream) -> {
              if (!stream.isFromLink()) {
                streams.put(name, stream);
              } else {
                settings.linkedLines().stream()
                    .filter(written -> written.streams.containsKey(name))
                    .forEach(written -> streams.put(name, written.streams.get(name)));
              }
            });
    return streams;
  }
}
