package org.tripline.gateway.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How the gateway runs: its mode, LPHD.Sim, and the modes of zones that have their own.
 *
 * @param zoneModes those that are not on, under each of {@link #namesOf} the zone
 * @param group the active setting group; empty for the first. A zone that lacks it stays in its own
 */
public record Operation(Mode mode, boolean simulation, Map<String, Mode> zoneModes, String group) {
  public Operation(Mode mode, boolean simulation, Map<String, Mode> zoneModes) {
    this(mode, simulation, zoneModes, "");
  }

  public Operation(Mode mode, boolean simulation) {
    this(mode, simulation, Map.of());
  }

  /** Its own name, then its terminals'. A zone under test must stay so when it is renamed. */
  public static List<String> namesOf(ZonePlan zone) {
    return Stream.concat(
            Stream.of("zone " + zone.name()),
            zone.ownTerminals().stream().map(terminal -> "terminal " + terminal.name()))
        .toList();
  }

  public boolean inService() {
    return mode == Mode.ON && !simulation;
  }

  /** The Mod of the zone with those names. It allocates nothing. */
  public Mode ownModeOf(List<String> names) {
    Mode own = Mode.ON;
    for (int i = 0; i < names.size(); i++) {
      own = own.within(zoneModes.getOrDefault(names.get(i), Mode.ON));
    }
    return own;
  }

  /** Its Beh. */
  public Mode behaviourOf(List<String> names) {
    return ownModeOf(names).within(mode);
  }

  /** While some zone is under test, those in service never take a test set's frames. */
  public boolean simulates(List<String> names) {
    return simulation && (zoneModes.isEmpty() || behaviourOf(names) != Mode.ON);
  }

  public Operation withMode(Mode next) {
    return new Operation(next, simulation, zoneModes, group);
  }

  public Operation withSimulation(boolean next) {
    return new Operation(mode, next, zoneModes, group);
  }

  public Operation withGroup(String next) {
    return new Operation(mode, simulation, zoneModes, next);
  }

  /** The active one's place among the setting groups, from 0. It allocates nothing. */
  public int groupAmong(List<String> names) {
    return Math.max(0, names.indexOf(group));
  }

  /** When the last zone returns to service, Sim is cleared, or it would then bear on them all. */
  public Operation withModeOf(List<String> names, Mode next) {
    Map<String, Mode> modes = new HashMap<>(zoneModes);
    names.forEach(name -> modes.compute(name, (key, before) -> next == Mode.ON ? null : next));
    boolean lastHasReturned = modes.isEmpty() && !zoneModes.isEmpty() && mode == Mode.ON;
    return new Operation(mode, simulation && !lastHasReturned, Map.copyOf(modes), group);
  }
}
