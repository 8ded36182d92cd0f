package org.tripline.gateway.sweep;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Line;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.LineSystem;

/**
 * What the protection did with one event of a sweep.
 *
 * @param millis from the fault to the trip; NaN without both
 */
public record Outcome(int number, Draw draw, Verdict verdict, double millis) {
  public enum Verdict {
    RIGHT,
    FALSE_TRIP,
    WRONG_POLES,
    MISSED;

    static Verdict of(int poles, int rightPoles, double millis) {
      if (poles != Poles.NONE && !(millis >= 0)) {
        return FALSE_TRIP;
      }
      return poles == rightPoles ? RIGHT : poles == Poles.NONE ? MISSED : WRONG_POLES;
    }
  }

  /** Runs the events on all cores, each closed loop on the example settings of its system. */
  public static List<Outcome> sweep(long seed, int events) {
    Map<LineSystem.Preset, Line> lines = new EnumMap<>(LineSystem.Preset.class);
    for (LineSystem.Preset system : LineSystem.Preset.DIFFERENTIAL) {
      lines.put(
          system,
          Examples.settings(system.name().toLowerCase(Locale.ROOT))
              .lines()
              .values()
              .iterator()
              .next());
    }
    long[] seeds = new SplittableRandom(seed).longs(events).toArray();
    return IntStream.range(0, events)
        .parallel()
        .mapToObj(
            number -> {
              Draw draw = new Draw(seeds[number]);
              return judge(
                  number + 1,
                  draw,
                  new Bench(Objects.requireNonNull(lines.get(draw.system)), draw.scenario)
                      .runTo(draw.endSeconds()));
            })
        .toList();
  }

  private static Outcome judge(int number, Draw draw, Bench bench) {
    double millis =
        draw.internal == null
            ? Double.NaN
            : 1e3 * (bench.firstTripSeconds() - draw.internal.startSeconds());
    return new Outcome(number, draw, Verdict.of(bench.poles(), draw.rightPoles(), millis), millis);
  }
}
