package org.tripline.gateway.monitor;

import java.util.List;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.SettingGroups;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.goose.StatusInput;

/** Follows the inputs that select a setting group. It belongs to the monitor's thread. */
public final class GroupSelector {
  private static final String ALARM = "setting groups";

  /** About 100 ms, in which a selector switch has passed its other positions. */
  private static final int STEADY_LOOKS = 10;

  private final List<String> selectable;
  private final Zone system;
  private final Controls controls;
  private final Alarms alarms;
  private List<String> seen = List.of();
  private int looks;

  public GroupSelector(Settings settings, List<Zone> zones, Controls controls, Alarms alarms) {
    SettingGroups groups = settings.settingGroups();
    selectable = groups == null ? List.of() : List.copyOf(groups.select().keySet());
    system = zones.stream().filter(zone -> zone.plan().isSystem()).findAny().orElseThrow();
    this.controls = controls;
    this.alarms = alarms;
  }

  public void look() {
    List<String> on =
        selectable.stream()
            .filter(group -> system.status(SettingGroups.inputOf(group)) == StatusInput.Status.ON)
            .toList();
    looks = on.equals(seen) ? Math.min(STEADY_LOOKS + 1, looks + 1) : 0;
    seen = on;
    if (looks == STEADY_LOOKS) {
      controls.followGroupInputs(on);
      alarms.set(
          ALARM,
          on.size() > 1
              ? "the inputs select "
                  + String.join(" and ", on)
                  + " at once, so the active group stays. Check the selector"
              : null,
          "no two are selected");
    }
  }
}
