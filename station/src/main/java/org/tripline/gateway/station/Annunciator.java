package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Entry;

/**
 * What a relay's front panel shows: each zone's target, and since when each alarm stands. It
 * follows from the journal's entries alone, so a restart finds it again. Any thread may use it.
 */
public final class Annunciator {
  /** Trips this soon after a target's first are of the same fault, and join it. */
  private static final long SAME_FAULT_NANOS = 600_000_000;

  /**
   * The times of a standing alarm.
   *
   * @param since when its source was last well
   * @param changed when it took its present text
   */
  public record AlarmTimes(Stamp since, Stamp changed) {}

  private final Map<String, List<Entry>> targets = new HashMap<>();
  private final Map<String, AlarmTimes> alarms = new HashMap<>();

  Annunciator() {}

  /** The entries of the trips for a zone's last fault, oldest first; none after a reset. */
  public synchronized List<Entry> target(String zone) {
    return targets.getOrDefault(zone, List.of());
  }

  /** Empty unless the journal has it as standing. */
  public synchronized Optional<AlarmTimes> timesOf(String source) {
    return Optional.ofNullable(alarms.get(source));
  }

  synchronized void resetTargets() {
    targets.clear();
  }

  synchronized void note(Entry entry) {
    switch (entry.type()) {
      case "trip" -> {
        latch(entry, "zone");
        latch(entry, "by_zone");
      }
      case "alarm" -> noteAlarm(entry);
      case "started" -> alarms.clear();
      default -> {}
    }
  }

  private void latch(Entry trip, String zoneField) {
    if (trip.fields().get(zoneField) instanceof String zone) {
      List<Entry> trips = new ArrayList<>(target(zone));
      if (!trips.isEmpty()
          && Math.abs(trip.time().epochNanos() - trips.get(0).time().epochNanos())
              >= SAME_FAULT_NANOS) {
        trips.clear();
      }
      trips.add(trip);
      targets.put(zone, List.copyOf(trips));
    }
  }

  private void noteAlarm(Entry entry) {
    String source = String.valueOf(entry.fields().get("source"));
    if (Boolean.TRUE.equals(entry.fields().get("active"))) {
      alarms.merge(
          source,
          new AlarmTimes(entry.time(), entry.time()),
          (before, now) -> new AlarmTimes(before.since(), now.changed()));
    } else {
      alarms.remove(source);
    }
  }
}
