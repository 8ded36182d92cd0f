package org.tripline.gateway.sweep.plant;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What the protection did with one event.
 *
 * @param seed with the kind, it draws the event again
 * @param millis by breaker, from the event's start to its trip
 */
public record PlantOutcome(
    String kind, long seed, String words, Verdict verdict, Map<String, Double> millis) {
  /** From the worst to the best. */
  public enum Verdict {
    FALSE_TRIP,
    MISSED,
    LATE,
    RIGHT
  }

  /** Runs the events on all cores. */
  public static List<PlantOutcome> sweep(PlantDraw draw, long seed, int events) {
    long[] seeds = new SplittableRandom(seed).longs(events, 0, Long.MAX_VALUE).toArray();
    List<String> kinds = draw.kinds();
    return IntStream.range(0, events)
        .parallel()
        .mapToObj(number -> of(draw, kinds.get(number % kinds.size()), seeds[number]))
        .toList();
  }

  public static PlantOutcome of(PlantDraw draw, String kind, long seed) {
    PlantEvent event = draw.draw(kind, seed);
    Map<String, Double> millis = PlantLoop.run(event);
    millis.replaceAll((breaker, seconds) -> 1e3 * (seconds - event.startSeconds()));
    return new PlantOutcome(kind, seed, event.words(), judge(event, millis), millis);
  }

  /** To the first trip; NaN without one. */
  public double firstMillis() {
    return millis.values().stream().findFirst().orElse(Double.NaN);
  }

  private static Verdict judge(PlantEvent event, Map<String, Double> millis) {
    for (Map.Entry<String, Double> trip : millis.entrySet()) {
      if (trip.getValue() < 0
          || !(event.mustTrip().contains(trip.getKey())
              || event.mayTrip().contains(trip.getKey()))) {
        return Verdict.FALSE_TRIP;
      }
    }
    if (!millis.keySet().containsAll(event.mustTrip())) {
      return Verdict.MISSED;
    }
    return event.mustTrip().stream()
            .anyMatch(breaker -> millis.getOrDefault(breaker, 0.0) > 1e3 * event.withinSeconds())
        ? Verdict.LATE
        : Verdict.RIGHT;
  }
}
