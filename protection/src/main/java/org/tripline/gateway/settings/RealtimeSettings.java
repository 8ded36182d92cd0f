package org.tripline.gateway.settings;

import java.util.List;
import java.util.Set;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** How the protection loops are run. */
public record RealtimeSettings(
    @Setting(
            doc = "How many loops share the zones. Each is a thread with a socket of its own.",
            orElse = "1",
            min = 1,
            max = 64)
        int loops,
    @Setting(
            doc =
                "Whether a loop keeps looking for frames instead of sleeping. It is faster, and takes a whole core.",
            orElse = "false")
        boolean spin,
    @Setting(
            doc = "The processor of each loop. The gateway's other threads then keep off them.",
            min = 0,
            max = 1023)
        List<Integer> cpus,
    @Setting(
            doc = "The loops' SCHED_FIFO priority; 0 is ordinary scheduling.",
            orElse = "0",
            min = 0,
            max = 98)
        int priority,
    @Setting(doc = "Whether memory is locked, so that it is never paged out.", orElse = "false")
        boolean lockMemory,
    @Setting(
            doc = "A loop that is later than this counts an overrun, and raises an alarm.",
            unit = Unit.SECONDS,
            orElse = "20 ms",
            min = 2e-4,
            max = 1)
        double lateSeconds,
    @Setting(
            doc =
                "Where a loop that does not spin gets over 22,000 frames a second, how long it lets them gather. That saves a wake-up for each, and delays a trip by up to this much. With 0 s it wakes for every frame.",
            unit = Unit.SECONDS,
            orElse = "250 us",
            min = 0,
            max = 1e-3)
        double gatherSeconds) {

  public RealtimeSettings {
    InvalidSetting.unless(
        cpus.isEmpty() || (cpus.size() == loops && Set.copyOf(cpus).size() == loops),
        "give each of the " + loops + " loop(s) a processor of its own.",
        "cpus");
    InvalidSetting.unless(
        !spin || priority == 0 || !cpus.isEmpty(),
        "a loop that spins at a real-time priority starves whatever shares its core. Name that core in cpus.",
        "spin");
  }

  /** With frames gathered for the usual time. */
  public RealtimeSettings(
      int loops,
      boolean spin,
      List<Integer> cpus,
      int priority,
      boolean lockMemory,
      double lateSeconds) {
    this(loops, spin, cpus, priority, lockMemory, lateSeconds, 250e-6);
  }
}
