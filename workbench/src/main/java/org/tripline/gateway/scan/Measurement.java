package org.tripline.gateway.scan;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;
import java.util.Map;

/** One channel over a window. Harmonics are by order, in per cent of the fundamental. */
public record Measurement(
    String channel,
    double rms,
    String unit,
    double degrees,
    @JsonProperty("harmonics_percent") Map<Integer, Double> harmonicsPercent) {
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%-4s %12.2f %s at %6.1f°", channel, rms, unit, degrees)
        + (harmonicsPercent.isEmpty() ? "" : ", harmonics in % " + harmonicsPercent);
  }
}
