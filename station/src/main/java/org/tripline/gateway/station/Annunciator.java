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
  private final Map<String, List<Entry>> operations = new HashMap<>();
  private final Map<String, AlarmTimes> alarms = new HashMap<>();

  Annunciator() {}

  /** The entries of the trips for a zone's last fault, oldest first; none after a reset. */
  public synchronized List<Entry> target(String zone) {
    return targets.getOrDefault(zone, List.of());
  }

  /**
   * The entries of what else came with its target: the outputs that operated, such as a busbar
   * section's, and the breakers that failed.
   */
  public synchronized List<Entry> grounds(String zone) {
    return target(zone).isEmpty()
        ? List.of()
        : operations.getOrDefault(zone, List.of()).stream()
            .filter(entry -> isOfTarget(entry, zone))
            .toList();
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
      case "operate", "breaker_failure" -> noteOperation(entry);
      case "alarm" -> noteAlarm(entry);
      case "started" -> alarms.clear();
      default -> {}
    }
  }

  private void latch(Entry trip, String zoneField) {
    if (trip.fields().get(zoneField) instanceof String zone) {
      List<Entry> trips = new ArrayList<>(target(zone));
      if (!isOfTarget(trip, zone)) {
        trips.clear();
      }
      trips.add(trip);
      targets.put(zone, List.copyOf(trips));
    }
  }

  /** It may be journalled before its trip, or after. */
  private void noteOperation(Entry entry) {
    if (!Boolean.FALSE.equals(entry.fields().get("active"))
        && entry.fields().get("zone") instanceof String zone) {
      List<Entry> kept = operations.computeIfAbsent(zone, any -> new ArrayList<>());
      kept.removeIf(old -> !isOfTarget(old, zone) && !isSameFault(old, entry));
      kept.add(entry);
    }
  }

  private boolean isOfTarget(Entry entry, String zone) {
    return !target(zone).isEmpty() && isSameFault(entry, target(zone).get(0));
  }

  private static boolean isSameFault(Entry one, Entry other) {
    return Math.abs(one.time().epochNanos() - other.time().epochNanos()) < SAME_FAULT_NANOS;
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
