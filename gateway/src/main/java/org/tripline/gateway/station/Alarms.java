package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The alarms that stand now. Only a change makes an event. Any thread may call. */
public final class Alarms {
  private static final int OK = 1;
  private static final int WARNING = 2;
  private static final int FAILING = 3;

  private record Identity(Alarm.Group group, String source) {}

  private final Station station;
  private final Map<Identity, Alarm> active = new LinkedHashMap<>();

  Alarms(Station station) {
    this.station = station;
  }

  /** Raises the source's alarm in that group, or rewords it. The text says what to do. */
  public void raise(Alarm.Group group, String source, String text) {
    set(group, source, text, station.now());
  }

  public void clear(Alarm.Group group, String source) {
    set(group, source, null, station.now());
  }

  /** Raises the alarm, or clears it if there is no text. */
  public void set(Alarm.Group group, String source, @Nullable String text, Stamp time) {
    // The station's lock, so that a listener may raise an alarm without risk of deadlock.
    synchronized (station) {
      Identity identity = new Identity(group, source);
      Alarm old = active.get(identity);
      if (text != null && (old == null || !old.text().equals(text))) {
        active.put(identity, new Alarm(group, source, text, time));
        announce(identity, text, true, time);
      } else if (text == null && old != null) {
        active.remove(identity);
        announce(identity, "cleared: " + old.text(), false, time);
      }
    }
  }

  public List<Alarm> active() {
    synchronized (station) {
      return List.copyOf(active.values());
    }
  }

  private void announce(Identity identity, String text, boolean raised, Stamp time) {
    int health = active.isEmpty() ? OK : stands(Alarm.Group.PROTECTION) ? FAILING : WARNING;
    station.publish(
        time,
        Event.Type.ALARM,
        identity.source(),
        text,
        new TreeMap<>(
            Map.of("group", identity.group().name().toLowerCase(Locale.ROOT), "active", raised)),
        List.of(
            Change.of(identity.group().object().valueReference(), stands(identity.group())),
            Change.of(SystemPoints.HEALTH.valueReference(), health)));
  }

  private boolean stands(Alarm.Group group) {
    return active.keySet().stream().anyMatch(identity -> identity.group() == group);
  }
}
