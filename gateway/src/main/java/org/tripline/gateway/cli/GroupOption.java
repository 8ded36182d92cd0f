package org.tripline.gateway.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.recorder.RecordedGroup;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Option;

/** The option that says which setting group a replay runs in. */
final class GroupOption {
  @Option(
      names = "--group",
      paramLabel = "N",
      description =
          "The setting group, by number or name. By default it is the one that a gateway's own record began in, or else 1.")
  private @Nullable String group;

  /** The whole settings of that group. A capture has no recording. */
  Settings of(Settings all, @Nullable Recording recording, Console console) {
    List<Settings> groups = all.byGroup();
    if (group != null) {
      return groups.get(indexOf(group, all));
    }
    Optional<RecordedGroup> recorded =
        recording == null
            ? Optional.empty()
            : all.zones().stream()
                .filter(zone -> zone.station().equals(recording.station()))
                .flatMap(zone -> RecordedGroup.of(recording, zone).stream())
                .findFirst();
    if (recorded.isEmpty()) {
      return all;
    }
    int index = recorded.get().index();
    String began = "the record began in setting group " + (index + 1);
    if (index >= groups.size()) {
      console.warn(began + ", which these settings lack, so it is replayed in group 1.");
      return all;
    } else if (recorded.get().changes()) {
      console.warn(
          began + " and ended in another. All of it is replayed in the one that it began in.");
    } else {
      console.err().println(began + ", and is replayed in that.");
    }
    return groups.get(index);
  }

  private static int indexOf(String given, Settings all) {
    List<String> names = all.groupNames();
    int count = all.byGroup().size();
    return IntStream.range(0, count)
        .filter(
            index ->
                given.equals(String.valueOf(index + 1))
                    || (!names.isEmpty() && given.equalsIgnoreCase(names.get(index))))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--group: there is no setting group '"
                        + given
                        + "'. "
                        + (names.isEmpty()
                            ? "These settings have no setting_groups."
                            : "Give 1 to "
                                + count
                                + ", or one of: "
                                + String.join(", ", names)
                                + ".")));
  }
}
