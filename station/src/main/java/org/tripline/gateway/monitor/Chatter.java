package org.tripline.gateway.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.monitor.Monitor.Raised;

/**
 * Holds an alarm that keeps coming and going as standing, so that a loose cable cannot push the
 * trips out of the buffer. It belongs to one thread.
 */
public final class Chatter {
  private static final int LIMIT_CHANGES = 20;
  private static final long QUIET_NANOS = 30_000_000_000L;

  /** One source's changes since it was last quiet. */
  private record Run(Raised newest, long newestNanos, long changes, boolean held) {}

  private final Map<String, Run> runs = new LinkedHashMap<>();

  /** Returns the changes that are to be journalled now. */
  public List<Raised> filter(List<Raised> changes, long nowNanos) {
    List<Raised> passed = new ArrayList<>();
    for (Run run : List.copyOf(runs.values())) {
      if (nowNanos - run.newestNanos() > QUIET_NANOS) {
        runs.remove(run.newest().alarm().source());
        if (run.held()) {
          passed.add(run.newest());
        }
      }
    }
    for (Raised change : changes) {
      Alarms.Alarm alarm = change.alarm();
      Run before = runs.getOrDefault(alarm.source(), new Run(change, nowNanos, 0, false));
      boolean held = before.held() || (before.changes() >= LIMIT_CHANGES && alarm.active());
      runs.put(alarm.source(), new Run(change, nowNanos, before.changes() + 1, held));
      if (!before.held()) {
        passed.add(held ? asHeld(change) : change);
      }
    }
    return passed;
  }

  private static Raised asHeld(Raised change) {
    String text =
        change.alarm().text()
            + ". It comes and goes, so it stands until it has been steady for "
            + QUIET_NANOS / 1_000_000_000
            + " s";
    return new Raised(
        new Alarms.Alarm(change.alarm().source(), true, text, change.alarm().code()),
        change.time());
  }
}
