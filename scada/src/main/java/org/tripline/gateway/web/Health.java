package org.tripline.gateway.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;

/** Whether a fault would be tripped now, and if not, why. */
final class Health {
  /** How a zone stands. */
  enum State {
    PROTECTED,
    /** Protected, but less well. */
    DEGRADED,
    UNPROTECTED,
    /** A bay with nothing to trip, whose measurements are good. */
    MEASURED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The reason is empty if all is well. */
  record Verdict(State state, String reason) {}

  private final StationView overview;
  private final Map<String, String> alarms;

  /**
   * What keeps every zone from tripping. The zones' alarms say it too, unless the monitor hangs.
   */
  private final List<String> common = new ArrayList<>();

  Health(StationView overview) {
    this.overview = overview;
    alarms = overview.scada().alarms().standing();
    Mode mode = overview.scada().station().mode();
    if (!overview.loopsAlive().getAsBoolean()) {
      common.add("a protection loop is not running");
    }
    if (mode != Mode.ON) {
      common.add("the mode is " + mode.word());
    }
    if (alarms.containsKey(StationView.BUS_ALARM)) {
      common.add(alarms.get(StationView.BUS_ALARM));
    }
    if (alarms.containsKey(Alarms.GOOSE)) {
      common.add("GOOSE frames cannot be sent");
    }
  }

  /** The text of each alarm that stands, by source. */
  Map<String, String> alarms() {
    return alarms;
  }

  Verdict of(Zone zone) {
    return common.isEmpty() ? own(zone) : new Verdict(State.UNPROTECTED, String.join("; ", common));
  }

  /** Empty if the gateway is healthy. */
  List<String> reasons() {
    List<String> reasons = new ArrayList<>(common);
    for (ZoneMonitor monitor : overview.zones()) {
      Verdict verdict = own(monitor.zone());
      if (verdict.state() == State.UNPROTECTED && !common.contains(verdict.reason())) {
        reasons.add(monitor.zone().plan().title() + ": " + verdict.reason());
      }
    }
    return reasons;
  }

  private Verdict own(Zone zone) {
    Condition state = overview.scada().alarms().stateOf(zone);
    if (state.level() != Condition.Level.WELL) {
      return new Verdict(
          state.level() == Condition.Level.DEGRADED ? State.DEGRADED : State.UNPROTECTED,
          state.text());
    }
    boolean trips = zone.plan().terminals().stream().anyMatch(Terminal::canBeTripped);
    return new Verdict(trips ? State.PROTECTED : State.MEASURED, "");
  }
}
