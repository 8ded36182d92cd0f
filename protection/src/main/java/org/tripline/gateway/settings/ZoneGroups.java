package org.tripline.gateway.settings;

import java.util.List;

/**
 * A zone's setting groups.
 *
 * @param names of them all; none if the file has no groups
 * @param others its plan in each group but the first
 */
public record ZoneGroups(List<String> names, List<ZonePlan> others) {
  public static final ZoneGroups NONE = new ZoneGroups(List.of(), List.of());
}
