package org.tripline.gateway.station;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Something that happened, with the points that it changed together.
 *
 * @param source the zone, stream or service that it concerns
 * @param details named facts; each value is a String, a Boolean, a finite Number or a List of those
 * @param test whether the gateway was in a test mode
 */
public record Event(
    Stamp time,
    Type type,
    String source,
    String text,
    Map<String, Object> details,
    List<Change> changes,
    boolean test) {
  public enum Type {
    /** Details: breaker, phases, element. */
    TRIP,
    /** Details: fault, location (a fraction of the line from its first end), and more. */
    FAULT,
    /** A change of status points, such as a start. */
    STATE,
    /** Details: group, active. */
    ALARM,
    /** A finished dip or swell. */
    DIP,
    /** A result of the grid estimator. */
    ESTIMATE,
    /** Details: control, value, origin, outcome. */
    CONTROL,
    /** A stored disturbance record. Details: file. */
    RECORD,
    /** Start, stop and change of settings. */
    SYSTEM
  }

  public Event {
    details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
    changes = List.copyOf(changes);
  }
}
