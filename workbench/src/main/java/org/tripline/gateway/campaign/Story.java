package org.tripline.gateway.campaign;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** What happens in a scene beside its waves, and what the protection may and must do about it. */
final class Story {
  /** A stretch of the scene's time. */
  record Span(double fromSeconds, double toSeconds) {}

  /** The names of the gateway and of its stand-in at the far end. They are equally long. */
  static final String NEAR = "Alpha";

  static final String FAR = "Omega";

  final String name;

  /** When the first event before the last fault begins; NaN if there is none. */
  final double eventSeconds;

  String event = "with a fault outside";

  /** The breakers that the last fault must trip, and how soon. */
  Set<String> breakers = Set.of();

  double tripSeconds = Scene.TRIP_SECONDS;

  /** While an earlier fault is on the line, which may trip the same breakers. */
  @Nullable Span earlierFault;

  /** From when each breaker may be closed. Any other close is false. */
  final Map<String, Double> closesFromSeconds = new HashMap<>();

  /** By gocbRef, other devices' messages of one BOOLEAN each. */
  final Map<String, DoublePredicate> statuses = new LinkedHashMap<>();

  /** Whether the gateway's own GOOSE comes back to it, under the far gateway's name. */
  boolean hearsItself;

  /** Whether its protection must see the healthy network again after a change of mode. */
  boolean relearns;

  Story(String name, double eventSeconds) {
    this.name = name;
    this.eventSeconds = eventSeconds;
  }

  String title(int samplesPerFrame) {
    return name
        + (samplesPerFrame == 1 ? " " : " (two samples a frame) ")
        + (Double.isNaN(eventSeconds) ? "under load" : event);
  }
}
