package org.tripline.gateway.recorder;

import java.util.Optional;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.settings.SettingGroups;
import org.tripline.gateway.settings.ZonePlan;

/**
 * The setting group that a gateway's own record was made in.
 *
 * @param index from 0, at its first sample
 * @param changes whether another became active before its end
 */
public record RecordedGroup(int index, boolean changes) {
  /** Empty for any other record, and for one of settings with no groups. */
  public static Optional<RecordedGroup> of(Recording recording, ZonePlan zone) {
    for (int index = 0; index < SettingGroups.MOST; index++) {
      String name = zone.name() + " " + SettingGroups.channelOf(index);
      for (Recording.Digital channel : recording.digitals()) {
        if (channel.name().equals(name) && channel.values().get(0)) {
          return Optional.of(
              new RecordedGroup(
                  index, channel.values().nextClearBit(0) < recording.seconds().length));
        }
      }
    }
    return Optional.empty();
  }
}
