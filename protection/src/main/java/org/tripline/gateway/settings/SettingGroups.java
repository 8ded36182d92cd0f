package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tripline.gateway.yaml.Derived;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Overlay;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Spelling;

/**
 * The setting groups. Group 1 is the file as it stands.
 *
 * @param others the whole settings of each further group, which have no groups themselves
 */
public record SettingGroups(
    @Setting(doc = "The name of group 1, which is the rest of this file.", orElse = "normal")
        String first,
    @Setting(
            doc =
                "Groups 2 to 6 in order, by name. Each has lines, feeders or bays with only the protection settings that differ.")
        Map<String, Overlay> groups,
    @Setting(
            doc =
                "By a group's name, the GOOSE status or rule that selects it. While one is on, SCADA cannot choose another group.")
        Map<String, Status> select,
    @Derived List<Settings> others) {

  public static final String KEY = "setting_groups";
  public static final int MOST = 6;

  public SettingGroups {
    CrossChecks.requireName(first, "first");
    InvalidSetting.unless(
        !groups.isEmpty() && groups.size() < MOST,
        "give 1 to " + (MOST - 1) + " groups beside the first.",
        "groups");
    List<String> names = new ArrayList<>(List.of(first));
    for (String name : groups.keySet()) {
      CrossChecks.requireName(name, "groups", name);
      InvalidSetting.unless(
          names.stream().noneMatch(name::equalsIgnoreCase),
          "another group has this name; group 1 is '" + first + "'. Rename one.",
          "groups",
          name);
      names.add(name);
    }
    for (String name : select.keySet()) {
      InvalidSetting.unless(
          names.contains(name),
          "there is no such group. " + Spelling.hint(name, names),
          "select",
          name);
    }
    InvalidSetting.unless(
        Set.copyOf(select.values()).size() == select.size(),
        "two groups have the same status, so neither could be selected. Give each its own.",
        "select");
  }

  /** In the order of their numbers. */
  public List<String> names() {
    return Stream.concat(Stream.of(first), groups.keySet().stream()).toList();
  }

  /** The name of a group's status among the system zone's inputs. */
  public static String inputOf(String group) {
    return "selection of group " + group;
  }

  /** The label of a group's channel in records, after its zone's name. Indices count from 0. */
  public static String channelOf(int index) {
    return "group " + (index + 1);
  }
}
