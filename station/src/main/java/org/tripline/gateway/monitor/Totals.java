package org.tripline.gateway.monitor;

import java.util.HashMap;
import java.util.Map;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.station.Point;

/**
 * The counts of energy and of openings. They go by a point's place, so they follow a breaker's name
 * through reloads and restarts. It belongs to the monitor's thread.
 */
public final class Totals {
  private static final String MARK = "total of ";

  private final Marks marks;
  private final Map<String, Count> counts = new HashMap<>();

  /** Kept in two parts, so that a small step is not rounded away beside a large total. */
  private static final class Count {
    long whole;
    double fraction;
  }

  public Totals(Marks marks) {
    this.marks = marks;
  }

  /** Returns the new total in whole units; the rest is carried over. */
  long add(Point point, double amount) {
    Count count = counts.computeIfAbsent(MARK + point.place().key(), this::stored);
    count.fraction += amount;
    long step = (long) count.fraction;
    count.fraction -= step;
    count.whole += step;
    return count.whole;
  }

  long of(Point point) {
    return add(point, 0);
  }

  private Count stored(String mark) {
    Count count = new Count();
    count.whole = Math.max(0, marks.get(mark, 0));
    return count;
  }

  /** Any change rewrites the file of marks, so this is not done at every reading. */
  public void store() {
    counts.forEach(
        (mark, count) -> {
          if (count.whole > 0) {
            marks.put(mark, count.whole);
          }
        });
  }
}
