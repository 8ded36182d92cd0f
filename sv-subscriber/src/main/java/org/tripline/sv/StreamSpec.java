package org.tripline.sv;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.MacAddress;

/**
 * What a stream must look like to be accepted. A field that is null is not checked.
 *
 * @param unitsPerCount amperes or volts for one count of each channel, in the order sent
 */
public record StreamSpec(
    String svId,
    @Nullable MacAddress mac,
    @Nullable Integer appId,
    @Nullable Long confRev,
    int samplesPerSecond,
    List<Double> unitsPerCount) {
  public int channels() {
    return unitsPerCount.size();
  }
}
