package org.tripline.gateway.station;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The setting groups as SCADA sees them.
 *
 * @param active the number of the active one, from 1
 */
public record GroupPoints(List<String> names, Point active) {
  /** Null for settings with no groups. */
  static @Nullable GroupPoints add(DeviceBuilder device, List<String> names) {
    if (names.isEmpty()) {
      return null;
    }
    device.group("setting groups");
    device.node("Grp", "GGIO", 1, "setting groups");
    String meaning =
        IntStream.range(0, names.size())
            .mapToObj(index -> (index + 1) + " " + names.get(index))
            .collect(Collectors.joining(", ", "the active setting group: ", ""));
    return new GroupPoints(names, device.apart(() -> device.status("IntIn1", Cdc.INS, 1, meaning)));
  }

  /** Such as "2 (storm)". Indices count from 0. */
  public String title(int index) {
    return (index + 1) + " (" + names.get(index) + ")";
  }
}
