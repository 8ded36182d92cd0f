package org.tripline.gateway.settings;

import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** The disturbance recorder. */
public record RecorderSettings(
    @Setting(
            doc = "How much of a record lies before its trigger.",
            unit = Unit.SECONDS,
            orElse = "500 ms",
            min = 0.15,
            max = 5)
        double beforeSeconds,
    @Setting(
            doc = "How much lies after it.",
            unit = Unit.SECONDS,
            orElse = "500 ms",
            min = 0.1,
            max = 10)
        double afterSeconds,
    @Setting(
            doc =
                "Whether an element's start or a dip makes a record, as a trip and a command always do.",
            orElse = "true")
        boolean onStart,
    @Setting(
            doc = "How many records are kept; the oldest go first.",
            orElse = "200",
            min = 1,
            max = 10_000)
        int keep,
    @Setting(
            doc = "How much disk they may take.",
            unit = Unit.BYTES,
            orElse = "500 MB",
            min = 1e6,
            max = 1e12)
        long sizeBytes,
    @Setting(
            doc =
                "The edition of COMTRADE: 2013, or 1999 for viewers that read nothing newer, which has 16 bits a value.",
            orElse = "2013",
            min = 1999,
            max = 2013)
        int edition) {
  public RecorderSettings {
    InvalidSetting.unless(edition == 1999 || edition == 2013, "use 1999 or 2013.", "edition");
  }

  /** For records of the 2013 edition. */
  public RecorderSettings(
      double beforeSeconds, double afterSeconds, boolean onStart, int keep, long sizeBytes) {
    this(beforeSeconds, afterSeconds, onStart, keep, sizeBytes, 2013);
  }
}
