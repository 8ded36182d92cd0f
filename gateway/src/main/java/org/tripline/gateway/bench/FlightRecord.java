package org.tripline.gateway.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordingFile;

/** The deoptimisations and class loads that the JVM's flight recorder saw on a gateway's loop. */
final class FlightRecord {
  private final List<RecordedEvent> ofLoop;

  /** The gateway was started with the {@link #options}, and has stopped. */
  FlightRecord(Path file, Subject subject) throws IOException {
    List<RecordedEvent> all = RecordingFile.readAllEvents(file);
    ofLoop =
        all.stream()
            .filter(
                event ->
                    event.getThread() != null
                        && event.getThread().getOSThreadId() == subject.loopThread)
            .toList();
    if (ofLoop.isEmpty() || all.stream().noneMatch(event -> event.hasField("loadedClass"))) {
      throw new IllegalStateException(
          "the flight recorder never names the loop, or no class at all, so it proves nothing");
    }
  }

  static List<String> options(Path file) {
    return List.of(
        "-XX:StartFlightRecording:settings=none,+jdk.ThreadStart#enabled=true,+jdk.Deoptimization#enabled=true,+jdk.ClassLoad#enabled=true,dumponexit=true,filename="
            + file);
  }

  List<String> met(Instant from, Instant until) {
    return ofLoop.stream()
        .filter(event -> !event.getEventType().getName().equals("jdk.ThreadStart"))
        .filter(event -> event.getStartTime().isAfter(from) && event.getStartTime().isBefore(until))
        .map(FlightRecord::describe)
        .toList();
  }

  private static String describe(RecordedEvent event) {
    if (event.hasField("loadedClass")) {
      return "loaded " + event.getClass("loadedClass").getName();
    }
    RecordedMethod method = event.getValue("method");
    return "deoptimised "
        + method.getType().getName()
        + "."
        + method.getName()
        + ": "
        + event.getString("reason");
  }
}
