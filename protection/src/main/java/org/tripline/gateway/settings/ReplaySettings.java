package org.tripline.gateway.settings;

import java.util.List;
import org.tripline.gateway.yaml.Setting;

/** How a record's channels become a stream's. */
public record ReplaySettings(
    @Setting(
            doc =
                "The record's channels, by name or number, for the stream's currents in order; but channels named as phases A, B and C, listed so, go to those phases. By default they are found by name, such as 'M IA'.")
        List<String> currents,
    @Setting(doc = "The same for its voltages.") List<String> voltages,
    @Setting(
            doc = "Multiplies the currents, where the record's own ratio is missing or wrong.",
            orElse = "1",
            min = 1e-6,
            max = 1e6)
        double currentRatio,
    @Setting(doc = "Multiplies the voltages.", orElse = "1", min = 1e-6, max = 1e6)
        double voltageRatio,
    @Setting(doc = "Whether the record's currents have the opposite polarity.", orElse = "false")
        boolean reversed,
    @Setting(
            doc = "Which file holds this stream, when each end has a record of its own.",
            orElse = "1",
            min = 1,
            max = 2)
        int file,
    @Setting(
            doc = "Whether the record has primary values although the stream has secondary ones.",
            orElse = "false")
        boolean primary) {
  public static final ReplaySettings DEFAULTS =
      new ReplaySettings(List.of(), List.of(), 1, 1, false, 1);
  static final ReplaySettings OF_PRIMARY_VALUES =
      new ReplaySettings(List.of(), List.of(), 1, 1, false, 1, true);

  /** For a record whose values are those of the stream. */
  public ReplaySettings(
      List<String> currents,
      List<String> voltages,
      double currentRatio,
      double voltageRatio,
      boolean reversed,
      int file) {
    this(currents, voltages, currentRatio, voltageRatio, reversed, file, false);
  }
}
