package org.tripline.gateway.station;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;

/** The modes that were commanded, which outlast a restart. */
public final class StoredModes {
  private static final String MODE = "mode";
  private static final String SET_MODE = "mode in the settings";
  private static final String OF_ZONE = "mode of ";

  private StoredModes() {}

  /** The gateway's mode as it was last commanded, unless the settings' own has changed since. */
  static Mode mode(Marks marks, Mode inSettings) {
    if (marks.get(SET_MODE, 0) != inSettings.code()) {
      marks.put(MODE, inSettings.code());
      marks.put(SET_MODE, inSettings.code());
    }
    return Mode.ofCode(marks.get(MODE, 0)).orElse(inSettings);
  }

  /** How these settings are to run. The modes of zones that they lack are forgotten. */
  public static Operation operation(Marks marks, Settings settings, boolean simulation) {
    Map<String, Mode> stored = new HashMap<>();
    for (String mark : marks.namesStarting(OF_ZONE)) {
      Mode.ofCode(marks.get(mark, 0))
          .ifPresent(mode -> stored.put(mark.substring(OF_ZONE.length()), mode));
    }
    Operation before = new Operation(Mode.ON, false, stored);
    Operation now = new Operation(mode(marks, settings.mode()), false);
    for (ZonePlan zone : settings.zoneModes() ? settings.zones() : List.<ZonePlan>of()) {
      now = now.withModeOf(Operation.namesOf(zone), before.ownModeOf(Operation.namesOf(zone)));
    }
    store(marks, now);
    return now.withGroup(StoredGroup.of(marks, settings))
        .withSimulation(simulation && (stored.isEmpty() || !now.zoneModes().isEmpty()));
  }

  static void store(Marks marks, Operation operation) {
    marks.put(MODE, operation.mode().code());
    operation.zoneModes().forEach((name, mode) -> marks.put(OF_ZONE + name, mode.code()));
    marks.namesStarting(OF_ZONE).stream()
        .filter(mark -> !operation.zoneModes().containsKey(mark.substring(OF_ZONE.length())))
        .forEach(marks::remove);
  }
}
