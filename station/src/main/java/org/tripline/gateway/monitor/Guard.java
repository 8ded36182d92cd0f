package org.tripline.gateway.monitor;

import java.util.Arrays;
import org.tripline.gateway.engine.Alarms;

/**
 * Turns a bug in the monitoring into an alarm. Its thread is the one that keeps the process alive,
 * so an exception there would end the protection. It belongs to that thread.
 */
public final class Guard {
  private long failures;
  private String first = "";

  public void run(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      if (failures++ == 0) {
        first = e + ", at " + Arrays.stream(e.getStackTrace()).limit(3).toList();
      }
    }
  }

  public void inspect(Alarms alarms, long nowNanos) {
    if (failures > 0) {
      alarms.watch(
          "monitor",
          failures,
          "events or measurements are missing, though the protection goes on. Report this as a bug: "
              + first,
          nowNanos);
    }
  }
}
